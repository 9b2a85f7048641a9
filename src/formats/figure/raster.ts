import { clamp } from '../../core/math.js';
import { PeakReducer, type Shape } from '../../core/reduce-peaks.js';
import type { Axis, FloatArray, Viewport } from '../../core/results.js';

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

/** The cells of an axis that are in sight, how many they are reduced to, and which of those lies under each pixel. */
function alongAxis(centres: Axis, count: number, full: number, sight: Axis, pixels: number) {
  const half = (centres.last - centres.first) / Math.max(1, full - 1) / 2;
  const span = centres.last - centres.first + 2 * half;
  // One row says nothing of its width, so it fills the view.
  const [from, to] =
    span === 0 ? [0, count] : [sight.first, sight.last].map((end) => ((end - centres.first + half) / span) * count);
  // Where cells are narrower than pixels, those whose centres are in sight count.
  const isFine = to - from > pixels;
  const first = clamp(isFine ? Math.round(from) : Math.floor(from), 0, count);
  const length = clamp(isFine ? Math.round(to) : Math.floor(to) + 1, 0, count) - first;
  const places = Array.from({ length: pixels }, (_, pixel) => from + ((pixel + 0.5) / pixels) * (to - from));
  const covered = places.filter((place) => place >= 0 && place < count).length;
  const before = places.findIndex((place) => place >= 0);
  const under = places.map((place, pixel) =>
    place < 0 || place >= count
      ? Number.NaN
      : isFine
        ? Math.min(pixel - before, length - 1)
        : Math.floor(place) - first,
  );
  return { first, length, most: isFine ? Math.max(1, covered) : length, under };
}

/** One cell per pixel of a viewport, keeping peaks. Where the grid does not reach, the cells are NaN. */
export function cropToPixels(
  grid: Shape & Viewport & { cells: FloatArray; full?: Shape },
  viewport: Viewport,
  { rows, columns }: Shape,
): Cells {
  const full = grid.full ?? grid;
  const time = alongAxis(grid.time, grid.rows, full.rows, viewport.time, rows);
  const across = alongAxis(grid.across, grid.columns, full.columns, viewport.across, columns);
  const crop = { rows: time.length, columns: across.length, firstColumn: across.first, width: grid.columns };
  const source = new PeakReducer(crop, { rows: time.most, columns: across.most });
  source.add(grid.cells.slice(time.first * grid.columns, (time.first + time.length) * grid.columns), 0);
  const cells = new Float32Array(rows * columns).fill(Number.NaN);
  for (const [x, row] of time.under.entries()) {
    for (let y = 0; y < columns; y++) {
      const at = row * source.columns + across.under[y];
      if (at >= 0) cells[x * columns + y] = source.values[at];
    }
  }
  return { rows, columns, cells };
}
