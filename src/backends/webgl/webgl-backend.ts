import { hasGeometry, isSteady } from '../../channel/path.js';
import { correlationTable } from '../../channel/scattering/correlation-table.js';
import { BackendError, messageOf } from '../../core/errors.js';
import type { FloatArray } from '../../core/results.js';
import type { Backend, Runner } from '../backend.js';
import type { Job, ModelJob, RowTask, SpectrumJob } from '../jobs.js';
import { MIN_FFT } from '../jobs.js';
import { Reconnecting } from '../reconnecting.js';
import { maxLagOf } from '../task-layout.js';
import type { GlCanvas } from './canvas.js';
import { GlContext, type Points } from './context.js';
import { FOLD_KERNEL, lagKernel, PASS_KERNEL } from './kernel-sources.js';
import { packMotion } from './motion.js';

const MAX_BINS = 4096;
/** The table is indexed in float32, and sent with every task. */
const MAX_WAVELENGTHS = 32_000;
const TASK_CELLS = 2 ** 20;
/** The tallest texture that every WebGL 2 takes. */
const TASK_ROWS = 2048;
const NO_TABLE = new Float32Array(16);

function transform(context: GlContext, { size, weights }: SpectrumJob, lags: Points, rows: number): Points {
  const points = size / 2;
  const window = new Float32Array(points + 1);
  window.set(weights);
  let result = context.run('fold', FOLD_KERNEL, [points, rows], lags, window, weights.length - 1, 1 / size);
  for (let span = 1, pass = 0; span < points; pass++) {
    const radix = Math.min(4, points / span);
    // Two kernels take turns, since one cannot read the texture that it draws to.
    const sizes = [span, radix, points / radix, 1 / (span * radix)];
    result = context.run(`pass ${pass % 2}`, PASS_KERNEL, [points, rows], result, ...sizes);
    span *= radix;
  }
  return result;
}

function compute(context: GlContext, job: ModelJob, task: RowTask, [first, second]: FloatArray[]): void {
  const [maxLag, { power }] = [maxLagOf(job), job.path];
  const table = correlationTable(job.path.scattered, job.reach);
  const motion = packMotion(job.path, task, maxLag);
  const source = lagKernel(isSteady(job.path), !table);
  const lags = context.run(source, source, [maxLag + 1, task.rows], motion, table ?? NO_TABLE, job.path.direct.share);
  if (job.kind === 'spectrum') {
    const texels = context.read(transform(context, job, lags, task.rows));
    for (let bin = 0; bin < first.length; bin++) first[bin] = power * texels[2 * bin - (bin & 1)];
  } else {
    const texels = context.read(lags);
    for (let lag = 0; lag < first.length; lag++)
      [first[lag], second[lag]] = [power * texels[4 * lag], power * texels[4 * lag + 1]];
  }
}

function refusalOf(job: Job, maxLags: number): string | undefined {
  if (job.kind !== 'spectrum' && job.kind !== 'autocorrelation')
    return "webgl computes only the model's spectrum and autocorrelation.";
  if (hasGeometry(job.path)) return 'webgl takes no channel.motion.headings and no channel.transmitter.';
  if (job.kind === 'spectrum' && job.axis)
    return `webgl takes no grid.band, and for grid.bins only a power of two from ${MIN_FFT} to ${MAX_BINS}.`;
  if (job.kind === 'spectrum' && job.size > MAX_BINS)
    return `grid.bins is ${job.size}, and webgl takes at most ${MAX_BINS}.`;
  if (maxLagOf(job) >= maxLags) return `grid.maxLag is ${maxLagOf(job)}, and webgl takes at most ${maxLags - 1}.`;
  if (job.path.scattered.kind === 'isotropic' || job.reach <= MAX_WAVELENGTHS) return undefined;
  return `The lags cover ${Math.ceil(job.reach)} wavelengths, and with this scattering webgl takes at most ${MAX_WAVELENGTHS}.`;
}

/** @param reopen Gives a canvas in place of one whose context is lost. */
export async function startWebGl(canvas: GlCanvas, reopen: () => GlCanvas): Promise<Backend> {
  const contexts = new Reconnecting(await GlContext.open(canvas), async () => GlContext.open(reopen()));
  const maxLags = Math.min(MAX_BINS, contexts.current.largestSide);
  return {
    description: contexts.current.description,
    refusal: (job) => refusalOf(job, maxLags),
    async open(job) {
      const model = job as ModelJob;
      const run: Runner['run'] = (_, task, planes) =>
        contexts.use((context) => {
          try {
            compute(context, model, task as RowTask, planes);
          } catch (error) {
            // A context that has failed is dropped, so the work is tried on a new one.
            context.dispose();
            throw new BackendError(`The webgl backend failed: ${messageOf(error)}.`);
          }
        });
      const width = model.kind === 'spectrum' ? model.size : model.maxLag + 1;
      return { taskCells: Math.min(TASK_CELLS, TASK_ROWS * width), concurrency: 1, run };
    },
    dispose: () => contexts.dispose(),
  };
}
