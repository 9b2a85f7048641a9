// The convolutions of convolving.ts. Four neighbouring lags share each FFT, one in each lane.
import { fftLanes, POINT, storePoint } from './butterfly';
import { addProduct, loadReversed, mul, subProduct } from './simd';

/** The bit-reversed place of point `index + 1`, in bytes, from that of point `index`. */
// @inline
export function nextPlace(place: usize, index: usize, bytes: usize): usize {
  return (place ^ (bytes - (bytes >> (ctz(index + 1) + 1)))) & (bytes - POINT);
}

/** For each four lags, points 0 to size / 2 of their weights' transform, over the size. The rest are conjugates. */
export function termSpectra(
  spectra: usize,
  terms: usize,
  termCount: usize,
  lags: usize,
  size: usize,
  twiddles: usize,
  work: usize,
): void {
  const bytes = size * POINT;
  const scale = f32x4.splat(1 / <f32>size);
  for (let at: usize = 0; at < lags * 4; at += 16, spectra += bytes / 2 + POINT) {
    memory.fill(work, 0, bytes);
    for (let term: usize = 0, place: usize = 0; term < termCount; place = nextPlace(place, term++, bytes)) {
      v128.store(work + place, mul(scale, v128.load(terms + 4 * term * lags + at)));
    }
    fftLanes(work, size, twiddles);
    memory.copy(spectra, work, bytes / 2 + POINT);
  }
}

/**
 * For each four lags, `outputs` points: the sums that start at every `step`th instant. `real` and `imag` point at the
 * first of `length` instants, and `work` has room for two FFTs.
 */
export function convolveLags(
  sums: usize,
  outputs: usize,
  step: usize,
  real: usize,
  imag: usize,
  length: usize,
  stride: usize,
  spectra: usize,
  lags: usize,
  size: usize,
  twiddles: usize,
  work: usize,
): void {
  const bytes = size * POINT;
  const last = bytes - POINT;
  const back = work + bytes;
  for (let at: usize = 0; at < lags * 4; at += 16, spectra += bytes / 2 + POINT) {
    memory.fill(work, 0, bytes);
    for (let n: usize = 0, place: usize = 0; n < length; place = nextPlace(place, n++, bytes)) {
      const centre = n * stride * 4;
      const aheadReal = v128.load(real + centre + at);
      const aheadImag = v128.load(imag + centre + at);
      const behindReal = loadReversed(real + centre - at);
      const behindImag = loadReversed(imag + centre - at);
      v128.store(work + place, addProduct(mul(aheadReal, behindReal), aheadImag, behindImag));
      v128.store(work + place, subProduct(mul(aheadImag, behindReal), aheadReal, behindImag), 16);
    }
    fftLanes(work, size, twiddles);
    // Points m and −m trade places, which makes the second forward transform an inverse one.
    for (let m: usize = 0, place: usize = 0, mirror: usize = 0; m <= size / 2; place = nextPlace(place, m++, bytes)) {
      const cos = v128.load(spectra + m * POINT);
      const sin = v128.load(spectra + m * POINT, 16);
      let x = v128.load(work + m * POINT);
      let y = v128.load(work + m * POINT, 16);
      storePoint(back, mirror, false, 0, addProduct(mul(x, cos), y, sin), subProduct(mul(y, cos), x, sin));
      x = v128.load(work + ((bytes - m * POINT) & last));
      y = v128.load(work + ((bytes - m * POINT) & last), 16);
      storePoint(back, place, false, 0, subProduct(mul(x, cos), y, sin), addProduct(mul(y, cos), x, sin));
      mirror = place ^ last;
    }
    fftLanes(back, size, twiddles);
    for (let from = back, end = sums + outputs * POINT; sums < end; sums += POINT, from += step * POINT) {
      storePoint(sums, 0, false, 0, v128.load(from), v128.load(from, 16));
    }
  }
}

/** One row of lags, from the point of its first four among the `outputs` of each. */
export function convolvedRow(point: usize, outputs: usize, lags: usize, real: usize, imag: usize): void {
  for (let at: usize = 0; at < lags * 4; at += 16, point += outputs * POINT) {
    v128.store(real + at, v128.load(point));
    v128.store(imag + at, v128.load(point, 16));
  }
}
