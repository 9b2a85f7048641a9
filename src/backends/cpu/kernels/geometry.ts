// What routes and transmitters add. Phase terms are float64 wavelengths.
import { add, cosine, loadReversed, mul, sine, sub, wrapTurns } from './simd';

/** Puts each chord's length in place of its first part. */
export function chords(along: usize, across: usize, count: usize): void {
  for (let at: usize = 0; at < count * 8; at += 16) {
    const x = v128.load(along + at);
    const y = v128.load(across + at);
    v128.store(along + at, f64x2.sqrt(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y))));
  }
}

/** Multiplies each value by the phasor of its own number of turns. */
export function shiftPhases(shift: usize, count: usize, real: usize, imag: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    const turns = wrapTurns(v128.load(shift + 2 * at), v128.load(shift + 2 * at, 16));
    const cos = cosine(turns);
    const sin = sine(turns);
    const x = v128.load(real + at);
    const y = v128.load(imag + at);
    v128.store(real + at, sub(mul(x, cos), mul(y, sin)));
    v128.store(imag + at, add(mul(x, sin), mul(y, cos)));
  }
}

/**
 * Mixes the products p[k]·conj(p[−k]) of some phasors into the lags, or with a share of 0 multiplies the lags by them.
 * Rows that overlap then share each sample's sine and cosine.
 */
export function rotateByPhasors(cos: usize, sin: usize, count: usize, share: f32, real: usize, imag: usize): void {
  const weight = f32x4.splat(share);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const behindCos = loadReversed(cos - at);
    const behindSin = loadReversed(sin - at);
    const u = add(mul(v128.load(cos + at), behindCos), mul(v128.load(sin + at), behindSin));
    const v = sub(mul(v128.load(sin + at), behindCos), mul(v128.load(cos + at), behindSin));
    const x = v128.load(real + at);
    const y = v128.load(imag + at);
    v128.store(real + at, share > 0 ? add(x, mul(weight, sub(u, x))) : sub(mul(x, u), mul(y, v)));
    v128.store(imag + at, share > 0 ? add(y, mul(weight, sub(v, y))) : add(mul(x, v), mul(y, u)));
  }
}

/**
 * Sums the rays of a `RayTable`, whose terms lie `gap` bytes apart. An angular quadrature has thousands, so this is
 * Kahan's compensated sum.
 */
export function sumRaysOfTerms(
  terms: usize,
  gap: usize,
  factors: usize,
  count: usize,
  rays: usize,
  rayCount: usize,
  real: usize,
  imag: usize,
): void {
  const rayBytes = 16 + 8 * factors;
  for (let at: usize = 0; at < count * 8; at += 32) {
    let x = f32x4.splat(0);
    let y = x;
    let lostX = x;
    let lostY = x;
    for (let ray = rays; ray < rays + rayCount * rayBytes; ray += rayBytes) {
      let low = v128.load64_splat(ray, 8);
      let high = low;
      for (let factor = ray + 16, term = terms + at; factor < ray + rayBytes; factor += 8, term += gap) {
        low = f64x2.add(low, f64x2.mul(v128.load64_splat(factor), v128.load(term)));
        high = f64x2.add(high, f64x2.mul(v128.load64_splat(factor), v128.load(term, 16)));
      }
      const turns = wrapTurns(low, high);
      const amplitude = f32x4.splat(load<f64>(ray) as f32);
      const termX = sub(mul(amplitude, cosine(turns)), lostX);
      const termY = sub(mul(amplitude, sine(turns)), lostY);
      lostX = sub(sub(add(x, termX), x), termX);
      lostY = sub(sub(add(y, termY), y), termY);
      x = add(x, termX);
      y = add(y, termY);
    }
    v128.store(real + at / 2, x);
    v128.store(imag + at / 2, y);
  }
}
