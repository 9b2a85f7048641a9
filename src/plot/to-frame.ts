import { partOf } from '../core/axis-scale.js';
import type { GridResult } from '../core/quantities.js';
import { PeakReducer, type Shape } from '../core/reduce-peaks.js';
import type { Frame, Provenance } from '../core/results.js';
import { endsOf } from '../core/results.js';
import { keepPeaks, runsUnder } from './cell-runs.js';
import { drawnCellsOf } from './drawn-cells.js';
import type { DrawnAxis } from './frequency-axis.js';

/** A frame whose cells are in main memory. */
export type ArrayFrame = Frame & {
  cells: Float32Array;
  /** Set where its columns are not the grid's bins, but equal parts of this axis. */
  resampled?: DrawnAxis;
};

/** Finer than any picture, so that reducing them to its pixels moves no bin's edge. */
export const RESAMPLED_COLUMNS = 4096;

/** Reduces a result to at most `limit` cells, keeping peaks. */
export function toFrame(grid: GridResult & Provenance, limit: Shape): ArrayFrame {
  const { quantity, times, across, acrossScale, cone, real } = drawnCellsOf(grid);
  const reducer = new PeakReducer({ rows: times.length, columns: across.length }, limit);
  reducer.add(real, 0);
  const { rows, columns, min, max, values: cells } = reducer;
  const { backend, warnings } = grid;
  const axes = {
    time: endsOf(times),
    across: endsOf(across),
    ...(acrossScale && { acrossScale }),
    ...(cone && { cone }),
  };
  return { quantity, rows, columns, ...axes, min, max, cells, backend, warnings };
}

/** The same for a frame, which may be smaller already. */
export function reduceFrame(frame: ArrayFrame, limit: Shape): ArrayFrame {
  if (frame.rows <= limit.rows && frame.columns <= limit.columns) return frame;
  const reducer = new PeakReducer(frame, limit);
  reducer.add(frame.cells, 0);
  const { rows, columns, min, max, values: cells } = reducer;
  return { ...frame, rows, columns, min, max, cells };
}

/** The ends of some values, with zero between them. */
export function rangeOf(values: Float32Array): Pick<Frame, 'min' | 'max'> {
  let [min, max] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < min) min = values[at];
    if (values[at] > max) max = values[at];
  }
  return { min, max };
}

/** What a frame says of columns that are equal parts of `axis`. */
export function resampledAxis(
  axis: DrawnAxis,
  columns: number,
): Pick<ArrayFrame, 'across' | 'acrossScale' | 'resampled'> {
  const { first, last } = partOf(axis, 0.5 / columns, 1 - 0.5 / columns);
  return { across: { first, last }, acrossScale: axis.scale, resampled: axis };
}

/** The same rows, in columns that are equal parts of `axis`, keeping peaks. */
export function resampleFrame(frame: ArrayFrame, axis: DrawnAxis, columns = RESAMPLED_COLUMNS): ArrayFrame {
  const { rows } = frame;
  const runs = runsUnder(frame, 'across', axis, columns, true);
  const cells = new Float32Array(rows * columns);
  for (let row = 0; row < rows; row++)
    keepPeaks(frame.cells, row * frame.columns, runs, cells.subarray(row * columns, (row + 1) * columns));
  const full = frame.full && { rows: frame.full.rows, columns };
  return { ...frame, ...resampledAxis(axis, columns), columns, full, ...rangeOf(cells), cells };
}
