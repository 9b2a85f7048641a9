// The Bessel function J₀(2πu) for u wavelengths: a polynomial near 0, and modulus and phase beyond (DLMF 10.18).
// The fits are within 5e-8 before rounding.
import { steadyDistances } from './correlation';
import { addProduct, constant, cosine, mul, polynomial, sine, sub, subProduct, toFloats, wrapTurns } from './simd';

// Up to u = 1, in powers of u². The two zeros are factored out, so that nothing cancels.
const NEAR = memory.data<f32>([0.00361294164, -0.0328068365, 0.166795876, -0.57604042, 1.31393058, -1.74759213, 1]);
const INVERSE_ZEROS = memory.data<f32>([6.82641331, 1.29559508]);
// From there on J₀ is a modulus over √u, times the cosine of u − 1/8 + shift/u turns. Both are in powers of 1/u².
const MODULUS = memory.data<f32>([1.76210952e-5, -0.000502504004, 0.318309757]);
const SHIFT = memory.data<f32>([-2.54435359e-6, 4.13618289e-5, -0.00316623099]);
const ONE_AND_EIGHTH = memory.data<f32>([1, 0.125]);

/** From this many wavelengths, three terms of Hankel's expansion are within 1e-8. */
const HANKEL_FROM: f64 = 16;
const BLOCK: usize = 64;
const BLOCK_TURNS = memory.data(8 * 64, 16);
/** Kept in memory, or V8 moves their divisions into the loop. */
const ROW_FACTORS = memory.data(12, 4);

// @inline
function near(u: v128): v128 {
  const square = mul(u, u);
  const one = constant(ONE_AND_EIGHTH, 0);
  const zeros = mul(
    subProduct(one, square, constant(INVERSE_ZEROS, 0)),
    subProduct(one, square, constant(INVERSE_ZEROS, 1)),
  );
  return mul(polynomial(square, NEAR, 7), zeros);
}

/** @param turns u less a whole number. */
// @inline
function far(u: v128, turns: v128): v128 {
  const inverse = f32x4.div(constant(ONE_AND_EIGHTH, 0), u);
  const square = mul(inverse, inverse);
  const phase = addProduct(sub(turns, constant(ONE_AND_EIGHTH, 1)), inverse, polynomial(square, SHIFT, 3));
  return mul(mul(polynomial(square, MODULUS, 3), f32x4.sqrt(inverse)), cosine(phase));
}

export function isotropicLags(distances: usize, count: usize, real: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    const low = f64x2.abs(v128.load(distances + 2 * at));
    const high = f64x2.abs(v128.load(distances + 2 * at, 16));
    const u = toFloats(low, high);
    const isNear = f32x4.lt(u, constant(ONE_AND_EIGHTH, 0));
    let value = far(u, wrapTurns(low, high));
    if (v128.any_true(isNear)) value = v128.bitselect(near(u), value, isNear);
    v128.store(real + at, value);
  }
}

/** Four cosines and then four sines for every four distances, each set back by `shift` turns. */
function phasors(distances: usize, count: usize, shift: f32, out: usize): void {
  for (let at: usize = 0; at < count * 8; at += 32) {
    const turns = sub(wrapTurns(v128.load(distances + at), v128.load(distances + at, 16)), f32x4.splat(shift));
    v128.store(out + at, cosine(turns));
    v128.store(out + at, sine(turns), 16);
  }
}

/**
 * The same for evenly spaced distances, several times faster. A far lag's phasor is that of its block times that of
 * its place in the block, and its powers of 1/u come from `roots`, which holds 1/√k.
 */
export function steadyIsotropicLags(distances: usize, count: usize, perLag: f64, roots: usize, real: usize): void {
  const step = abs(perLag);
  const nearLags = min(ceil(HANKEL_FROM / step / (BLOCK as f64)) * (BLOCK as f64), count as f64) as usize;
  steadyDistances(distances, nearLags, step);
  isotropicLags(distances, nearLags, real);
  if (nearLags === count) return;

  phasors(distances, BLOCK, 0, BLOCK_TURNS);
  const blocks = (count + BLOCK - 1) / BLOCK;
  steadyDistances(distances, blocks, step * (BLOCK as f64));
  phasors(distances, blocks, 0.125, distances);
  // J₀(x) = √(2/πx)·((1 − 9/(128x²))·cos(x − π/4) + sin(x − π/4)/(8x)), and x = 2π·k·step.
  const perEighth = 1 / (16 * Math.PI * step);
  store<f32>(ROW_FACTORS, (1 / (Math.PI * sqrt(step))) as f32);
  store<f32>(ROW_FACTORS, perEighth as f32, 4);
  store<f32>(ROW_FACTORS, (4.5 * perEighth * perEighth) as f32, 8);
  for (let block = nearLags / BLOCK; block < blocks; block++) {
    const phasor = distances + (block / 4) * 32 + (block % 4) * 4;
    const blockCos = mul(constant(ROW_FACTORS, 0), constant(phasor, 0));
    const blockSin = mul(constant(ROW_FACTORS, 0), constant(phasor, 4));
    const end = min((block + 1) * BLOCK, count) * 4;
    for (let at = block * BLOCK * 4, entry = BLOCK_TURNS; at < end; at += 16, entry += 32) {
      const cos = subProduct(mul(blockCos, v128.load(entry)), blockSin, v128.load(entry, 16));
      const sin = addProduct(mul(blockSin, v128.load(entry)), blockCos, v128.load(entry, 16));
      const root = v128.load(roots + at);
      const inverse = mul(root, root);
      const correction = subProduct(mul(constant(ROW_FACTORS, 1), sin), mul(constant(ROW_FACTORS, 2), inverse), cos);
      v128.store(real + at, mul(root, addProduct(cos, inverse, correction)));
    }
  }
}
