// Reads the samples that one block needs for some rows, and lays them out as a task.

import type { RecordTask } from '../../backends/jobs.js';
import { END_REACH, ENDS } from '../../dsp/analytic.js';
import type { FrontEnd } from '../../dsp/front-end.js';
import { heldStream, readStream, SparePlanes, type Stream, slicePlanes } from '../../dsp/stream.js';
import type { Block } from './blocks.js';
import { termsOf } from './blocks.js';
import type { Framing } from './framing.js';

/** With a band, the most of the record that one task's rows span. It keeps progress coming. */
export const TASK_RECORD_SAMPLES = 2 ** 23;

/** With `oneSided`, a task gets the parts near the two ends of the axis too. */
type Reading = Pick<Framing, 'maxLag' | 'oversampling' | 'oneSided'>;

/** The samples that one row of the block reads, in whole instants. */
function extentOf(block: Block, { maxLag, oversampling }: Reading): number {
  const instants = termsOf(block) - 1 + (block.instants - 1) * block.stride;
  return oversampling * (Math.ceil((2 * maxLag + 1) / oversampling) + instants);
}

/** A stretch of the samples and of their two ends, from one reading. */
async function withEnds(samples: Stream, first: number, length: number): Promise<Stream[]> {
  const held = heldStream(await readStream(samples, first - END_REACH, length + 2 * END_REACH), first - END_REACH);
  return [held, ...ENDS.map((end) => end(held))];
}

/**
 * Packs runs of rows end to end. The first row of each lies at sample `origin` of its stream.
 * @param shared For one run whose rows share their samples. Otherwise each run is one row.
 */
export async function gather(
  runs: { samples: Stream; origin: number }[],
  block: Block,
  setting: Reading,
  shared?: { rows: number; rowStride: number },
  spares = new SparePlanes(),
): Promise<RecordTask> {
  const { maxLag, oversampling, oneSided } = setting;
  const { offset, smoothing, instants, stride } = block;
  const extent = extentOf(block, setting);
  const length = extent + (shared ? (shared.rows - 1) * shared.rowStride : 0);
  const planes = spares.take(runs[0].samples.floats, (oneSided ? 3 : 1) * runs.length * length);
  for (const [run, { samples, origin }] of runs.entries()) {
    const first = origin + oversampling * offset - maxLag;
    const streams = oneSided ? await withEnds(samples, first, length) : [samples];
    for (const [part, stream] of streams.entries())
      await stream.fill(first, slicePlanes(planes, (part * runs.length + run) * length, length));
  }
  const [real, imag] = planes;
  return {
    ...{
      real,
      imag,
      first: maxLag,
      rows: runs.length,
      rowStride: extent,
      instants,
      instantStride: oversampling * stride,
    },
    ...shared,
    ...(smoothing && { smoothing, termStride: oversampling }),
  };
}

export type RowReader = (row: number, rows: number, block: Block) => Promise<RecordTask>;

/** @param step The instants from row to row, if that is a whole number. Rows can then share their samples. */
export function rowReader(
  setting: Reading,
  { samples, samplesAround }: FrontEnd,
  instantOf: (row: number) => number,
  step = Infinity,
  spares?: SparePlanes,
): RowReader {
  const runAt = (row: number): Parameters<typeof gather>[0][number] =>
    samplesAround
      ? { samples: samplesAround(instantOf(row)), origin: 0 }
      : { samples, origin: setting.oversampling * instantOf(row) };
  const rowStride = setting.oversampling * step;
  return (row, rows, block) => {
    const isShared = rowStride <= extentOf(block, setting);
    const runs = Array.from({ length: isShared ? 1 : rows }, (_, index) => runAt(row + index));
    return gather(runs, block, setting, isShared ? { rows, rowStride } : undefined, spares);
  };
}
