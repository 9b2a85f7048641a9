import { topRate } from '../../channel/path.js';
import { rayCount } from '../../channel/ray-table.js';
import { convolutionOf } from '../convolving.js';
import { cellsOfRow } from '../decimation.js';
import type { AmbiguityTask, CohenTask, Job, ModelJob, RayTask, RecordTask, TaskOf } from '../jobs.js';
import { isWindowedJob } from '../jobs.js';
import { CELLS_PER_PRODUCT, outputsOf, productsOf } from '../matrix-products.js';
import { maxLagOf, recordCells, spansOf } from '../task-layout.js';
import { waveCells } from '../wave-windows.js';

/** Roughly the work of a task on a thread that has yet to set up its job, in the units of `Runner.taskCells`. */
export function cellsOf(job: Exclude<Job, ModelJob>, task: TaskOf<Job>): number {
  if (job.kind === 'ambiguity' || job.kind === 'filterBank') return (task as AmbiguityTask).cells;
  if (isWindowedJob(job)) {
    const convolution = job.kind === 'cohen' ? convolutionOf(job, task as CohenTask) : undefined;
    return recordCells(job, task as RecordTask, convolution?.products);
  }
  const lags = maxLagOf(job) + 1;
  const size = 'size' in job ? cellsOfRow(job) : lags;
  const { rays, rows, start, hop, stride = 1 } = task as RayTask;
  const { length } = spansOf(task as RayTask, lags - 1);
  const products = job.kind === 'fading' ? productsOf(job, task as RayTask) : [];
  const multiplied = products.reduce((sum, product) => sum + outputsOf(product) * product.depth * CELLS_PER_PRODUCT, 0);
  const summed = rows * size + (length * rayCount(rays.table)) / 4 + multiplied;
  if (!job.waves || !rays.gaussian) return summed;
  const { realizations } = rays.gaussian;
  const way = rows * hop * stride * topRate(job.path, start * stride, (start + rows * hop) * stride);
  const { each, first } = waveCells(job.waves, realizations.length, realizations.flat().length, way / length);
  return summed + first + length * each;
}
