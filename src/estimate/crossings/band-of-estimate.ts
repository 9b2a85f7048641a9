import type { SignalReader } from '../../core/results.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import type { MotionEstimate } from '../estimate-motion.js';

/** Room for the estimate's own error. */
const MARGIN = 1.2;

/** The `band` for `measureFading` that holds the fading of an estimate and little noise, or undefined if none was found. */
export function bandOfEstimate(
  { frequencyOffset, maxDoppler }: MotionEstimate,
  { sampleRate, complex }: Pick<SignalReader, 'sampleRate' | 'complex'>,
): [low: number, high: number] | undefined {
  const reach = MARGIN * maxDoppler.reduce((most, shift) => Math.max(most, shift), 0);
  const [bottom, top] = nyquistBand(complex, sampleRate);
  const low = Math.max(bottom, frequencyOffset - reach);
  const high = Math.min(top, frequencyOffset + reach);
  return low < high ? [low, high] : undefined;
}
