import { defaults } from '../../core/defaults.js';
import { limits } from '../../core/limits.js';
import type { SignalReader } from '../../core/results.js';
import type { AmbiguityOptions } from '../options.js';

const USUAL_DELAYS = 1023;
/** Keeps a direct signal off the edge of the picture. */
const EARLY_DELAYS = 31;
/** Echoes lie far further under the direct signal than a spectrum's features do under its peak. */
export const AMBIGUITY_SCALE = { scale: 'db', dynamicRange: 60 } as const;

type Extent = Pick<SignalReader, 'length' | 'sampleRate'>;
type MapOptions = Omit<AmbiguityOptions, 'reference'>;

/**
 * The options of a delay-Doppler map to look at. A record's own is symmetric about no delay, echoes of a reference come
 * late, and there are bins enough for no peak to fall between two.
 */
export function settleAmbiguity(
  record: Extent,
  reference: Extent | undefined,
  asked: MapOptions = {},
): {
  options: MapOptions & Record<'minDelay' | 'maxDelay' | 'bins', number>;
} & typeof AMBIGUITY_SCALE {
  const other = reference ?? record;
  const early = Math.min(other.length - 1, reference ? EARLY_DELAYS : USUAL_DELAYS >> 1);
  const { minDelay = Math.min(-early, asked.maxDelay ?? 0), maxDoppler } = asked;
  const { maxDelay = Math.max(minDelay, Math.min(record.length, minDelay + USUAL_DELAYS) - 1) } = asked;
  const needed = (4 * (maxDoppler ?? 0) * Math.min(record.length, other.length)) / record.sampleRate;
  const { bins = Math.min(limits.maxBins, defaults.bins * Math.max(1, Math.ceil(needed / defaults.bins))) } = asked;
  return { options: { minDelay, maxDelay, bins, maxDoppler }, ...AMBIGUITY_SCALE };
}
