// The contract between the engine and a backend, whose jobs are in jobs.ts.

import type { Crop, Shape } from '../core/reduce-peaks.js';
import type { FloatArray, Frame } from '../core/results.js';
import type { Floats } from '../dsp/workspace.js';
import type { Job, ModelJob, RecordJob, TaskOf } from './jobs.js';

/** What a backend can do, which plans are made to suit. Each short cut is as good as float32, and no better. */
export interface Capabilities {
  /** Of its results, and of the filters that feed it. */
  floats: Floats;
  /** Whether it is faster with results in shared memory. */
  sharedMemory: boolean;
  /** A `CohenJob` whose sum is `sliding`. */
  slidingSums: boolean;
  /** One whose sum is `convolved`. */
  convolvedSums: boolean;
  /** One whose sum is `blocked`. Any backend can take that as direct. */
  blockedSums: boolean;
  /** A long mean as a `LagsJob`, from the record's autocorrelation. */
  autocorrelationMeans: boolean;
  /** A `ScatterTarget` that is `ordered`. */
  orderedScatter: boolean;
  /** A `RayTask` with a `stride`. */
  interpolatedGains: boolean;
  /** An `AmbiguityJob` with `batching`. */
  batchedProducts: boolean;
  /** A `FilterStage` with a decimation or a stride. */
  multirateFilters: boolean;
}

/** A task whose rows start at `row`, and join what an earlier entry put there if `merge` is set. */
export interface BatchEntry<J extends Job> {
  job: J;
  task: TaskOf<J>;
  row: number;
  merge: boolean;
}

/** For a task that makes only a part of its rows. It fills a real and an imaginary plane of its own, of this length. */
export interface Placement {
  length: number;
  /** Called in the order of the tasks. */
  put(made: FloatArray[], rows: FloatArray[]): void;
}

/** Tasks that make up `count` rows between them, which then join the rows already there as `merge` says. */
export interface Batch<J extends Job> {
  entries: BatchEntry<J>[];
  first: number;
  count: number;
  merge?: 'sum' | 'max';
  /** Only of a single task. */
  placement?: Placement;
  /** Its work, in whole rows. */
  rowsDone: number;
}

export interface Runner<J extends Job = Job> {
  /**
   * The size of task that suits this backend, in cells. A cell is one bin of one transform; a lag product or a
   * ray's sample costs about a quarter of one. A task may be larger only where one row is.
   */
  readonly taskCells: number;
  /** How many tasks to keep going at once. */
  readonly concurrency: number;
  /** Fills the planes, which have the task's exact size. It neither changes nor detaches the task's arrays. */
  run(job: J, task: TaskOf<J>, planes: FloatArray[]): Promise<void>;
  /** Offered where each run costs a wait: takes tasks until their shares add up to 1, and fills the planes once. */
  batches?: {
    shareOf(job: J, task: TaskOf<J>): number;
    run(entries: BatchEntry<J>[], planes: FloatArray[]): Promise<void>;
  };
}

export interface Picture {
  job: ModelJob | RecordJob;
  /** The rows that are computed, and the columns of them to show. */
  crop: Crop;
  shown: Shape;
  /** The work of one row. */
  rowCells: number;
  /** The tasks that cover those rows, in order. Drawing the next batch may throw to stop the work. */
  batches(taskCells: number): AsyncIterable<Batch<ModelJob | RecordJob>>;
  /** Called once the next frame may be begun, which can be long before this one is done. */
  onRoom(): void;
}

/** A texture that the first plane of a job is reduced into. Only its range is read back. */
export interface Screen {
  /** Gives undefined if a later picture has been finished first. */
  draw(picture: Picture): Promise<Pick<Frame, 'cells' | 'min' | 'max'> | undefined>;
  read(): Promise<Float32Array>;
  dispose(): void;
}

export interface Backend {
  /** The adapter or the threads, in words. */
  readonly description: string;
  /** Why this backend cannot take the job, if it cannot. */
  refusal?(job: Job): string | undefined;
  /**
   * @param job The runner also takes any other job that has the same transform and the same rows.
   * @param cells The size of the whole call, so that a small one can skip costly set-up.
   */
  open<J extends Job>(job: J, cells: number): Promise<Runner<J>>;
  /** Offered by a backend whose results can stay on the GPU. */
  createScreen?(): Screen;
  dispose(): void;
}
