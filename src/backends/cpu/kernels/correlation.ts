// The model's lags. First the distance across each lag, in float64 wavelengths; then C of those distances.
import { add, cosine, mul, sine, step, sub, toFloats, wrapTurns } from './simd';

export function steadyDistances(distances: usize, count: usize, perLag: f64): void {
  const scale = f64x2.splat(perLag);
  let lags = f64x2(0, 1);
  for (let at: usize = 0; at < count * 8; at += 32) {
    v128.store(distances + at, f64x2.mul(lags, scale));
    v128.store(distances + at, f64x2.mul(f64x2.add(lags, f64x2.splat(2)), scale), 16);
    lags = f64x2.add(lags, f64x2.splat(4));
  }
}

/** @param centre The row's own sample in an array of wavelengths travelled. */
export function profileDistances(distances: usize, count: usize, centre: usize): void {
  for (let at: usize = 0; at < count * 8; at += 16) {
    const behind = v128.load(centre - at - 8);
    v128.store(distances + at, f64x2.sub(v128.load(centre + at), v128.shuffle<f64>(behind, behind, 1, 0)));
  }
}

/** J₀(2πu) for u ≤ 1, with its two zeros factored out so that nothing cancels. */
// @inline
function nearBessel(u: v128): v128 {
  const square = mul(u, u);
  let sum = step(f32x4.splat(0.00361294164), square, -0.0328068365);
  sum = step(step(sum, square, 0.166795876), square, -0.57604042);
  sum = step(step(step(sum, square, 1.31393058), square, -1.74759213), square, 1);
  return mul(sum, mul(step(f32x4.splat(-6.82641331), square, 1), step(f32x4.splat(-1.29559508), square, 1)));
}

/** J₀(2πu) for u ≥ 1, as a modulus times a cosine. `turns` is u less a whole number. */
// @inline
function farBessel(u: v128, turns: v128): v128 {
  const inverse = f32x4.div(f32x4.splat(1), u);
  const square = mul(inverse, inverse);
  const modulus = step(step(f32x4.splat(1.76210952e-5), square, -0.000502504004), square, 0.318309757);
  const shift = step(step(f32x4.splat(-2.54435359e-6), square, 4.13618289e-5), square, -0.00316623099);
  return mul(mul(modulus, f32x4.sqrt(inverse)), cosine(add(turns, step(shift, inverse, -0.125))));
}

export function isotropicLags(distances: usize, count: usize, real: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    const low = f64x2.abs(v128.load(distances + 2 * at));
    const high = f64x2.abs(v128.load(distances + 2 * at, 16));
    const u = toFloats(low, high);
    const near = f32x4.lt(u, f32x4.splat(1));
    let value = farBessel(u, wrapTurns(low, high));
    if (v128.any_true(near)) value = v128.bitselect(nearBessel(u), value, near);
    v128.store(real + at, value);
  }
}

/** A cell's even and odd terms, each complex, summed in the square of its variable. */
// @inline
function cellTerms(cell: usize, square: v128): v128 {
  const upper = add(mul(v128.load(cell, 48), square), v128.load(cell, 32));
  return add(mul(add(mul(upper, square), v128.load(cell, 16)), square), v128.load(cell));
}

/** Reads the table of correlation-table.ts. */
export function tabulatedLags(
  distances: usize,
  count: usize,
  table: usize,
  cells: i32,
  real: usize,
  imag: usize,
): void {
  const lastCell = i32x4.splat(cells - 1);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const signedLow = v128.load(distances + 2 * at);
    const signedHigh = v128.load(distances + 2 * at, 16);
    const low = f64x2.mul(f64x2.abs(signedLow), f64x2.splat(4));
    const high = f64x2.mul(f64x2.abs(signedHigh), f64x2.splat(4));
    const lowCells = f64x2.floor(low);
    const highCells = f64x2.floor(high);
    const t = step(toFloats(f64x2.sub(low, lowCells), f64x2.sub(high, highCells)), f32x4.splat(2), -1);
    const square = mul(t, t);
    const index = i32x4.trunc_sat_f32x4_s(toFloats(lowCells, highCells));
    const cell = i32x4.add(i32x4.shl(i32x4.min_s(index, lastCell), 6), i32x4.splat(table as i32));
    const a = cellTerms(i32x4.extract_lane(cell, 0), v128.shuffle<f32>(square, square, 0, 0, 0, 0));
    const b = cellTerms(i32x4.extract_lane(cell, 1), v128.shuffle<f32>(square, square, 1, 1, 1, 1));
    const c = cellTerms(i32x4.extract_lane(cell, 2), v128.shuffle<f32>(square, square, 2, 2, 2, 2));
    const d = cellTerms(i32x4.extract_lane(cell, 3), v128.shuffle<f32>(square, square, 3, 3, 3, 3));
    const evenAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const evenCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const oddAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const oddCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    const sign = v128.and(v128.shuffle<f32>(signedLow, signedHigh, 1, 3, 5, 7), i32x4.splat(1 << 31));
    v128.store(real + at, add(v128.shuffle<f64>(evenAB, evenCD, 0, 2), mul(t, v128.shuffle<f64>(oddAB, oddCD, 0, 2))));
    const forwards = add(v128.shuffle<f64>(evenAB, evenCD, 1, 3), mul(t, v128.shuffle<f64>(oddAB, oddCD, 1, 3)));
    v128.store(imag + at, v128.xor(forwards, sign));
  }
}

export function addDirectRay(
  distances: usize,
  count: usize,
  share: f32,
  direction: f64,
  real: usize,
  imag: usize,
): void {
  const weight = f32x4.splat(share);
  const scale = f64x2.splat(direction);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const turns = wrapTurns(
      f64x2.mul(v128.load(distances + 2 * at), scale),
      f64x2.mul(v128.load(distances + 2 * at, 16), scale),
    );
    const scatteredReal = v128.load(real + at);
    const scatteredImag = v128.load(imag + at);
    v128.store(real + at, add(scatteredReal, mul(weight, sub(cosine(turns), scatteredReal))));
    v128.store(imag + at, add(scatteredImag, mul(weight, sub(sine(turns), scatteredImag))));
  }
}
