// Lags from samples. `real` and `imag` point at the instant's own sample.
import { add, addProduct, loadReversed, mul, sub, subProduct } from './simd';

/** Terms are summed in groups, so that float32 round-off does not grow with their number. */
const GROUP: usize = 32;

/** With no smoothing there is no sum, and the loop is far faster without one. */
function oneProduct(real: usize, imag: usize, scale: f32, count: usize, lagReal: usize, lagImag: usize): void {
  const weight = f32x4.splat(scale);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const aheadReal = mul(weight, v128.load(real + at));
    const aheadImag = mul(weight, v128.load(imag + at));
    const behindReal = loadReversed(real - at);
    const behindImag = loadReversed(imag - at);
    v128.store(lagReal + at, addProduct(mul(aheadReal, behindReal), aheadImag, behindImag));
    v128.store(lagImag + at, subProduct(mul(aheadImag, behindReal), aheadReal, behindImag));
  }
}

export function productLags(
  real: usize,
  imag: usize,
  terms: usize,
  termCount: usize,
  termLags: usize,
  termStride: usize,
  count: usize,
  lagReal: usize,
  lagImag: usize,
): void {
  if (termCount === 1 && termLags === 1) {
    oneProduct(real, imag, load<f32>(terms), count, lagReal, lagImag);
    return;
  }
  for (let first: usize = 0; first < termCount; first += GROUP) {
    const end = min(first + GROUP, termCount);
    for (let at: usize = 0; at < count * 4; at += 16) {
      let sumReal = f32x4.splat(0);
      let sumImag = f32x4.splat(0);
      for (let term = first; term < end; term++) {
        const centre = term * termStride * 4;
        const weight =
          termLags === 1 ? v128.load32_splat(terms + 4 * term) : v128.load(terms + 4 * term * termLags + at);
        const aheadReal = v128.load(real + centre + at);
        const aheadImag = v128.load(imag + centre + at);
        const behindReal = loadReversed(real + centre - at);
        const behindImag = loadReversed(imag + centre - at);
        sumReal = addProduct(sumReal, weight, addProduct(mul(aheadReal, behindReal), aheadImag, behindImag));
        sumImag = addProduct(sumImag, weight, subProduct(mul(aheadImag, behindReal), aheadReal, behindImag));
      }
      v128.store(lagReal + at, first === 0 ? sumReal : add(sumReal, v128.load(lagReal + at)));
      v128.store(lagImag + at, first === 0 ? sumImag : add(sumImag, v128.load(lagImag + at)));
    }
  }
}

/**
 * (x[k] + conj(x[−k])) / 2, whose transform is the real part of the frame's. With the planes swapped and `sign` −1
 * it is the same for x / i, which gives the imaginary part.
 */
export function frameLags(real: usize, imag: usize, sign: f32, count: usize, lagReal: usize, lagImag: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    v128.store(lagReal + at, mul(add(v128.load(real + at), loadReversed(real - at)), f32x4.splat(0.5)));
    v128.store(lagImag + at, mul(sub(v128.load(imag + at), loadReversed(imag - at)), f32x4.splat(0.5 * sign)));
  }
}

/** Puts a² + b² in place of a. */
export function power(a: usize, b: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    v128.store(a + at, addProduct(mul(v128.load(a + at), v128.load(a + at)), v128.load(b + at), v128.load(b + at)));
  }
}

export function combine(total: usize, part: usize, count: usize, keepLarger: bool): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    const a = v128.load(total + at);
    const b = v128.load(part + at);
    v128.store(total + at, keepLarger ? f32x4.pmax(a, b) : add(a, b));
  }
}
