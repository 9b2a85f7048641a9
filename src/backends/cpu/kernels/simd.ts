// AssemblyScript. Pointers are byte addresses of arrays that the host pads to whole vectors.

// @inline
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** sum + a·b. The relaxed-SIMD build makes it one fused multiply-add, where the processor has that. */
// @inline
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(a, b, sum);
  return add(sum, mul(a, b));
}

// @inline
export function subProduct(sum: v128, a: v128, b: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_nmadd(a, b, sum);
  return sub(sum, mul(a, b));
}

/** Constants are loaded from memory, since V8 builds a vector literal anew, in three instructions, at every use. */
// @inline
export function constant(table: usize, index: usize): v128 {
  return v128.load32_splat(table + index * 4);
}

// @inline
function hornerStep(sum: v128, x: v128, table: usize, index: usize): v128 {
  return addProduct(constant(table, index), sum, x);
}

/** Three to seven coefficients, highest power first. The count is known at compile time, so no branch remains. */
// @inline
export function polynomial(x: v128, table: usize, terms: i32): v128 {
  let sum = hornerStep(hornerStep(constant(table, 0), x, table, 1), x, table, 2);
  if (terms > 3) sum = hornerStep(sum, x, table, 3);
  if (terms > 4) sum = hornerStep(sum, x, table, 4);
  if (terms > 5) sum = hornerStep(sum, x, table, 5);
  if (terms > 6) sum = hornerStep(sum, x, table, 6);
  return sum;
}

/** The four floats that end at `last`, in falling order. */
// @inline
export function loadReversed(last: usize): v128 {
  const value = v128.load(last - 12);
  return v128.shuffle<f32>(value, value, 3, 2, 1, 0);
}

// @inline
export function toFloats(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

/** Four float64 phases, brought within half a turn before they lose precision as float32. */
// @inline
export function wrapTurns(low: v128, high: v128): v128 {
  return toFloats(f64x2.sub(low, f64x2.nearest(low)), f64x2.sub(high, f64x2.nearest(high)));
}

/** sin(2πx)/x in powers of x², for |x| ≤ 1/4: within 4e-9 before rounding. */
const QUARTER_SINE = memory.data<f32>([39.5367073, -76.5497825, 81.6010041, -41.341655, 6.28318516]);
const QUARTER = memory.data<f32>([0.25]);

// @inline
export function cosine(turns: v128): v128 {
  const x = sub(constant(QUARTER, 0), f32x4.abs(sub(turns, f32x4.nearest(turns))));
  return mul(polynomial(mul(x, x), QUARTER_SINE, 5), x);
}

// @inline
export function sine(turns: v128): v128 {
  return cosine(sub(turns, constant(QUARTER, 0)));
}
