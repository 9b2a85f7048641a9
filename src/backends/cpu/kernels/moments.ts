// The sums of sliding.ts. Moments are six vectors for every four lags: real and imaginary, times 1, a cosine and a sine.
import { add, addProduct, loadReversed, mul, subProduct } from './simd';

const MOMENTS: usize = 96;

/** Adds `sign` times the moments of some instants. `real`, `imag` and `basis` point at the first one's. */
export function addMoments(
  moments: usize,
  lags: usize,
  real: usize,
  imag: usize,
  basis: usize,
  instants: usize,
  stride: usize,
  sign: f32,
): void {
  const factor = f32x4.splat(sign);
  for (let at: usize = 0, to = moments; at < lags * 4; at += 16, to += MOMENTS) {
    let plainReal = f32x4.splat(0);
    let plainImag = plainReal;
    let cosineReal = plainReal;
    let cosineImag = plainReal;
    let sineReal = plainReal;
    let sineImag = plainReal;
    for (let instant: usize = 0; instant < instants; instant++) {
      const centre = instant * stride * 4;
      const aheadReal = v128.load(real + centre + at);
      const aheadImag = v128.load(imag + centre + at);
      const behindReal = loadReversed(real + centre - at);
      const behindImag = loadReversed(imag + centre - at);
      const productReal = addProduct(mul(aheadReal, behindReal), aheadImag, behindImag);
      const productImag = subProduct(mul(aheadImag, behindReal), aheadReal, behindImag);
      const cosine = v128.load32_splat(basis + 8 * instant);
      const sine = v128.load32_splat(basis + 8 * instant, 4);
      plainReal = add(plainReal, productReal);
      plainImag = add(plainImag, productImag);
      cosineReal = addProduct(cosineReal, cosine, productReal);
      cosineImag = addProduct(cosineImag, cosine, productImag);
      sineReal = addProduct(sineReal, sine, productReal);
      sineImag = addProduct(sineImag, sine, productImag);
    }
    addTo(to, factor, plainReal);
    addTo(to + 16, factor, plainImag);
    addTo(to + 32, factor, cosineReal);
    addTo(to + 48, factor, cosineImag);
    addTo(to + 64, factor, sineReal);
    addTo(to + 80, factor, sineImag);
  }
}

// @inline
function addTo(at: usize, factor: v128, value: v128): void {
  v128.store(at, addProduct(v128.load(at), factor, value));
}

// @inline
function weighed(at: usize, level: v128, cosine: v128, sine: v128): v128 {
  return addProduct(addProduct(mul(cosine, v128.load(at, 32)), sine, v128.load(at, 64)), level, v128.load(at));
}

/** Adds the weighted sum of the moments to a row of lags. */
export function addWeighedMoments(
  moments: usize,
  lags: usize,
  level: f32,
  cosine: f32,
  sine: f32,
  real: usize,
  imag: usize,
): void {
  const levels = f32x4.splat(level);
  const cosines = f32x4.splat(cosine);
  const sines = f32x4.splat(sine);
  for (let at: usize = 0, from = moments; at < lags * 4; at += 16, from += MOMENTS) {
    v128.store(real + at, add(v128.load(real + at), weighed(from, levels, cosines, sines)));
    v128.store(imag + at, add(v128.load(imag + at), weighed(from + 16, levels, cosines, sines)));
  }
}
