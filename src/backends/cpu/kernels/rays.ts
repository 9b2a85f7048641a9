import { add, constant, mul, polynomial, sub, wrapTurns } from './simd';

const RAY_BYTES: usize = 16;
const TURNS_PER_UNIT = memory.data<f32>([2.32830644e-10]);
// cos(2πx) and sin(2πx)/x in powers of x², within 1e-7 over the whole turn, which spares the folding of simd.ts.
const COSINE = memory.data<f32>([6.54589288, -25.9814614, 60.1719065, -85.4507696, 64.9391622, -19.7392058, 1]);
const SINE = memory.data<f32>([-12.2712638, 41.2053959, -76.5801008, 81.5961839, -41.3414214, 6.28318282]);

/** Samples at a time. Short loops over them overlap in the processor better than one long chain for each ray. */
const STRIP: usize = 256;
const WHOLES = memory.data(1024, 16);
const RESTS = memory.data(1024, 16);
const TURNS = memory.data(1024, 16);

function splitDistances(travel: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const low = v128.load(travel + 2 * at);
    const high = v128.load(travel + 2 * at, 16);
    const wholeLow = i32x4.trunc_sat_f64x2_s_zero(f64x2.nearest(low));
    const wholeHigh = i32x4.trunc_sat_f64x2_s_zero(f64x2.nearest(high));
    v128.store(WHOLES + at, v128.shuffle<f64>(wholeLow, wholeHigh, 0, 2));
    v128.store(RESTS + at, wrapTurns(low, high));
  }
}

/** The whole wavelengths meet the cosine in wrapping integers, so the phase is as good far from the origin as at it. */
function phasesOf(ray: usize, bytes: usize): void {
  const cosineBits = constant(ray, 2);
  const phase = constant(ray, 1);
  const cosine = constant(ray, 3);
  const perUnit = constant(TURNS_PER_UNIT, 0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const coarse = f32x4.convert_i32x4_s(i32x4.add(i32x4.mul(v128.load(WHOLES + at), cosineBits), phase));
    const turns = add(mul(coarse, perUnit), mul(v128.load(RESTS + at), cosine));
    v128.store(TURNS + at, sub(turns, f32x4.nearest(turns)));
  }
}

function addPhasors(ray: usize, bytes: usize, real: usize, imag: usize): void {
  const amplitude = constant(ray, 0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const turns = v128.load(TURNS + at);
    const square = mul(turns, turns);
    const cosine = mul(amplitude, polynomial(square, COSINE, 7));
    const sine = mul(mul(amplitude, turns), polynomial(square, SINE, 6));
    v128.store(real + at, add(v128.load(real + at), cosine));
    v128.store(imag + at, add(v128.load(imag + at), sine));
  }
}

/** Sums rays, as fixed-point.ts packs them, at each float64 distance along a straight line. */
export function sumRays(travel: usize, count: usize, rays: usize, rayCount: usize, real: usize, imag: usize): void {
  for (let first: usize = 0; first < count; first += STRIP) {
    const bytes = min(count - first, STRIP) * 4;
    splitDistances(travel + first * 8, bytes);
    memory.fill(real + first * 4, 0, bytes);
    memory.fill(imag + first * 4, 0, bytes);
    for (let ray = rays; ray < rays + rayCount * RAY_BYTES; ray += RAY_BYTES) {
      phasesOf(ray, bytes);
      addPhasors(ray, bytes, real + first * 4, imag + first * 4);
    }
  }
}
