// The DFT, and at any other frequencies the chirp-z transform (Rabiner, Schafer and Rader, 1969).
import { fractionOf, multiply } from '../../core/double-double.js';
import { LruCache } from '../../core/lru-cache.js';
import { nextPowerOfTwo, TURN } from '../../core/math.js';
import { fftInPlace } from '../../dsp/fft.js';
import type { Transform } from '../jobs.js';

/** The forward transform of interleaved complex values. */
export function fourier(data: Float64Array): Float64Array {
  const result = data.slice();
  fftInPlace(result);
  return result;
}

type Sequence = (k: number) => [real: number, imag: number];

/** Interleaved complex values, in place, for as many as `by` holds. */
function multiplyEach(data: Float64Array, by: Float64Array): Float64Array {
  for (let i = 0; i < by.length; i += 2)
    [data[i], data[i + 1]] = [data[i] * by[i] - data[i + 1] * by[i + 1], data[i] * by[i + 1] + data[i + 1] * by[i]];
  return data;
}

const conjugate = (values: Float64Array): Float64Array => values.map((value, at) => (at % 2 ? -value : value));

/** The circular convolution whose two transforms are given, times its length. It overwrites the first. */
export const inverseOfProduct = (one: Float64Array, other: Float64Array): Float64Array =>
  conjugate(fourier(conjugate(multiplyEach(one, other))));

/** exp(2πi·turns) for each index. */
function phasors(count: number, turnsAt: (index: number) => number): Float64Array {
  return new Float64Array(2 * count).map((_, at) => (at % 2 ? Math.sin : Math.cos)(TURN * turnsAt(at >> 1)));
}

const chirps = new LruCache<Record<'before' | 'filter' | 'after', Float64Array>>(1);

/** Bluestein's chirp-z transform: since jk = (j² + k² − (j − k)²) / 2, the sum is a convolution with a chirp. */
function chirpZ(
  { size, weights }: Transform,
  { first, step }: NonNullable<Transform['axis']>,
  at: Sequence,
): Float64Array {
  const maxLag = weights.length - 1;
  const length = nextPowerOfTwo(size + 2 * maxLag + 1);
  const { before, filter, after } = chirps.get([size, maxLag, first, step], () => {
    const turns = (a: number, b: number): number => fractionOf(multiply([a, 0], [b, 0]));
    const chirp = (n: number): number => turns(step / 2, n * n);
    return {
      before: phasors(2 * maxLag + 1, (i) => -chirp(i - maxLag) - turns(first, i - maxLag)),
      filter: fourier(phasors(length, (i) => chirp((i < size ? i : i - length) + maxLag))).map(
        (value) => value / length,
      ),
      after: phasors(size, (j) => -chirp(j)),
    };
  });
  const data = new Float64Array(2 * length);
  for (let k = -maxLag; k <= maxLag; k++)
    data.set(
      at(k).map((part) => weights[Math.abs(k)] * part),
      2 * (k + maxLag),
    );
  return multiplyEach(inverseOfProduct(fourier(multiplyEach(data, before)), filter).subarray(0, 2 * size), after);
}

/** The weighted transform of a sequence given for k = −L..L, as interleaved complex values. */
export function weightedFourier(transform: Transform, at: Sequence): Float64Array {
  const { size, weights, axis } = transform;
  if (axis) return chirpZ(transform, axis, at);
  const data = new Float64Array(2 * size);
  for (let k = 1 - weights.length; k < weights.length; k++) {
    const [real, imag] = at(k);
    const index = 2 * ((k + size) % size);
    data[index] = weights[Math.abs(k)] * real;
    data[index + 1] = weights[Math.abs(k)] * imag;
  }
  return fourier(data);
}

/** The spectrum of lags given for k = 0..L, whose other half is their conjugate. */
export function lagSpectrum(transform: Transform, real: ArrayLike<number>, imag: ArrayLike<number>): Float64Array {
  const result = weightedFourier(transform, (k) => [real[Math.abs(k)], Math.sign(k) * imag[Math.abs(k)]]);
  return new Float64Array(transform.size).map((_, bin) => result[2 * bin]);
}
