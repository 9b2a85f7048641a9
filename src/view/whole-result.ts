import type { ScaledAxis } from '../core/axis-scale.js';
import { nextTurn } from '../core/event-loop.js';
import type { Cells } from '../core/quantities.js';
import { peakIndex, type Shape } from '../core/reduce-peaks.js';
import type { Frame, Viewport } from '../core/results.js';
import { type Runs, runsUnder } from '../plot/cell-runs.js';
import { drawnCellsOf } from '../plot/drawn-cells.js';
import { type ArrayFrame, RESAMPLED_COLUMNS, resampledAxis, toFrame } from '../plot/to-frame.js';
import { type CellWindow, shapeOf, WindowReducer } from './cell-window.js';
import type { Point } from './coordinates.js';
import type { Shown } from './options.js';
import { boundsOf, countsOf, inCells, isWarped, perAxis, runOver } from './region.js';

const MAX_CELLS = { rows: 1024, columns: 1024 };
/** A few milliseconds of work, after which the page gets a turn. */
const CELLS_PER_TURN = 2 ** 22;

/** A result with all its cells, from which frames are made for any viewport. */
export class WholeResult {
  readonly frame: ArrayFrame;
  private readonly cells: Cells;
  private readonly shape: Shape;
  private readonly windows = new WeakMap<Frame, CellWindow & { runs?: Runs }>();

  constructor(result: Exclude<Shown, Frame>) {
    this.cells = drawnCellsOf(result);
    this.shape = { rows: this.cells.times.length, columns: this.cells.across.length };
    this.frame = { ...toFrame(result, MAX_CELLS), full: this.shape };
    this.windows.set(this.frame, this.windowFor(undefined));
  }

  /** The cells in sight, and one more on each side, towards which the outer ones are blended. */
  windowFor(viewport: Viewport | undefined): CellWindow {
    const [bounds, counts] = [boundsOf(this.frame), countsOf(this.shape)];
    return perAxis((axis) => runOver(inCells((viewport ?? bounds)[axis], bounds[axis], counts[axis]), counts[axis], 1));
  }

  /** The axis in sight, where bins that were joined evenly would be too coarse at one end of it. */
  warpFor(sight: ScaledAxis): ScaledAxis | undefined {
    const { first, last } = boundsOf(this.frame).across;
    const within = { ...sight, first: Math.max(first, sight.first), last: Math.min(last, sight.last) };
    const isJoined = this.frame.columns < this.shape.columns;
    return isJoined && isWarped(this.frame, sight) && within.first < within.last ? within : undefined;
  }

  /** Gives undefined if `signal` stops it. For a `warp` it keeps every bin, or if they are too many joins them along that. */
  async frameOf(window: CellWindow, signal: AbortSignal, warp?: ScaledAxis): Promise<Frame | undefined> {
    const full = shapeOf(window);
    const { real, times, across } = this.cells;
    if (full.rows * full.columns === 0 || (full.rows * full.columns === real.length && !warp)) return this.frame;
    const limit = warp ? { ...MAX_CELLS, columns: RESAMPLED_COLUMNS } : MAX_CELLS;
    const along = full.columns > limit.columns ? warp : undefined;
    const runs = along && runsUnder({ ...this.frame, ...this.shape }, 'across', along, limit.columns, true);
    const reducer = new WindowReducer(real, this.shape, window, limit, runs);
    while (!reducer.advance(CELLS_PER_TURN)) {
      await nextTurn();
      if (signal.aborted) return undefined;
    }
    const { rows, columns, min, max, values: cells } = reducer;
    const ends = perAxis((axis) => {
      const [values, { first, count }] = [axis === 'time' ? times : across, window[axis]];
      return { first: values[first], last: values[first + count - 1] };
    });
    const resampled = along && { ...resampledAxis(along, columns), full: { rows: full.rows, columns } };
    const frame = { ...this.frame, ...ends, rows, columns, full, min, max, cells, ...resampled };
    this.windows.set(frame, { ...window, runs });
    return frame;
  }

  /** Of the true cells that a cell of one of its frames stands for, the one whose value it shows. */
  peakOf(frame: Frame, cell: number): { point: Point; value: number } {
    const { real, times, across } = this.cells;
    const { runs, ...window } = this.windows.get(frame) as CellWindow & { runs?: Runs };
    const index = { time: Math.floor(cell / frame.columns), across: cell % frame.columns };
    const block = perAxis((axis) => {
      const { first, count } = window[axis];
      return [0, 1].map((end) => first + Math.ceil(((index[axis] + end) * count) / countsOf(frame)[axis]));
    });
    if (runs) block.across = [runs[2 * index.across], runs[2 * index.across + 1]];
    const { columns } = this.shape;
    let best = block.time[0] * columns + block.across[0];
    for (let row = block.time[0]; row < block.time[1]; row++)
      best = peakIndex(real, row * columns + block.across[0], row * columns + block.across[1], best);
    return { point: { time: times[Math.floor(best / columns)], across: across[best % columns] }, value: real[best] };
  }
}
