import type { GridResult } from '../core/quantities.js';
import { PeakReducer, type Shape } from '../core/reduce-peaks.js';
import type { Frame, Provenance } from '../core/results.js';
import { endsOf } from '../core/results.js';
import { drawnCellsOf } from './drawn-cells.js';

/** A frame whose cells are in main memory. */
export type ArrayFrame = Frame & { cells: Float32Array };

/** Reduces a result to at most `limit` cells, keeping peaks. */
export function toFrame(grid: GridResult & Provenance, limit: Shape): ArrayFrame {
  const { quantity, times, across, real } = drawnCellsOf(grid);
  const reducer = new PeakReducer({ rows: times.length, columns: across.length }, limit);
  reducer.add(real, 0);
  const { rows, columns, min, max, values: cells } = reducer;
  const { backend, warnings } = grid;
  return { quantity, rows, columns, time: endsOf(times), across: endsOf(across), min, max, cells, backend, warnings };
}

/** The same for a frame, which may be smaller already. */
export function reduceFrame(frame: ArrayFrame, limit: Shape): ArrayFrame {
  if (frame.rows <= limit.rows && frame.columns <= limit.columns) return frame;
  const reducer = new PeakReducer(frame, limit);
  reducer.add(frame.cells, 0);
  const { rows, columns, min, max, values: cells } = reducer;
  return { ...frame, rows, columns, min, max, cells };
}
