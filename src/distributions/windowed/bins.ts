import { limits } from '../../core/limits.js';
import { nextPowerOfTwo } from '../../core/math.js';

/** The bins to take where none are asked for, and so many are needed. */
export const binsFrom = (least: number): number => nextPowerOfTwo(Math.max(limits.minBins, least));
