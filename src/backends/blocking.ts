// Register blocking, as in a fast FIR filter or matrix product. Neighbouring sums share most of their lag products, so
// one invocation makes each product once and adds it to several of them.
import type { CohenLayout } from './task-layout.js';

/** The sums of one invocation, as in shaders/blocked-sums.wgsl. */
export const BLOCK_SUMS = 8;
/** With more terms its loops would be too long. */
const MAX_TERMS = 4096;

/** For runs of so many sums, `step` instants apart. With fewer than three sharing each product, too little is saved. */
export const blockingPays = (run: number, step: number, terms: number): boolean =>
  run >= BLOCK_SUMS / 2 && 3 * step <= terms && terms <= MAX_TERMS;

/** A task's evenly spaced sums: the instants of each row if it has several, or else all its rows. */
export function evenRunsOf({ rows, rowStride, instants, instantStride, termStride }: CohenLayout): {
  run: number;
  step: number;
} {
  return instants > 1
    ? { run: instants, step: instantStride / termStride }
    : { run: rows, step: rowStride / termStride };
}
