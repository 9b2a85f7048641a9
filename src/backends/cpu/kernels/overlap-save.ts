// A filter bank's powers by overlap-save (Stockham, AFIPS 28, 1966), with four filters in the lanes of each FFT.
// A Hermitian filter's response is real, and the powers come out as filter-bank.ts keeps them.
import { fftLanes, POINT } from './butterfly';
import { addProduct, mul } from './simd';

/**
 * Filters one block of `size` samples, whose spectrum is at `real` and `imag`. `order` lists the byte offsets of its bins
 * as the inverse transform takes them, and `responses` has a vector for each of those, for one four filters after another.
 * It keeps `count` powers, `step` samples apart from sample `first` on.
 */
export function blockPowers(
  real: usize,
  imag: usize,
  size: usize,
  order: usize,
  responses: usize,
  quads: usize,
  twiddles: usize,
  work: usize,
  first: usize,
  step: usize,
  count: usize,
  out: usize,
  pitch: usize,
): void {
  for (const last = out + quads * pitch; out < last; out += pitch) {
    for (let point = work, entry = order; point < work + size * POINT; point += POINT, entry += 4, responses += 16) {
      const bin = load<usize>(entry);
      const gains = v128.load(responses);
      v128.store(point, mul(gains, v128.load32_splat(real + bin)));
      v128.store(point, mul(gains, v128.load32_splat(imag + bin)), 16);
    }
    fftLanes(work, size, twiddles);
    for (let at = out, point = work + first * POINT; at < out + 16 * count; at += 16, point += step * POINT) {
      const x = v128.load(point);
      const y = v128.load(point, 16);
      v128.store(at, addProduct(mul(x, x), y, y));
    }
  }
}
