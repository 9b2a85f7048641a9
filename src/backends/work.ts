// How a call's rows become tasks. The engine's plans say it, and so does each transform of a recording.
import type { FloatArray } from '../core/results.js';
import type { Placement, Runner } from './backend.js';
import type { Job, TaskOf } from './jobs.js';

/** A task, and where its output goes. */
export interface PlacedTask<J extends Job> {
  /** Where it is not the call's own: another job with the same transform and the same rows. */
  job?: J;
  task: TaskOf<J>;
  first: number;
  count: number;
  /** The share of these rows' work that the task does, for progress. Default 1. */
  share?: number;
  /** Set when earlier tasks have written these rows already: how this one joins them. */
  merge?: 'sum' | 'max';
  placement?: Placement;
}

/** The rows from `first` on, and the memory that they go to. */
export interface Target {
  first: number;
  count: number;
  planes: FloatArray[];
}

export interface Work<J extends Job> {
  job: J;
  /** Covers the rows with tasks of about `taskCells`. They are drawn one at a time, as a backend is free for them. */
  tasks(first: number, count: number, taskCells: number): Iterable<PlacedTask<J>> | AsyncIterable<PlacedTask<J>>;
  /** Hears that a task has been run, so that later ones may use its memory. */
  recycle?(task: TaskOf<J>): void;
  /** For a result that is made from each task's planes as they come. */
  adapt?(runner: Runner<J>): Runner<J>;
  /** For one that is made from whole rows of them: fills the target from what `run` puts in other planes, of any width. */
  fill?(target: Target, run: (other: Target) => Promise<void>): Promise<void>;
}
