// The batches algorithm of passive radar (Moscardini and others, IEEE Trans. Aerospace and Electronic Systems 51(2), 2015):
// the products x[n]·conj(r[n − d]) of a long record are decimated before their transform over n.
//
// The usual batching sums each block of them, which droops towards the ends of the Doppler axis and lets other Dopplers
// alias in. Here each sum is weighted by a smooth kernel six blocks long, the exponential of a semicircle, and the axis
// fills at most half of the blocks' rate. The aliases are then under 2.2e-5, and the droop is divided out.
import type { AmbiguityJob } from '../../backends/jobs.js';
import { TURN } from '../../core/math.js';

const PIECES = 6;
/** It gives the least aliases for so many pieces. */
const SHAPE = 13.68;
/** With shorter blocks, transforming every product is as fast. */
const SHORTEST_BLOCK = 6;

/** So many blocks from its middle. */
const kernelAt = (offset: number): number => Math.exp(SHAPE * (Math.sqrt(1 - ((2 * offset) / PIECES) ** 2) - 1));

/** The kernel's gain at so many turns per block, by the midpoint rule. */
export function droopAt(turns: number): number {
  let sum = 0;
  for (let offset = 1 / 8; offset < PIECES / 2; offset += 1 / 4)
    sum += kernelAt(offset) * Math.cos(TURN * turns * offset);
  return sum / 2;
}

/** Its `rows` are the delays that one FFT has room for. */
export type Batching = NonNullable<AmbiguityJob['batching']> & { rows: number };

/**
 * The blocks and the FFT that cost least, if any are worth it.
 * @param doppler The highest, in turns per sample.
 */
export function chooseBatching(doppler: number, delays: number, samples: number): Batching | undefined {
  const longest = Math.floor(Math.min(samples, 1 / (4 * doppler)));
  if (longest < SHORTEST_BLOCK) return undefined;
  let best = { cost: Infinity, size: 0, length: 0, rows: 0 };
  for (let size = 256; size <= 16_384; size *= 2) {
    const length = Math.min(longest, Math.max(size - delays, size / 2));
    const rows = Math.min(delays, size - length);
    // A short FFT pays for its calls, and a long one for leaving the cache.
    const cost = (Math.ceil(delays / rows) * (size * Math.log2(size) + 1000 + 2 * rows)) / length;
    if (cost < best.cost) best = { cost, size, length, rows };
  }
  const { size, length, rows } = best;
  const pieces = new Float32Array(PIECES * length).map((_, at) =>
    kernelAt(((at % length) + 0.5) / length + PIECES / 2 - 1 - Math.floor(at / length)),
  );
  return { length, count: PIECES, pieces, fft: { size, weights: new Float64Array(size / 2).fill(1) }, rows };
}
