// One frame's transform or its periodogram, by a complex FFT (Cooley and Tukey, 1965) of N ≥ 16 points.
//
// One radix-4 step splits the bins by their remainder modulo 4, and the four FFTs that are left run in the four lanes of
// a vector. Point q then holds bins 4q..4q + 3, so the power is taken in order, with no shuffles.
import { fftLanes, POINT, productImag, productReal } from './butterfly';
import { add, addProduct, mul, sub } from './simd';
import { ahead, scatter } from './transform';

/** For each four k: three twiddle points, and then the places of those k. */
const STEP_BYTES = 3 * POINT + 16;

function split(real: usize, imag: usize, weights: usize, quarter: usize, steps: usize, work: usize): void {
  for (let at: usize = 0, entry = steps; at < quarter; at += 16, entry += STEP_BYTES) {
    const aReal = ahead(real, weights, at);
    const aImag = ahead(imag, weights, at);
    const cReal = ahead(real, weights, at + 2 * quarter);
    const cImag = ahead(imag, weights, at + 2 * quarter);
    const sumReal = add(aReal, cReal);
    const sumImag = add(aImag, cImag);
    const gapReal = sub(aReal, cReal);
    const gapImag = sub(aImag, cImag);
    const bReal = ahead(real, weights, at + quarter);
    const bImag = ahead(imag, weights, at + quarter);
    const dReal = ahead(real, weights, at + 3 * quarter);
    const dImag = ahead(imag, weights, at + 3 * quarter);
    const otherReal = add(bReal, dReal);
    const otherImag = add(bImag, dImag);
    const crossReal = sub(bImag, dImag);
    const crossImag = sub(dReal, bReal);
    const real1 = add(gapReal, crossReal);
    const imag1 = add(gapImag, crossImag);
    const real2 = sub(sumReal, otherReal);
    const imag2 = sub(sumImag, otherImag);
    const real3 = sub(gapReal, crossReal);
    const imag3 = sub(gapImag, crossImag);
    scatter(
      work,
      entry + 3 * POINT,
      add(sumReal, otherReal),
      productReal(real1, imag1, v128.load(entry), v128.load(entry, 16)),
      productReal(real2, imag2, v128.load(entry, 32), v128.load(entry, 48)),
      productReal(real3, imag3, v128.load(entry, 64), v128.load(entry, 80)),
    );
    scatter(
      work + 16,
      entry + 3 * POINT,
      add(sumImag, otherImag),
      productImag(real1, imag1, v128.load(entry), v128.load(entry, 16)),
      productImag(real2, imag2, v128.load(entry, 32), v128.load(entry, 48)),
      productImag(real3, imag3, v128.load(entry, 64), v128.load(entry, 80)),
    );
  }
}

/** `real`, `imag` and `weights` are `size` long. `steps` and `twiddles` are tables of fft-tables.ts, and `work` holds size / 4 points. */
export function framePower(
  real: usize,
  imag: usize,
  weights: usize,
  size: usize,
  steps: usize,
  twiddles: usize,
  work: usize,
  out: usize,
): void {
  split(real, imag, weights, size, steps, work);
  fftLanes(work, size / 4, twiddles);
  for (const end = out + 4 * size; out < end; out += 16, work += POINT) {
    const x = v128.load(work);
    const y = v128.load(work, 16);
    v128.store(out, addProduct(mul(x, x), y, y));
  }
}

/** The same transform itself, as planes of real and imaginary parts. */
export function frameSpectrum(
  real: usize,
  imag: usize,
  weights: usize,
  size: usize,
  steps: usize,
  twiddles: usize,
  work: usize,
  outReal: usize,
  outImag: usize,
): void {
  split(real, imag, weights, size, steps, work);
  fftLanes(work, size / 4, twiddles);
  for (let at: usize = 0; at < 4 * size; at += 16, work += POINT) {
    v128.store(outReal + at, v128.load(work));
    v128.store(outImag + at, v128.load(work, 16));
  }
}
