// The model's lags and its fading.
import { ACROSS, ALONG, coursesOf, DIRECT, SHIFT } from '../../channel/courses.js';
import { hasGeometry, isSteady, lagStep } from '../../channel/path.js';
import { VALUES_PER_RAY } from '../../channel/rays.js';
import { packRays, WORDS_PER_RAY } from '../fixed-point.js';
import type { EnsembleJob, FadingJob, ModelJob, RayTask, RowTask } from '../jobs.js';
import { fillPieces, maxLagOf, realizationsOf, spansOf } from '../task-layout.js';
import { type Instance, type Planes, type Prepared, planesOf, shifted } from './instance.js';

function inverseRoots(count: number): Float32Array {
  const roots = new Float32Array(count);
  for (let k = 1; k < count; k++) roots[k] = 1 / Math.sqrt(k);
  return roots;
}

/** The address of each course's values, or 0. */
function putCourses({ heap }: Instance, task: RowTask, length: number): number[] {
  return (task as RowTask & Prepared).courses.map((pieces) => {
    if (!pieces) return 0;
    const address = heap.zeros(8 * length);
    fillPieces(heap.doubles(address, length), pieces);
    return address;
  });
}

/** Gives a function that puts each row's lags at `lags` in turn, and calls back. */
export function channelLags(
  instance: Instance,
  job: ModelJob & Partial<Prepared>,
  { real, imag }: Planes,
): (task: RowTask, onRow: (row: number) => void) => void {
  const { kernels, heap } = instance;
  const { path, fan } = job;
  const maxLag = maxLagOf(job);
  const count = maxLag + 1;
  const [distances, others] = [heap.zeros(8 * count), hasGeometry(path) ? heap.zeros(8 * count) : 0];
  const table = job.table ? heap.putFloats(job.table.cells) : 0;
  const rays = fan ? heap.putDoubles(fan) : 0;
  const { share, cosine } = path.direct;
  const isPlain = isSteady(path) && !table && (share === 0 || coursesOf(path)[DIRECT]);
  const roots = isPlain ? heap.putFloats(inverseRoots(count)) : 0;

  return (task, onRow) => {
    const { first, rowStride, length } = spansOf(task, maxLag);
    const courses = putCourses(instance, task, length);
    const [direct, shift] = [courses[DIRECT], courses[SHIFT]].map((course) => {
      if (!course) return undefined;
      const phasors = planesOf(instance, length);
      heap.floats(phasors.real, length).fill(1);
      kernels.shiftPhases(course, length, phasors.real, phasors.imag);
      return phasors;
    });
    for (let row = 0; row < task.rows; row++) {
      const centre = first + row * rowStride;
      const step = isSteady(path) ? lagStep(path, task.start + row * task.hop) : 0;
      const across = (course: number, out = others): number => {
        if (courses[course]) kernels.profileDistances(out, count, courses[course] + 8 * centre);
        else kernels.steadyDistances(out, count, step);
        return out;
      };
      if (roots) kernels.steadyIsotropicLags(distances, count, step, roots, real);
      else {
        across(ALONG, distances);
        if (fan)
          kernels.sumPlaneRays(distances, across(ACROSS), others, count, rays, fan.length / VALUES_PER_RAY, real, imag);
        else if (job.table) kernels.tabulatedLags(distances, count, table, job.table.count, real, imag);
        else {
          if (courses[ACROSS]) kernels.chords(distances, across(ACROSS), count);
          kernels.isotropicLags(distances, count, real);
        }
      }
      if (!table && !fan && (share > 0 || shift)) heap.floats(imag, count + 3).fill(0);
      if (direct) kernels.rotateByPhasors(direct.real + 4 * centre, direct.imag + 4 * centre, count, share, real, imag);
      else if (share > 0) kernels.addDirectRay(distances, count, share, cosine, real, imag);
      if (shift) kernels.rotateByPhasors(shift.real + 4 * centre, shift.imag + 4 * centre, count, 0, real, imag);
      onRow(row);
    }
  };
}

/** Each realization's gain at each of the task's samples. */
export function gains(instance: Instance, job: FadingJob | EnsembleJob, task: RayTask): Planes {
  const { kernels, heap } = instance;
  const { table, perRealization } = task.rays;
  const [realizations, { length }] = [realizationsOf(task.rays), spansOf(task, maxLagOf(job))];
  const [along, across, direct, shift] = putCourses(instance, task, length);
  const isPlane = across || direct;
  const rays = isPlane ? heap.putDoubles(table) : heap.putWords(packRays(table));
  const all = planesOf(instance, length * realizations);
  for (let i = 0; i < realizations; i++) {
    const { real, imag } = shifted(all, length * i);
    const own = rays + i * perRealization * (isPlane ? 8 * VALUES_PER_RAY : 4 * WORDS_PER_RAY);
    // A missing course has a factor of 0, so any other may stand in for it.
    if (isPlane) kernels.sumPlaneRays(along, across || along, direct || along, length, own, perRealization, real, imag);
    else kernels.sumRays(along, length, own, perRealization, real, imag);
    if (shift) kernels.shiftPhases(shift, length, real, imag);
  }
  return all;
}
