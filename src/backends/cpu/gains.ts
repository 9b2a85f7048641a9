import { packedWords, packRays } from '../fixed-point.js';
import type { EnsembleJob, FadingJob, RayTask } from '../jobs.js';
import { maxLagOf, realizationsOf, spansOf } from '../task-layout.js';
import { waveSums } from './gaussian.js';
import { type Instance, type Planes, type Prepared, planesOf, shifted } from './instance.js';
import { putTerms } from './model.js';

/** Gives each realization's gain at each of a task's samples. */
export function gainsOf(instance: Instance, job: FadingJob | EnsembleJob): (task: RayTask) => Planes {
  const { kernels, heap } = instance;
  const sums = job.waves && waveSums(instance, job.waves, job.path.taps.shares.length);
  return (task) => {
    const { table, perRealization, gaussian } = task.rays;
    const [realizations, { length }] = [realizationsOf(task.rays), spansOf(task, maxLagOf(job))];
    const terms = putTerms(instance, task, length);
    const { factors } = table;
    // One factor is a straight line, which has a faster kernel in fixed point.
    const isPacked = factors === 1;
    const bytes = isPacked ? 4 * packedWords(table) : table.values.byteLength;
    const rays = isPacked ? heap.reserve(bytes) : heap.putDoubles(table.values);
    if (isPacked) packRays(table, heap.words(rays, bytes / 4));
    const all = planesOf(instance, length * realizations);
    const addWaves = gaussian && sums?.(gaussian, (task as RayTask & Prepared).terms as Float64Array[], terms, length);
    for (let i = 0; i < realizations; i++) {
      const { real, imag } = shifted(all, length * i);
      const own = rays + (i * bytes) / realizations;
      if (isPacked) kernels.sumRays(terms[0], length, own, perRealization, real, imag);
      else kernels.sumRaysOfTerms(terms[0], terms[1] - terms[0], factors, length, own, perRealization, real, imag);
      addWaves?.(i, { real, imag });
      for (const common of terms.slice(factors)) kernels.shiftPhases(common, length, real, imag);
    }
    return all;
  };
}
