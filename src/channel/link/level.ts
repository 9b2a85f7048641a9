// The level under which the envelope is in a fade, which the theory and the count share.
import { numberIn, optional, type Rule } from '../../core/schema.js';

export const USUAL_LEVEL_DB = -10;

export const levelSchema: Rule<number | undefined> = (value, field) => optional(numberIn(-100, 20, 'dB'))(value, field);

/** The envelope over its rms. */
export const amplitudeOf = (levelDb: number): number => 10 ** (levelDb / 20);
