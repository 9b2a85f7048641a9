// Bins from the samples of a finer FFT, by the taps of ../../gridding.ts.
import { add, addProduct, mul } from './simd';

const BIN_BYTES: usize = 36;

/** A bin's eight products, added in pairs. */
// @inline
function products(samples: usize, taps: usize): v128 {
  const at = samples + 4 * load<usize>(taps, 32);
  return addProduct(mul(v128.load(at), v128.load(taps)), v128.load(at, 16), v128.load(taps, 16));
}

// @inline
function addNeighbours(a: v128, b: v128): v128 {
  return add(v128.shuffle<f32>(a, b, 0, 2, 4, 6), v128.shuffle<f32>(a, b, 1, 3, 5, 7));
}

/** `samples` has room for eight more than its `size`. */
export function gatherBins(samples: usize, size: usize, taps: usize, bins: usize, out: usize): void {
  v128.store(samples + 4 * size, v128.load(samples));
  v128.store(samples + 4 * size, v128.load(samples, 16), 16);
  for (let at = out; at < out + 4 * bins; at += 16, taps += 4 * BIN_BYTES) {
    const low = addNeighbours(products(samples, taps), products(samples, taps + BIN_BYTES));
    const high = addNeighbours(products(samples, taps + 2 * BIN_BYTES), products(samples, taps + 3 * BIN_BYTES));
    v128.store(at, addNeighbours(low, high));
  }
}
