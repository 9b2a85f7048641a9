import type { PhaseTerm } from '../channel/path.js';
import { needsQuadrature, type Path } from '../channel/path.js';
import { piecesOf } from '../channel/phase-terms.js';
import { rayCount } from '../channel/ray-table.js';
import { angularQuadrature } from '../channel/scattering/angular-quadrature.js';
import { oncePerKey } from '../core/lru-cache.js';
import { cellsOfRow } from './decimation.js';
import { partsOfSamples } from './fold-ends.js';
import type {
  CohenTask,
  CorrelationSource,
  EnsembleJob,
  ModelJob,
  Rays,
  RayTask,
  RecordTask,
  RowTask,
  SmoothingKernel,
  Transform,
  WindowedJob,
} from './jobs.js';
import { REASSIGNMENT_COST } from './reassignment.js';

/** Tabulating one wavelength of a scattering's correlation costs about as much as this many cells. */
const CELLS_PER_WAVELENGTH = 2048;

export const VALUES_PER_PIECE = 6;

/** The samples that a task's lags reach, packed: row r is centred at index first + r·rowStride. */
export interface Spans {
  first: number;
  rowStride: number;
  length: number;
}

export function spansOf({ rows, hop }: RowTask, maxLag: number): Spans {
  const rowStride = Math.min(hop, 2 * maxLag + 1);
  return { first: maxLag, rowStride, length: (rows - 1) * rowStride + 2 * maxLag + 1 };
}

/** The spans as runs of neighbouring samples: where each lies when packed, its first sample, and a sample close by. */
export function runsOf(task: RowTask, maxLag: number): Record<'at' | 'length' | 'first' | 'origin', number>[] {
  const apart = task.hop > 2 * maxLag + 1;
  const length = apart ? 2 * maxLag + 1 : spansOf(task, maxLag).length;
  return Array.from({ length: apart ? task.rows : 1 }, (_, row) => {
    const origin = task.start + row * task.hop;
    return { at: row * length, length, first: origin - maxLag, origin };
  });
}

/** One phase term over the spans, from the rays' origin or else from each run's: the six fields of each `Piece` in turn. */
export function spanPieces(
  whole: Path,
  term: PhaseTerm,
  task: RowTask & Partial<RayTask>,
  maxLag: number,
): Float64Array {
  const path = task.stride ? { ...whole, period: whole.period * task.stride } : whole;
  const values: number[] = [];
  for (const run of runsOf(task, maxLag)) {
    const pieces = piecesOf(path, term, task.rays?.origin ?? run.origin, run.first, run.length);
    for (const { at, end, offset, base, rate, curve } of pieces)
      values.push(run.at + at, run.at + end, offset, base, rate, curve);
  }
  return new Float64Array(values);
}

export function fillPieces<Out extends Float64Array>(out: Out, pieces: Float64Array): Out {
  for (let at = 0; at < pieces.length; at += VALUES_PER_PIECE) {
    const [end, base, rate, curve] = [pieces[at + 1], pieces[at + 3], pieces[at + 4], pieces[at + 5]];
    for (let index = pieces[at] | 0, m = pieces[at + 2]; index < end; index++, m++)
      out[index] = base + m * (rate + m * curve);
  }
  return out;
}

/** What one lag of a model costs, in cells, beyond the usual. */
export function quadratureCells({ path, reach, otherEnd }: CorrelationSource): number {
  const own = needsQuadrature(path) ? rayCount(angularQuadrature(path.scattered, reach)) / 4 : 0;
  return otherEnd ? own + 1 + quadratureCells(otherEnd) : own;
}

/** The work that comes before a model's first row. */
export const tableCells = ({ path, reach, otherEnd }: CorrelationSource): number =>
  (path.scattered.kind === 'isotropic' ? 0 : reach * CELLS_PER_WAVELENGTH) + (otherEnd ? tableCells(otherEnd) : 0);

/** The work of so many rows of a model, with that. */
export function modelCells(job: ModelJob, rows: number): number {
  const lags = maxLagOf(job) + 1;
  return rows * (('size' in job ? cellsOfRow(job) : lags) + lags * quadratureCells(job)) + tableCells(job);
}

export function maxLagOf(job: Transform | { maxLag: number }): number {
  return 'weights' in job ? job.weights.length - 1 : job.maxLag;
}

export function realizationsOf({ table, perRealization }: Rays): number {
  return rayCount(table) / perRealization;
}

export function evenKernel(count: number, weight: number): SmoothingKernel {
  return { count, weights: new Float64Array(count).fill(weight) };
}

export const lagsOf = ({ count, weights }: SmoothingKernel): number => weights.length / count;

/** Weights for each lag are many, and the same ones come with task after task. */
export const float32Of = oncePerKey(({ weights }: SmoothingKernel): Float32Array => new Float32Array(weights));

/** Where a task's instants lie among its samples. */
export type RecordLayout = Omit<RecordTask, 'real' | 'imag'>;
export type CohenLayout = Omit<CohenTask, 'real' | 'imag'>;

/** The instants from the first term of a task's first sum to that of its last. */
export const spreadOf = ({ rows, rowStride, instants, instantStride, termStride }: CohenLayout): number =>
  ((rows - 1) * rowStride + (instants - 1) * instantStride) / termStride;

/** Its realizations lie end to end, with one term for each. */
export function ensembleLayout(job: EnsembleJob, task: RayTask): CohenLayout {
  const { first, rowStride, length } = spansOf(task, maxLagOf(job));
  const smoothing = evenKernel(realizationsOf(task.rays), 1);
  return { first, rows: task.rows, rowStride, instants: 1, instantStride: 0, smoothing, termStride: length };
}

/** The work of a record's task, in cells. @param products Those summed at each lag, if fewer than all its terms. */
export function recordCells(job: WindowedJob, task: RecordTask & Partial<CohenTask>, products?: number): number {
  const transforms = task.rows * task.instants;
  const each = cellsOfRow(job) * (job.kind === 'reassignment' ? REASSIGNMENT_COST : 1);
  const summed = products ?? transforms * (task.smoothing?.count ?? 1);
  return partsOfSamples(job) * (transforms * each + (summed * job.weights.length) / 4);
}
