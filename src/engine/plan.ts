import type { Job } from '../backends/jobs.js';
import type { Work } from '../backends/work.js';
import type { Progress } from '../core/progress.js';
import type { TilePlace } from '../core/results.js';
import type { Extent } from './memory.js';

/** A checked call. A signal is rows of one value. */
export interface Plan<J extends Job, Result> extends Extent, Work<J> {
  /** The work of the whole call, in the units of `Runner.taskCells`. */
  cells: number;
  /** The rows that its tasks count through, for progress, where `fill` sums those into fewer. */
  taskRows?: number;
  warnings: string[];
  /** The samples of its signal that the call is sure to read, as a range. */
  reads?: [from: number, to: number];
  /** The fields that describe these rows: all but the planes, `backend` and `warnings`. */
  axes(first: number, count: number): Partial<Result>;
  /** Where a tile cannot be any range of rows: the largest that begins at `first`, and its place in the whole. */
  tileAt?(first: number, most: number): TilePlace & { count: number };
}

export type Planner<J extends Job, Result> = (progress: Progress) => Plan<J, Result> | Promise<Plan<J, Result>>;
