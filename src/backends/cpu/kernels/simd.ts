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

/** One step of Horner's rule. */
// @inline
export function step(sum: v128, x: v128, coefficient: f32): v128 {
  return add(mul(sum, x), f32x4.splat(coefficient));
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

/** cos(2π·turns), as a sine over a quarter turn, within 4e-9 before rounding. */
// @inline
export function cosine(turns: v128): v128 {
  const x = sub(f32x4.splat(0.25), f32x4.abs(sub(turns, f32x4.nearest(turns))));
  const square = mul(x, x);
  let sum = step(f32x4.splat(39.5367073), square, -76.5497825);
  sum = step(step(sum, square, 81.6010041), square, -41.341655);
  return mul(step(sum, square, 6.28318516), x);
}

// @inline
export function sine(turns: v128): v128 {
  return cosine(sub(turns, f32x4.splat(0.25)));
}
