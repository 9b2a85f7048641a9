// Gaussian fading, as backends/wave-windows.ts and wave-table.ts define it.
import { add, addProduct, constant, cosine, mul, polynomial, sine, sub, subProduct, wrapTurns } from './simd';

const TURNS_PER_UNIT: f32 = 2.32830644e-10;
const MULTIPLIERS = memory.data<u32>([0x85ebca6b, 0xc2b2ae35]);
/** 2·atanh(s)/s in powers of s². */
const LOGARITHM = memory.data<f32>([0.222222222, 0.285714286, 0.4, 0.666666667, 2]);
const KERNEL_TERMS: usize = 10;

// @inline
function scramble(x: v128): v128 {
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 16)), constant(MULTIPLIERS, 0));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 13)), constant(MULTIPLIERS, 1));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

/** The hash of channel/random.ts. */
// @inline
function randomWords(index: v128, key: v128, otherKey: v128): v128 {
  return scramble(i32x4.add(scramble(v128.xor(scramble(v128.xor(index, key)), otherKey)), index));
}

/** −ln((word + ½)/2³²), as shaders/parts/noise.wgsl takes it. */
// @inline
function exponentials(words: v128): v128 {
  const half = f32x4.splat(0.5);
  const one = f32x4.splat(1);
  const value = add(f32x4.convert_i32x4_u(words), half);
  const exponent = i32x4.shr_u(i32x4.add(value, i32x4.splat(0x3f800000 - 0x3f3504f3)), 23);
  const scaled = i32x4.add(i32x4.sub(value, i32x4.shl(exponent, 23)), one);
  const halvings = i32x4.sub(i32x4.splat(159), exponent);
  const nearOne = mul(add(f32x4.convert_i32x4_s(words), half), f32x4.splat(TURNS_PER_UNIT));
  const x = v128.bitselect(nearOne, sub(scaled, one), i32x4.eq(halvings, i32x4.splat(0)));
  const s = f32x4.div(x, add(f32x4.splat(2), x));
  return subProduct(
    mul(f32x4.convert_i32x4_s(halvings), f32x4.splat(Mathf.LN2)),
    s,
    polynomial(mul(s, s), LOGARITHM, 5),
  );
}

/** Adds gain·sizes[m] times the Gaussian number at index m, for the stream of these four keys. */
export function drawWaves(
  a: u32,
  b: u32,
  c: u32,
  d: u32,
  gain: f32,
  sizes: usize,
  count: usize,
  real: usize,
  imag: usize,
): void {
  let index = i32x4(0, 1, 2, 3);
  for (let at: usize = 0; at < 4 * count; at += 16, index = i32x4.add(index, i32x4.splat(4))) {
    const root = f32x4.sqrt(exponentials(randomWords(index, i32x4.splat(a), i32x4.splat(b))));
    const size = mul(root, mul(v128.load(sizes + at), f32x4.splat(gain)));
    const words = randomWords(index, i32x4.splat(c), i32x4.splat(d));
    const turns = mul(f32x4.convert_i32x4_s(words), f32x4.splat(TURNS_PER_UNIT));
    v128.store(real + at, subProduct(v128.load(real + at), size, cosine(turns)));
    v128.store(imag + at, subProduct(v128.load(imag + at), size, sine(turns)));
  }
}

/** The weights of the even windows and the odd ones along one axis. */
export function windowWeights(travel: usize, offset: f64, length: f64, count: usize, even: usize, odd: usize): void {
  const scale = f64x2.splat(1 / length);
  const shift = f64x2.splat(offset);
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const low = f64x2.mul(f64x2.add(v128.load(travel + 2 * at), shift), scale);
    const high = f64x2.mul(f64x2.add(v128.load(travel + 2 * at, 16), shift), scale);
    const turns = mul(sub(f32x4.splat(1), cosine(wrapTurns(low, high))), f32x4.splat(0.125));
    v128.store(even + at, cosine(turns));
    v128.store(odd + at, sine(turns));
  }
}

/** Adds the sum of each vector's lanes to a float. */
// @inline
function addTotals(x: v128, y: v128, real: usize, imag: usize): void {
  const pairs = add(v128.shuffle<f32>(x, y, 0, 4, 1, 5), v128.shuffle<f32>(x, y, 2, 6, 3, 7));
  const totals = add(pairs, v128.shuffle<f64>(pairs, pairs, 1, 1));
  store<f32>(real, load<f32>(real) + f32x4.extract_lane(totals, 0));
  store<f32>(imag, load<f32>(imag) + f32x4.extract_lane(totals, 1));
}

// @inline
function tapped(points: usize, low: v128, high: v128): v128 {
  return addProduct(mul(v128.load(points), low), v128.load(points, 16), high);
}

/**
 * Adds the gains along a straight line. `tables` is four planes, `gap` bytes apart: the even window's real and imaginary
 * points, and the odd one's. Each goes round, from 3 points before the first of its `size` to 4 after the last.
 */
export function addTabulatedWaves(
  travel: usize,
  offset: f64,
  weights: usize,
  weightGap: usize,
  count: usize,
  tables: usize,
  gap: usize,
  size: usize,
  kernel: usize,
  real: usize,
  imag: usize,
): void {
  for (let at: usize = 0; at < 4 * count; at += 4) {
    const place = 4 * (offset + load<f64>(travel + 2 * at));
    const below = Math.floor(place);
    const t = f32x4.splat((place - below - 0.5) as f32);
    let low = v128.load(kernel);
    let high = v128.load(kernel, 16);
    for (let term = kernel + 32; term < kernel + 32 * KERNEL_TERMS; term += 96) {
      low = addProduct(v128.load(term, 64), addProduct(v128.load(term, 32), addProduct(v128.load(term), low, t), t), t);
      high = addProduct(
        v128.load(term, 80),
        addProduct(v128.load(term, 48), addProduct(v128.load(term, 16), high, t), t),
        t,
      );
    }
    const points = tables + 4 * ((below as i32) & (size - 1));
    const even = v128.load32_splat(weights + at);
    const odd = v128.load32_splat(weights + weightGap + at);
    const x = addProduct(mul(even, tapped(points, low, high)), odd, tapped(points + 2 * gap, low, high));
    const y = addProduct(mul(even, tapped(points + gap, low, high)), odd, tapped(points + 3 * gap, low, high));
    addTotals(x, y, real + at, imag + at);
  }
}

// @inline
function mixed(amplitudes: usize, gap: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const two = addProduct(mul(v128.load(amplitudes), a), v128.load(amplitudes + 2 * gap), b);
  return addProduct(addProduct(two, v128.load(amplitudes + 4 * gap), c), v128.load(amplitudes + 6 * gap), d);
}

/**
 * Adds one gain on a route, at whole wavelengths and fractions along x and y. `amplitudes` is eight planes, `gap` bytes apart:
 * each window's real and imaginary parts. `factors` is four as far apart: those for x as fraction bits and as floats, and those for y.
 */
export function addWaves(
  wholeX: u32,
  restX: f32,
  wholeY: u32,
  restY: f32,
  weights: usize,
  weightGap: usize,
  amplitudes: usize,
  factors: usize,
  gap: usize,
  count: usize,
  real: usize,
  imag: usize,
): void {
  const evenX = v128.load32_splat(weights);
  const oddX = v128.load32_splat(weights + weightGap);
  const evenY = v128.load32_splat(weights + 2 * weightGap);
  const oddY = v128.load32_splat(weights + 3 * weightGap);
  const a = mul(evenX, evenY);
  const b = mul(oddX, evenY);
  const c = mul(evenX, oddY);
  const d = mul(oddX, oddY);
  let x = f32x4.splat(0);
  let y = x;
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const along = i32x4.mul(v128.load(factors + at), i32x4.splat(wholeX));
    const coarse = f32x4.convert_i32x4_s(
      i32x4.add(along, i32x4.mul(v128.load(factors + 2 * gap + at), i32x4.splat(wholeY))),
    );
    const fine = addProduct(
      mul(v128.load(factors + gap + at), f32x4.splat(restX)),
      v128.load(factors + 3 * gap + at),
      f32x4.splat(restY),
    );
    const turns = addProduct(fine, coarse, f32x4.splat(TURNS_PER_UNIT));
    const cos = cosine(turns);
    const sin = sine(turns);
    const u = mixed(amplitudes + at, gap, a, b, c, d);
    const v = mixed(amplitudes + gap + at, gap, a, b, c, d);
    x = add(x, subProduct(mul(u, cos), v, sin));
    y = add(y, addProduct(mul(u, sin), v, cos));
  }
  addTotals(x, y, real, imag);
}
