import { add, constant, mul, polynomial, sub, toFloats } from './simd';

const RAY_BYTES: usize = 16;
const TURNS_PER_UNIT = memory.data<f32>([2.32830644e-10]);
// cos(2πx) and sin(2πx)/x in powers of x², within 1e-7 over the whole turn, which spares the folding of simd.ts.
const COSINE = memory.data<f32>([6.54589288, -25.9814614, 60.1719065, -85.4507696, 64.9391622, -19.7392058, 1]);
const SINE = memory.data<f32>([-12.2712638, 41.2053959, -76.5801008, 81.5961839, -41.3414214, 6.28318282]);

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
    const rest = toFloats(f64x2.sub(low, wholeLow), f64x2.sub(high, wholeHigh));
    let sumReal = f32x4.splat(0);
    let sumImag = f32x4.splat(0);
    for (let ray = rays; ray < end; ray += RAY_BYTES) {
      const coarse = i32x4.add(i32x4.mul(whole, v128.load32_splat(ray)), v128.load32_splat(ray, 4));
      const fine = mul(rest, v128.load32_splat(ray, 8));
      const unwrapped = add(mul(f32x4.convert_i32x4_s(coarse), constant(TURNS_PER_UNIT, 0)), fine);
      const turns = sub(unwrapped, f32x4.nearest(unwrapped));
      const square = mul(turns, turns);
      const amplitude = v128.load32_splat(ray, 12);
      sumReal = add(sumReal, mul(amplitude, polynomial(square, COSINE, 7)));
      sumImag = add(sumImag, mul(mul(amplitude, turns), polynomial(square, SINE, 6)));
    }
    v128.store(real + at, sumReal);
    v128.store(imag + at, sumImag);
  }
}
