import type { ScaledViewport } from '../../core/axis-scale.js';
import { PeakReducer, type Shape } from '../../core/reduce-peaks.js';
import type { FloatArray } from '../../core/results.js';
import { keepPeaks, type Layout, runsUnder } from '../../plot/cell-runs.js';

export interface Cells extends Shape {
  cells: Float32Array;
}

/**
 * Gives a grid exactly one cell per pixel, so that no viewer has to drop a thin ridge or blur a coarse grid.
 * The first and last cells are centred on the edges, where the axes put their values.
 */
export function fitToPixels(grid: Cells, pixels: Shape): Cells {
  const source = new PeakReducer(grid, pixels);
  source.add(grid.cells, 0);
  const { rows, columns } = pixels;
  const nearestColumns = Int32Array.from({ length: columns }, (_, at) => nearest(at, columns, source.columns));
  const cells = new Float32Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    const from = nearest(row, rows, source.rows) * source.columns;
    for (let at = 0; at < columns; at++) cells[row * columns + at] = source.values[from + nearestColumns[at]];
  }
  return { rows, columns, cells };
}

function nearest(pixel: number, pixels: number, cells: number): number {
  return Math.round((pixel * (cells - 1)) / (pixels - 1));
}

/** One cell per pixel of a viewport, keeping peaks. Where the grid does not reach, the cells are NaN. */
export function cropToPixels(
  grid: Layout & { cells: FloatArray },
  viewport: ScaledViewport,
  { rows, columns }: Shape,
): Cells {
  const [time, across] = [
    runsUnder(grid, 'time', viewport.time, rows),
    runsUnder(grid, 'across', viewport.across, columns),
  ];
  const blank = new Float32Array(columns).map((_, y) => (across[2 * y] < across[2 * y + 1] ? 0 : Number.NaN));
  const cells = new Float32Array(rows * columns).fill(Number.NaN);
  for (let x = 0; x < rows; x++) {
    const [first, end] = time.subarray(2 * x);
    if (first === end) continue;
    const line = cells.subarray(x * columns, (x + 1) * columns);
    line.set(blank);
    for (let row = first; row < end; row++) keepPeaks(grid.cells, row * grid.columns, across, line);
  }
  return { rows, columns, cells };
}
