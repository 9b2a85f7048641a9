// The non-uniform FFT of type 2, with the kernel of Barnett, Magland and af Klinteberg (SIAM J. Sci. Comput. 41(5), 2019).
//
// A row's sum at any even run of frequencies, the points of a chirp-z transform, from an FFT whose size is a power of two.
//
// The FFT samples the sum at least twice as finely as its lags need, and each bin is a weighted sum of the eight samples
// around it. That convolves the row with a kernel, and so multiplies its lags by the kernel's transform. The lags are
// divided by the same beforehand, which leaves only the kernel's aliases: under 1e-7 of a lag, and 4e-7 of the last few.
// It takes one real transform, where Bluestein's method takes two complex ones.

import { LruCache } from '../core/lru-cache.js';
import { nextPowerOfTwo } from '../core/math.js';
import type { Transform } from './jobs.js';
import { MIN_FFT } from './jobs.js';

/** With `filtered`, the lags have come through the filter of decimation.ts, whose droop the bins must make up for. */
export type Gridded = Transform & { filtered?: boolean };

export const TAPS = 8;
/** A bin's weights as float32, and then the sample that the first of them meets. */
const WORDS_PER_BIN = TAPS + 1;
/** Of the kernel. It gives the least aliases for so many taps. */
const SHAPE = 18.4;

/** The exponential of a semicircle, so many samples from its middle. */
export const kernelAt = (offset: number): number => Math.exp(SHAPE * (Math.sqrt(1 - ((2 * offset) / TAPS) ** 2) - 1));

export const fftSizeOf = ({ size, weights, axis }: Transform): number =>
  axis ? Math.max(2 * MIN_FFT, nextPowerOfTwo(4 * weights.length)) : size;

const HALF_STEPS = Float64Array.from({ length: TAPS }, (_, step) => kernelAt(step / 2));

/** The kernel's transform at so many cycles a sample, by the trapezoid rule, summed as Clenshaw does. */
function responseAt(frequency: number): number {
  const cosine = Math.cos(Math.PI * frequency);
  let sum = 0;
  let before = 0;
  for (let step = TAPS - 1; step > 0; step--) {
    const next = HALF_STEPS[step] + 2 * cosine * sum - before;
    before = sum;
    sum = next;
  }
  return HALF_STEPS[0] / 2 + cosine * sum - before;
}

const responses = new LruCache<Float64Array>(2);
const divided = new WeakMap<Float64Array, Transform>();

/** The FFT of this size whose samples, through the kernel, give the sum with these weights. */
export function dividedByKernel(weights: Float64Array, size: number): Transform {
  const response = responses.get([weights.length, size], () => weights.map((_, k) => responseAt(k / size)));
  return { size, weights: weights.map((weight, k) => weight / response[k]) };
}

/** The FFT that a backend runs for a job: the job itself, if its bins are an FFT's own. */
export function fftOf(job: Transform): Transform {
  if (!job.axis) return job;
  if (!divided.has(job.weights)) divided.set(job.weights, dividedByKernel(job.weights, fftSizeOf(job)));
  return divided.get(job.weights) as Transform;
}

const tables = new LruCache<Uint32Array>(2);

/** What each bin takes from that FFT, in whole fours of bins. The samples wrap round at its end. */
export function tapsOf(job: Gridded): Uint32Array | undefined {
  const { axis, size: bins, filtered } = job;
  if (!axis) return undefined;
  const size = fftSizeOf(job);
  return tables.get([axis, bins, size, filtered], () => {
    const words = new Uint32Array(4 * Math.ceil(bins / 4) * WORDS_PER_BIN);
    const floats = new Float32Array(words.buffer);
    for (let bin = 0; bin < bins; bin++) {
      const place = size * (axis.first + bin * axis.step);
      const droop = filtered ? responseAt((bin - (bins - 1) / 2) * axis.step) : 1;
      const below = Math.floor(place);
      for (let tap = 0; tap < TAPS; tap++)
        floats[bin * WORDS_PER_BIN + tap] = kernelAt(place - below + (TAPS / 2 - 1 - tap)) / droop;
      words[bin * WORDS_PER_BIN + TAPS] = (below - (TAPS / 2 - 1)) & (size - 1);
    }
    return words;
  });
}
