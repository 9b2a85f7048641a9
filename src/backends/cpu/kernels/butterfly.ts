// The radix-4 FFT (Cooley and Tukey, Math. Comp. 19(90), 1965).
// Four complex FFTs at once, one in each lane, in place. A point is a vector of real parts and one of imaginary parts.
import { add, addProduct, mul, sub, subProduct } from './simd';

export const POINT: usize = 32;

// @inline
export function productReal(real: v128, imag: v128, cos: v128, sin: v128): v128 {
  return subProduct(mul(real, cos), imag, sin);
}

// @inline
export function productImag(real: v128, imag: v128, cos: v128, sin: v128): v128 {
  return addProduct(mul(real, sin), imag, cos);
}

// @inline
export function storePoint(at: usize, offset: usize, twiddled: bool, twiddles: usize, real: v128, imag: v128): void {
  if (twiddled) {
    const cos = v128.load(twiddles + offset);
    const sin = v128.load(twiddles + offset, 16);
    v128.store(at + offset, productReal(real, imag, cos, sin));
    v128.store(at + offset, productImag(real, imag, cos, sin), 16);
  } else {
    v128.store(at + offset, real);
    v128.store(at + offset, imag, 16);
  }
}

/** Stores the 4-point transform of a, b, c, d, `gap` bytes apart; if `twiddled`, times twiddles laid out the same way. */
// @inline
export function butterfly(
  at: usize,
  gap: usize,
  twiddled: bool,
  twiddles: usize,
  aReal: v128,
  aImag: v128,
  bReal: v128,
  bImag: v128,
  cReal: v128,
  cImag: v128,
  dReal: v128,
  dImag: v128,
): void {
  const sumReal = add(aReal, cReal);
  const sumImag = add(aImag, cImag);
  const otherReal = add(bReal, dReal);
  const otherImag = add(bImag, dImag);
  storePoint(at, 0, twiddled, twiddles, add(sumReal, otherReal), add(sumImag, otherImag));
  storePoint(at, 2 * gap, twiddled, twiddles, sub(sumReal, otherReal), sub(sumImag, otherImag));
  const gapReal = sub(aReal, cReal);
  const gapImag = sub(aImag, cImag);
  const crossReal = sub(bImag, dImag);
  const crossImag = sub(dReal, bReal);
  storePoint(at, gap, twiddled, twiddles, add(gapReal, crossReal), add(gapImag, crossImag));
  storePoint(at, 3 * gap, twiddled, twiddles, sub(gapReal, crossReal), sub(gapImag, crossImag));
}

function radix2FirstPass(data: usize, end: usize): void {
  for (let at = data; at < end; at += 2 * POINT) {
    const aReal = v128.load(at);
    const aImag = v128.load(at, 16);
    const bReal = v128.load(at, 32);
    const bImag = v128.load(at, 48);
    storePoint(at, 0, false, 0, add(aReal, bReal), add(aImag, bImag));
    storePoint(at, POINT, false, 0, sub(aReal, bReal), sub(aImag, bImag));
  }
}

/** Joins transforms of `gap` bytes, four at a time. Bit reversal has left the middle two swapped. */
function radix4Pass(data: usize, end: usize, gap: usize, twiddles: usize, twiddleStep: usize): void {
  for (let block = data; block < end; block += 4 * gap) {
    butterfly(
      block,
      gap,
      false,
      0,
      v128.load(block),
      v128.load(block, 16),
      v128.load(block + 2 * gap),
      v128.load(block + 2 * gap, 16),
      v128.load(block + gap),
      v128.load(block + gap, 16),
      v128.load(block + 3 * gap),
      v128.load(block + 3 * gap, 16),
    );
    for (let at = block + POINT, entry = twiddles + twiddleStep; at < block + gap; at += POINT, entry += twiddleStep) {
      let cos = v128.load32_splat(entry);
      let sin = v128.load32_splat(entry, 4);
      let real = v128.load(at + 2 * gap);
      let imag = v128.load(at + 2 * gap, 16);
      const bReal = productReal(real, imag, cos, sin);
      const bImag = productImag(real, imag, cos, sin);
      cos = v128.load32_splat(entry, 8);
      sin = v128.load32_splat(entry, 12);
      real = v128.load(at + gap);
      imag = v128.load(at + gap, 16);
      const cReal = productReal(real, imag, cos, sin);
      const cImag = productImag(real, imag, cos, sin);
      cos = v128.load32_splat(entry, 16);
      sin = v128.load32_splat(entry, 20);
      real = v128.load(at + 3 * gap);
      imag = v128.load(at + 3 * gap, 16);
      const dReal = productReal(real, imag, cos, sin);
      const dImag = productImag(real, imag, cos, sin);
      butterfly(at, gap, false, 0, v128.load(at), v128.load(at, 16), bReal, bImag, cReal, cImag, dReal, dImag);
    }
  }
}

/** From bit-reversed order to natural order. */
export function fftLanes(data: usize, points: usize, twiddles: usize): void {
  const end = data + points * POINT;
  let span: usize = 1;
  if (ctz(points) & 1) {
    radix2FirstPass(data, end);
    span = 2;
  }
  for (; span < points; span *= 4) radix4Pass(data, end, span * POINT, twiddles, (24 * points) / (4 * span));
}
