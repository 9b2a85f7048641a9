import { add, mul, step, sub, toFloats } from './simd';

const RAY_BYTES: usize = 20;

/**
 * Sums rays, as fixed-point.ts packs them, at each float64 distance. The whole wavelengths meet the cosine in
 * wrapping integers, so the phase is as good far from the origin as at it.
 */
export function sumRays(travel: usize, count: usize, rays: usize, rayCount: usize, real: usize, imag: usize): void {
  const end = rays + rayCount * RAY_BYTES;
  for (let at: usize = 0; at < count * 4; at += 16) {
    const low = v128.load(travel + 2 * at);
    const high = v128.load(travel + 2 * at, 16);
    const wholeLow = f64x2.nearest(low);
    const wholeHigh = f64x2.nearest(high);
    const whole = v128.shuffle<f64>(
      i32x4.trunc_sat_f64x2_s_zero(wholeLow),
      i32x4.trunc_sat_f64x2_s_zero(wholeHigh),
      0,
      2,
    );
    const wholeSize = f32x4.convert_i32x4_s(whole);
    const rest = toFloats(f64x2.sub(low, wholeLow), f64x2.sub(high, wholeHigh));
    let sumReal = f32x4.splat(0);
    let sumImag = f32x4.splat(0);
    for (let ray = rays; ray < end; ray += RAY_BYTES) {
      const coarse = i32x4.add(i32x4.mul(whole, v128.load32_splat(ray)), v128.load32_splat(ray, 4));
      const fine = add(mul(wholeSize, v128.load32_splat(ray, 8)), mul(rest, v128.load32_splat(ray, 12)));
      const unwrapped = add(mul(f32x4.convert_i32x4_s(coarse), f32x4.splat(2.32830644e-10)), fine);
      const turns = sub(unwrapped, f32x4.nearest(unwrapped));
      // Fits over the whole turn, within 1e-7, which spare the folding that simd.ts does.
      const square = mul(turns, turns);
      let odd = step(step(f32x4.splat(-12.2712638), square, 41.2053959), square, -76.5801008);
      odd = step(step(step(odd, square, 81.5961839), square, -41.3414214), square, 6.28318282);
      let even = step(step(f32x4.splat(6.54589288), square, -25.9814614), square, 60.1719065);
      even = step(step(step(even, square, -85.4507696), square, 64.9391622), square, -19.7392058);
      const amplitude = v128.load32_splat(ray, 16);
      sumReal = add(sumReal, mul(amplitude, step(even, square, 1)));
      sumImag = add(sumImag, mul(mul(amplitude, turns), odd));
    }
    v128.store(real + at, sumReal);
    v128.store(imag + at, sumImag);
  }
}
