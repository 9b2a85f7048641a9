import { clamp } from '../core/math.js';
import { PeakReducer, type Shape } from '../core/reduce-peaks.js';
import type { FloatArray } from '../core/results.js';
import { keepPeaks, type Runs } from '../plot/cell-runs.js';
import type { CellRange, PerAxis } from './region.js';

/** A block of a grid's cells. It may reach one cell past the grid, where it repeats the outer ones. */
export type CellWindow = PerAxis<CellRange>;

export const shapeOf = ({ time, across }: CellWindow): Shape => ({ rows: time.count, columns: across.count });

/** Shrinks a window of a grid, some rows at a time. */
export class WindowReducer extends PeakReducer {
  private row = 0;
  private readonly gathered?: Float32Array;

  constructor(
    private readonly cells: FloatArray,
    private readonly grid: Shape,
    private readonly window: CellWindow,
    limit: Shape,
    /** The grid's columns that go into each of these, in place of the window's in equal shares. */
    private readonly runs?: Runs,
  ) {
    super({ ...shapeOf(window), ...(runs && { columns: runs.length / 2 }) }, limit);
    const { first, count } = window.across;
    if (runs || first < 0 || first + count > grid.columns)
      this.gathered = new Float32Array(runs ? this.columns : count);
  }

  /** Takes about this many more cells, and says whether it has had them all. */
  advance(budget: number): boolean {
    const { time, across } = this.window;
    const end = Math.min(time.count, this.row + Math.ceil(budget / across.count));
    for (; this.row < end; this.row++) this.add(this.cellsOf(time.first + this.row), this.row);
    return end === time.count;
  }

  private cellsOf(row: number): FloatArray {
    const { cells, grid, gathered } = this;
    const { first, count } = this.window.across;
    const start = clamp(row, 0, grid.rows - 1) * grid.columns;
    if (!gathered) {
      // A grid that a user has put together may hold a plain array.
      const [from, to] = [start + first, start + first + count];
      return ArrayBuffer.isView(cells) ? cells.subarray(from, to) : (cells as FloatArray).slice(from, to);
    }
    if (this.runs) keepPeaks(cells, start, this.runs, gathered.fill(0));
    else for (let at = 0; at < count; at++) gathered[at] = cells[start + clamp(first + at, 0, grid.columns - 1)];
    return gathered;
  }
}
