// A record at a half of its rate, a quarter, and so on, each made from the one before.
import { cachedAt } from './band.js';
import { midpointTaps } from './filter-design.js';
import { halve } from './half-band.js';
import type { Stream } from './stream.js';

/** Each level is flat and free of aliases within this many cycles per sample of its own. */
export const PYRAMID_PASSBAND = 0.35;
/** The ripples of twenty levels add up, and must stay well under 1e-4 of the power. */
const DECIBELS = 125;
const PAIRS = /* @__PURE__ */ midpointTaps(PYRAMID_PASSBAND, DECIBELS).length;

/** The record's samples to each side that shape one of a level's. */
export const pyramidReach = (decimation: number): number => 2 * PAIRS * (decimation - 1);

/** Gives the level for a power of two. Its sample n lies at the record's n·decimation. */
export function pyramidOf(record: Stream): (decimation: number) => Stream {
  const levels = new Map([[1, record]]);
  return function levelAt(decimation): Stream {
    const level =
      levels.get(decimation) ?? cachedAt(halve(levelAt(decimation / 2), PYRAMID_PASSBAND / 2, DECIBELS), decimation);
    levels.set(decimation, level);
    return level;
  };
}
