// Running sums, as in the sliding DFT (Jacobsen and Lyons, IEEE Signal Processing Magazine 20(2), 2003), which make the
// cost of smoothing independent of its width.
//
// A window that is a constant plus a cosine weighs instant i by
// level + a·cos(ν·i)·cos(ν·c) + a·sin(ν·i)·sin(ν·c), where c is its centre. So it needs only three sums of the lag
// products, times 1, cos(ν·i) and sin(ν·i), and those slide: a step adds one instant and takes one away. They are
// put together afresh from blocks every so often, so that round-off never builds up. More cosines are more passes.
import type { SmoothingKernel } from './jobs.js';

/** The passes, and the instants that they cover, counted from the task's first term. */
export interface Sliding {
  blockInstants: number;
  blockCount: number;
  /** The cosine and sine at each instant, and the weights of the three sums for a window that starts at instant 0. */
  passes: { basis: Float32Array; level: number; cosine: number; sine: number }[];
}

/** About the root of the window's length, where its whole blocks and its two broken ones cost alike. */
export const blockInstantsFor = (terms: number): number => 2 ** Math.ceil(Math.log2(terms) / 2);

/** @param spread The instants from the first term of the first sum to that of the last. */
export function slidingOf({ count, cosines }: Required<SmoothingKernel>, spread: number): Sliding {
  const { level, waves } = cosines;
  const length = spread + count;
  const passes = waves.map(({ amplitude, frequency }, index) => {
    const basis = new Float32Array(2 * length).map((_, at) => (at % 2 ? Math.sin : Math.cos)(frequency * (at >> 1)));
    const angle = (frequency * (count - 1)) / 2;
    return {
      basis,
      level: index === 0 ? level : 0,
      cosine: amplitude * Math.cos(angle),
      sine: amplitude * Math.sin(angle),
    };
  });
  const blockInstants = blockInstantsFor(count);
  return { blockInstants, blockCount: Math.floor(length / blockInstants), passes };
}
