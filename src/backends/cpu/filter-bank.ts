// A filter bank's rows. They are made a few at a time, so that the powers stay in the cache between the two kernels.
import { split } from '../../core/math.js';
import { layOutStages, packFilters, pointsOf, type StageLayout } from '../filter-bank.js';
import type { FilterBankJob, FilterBankTask, FilterStage } from '../jobs.js';
import type { Instance, Program } from './instance.js';

/** The filters that the kernel takes at once. */
const GROUP = 8;
const CACHED_CELLS = 2 ** 16;

/** The list of groups that `filterPowers` takes. */
function putGroups({ heap }: Instance, stage: FilterStage): { groups: number; groupCount: number } {
  const list = packFilters(stage, GROUP).flatMap((taps) => [taps.length / (2 * GROUP), heap.putFloats(taps)]);
  return { groups: heap.putWords(Uint32Array.from(list)), groupCount: list.length / 2 };
}

/** The byte offset among the samples of each point of the rows from `firstRow` on. */
function listPlaces(places: Uint32Array, count: number, layout: StageLayout, hop: number, firstRow: number): void {
  const { offset, reach, step, phase, rowSamples, stage } = layout;
  const run = layout.ownPoints ? layout.rowPoints : count;
  for (let at = 0, row = firstRow; at < count; row++) {
    const first =
      offset + reach + (rowSamples ? row * rowSamples : Math.floor((phase + row * hop) / stage.stride) * step);
    for (let point = 0; point < run; point++) places[at++] = 4 * (first + point * step);
  }
  // The kernel takes whole fours, and reads them side by side if the last is three samples on from the first.
  places.fill(places[count - (count % 4)], count);
}

export function filterBank(instance: Instance, job: FilterBankJob): Program<FilterBankTask> {
  const { kernels, heap } = instance;
  const { bins } = job;
  const tables = job.stages.map((stage) => putGroups(instance, stage));
  // The kernel writes whole vectors. What passes a stage's end is written over by the next, and the last needs room.
  const width = Math.max(...job.stages.map(({ firstBin, filters }) => firstBin + 4 * Math.ceil(filters.length / 4)));
  const keepLarger = Number(job.combine === 'max');
  return (task, [values]) => {
    const { hop, instants } = task;
    const [real, imag] = [heap.putFloats(task.real), job.complex ? heap.putFloats(task.imag) : 0];
    const layouts = layOutStages(job, task);
    const { top } = heap;
    for (const [firstRow, rows] of split(0, task.rows, CACHED_CELLS / (bins * instants))) {
      heap.top = top;
      const out = heap.reserve(4 * rows * width);
      const free = heap.top;
      for (const [index, layout] of layouts.entries()) {
        const [{ stage, reach, spacing, taken }, { groups, groupCount }] = [layout, tables[index]];
        const phase = (layout.phase + firstRow * hop) % stage.stride;
        const count = pointsOf(layout, hop, rows, phase);
        const padded = 4 * Math.ceil(count / 4);
        // An odd number of cache lines, so that neighbouring filters' powers do not compete for one place in the cache.
        const [pitch, bytes] = [16 * (padded | 4), 16 * Math.ceil(stage.filters.length / 4)];
        heap.top = free;
        const [places, powers] = [heap.reserve(4 * padded), heap.reserve(2 * groupCount * pitch)];
        const work = heap.reserve(Math.max(64 * (reach + 1), 2 * bytes));
        listPlaces(heap.words(places, padded), count, layout, hop, firstRow);
        kernels.filterPowers(real, imag, places, count, groups, groupCount, reach + 1, work, powers, pitch);
        const placed = [Math.log2(stage.stride), phase, hop, rows, layout.ownPoints ? layout.rowPoints : 0];
        const columns = [out + 4 * stage.firstBin, 4 * width, bytes];
        kernels.rowsOfPowers(powers, pitch, ...placed, instants, spacing, taken, keepLarger, work, ...columns);
      }
      const made = heap.floats(out, rows * width);
      if (width === bins) values.set(made, firstRow * bins);
      else
        for (let row = 0; row < rows; row++)
          values.set(made.subarray(row * width, row * width + bins), (firstRow + row) * bins);
    }
  };
}
