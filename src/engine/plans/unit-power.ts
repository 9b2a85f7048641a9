// Alone, `snrDb` is the ratio that a signal of unit power gets, over noise of unit power.
import type { TransmitOptions } from '../options.js';
import { keepsLevel } from './fading.js';

/** In decibels. A recording of fading is this near to unit power. */
const TOLERANCE = 1;
const SUBJECT = 'The signal sent';

/** Otherwise the noise is scaled to the signal. */
export const assumesUnitPower = (options: TransmitOptions, real: boolean): boolean =>
  options.snrDb !== undefined && !keepsLevel(options, real);

/** @param power The mean square that is sent, by all the antennas together. */
export function powerWarnings(snrDb: number, power: number, subject = SUBJECT): string[] {
  if (power === 0) return [`${subject} is silent, so snrDb gives only noise.`];
  const level = 10 * Math.log10(power);
  if (!(Math.abs(level) > TOLERANCE)) return [];
  return [
    `${subject} has a mean power of ${level.toFixed(1)} dB, and snrDb assumes 0 dB, so the real ratio is ` +
      `${(snrDb + level).toFixed(1)} dB. For ${snrDb} dB, give snrDb ${(snrDb - level).toFixed(1)}.`,
  ];
}

/** For a caller that sends a signal in parts, and judges the power of the whole itself. */
export const isPowerWarning = (warning: string): boolean => warning.startsWith(SUBJECT);
