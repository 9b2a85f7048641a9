// Reassignment (Auger and Flandrin, IEEE Trans. Signal Processing 43(5), 1995): what plans and backends agree on.
import type { ReassignmentJob } from './jobs.js';

/** Six real transforms and the scatter-add, in the units of `Runner.taskCells`. */
export const REASSIGNMENT_COST = 8;
/** In half-windows. Of white noise under a Hann window, 0.015% of the power goes further. */
export const LONGEST_TIME_SHIFT = 2;
/** Where a shift is rounded to a bin. It is a little over a half, so that round-off does not split a tone between two. */
export const HALF_BIN = 0.5 + 2 ** -17;
/** The most cells that one task of an ordered scatter-add lists, unless one instant has more. */
export const ORDERED_CELLS = 2 ** 17;

/** The bins whose cells are reassigned. On a one-sided axis, those of the transform's second half come back mirrored. */
export const sourceBinsOf = ({ oneSided, size, bins }: ReassignmentJob): number => (oneSided ? size : bins);
