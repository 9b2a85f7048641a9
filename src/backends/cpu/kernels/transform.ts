// The complex-to-real FFT (Cooley and Tukey, 1965) of a Hermitian row of N ≥ 64 lags, given for k = 0..N/2.
//
// One radix-8 step splits the bins by their remainder r modulo 8. Each remainder is a real-valued transform of N/8
// points, so r and r + 4 share one complex FFT, and those four FFTs run in the four lanes of a vector, with no
// shuffles. Point q's real and imaginary vectors end up as bins 8q..8q + 7: the row, in order.
import { butterfly, fftLanes, POINT } from './butterfly';
import { add, mul, sub } from './simd';

/** Stores the transpose of four vectors, at the four points listed at `places`. */
// @inline
export function scatter(out: usize, places: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const highCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(out + load<usize>(places), v128.shuffle<f64>(lowAB, lowCD, 0, 2));
  v128.store(out + load<usize>(places, 4), v128.shuffle<f64>(lowAB, lowCD, 1, 3));
  v128.store(out + load<usize>(places, 8), v128.shuffle<f64>(highAB, highCD, 0, 2));
  v128.store(out + load<usize>(places, 12), v128.shuffle<f64>(highAB, highCD, 1, 3));
}

/** Joins one part of four remainders with the other part of the other four. */
// @inline
function pair(first: usize, second: usize, out: usize, sumPlaces: usize, gapPlaces: usize): void {
  const a0 = v128.load(first);
  const a1 = v128.load(first, 32);
  const a2 = v128.load(first, 64);
  const a3 = v128.load(first, 96);
  const b0 = v128.load(second);
  const b1 = v128.load(second, 32);
  const b2 = v128.load(second, 64);
  const b3 = v128.load(second, 96);
  scatter(out, sumPlaces, add(a0, b0), add(a1, b1), add(a2, b2), add(a3, b3));
  scatter(out, gapPlaces, sub(a0, b0), sub(a1, b1), sub(a2, b2), sub(a3, b3));
}

/** Turns eight remainders, each of four k, into those four points and their mirrors. */
// @inline
export function packRemainders(remainders: usize, out: usize, places: usize): void {
  pair(remainders, remainders + 4 * POINT + 16, out, places + 16, places);
  pair(remainders + 4 * POINT, remainders + 16, out + 16, places, places + 16);
}

// @inline
export function ahead(plane: usize, weights: usize, at: usize): v128 {
  return mul(v128.load(weights + at), v128.load(plane + at));
}

// @inline
export function behind(plane: usize, weights: usize, at: usize): v128 {
  const value = ahead(plane, weights, at - 12);
  return v128.shuffle<f32>(value, value, 3, 2, 1, 0);
}

/** The radix-8 step. Each k gives point k and, by symmetry, point N/8 − k, both at their bit-reversed places. */
function split(
  real: usize,
  imag: usize,
  weights: usize,
  points: usize,
  steps: usize,
  scratch: usize,
  out: usize,
): void {
  const eighth = points * 4;
  const root = f32x4.splat(Mathf.SQRT1_2);
  for (let at: usize = 0, entry = steps; at <= eighth / 2; at += 16, entry += 9 * POINT) {
    // a to d are the lags k + m·N/8. The four after them are the conjugates of e to h, at (4 − m)·N/8 − k.
    const aReal = ahead(real, weights, at);
    const aImag = ahead(imag, weights, at);
    const bReal = ahead(real, weights, at + eighth);
    const bImag = ahead(imag, weights, at + eighth);
    const cReal = ahead(real, weights, at + 2 * eighth);
    const cImag = ahead(imag, weights, at + 2 * eighth);
    const dReal = ahead(real, weights, at + 3 * eighth);
    const dImag = ahead(imag, weights, at + 3 * eighth);
    const eReal = behind(real, weights, 4 * eighth - at);
    const eImag = behind(imag, weights, 4 * eighth - at);
    const fReal = behind(real, weights, 3 * eighth - at);
    const fImag = behind(imag, weights, 3 * eighth - at);
    const gReal = behind(real, weights, 2 * eighth - at);
    const gImag = behind(imag, weights, 2 * eighth - at);
    const hReal = behind(real, weights, eighth - at);
    const hImag = behind(imag, weights, eighth - at);

    butterfly(
      scratch,
      2 * POINT,
      true,
      entry,
      add(aReal, eReal),
      sub(aImag, eImag),
      add(bReal, fReal),
      sub(bImag, fImag),
      add(cReal, gReal),
      sub(cImag, gImag),
      add(dReal, hReal),
      sub(dImag, hImag),
    );
    const bGapReal = mul(root, sub(bReal, fReal));
    const bGapImag = mul(root, add(bImag, fImag));
    const dGapReal = mul(root, sub(hReal, dReal));
    const dGapImag = mul(root, add(dImag, hImag));
    butterfly(
      scratch + POINT,
      2 * POINT,
      true,
      entry + POINT,
      sub(aReal, eReal),
      add(aImag, eImag),
      add(bGapReal, bGapImag),
      sub(bGapImag, bGapReal),
      add(cImag, gImag),
      sub(gReal, cReal),
      add(dGapReal, dGapImag),
      sub(dGapReal, dGapImag),
    );
    packRemainders(scratch, out, entry + 8 * POINT);
  }
}

/** `steps` and `twiddles` are the tables of fft-tables.ts. `out` has room for one point more than the row. */
export function transform(
  real: usize,
  imag: usize,
  weights: usize,
  size: usize,
  steps: usize,
  twiddles: usize,
  scratch: usize,
  out: usize,
): void {
  split(real, imag, weights, size / 8, steps, scratch, out);
  fftLanes(out, size / 8, twiddles);
}
