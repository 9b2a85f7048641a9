// Gains between their knots, and the delay line: tap by tap, or where the gains are slow, all taps at once by FFT.
import { fftLanes, POINT, storePoint } from './butterfly';
import { nextPlace } from './convolve';
import { add, addProduct, constant, mul, sub } from './simd';

/** Fills the `stride` samples after each knot, from the cubic through the one before it and the two after. */
export function interpolate(knots: usize, intervals: usize, stride: usize, out: usize): void {
  const step = f32x4.splat(1 / <f32>stride);
  for (let knot = knots; knot < knots + 4 * intervals; knot += 4) {
    const own = load<f32>(knot);
    const slope = load<f32>(knot, 4) - own;
    const bend = slope - (own - load<f32>(knot - 4));
    const twist = (load<f32>(knot, 8) - load<f32>(knot, 4) - slope - bend) / 6;
    for (let n = f32x4(0, 1, 2, 3), end = out + 4 * stride; out < end; out += 16, n = add(n, f32x4.splat(4))) {
      const t = mul(n, step);
      const bent = mul(sub(t, f32x4.splat(1)), addProduct(f32x4.splat(bend / 2 + twist), t, f32x4.splat(twist)));
      v128.store(out, addProduct(f32x4.splat(own), t, add(f32x4.splat(slope), bent)));
    }
  }
}

/** out[n] = sign·Σ weights[j]·samples[n + j]. Four sums run at once, to hide each one's latency. */
export function filter(samples: usize, weights: usize, width: usize, sign: f32, count: usize, out: usize): void {
  for (let at: usize = 0; at < count * 4; at += 64) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let j: usize = 0, from = samples + at; j < width; j++, from += 4) {
      const weight = constant(weights, j);
      a = addProduct(a, weight, v128.load(from));
      b = addProduct(b, weight, v128.load(from, 16));
      c = addProduct(c, weight, v128.load(from, 32));
      d = addProduct(d, weight, v128.load(from, 48));
    }
    storePoint(out + at, 0, false, 0, mul(a, f32x4.splat(sign)), mul(b, f32x4.splat(sign)));
    storePoint(out + at, POINT, false, 0, mul(c, f32x4.splat(sign)), mul(d, f32x4.splat(sign)));
  }
}

/** The FFTs of four runs of `size` values, which begin `gap` bytes apart, one in each lane. */
export function laneSpectra(real: usize, imag: usize, gap: usize, size: usize, twiddles: usize, out: usize): void {
  for (let n: usize = 0, place: usize = 0; n < size; place = nextPlace(place, n++, size * POINT)) {
    storePoint(out, place, false, 0, gather(real + 4 * n, gap), gather(imag + 4 * n, gap));
  }
  fftLanes(out, size, twiddles);
}

// @inline
function gather(at: usize, gap: usize): v128 {
  const two = v128.load32_lane(at + gap, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 3 * gap, v128.load32_lane(at + 2 * gap, two, 2), 3);
}

/** At four points in a row, each of which holds its own four terms. */
// @inline
function cubicsAt(terms: usize, t: v128): v128 {
  const a = v128.load(terms);
  const b = v128.load(terms, 32);
  const c = v128.load(terms, 64);
  const d = v128.load(terms, 96);
  const squares = mul(t, t);
  const ab = addProduct(
    v128.shuffle<f64>(a, b, 0, 2),
    v128.shuffle<f64>(a, b, 1, 3),
    v128.shuffle<f32>(squares, squares, 0, 0, 1, 1),
  );
  const cd = addProduct(
    v128.shuffle<f64>(c, d, 0, 2),
    v128.shuffle<f64>(c, d, 1, 3),
    v128.shuffle<f32>(squares, squares, 2, 2, 3, 3),
  );
  return addProduct(v128.shuffle<f32>(ab, cd, 0, 2, 4, 6), t, v128.shuffle<f32>(ab, cd, 1, 3, 5, 7));
}

/**
 * Correlates one block with four responses, which are the terms of a cubic in t, and sums that cubic at each output.
 * @param block The block's own lane of `laneSpectra`.
 */
export function filterBlock(
  block: usize,
  responses: usize,
  size: usize,
  twiddles: usize,
  work: usize,
  t: f32,
  step: f32,
  count: usize,
  real: usize,
  imag: usize,
): void {
  const bytes = size * POINT;
  // Taking the block's points backwards makes the second forward transform an inverse one.
  for (let m: usize = 0, place: usize = 0; m < size; place = nextPlace(place, m++, bytes), responses += POINT) {
    const point = block + ((bytes - m * POINT) & (bytes - 1));
    storePoint(work + place, 0, true, responses, constant(point, 0), constant(point, 4));
  }
  fftLanes(work, size, twiddles);
  const leap = f32x4.splat(4 * step);
  let times = addProduct(f32x4.splat(t), f32x4(0, 1, 2, 3), f32x4.splat(step));
  for (let at: usize = 0; at < count * 4; at += 16, work += 4 * POINT, times = add(times, leap)) {
    v128.store(real + at, cubicsAt(work, times));
    v128.store(imag + at, cubicsAt(work + 16, times));
  }
}
