import { clamp } from '../../core/math.js';

/** In decibels. The floor lies on the noise, unless that is outside these. */
export const [LEAST_RANGE, MAX_RANGE, RANGE_STEP] = [20, 60, 5];

/** The range of a picture whose peak lies `contrast` decibels over its median cell. */
export const rangeFor = (contrast: number): number =>
  RANGE_STEP * Math.round(clamp(contrast, LEAST_RANGE, MAX_RANGE) / RANGE_STEP);
