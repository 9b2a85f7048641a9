import type { Cone } from './results.js';

/**
 * The cone of influence as a curve: for each time, the frequency in hertz below which an end of the record affects the
 * cells. It is infinite at the ends and beyond them.
 */
export function coneOfInfluence({ start, end = Infinity, periods }: Cone, times: ArrayLike<number>): Float64Array {
  return Float64Array.from(times, (time) => periods / Math.max(0, Math.min(time - start, end - time)));
}
