// The model's rows. Each stays in the cache from its lags to its bins, and is copied out once.
import { directTerm, firstCommon, isEven, isSteady, lagStep } from '../../channel/path.js';
import { rayCount } from '../../channel/ray-table.js';
import type { AutocorrelationJob, CorrelationSource, RowTask, SpectrumJob } from '../jobs.js';
import { fillPieces, maxLagOf, spansOf } from '../task-layout.js';
import { type Instance, type Planes, type Prepared, type Program, planesOf } from './instance.js';
import { transformOf } from './row-transform.js';

function inverseRoots(count: number): Float32Array {
  const roots = new Float32Array(count);
  for (let k = 1; k < count; k++) roots[k] = 1 / Math.sqrt(k);
  return roots;
}

/** The address of each phase term's values, or 0. They lie evenly apart. */
export function putTerms({ heap }: Instance, task: RowTask, length: number): number[] {
  return (task as RowTask & Prepared).terms.map((pieces) => {
    if (!pieces) return 0;
    const address = heap.zeros(8 * length);
    fillPieces(heap.doubles(address, length), pieces);
    return address;
  });
}

/** Takes a task, and gives a function that puts one row's lags in the planes. */
function channelLags(
  instance: Instance,
  job: CorrelationSource & Partial<Prepared>,
  maxLag: number,
  { real, imag }: Planes,
): (task: RowTask) => (row: number) => void {
  const { kernels, heap } = instance;
  const { path, quadrature } = job;
  const count = maxLag + 1;
  const [distances, others] = [heap.zeros(8 * count), path.trajectory.across ? heap.zeros(8 * count) : 0];
  const table = job.table ? heap.putFloats(job.table.cells) : 0;
  const rays = quadrature ? heap.putDoubles(quadrature.values) : 0;
  const { share, cosine } = path.direct;
  const [directAt, commonFrom] = [directTerm(path.lagTerms), firstCommon(path.lagTerms)];
  const isPlain = isSteady(path) && !table && (share === 0 || directAt >= 0);
  const roots = isPlain ? heap.putFloats(inverseRoots(count)) : 0;
  const [other, scale] = [job.otherEnd, path.power !== 1].map((needed) => needed && planesOf(instance, count));
  const otherLags = job.otherEnd && channelLags(instance, job.otherEnd, maxLag, other as Planes);
  if (scale) heap.floats(scale.real, count).fill(path.power);

  return (task) => {
    const putOther = otherLags?.({ ...task, terms: (task as RowTask & Prepared).otherTerms } as RowTask);
    const { first, rowStride, length } = spansOf(task, maxLag);
    const terms = putTerms(instance, task, length);
    const phasorsOf = (term: number): Planes => {
      const phasors = planesOf(instance, length);
      heap.floats(phasors.real, length).fill(1);
      kernels.shiftPhases(term, length, phasors.real, phasors.imag);
      return phasors;
    };
    const [direct, common] = [directAt >= 0 && phasorsOf(terms[directAt]), terms.slice(commonFrom).map(phasorsOf)];
    return (row) => {
      const centre = first + row * rowStride;
      const step = isSteady(path) ? lagStep(path, task.start + row * task.hop) : 0;
      if (roots) kernels.steadyIsotropicLags(distances, count, step, roots, real);
      else {
        if (terms[0]) kernels.profileDistances(distances, count, terms[0] + 8 * centre);
        else kernels.steadyDistances(distances, count, step);
        if (others) kernels.profileDistances(others, count, terms[1] + 8 * centre);
        if (quadrature)
          kernels.sumRaysOfTerms(distances, others - distances, 2, count, rays, rayCount(quadrature), real, imag);
        else if (job.table) kernels.tabulatedLags(distances, count, table, job.table.count, real, imag);
        else {
          if (others) kernels.chords(distances, others, count);
          kernels.isotropicLags(distances, count, real);
        }
      }
      if (!table && !quadrature && (share > 0 || common.length > 0 || other)) heap.floats(imag, count + 3).fill(0);
      if (other && putOther) {
        putOther(row);
        kernels.multiplyValues(real, imag, other.real, other.imag, count);
      }
      if (direct) kernels.rotateByPhasors(direct.real + 4 * centre, direct.imag + 4 * centre, count, share, real, imag);
      else if (share > 0) kernels.addDirectRay(distances, count, share, cosine, real, imag);
      for (const by of common)
        kernels.rotateByPhasors(by.real + 4 * centre, by.imag + 4 * centre, count, 0, real, imag);
      if (scale) kernels.multiplyValues(real, imag, scale.real, scale.imag, count);
    };
  };
}

export function spectrum(instance: Instance, job: SpectrumJob): Program<RowTask> {
  const transform = transformOf(instance, job, isEven(job.path));
  const bins = transform.reserveRow();
  const lagsOf = channelLags(instance, job, maxLagOf(job), transform);
  return (task, [values]) => {
    const putLags = lagsOf(task);
    const view = instance.heap.floats(bins, job.size);
    for (let row = 0; row < task.rows; row++) {
      putLags(row);
      transform.into(bins);
      values.set(view, row * job.size);
    }
  };
}

export function autocorrelation(instance: Instance, job: AutocorrelationJob): Program<RowTask> {
  const width = job.maxLag + 1;
  const lags = planesOf(instance, width);
  const lagsOf = channelLags(instance, job, job.maxLag, lags);
  return (task, [real, imag]) => {
    const putLags = lagsOf(task);
    for (let row = 0; row < task.rows; row++) {
      putLags(row);
      real.set(instance.heap.floats(lags.real, width), row * width);
      imag.set(instance.heap.floats(lags.imag, width), row * width);
    }
  };
}
