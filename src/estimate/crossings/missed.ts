// The share of the fades that fall between a record's samples.
import type { Progress } from '../../core/progress.js';
import { heldStream, readStream } from '../../dsp/stream.js';
import { spreadSegments, sum } from '../statistics.js';
import { type Counts, countCrossings, interpolated, type Levels, type Stretch } from './envelope.js';

/** Segments spread over the record. With fewer crossings than this in them, the share is too uncertain to quote. */
const PROBE = { segments: 8, samples: 4096, crossings: 50 };

/**
 * Every second sample alone would lose half of the singles, and a small loss goes with the square of the period.
 * This levels off near a sixth however many are lost, so it detects a loss but does not measure a large one.
 */
export const leastMissedShare = ({ singles, crossings }: Counts): number => singles / 6 / sum(crossings);

/** Counts parts of a complex record with and without interpolation. Undefined if they have too few crossings. */
export async function measureMissedShare(
  { stream, length }: Stretch,
  doublings: number,
  levels: Levels,
  progress: Progress,
): Promise<number | undefined> {
  const { firsts, size } = spreadSegments(length, PROBE);
  const crossingsIn = async (part: Stretch): Promise<number> =>
    (await countCrossings(part, 1, levels, progress)).crossings[0];
  let [seen, all] = [0, 0];
  for (const first of firsts) {
    const planes = await readStream(stream, first, size);
    const part = { stream: heldStream(planes, 0), length: size };
    seen += await crossingsIn(part);
    all += await crossingsIn(interpolated(part, doublings));
  }
  return all < PROBE.crossings ? undefined : 1 - seen / all;
}
