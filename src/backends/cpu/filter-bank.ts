// A filter bank's rows: first every stage's powers, and then the rows from those.
import { split } from '../../core/math.js';
import { FILTER_GROUP, layOutStages, pointsOf } from '../filter-bank.js';
import type { FilterBankJob, FilterBankTask } from '../jobs.js';
import { type Instance, type Program, putSamples } from './instance.js';
import { LONGEST_BLOCK, stagePowers } from './stage-powers.js';

/** Each stage writes its own columns, so rows are made a few at a time, which stay in the cache until they are whole. */
const CACHED_CELLS = 2 ** 14;

export function filterBank(instance: Instance, job: FilterBankJob): Program<FilterBankTask> {
  const { kernels, heap } = instance;
  const { bins, stages } = job;
  const filterings = stages.map((stage) => stagePowers(instance, stage, job.complex));
  // The kernel writes whole vectors. What passes a stage's end is written over by the next, and the last needs room.
  const width = Math.max(...stages.map(({ firstBin, filters }) => firstBin + 4 * Math.ceil(filters.length / 4)));
  const together = Math.ceil(CACHED_CELLS / width);
  const [out, work] = [heap.reserve(4 * together * width), heap.reserve(40 * width)];
  const keepLarger = Number(job.combine === 'max');

  return (task, [values]) => {
    const { hop, instants } = task;
    const samples = putSamples(instance, task, LONGEST_BLOCK);
    const columns = layOutStages(job, task).map((layout, index) => {
      const { stage, phase, spacing, taken } = layout;
      const [{ stride, firstBin, filters }, count] = [stage, pointsOf(layout, hop, task.rows)];
      // An odd number of cache lines, so that neighbouring filters' powers do not compete for one place in the cache.
      const pitch = 64 * (Math.ceil(count / 4) | 1);
      const powers = heap.reserve((FILTER_GROUP / 4) * Math.ceil(filters.length / FILTER_GROUP) * pitch);
      filterings[index](samples, layout, hop, count, powers, pitch);
      const [strideBits, own] = [Math.log2(stride), layout.ownPoints ? layout.rowPoints : 0];
      const [at, bytes] = [out + 4 * firstBin, 16 * Math.ceil(filters.length / 4)];
      return (first: number, rows: number): number =>
        // biome-ignore format: the kernel's arguments are grouped as it lists them.
        kernels.rowsOfPowers(
          powers + 16 * first * own, pitch, strideBits, phase + first * hop, hop, rows, own,
          instants, spacing, taken, keepLarger, work, at, 4 * width, bytes,
        );
    });
    const made = heap.floats(out, together * width);
    for (const [first, rows] of split(0, task.rows, together)) {
      for (const fill of columns) fill(first, rows);
      if (width > bins)
        for (let row = 1; row < rows; row++) made.copyWithin(row * bins, row * width, row * width + bins);
      values.set(made.subarray(0, rows * bins), first * bins);
    }
  };
}
