import { oncePerKey } from '../../core/lru-cache.js';
import type { FloatArray } from '../../core/results.js';
import type { Backend, BatchEntry, Runner } from '../backend.js';
import { partsOfSamples } from '../fold-ends.js';
import type { AmbiguityTask, CohenTask, Job, RecordTask, SmoothingKernel, TaskOf } from '../jobs.js';
import { isRecordJob, isWindowedJob } from '../jobs.js';
import { Reconnecting } from '../reconnecting.js';
import { quadratureCells, recordCells } from '../task-layout.js';
import type { Connection } from './adapter.js';
import { type Dispatch, Gpu, HARDWARE_WORKGROUP, MIN_WORKGROUPS, outputOf, TASK_CELLS } from './gpu.js';
import { batchPreparer } from './programs.js';
import { GpuScreen } from './screen.js';

/** What one submission of many tasks may hold. Its work is a tenth of a second or so of a weak GPU. */
const BATCH = { cells: 24 * TASK_CELLS, samples: 2 ** 22, weights: 2 ** 22, tasks: 512 };

/** A sample's rays are summed by one invocation, so with many rays a task must grow to keep the GPU full. */
function taskCellsFor(job: Job): number {
  // The FFTs of Gaussian fading keep it full as they are, and each takes memory.
  if ('waves' in job && job.waves && !job.waves.directions) return TASK_CELLS;
  // Twice, since an even split may halve a task.
  const cellsEach = job.kind === 'fading' ? job.cellsPerSample : 'reach' in job ? quadratureCells(job) : 0;
  return Math.max(TASK_CELLS, 2 * MIN_WORKGROUPS * HARDWARE_WORKGROUP * cellsEach);
}

/** @param seen The smoothing kernels of earlier tasks. Those that come again are few, and each is sent once in a batch. */
function shareOfBatch(job: Job, task: TaskOf<Job>, seen: WeakSet<SmoothingKernel>): number {
  if (job.kind === 'ambiguity' || job.kind === 'filterBank') {
    const { cells, real, rotations = [] } = task as AmbiguityTask;
    return Math.max(cells / BATCH.cells, Math.max(real.length, rotations.length) / BATCH.samples, 1 / BATCH.tasks);
  }
  if (!isWindowedJob(job)) return TASK_CELLS / BATCH.cells;
  const { smoothing, real } = task as RecordTask & Partial<CohenTask>;
  const parts = partsOfSamples(job);
  const slid = smoothing?.cosines && smoothing.cosines.waves.length * (2 * smoothing.count + real.length / parts);
  const weights = smoothing && !seen.has(smoothing) ? smoothing.weights.length : 0;
  if (smoothing) seen.add(smoothing);
  // Three parts should not mean three times the waits. The input buffer has room for only twice the usual samples.
  const cells = recordCells(job, task as RecordTask, slid) / parts;
  const samples = real.length / Math.min(2, parts);
  return Math.max(cells / BATCH.cells, samples / BATCH.samples, weights / BATCH.weights, 1 / BATCH.tasks);
}

/** Reads what the last dispatch wrote into the planes. */
function compute(gpu: Gpu, work: () => Dispatch[], planes: FloatArray[]): Promise<void> {
  const { length } = planes[0];
  const bytes = 4 * planes.length * length;
  const encode = (encoder: GPUCommandEncoder, staging: GPUBuffer): void => {
    const dispatches = work();
    gpu.dispatch(encoder, dispatches);
    encoder.copyBufferToBuffer(outputOf(dispatches), 0, staging, 0, bytes);
  };
  return gpu.read(bytes, encode, (values) => {
    for (const [i, plane] of planes.entries()) plane.set(values.subarray(i * length, (i + 1) * length));
  });
}

function openRunner<J extends Job>(gpus: Reconnecting<Gpu>, job: J): Runner<J> {
  const preparerOf = oncePerKey(batchPreparer);
  const run = (entries: BatchEntry<J>[], planes: FloatArray[]): Promise<void> =>
    gpus.use(async (gpu) => {
      const rows = planes[0].length / ('bins' in job ? job.bins : 'size' in job ? job.size : 1);
      await compute(gpu, await preparerOf(gpu)(entries, rows), planes);
    });
  const seen = new WeakSet<SmoothingKernel>();
  const joins = isRecordJob(job) || job.kind === 'ensemble' || job.kind === 'ambiguity';
  return {
    taskCells: taskCellsFor(job),
    // One computes while the other is read back.
    concurrency: 2,
    run: (job, task, planes) => run([{ job, task, row: 0, merge: false }], planes),
    batches: joins ? { shareOf: (job, task) => shareOfBatch(job, task, seen), run } : undefined,
  };
}

/** @param reconnect Gives a device in place of one that is lost. */
export function startWebGpu(
  connection: Connection,
  reconnect: () => Promise<Connection>,
  workgroupSize?: number,
): Backend {
  const gpus = new Reconnecting(
    new Gpu(connection, workgroupSize),
    async () => new Gpu(await reconnect(), workgroupSize),
  );
  return {
    get description() {
      return gpus.current.description;
    },
    open: async (job) => openRunner(gpus, job),
    createScreen: () => new GpuScreen(gpus),
    dispose: () => gpus.dispose(),
  };
}
