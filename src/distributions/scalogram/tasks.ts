// Cuts a filter bank's rows into tasks, reading each stage's samples as a task is drawn.
import type { BankRows } from '../../backends/filter-bank.js';
import {
  filterBankCells,
  firstSampleOf,
  INTERPOLATION_POINTS,
  layOutStages,
  reachOf,
} from '../../backends/filter-bank.js';
import type { FilterBankJob, FilterBankTask } from '../../backends/jobs.js';
import type { Work } from '../../backends/work.js';
import { split } from '../../core/math.js';
import { pyramidOf, pyramidReach } from '../../dsp/pyramid.js';
import { SparePlanes, type Stream, slicePlanes } from '../../dsp/stream.js';
import type { RowLayout } from '../distribution.js';
import { TASK_RECORD_SAMPLES } from '../windowed/gather.js';

/** These bound the memory of one task, and keep its places within the kernels' 32 bits. */
const [TASK_SAMPLES, TASK_SPAN] = [2 ** 19, 2 ** 28];

/** Every task filters some points around its own, so it is made this many times the work of those. */
const LEAST_TASK = 8;

/** A row takes in so many instants, from `before` its own on. */
export function instantsOf({ hop, reduce }: RowLayout): { before: number; instants: number } {
  return reduce === 'none' ? { before: 0, instants: 1 } : { before: Math.floor(hop / 2), instants: hop };
}

/** The record's samples to each side of an instant that can change it. */
export function bankReach({ stages }: FilterBankJob): number {
  const reaches = stages.map((stage) => {
    const { decimation, stride } = stage;
    return (
      reachOf(stage) * decimation + pyramidReach(decimation) + (stride > 1 ? (stride * INTERPOLATION_POINTS) / 2 : 0)
    );
  });
  return Math.max(...reaches);
}

/** The largest count from 1 to `most` that fits. */
function largest(most: number, fits: (count: number) => boolean): number {
  let [low, high] = [1, Math.floor(most)];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** @param leastSpan The instants that a task may span whatever its work. */
export function bankWork(
  job: FilterBankJob,
  layout: RowLayout,
  record: Stream,
  leastSpan: number,
): Work<FilterBankJob> {
  const [{ hop }, { before, instants }] = [layout, instantsOf(layout)];
  const [levelAt, spares, reach] = [pyramidOf(record), new SparePlanes(), bankReach(job)];
  const samplesOf = (rows: BankRows): number => layOutStages(job, rows).reduce((sum, { length }) => sum + length, 0);
  const least = { start: 0, hop: 1, rows: 1, instants: 1 };
  const [fewestSamples, fewestCells] = [samplesOf(least), filterBankCells(job, least)];
  // No task spans more than this, so a longer hop is that of a single row.
  const rowsAt = (start: number, rows: number, instants: number): BankRows => ({
    ...{ start, rows, instants },
    hop: Math.min(hop, TASK_SPAN),
  });

  async function read(rows: BankRows): Promise<FilterBankTask> {
    const planes = spares.take(record.floats, samplesOf(rows));
    const layouts = layOutStages(job, rows);
    // Row by row, so that each level finds in its cache what the level below has just had made.
    for (let row = 0; row < (layouts.some(({ rowSamples }) => rowSamples) ? rows.rows : 1); row++) {
      for (const stage of layouts) {
        const { offset, length, rowSamples } = stage;
        if (row > 0 && !rowSamples) continue;
        const own = slicePlanes(planes, offset + row * rowSamples, rowSamples || length);
        await levelAt(stage.stage.decimation).fill(firstSampleOf(stage, rows.start + row * hop), own);
      }
    }
    return { ...rows, real: planes[0], imag: planes[1], cells: filterBankCells(job, rows) };
  }

  return {
    job,
    async *tasks(from, total, taskCells) {
      const fits = (rows: BankRows): boolean =>
        (rows.rows - 1) * hop + rows.instants <= leastSpan ||
        (rows.rows * Math.min(hop, rows.instants + 2 * reach) <= TASK_RECORD_SAMPLES &&
          samplesOf(rows) <= TASK_SAMPLES + fewestSamples &&
          filterBankCells(job, rows) <= Math.max(taskCells, LEAST_TASK * fewestCells));
      const most = largest(instants, (count) => fits(rowsAt(0, 1, count)));
      const together = largest(Math.min(total, TASK_SPAN / hop), (count) => fits(rowsAt(0, count, instants)));
      for (const [first, count] of split(from, total, together)) {
        const start = layout.start + first * hop - before;
        // A long row is summed in parts, of which those far outside the record would add nothing.
        const [low, high] = [Math.max(start, record.from - reach), Math.min(start + instants, record.to + reach)];
        if (most === instants || high <= low) {
          yield { task: await read(rowsAt(start, count, most === instants ? instants : 1)), first, count };
          continue;
        }
        for (const [at, length] of split(low, high - low, most)) {
          const merge = at > low ? job.combine : undefined;
          yield { task: await read(rowsAt(at, 1, length)), first, count, merge, share: length / (high - low) };
        }
      }
    },
    recycle: ({ real, imag }) => spares.give([real, imag]),
  };
}
