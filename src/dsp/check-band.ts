import type { SignalReader } from '../core/results.js';
import { optional, refuse, rule } from '../core/schema.js';
import type { Band } from './band.js';
import { nyquistBand } from './nyquist.js';

const MAX_DECIMATION = 2 ** 30;

export const bandSchema = optional(
  rule<Band>(
    (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) && value[0] < value[1],
    '[low, high] in hertz, with low under high',
  ),
);

/** Gives the band in cycles per sample, or refuses one that the recording does not hold. */
export function checkBand(band: Band, reader: Omit<SignalReader, 'read'>, field: string): Band {
  const [low, high] = band;
  const { sampleRate, complex, centerFrequency = 0 } = reader;
  const [bottom, top] = nyquistBand(complex, sampleRate);
  if (low < bottom || high > top) {
    const [fromLow, fromHigh] = [low - centerFrequency, high - centerFrequency];
    const hint =
      fromLow >= bottom && fromHigh <= top ? `, counted from its centre frequency: [${fromLow}, ${fromHigh}]` : '';
    refuse(
      field,
      band,
      `within the ${bottom} to ${top} Hz that this ${complex ? 'complex' : 'real'} recording holds${hint}`,
    );
  }
  const narrowest = sampleRate / MAX_DECIMATION;
  if (high - low < narrowest) refuse(field, band, `at least ${narrowest.toPrecision(3)} Hz wide at this sample rate`);
  return [low / sampleRate, high / sampleRate];
}
