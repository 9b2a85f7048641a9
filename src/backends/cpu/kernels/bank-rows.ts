// A filter bank's rows, interpolated and summed up from the powers of filter-bank.ts or overlap-save.ts.
import { add, addProduct, mul, sub } from './simd';

/** Lagrange's nodes, twice over, and one over the product of each one's distances from the others. */
const NODES = memory.data<f32>([-3, -2, -1, 0, 1, 2, 3, 4, -3, -2, -1, 0, 1, 2, 3]);
const SCALES = memory.data<f32>([
  -1.0 / 5040,
  1.0 / 720,
  -1.0 / 240,
  1.0 / 144,
  -1.0 / 144,
  1.0 / 240,
  -1.0 / 720,
  1.0 / 5040,
]);

/** Four of the eight weights for the place x, from the node at byte `first` on. */
// @inline
function weightsAt(x: v128, first: usize): v128 {
  const nodes = NODES + first;
  const near = mul(mul(v128.load(SCALES + first), sub(x, v128.load(nodes, 4))), sub(x, v128.load(nodes, 8)));
  const middle = mul(sub(x, v128.load(nodes, 12)), sub(x, v128.load(nodes, 16)));
  const far = mul(mul(sub(x, v128.load(nodes, 20)), sub(x, v128.load(nodes, 24))), sub(x, v128.load(nodes, 28)));
  return mul(mul(near, middle), far);
}

/**
 * Stores the powers at `share` of the way from the fourth of eight points to the fifth, times `gain`, and none under 0.
 * It does so for `rows` rows, whose points lie `rowPitch` bytes apart.
 */
function interpolateRows(
  from: usize,
  pitch: usize,
  share: f32,
  gain: f32,
  out: usize,
  bytes: usize,
  rows: i32 = 1,
  rowPitch: usize = 0,
  outPitch: usize = 0,
): void {
  const early = mul(weightsAt(f32x4.splat(share), 0), f32x4.splat(gain));
  const late = mul(weightsAt(f32x4.splat(share), 16), f32x4.splat(gain));
  const w0 = v128.shuffle<f32>(early, early, 0, 0, 0, 0);
  const w1 = v128.shuffle<f32>(early, early, 1, 1, 1, 1);
  const w2 = v128.shuffle<f32>(early, early, 2, 2, 2, 2);
  const w3 = v128.shuffle<f32>(early, early, 3, 3, 3, 3);
  const w4 = v128.shuffle<f32>(late, late, 0, 0, 0, 0);
  const w5 = v128.shuffle<f32>(late, late, 1, 1, 1, 1);
  const w6 = v128.shuffle<f32>(late, late, 2, 2, 2, 2);
  const w7 = v128.shuffle<f32>(late, late, 3, 3, 3, 3);
  for (let row = 0; row < rows; row++, from += rowPitch, out += outPitch) {
    for (let at = from, to = out; to < out + bytes; at += pitch, to += 16) {
      const first = addProduct(mul(w0, v128.load(at)), w1, v128.load(at, 16));
      const second = addProduct(mul(w7, v128.load(at, 112)), w6, v128.load(at, 96));
      const before = addProduct(addProduct(first, w2, v128.load(at, 32)), w3, v128.load(at, 48));
      const after = addProduct(addProduct(second, w5, v128.load(at, 80)), w4, v128.load(at, 64));
      v128.store(to, f32x4.pmax(add(before, after), i32x4.splat(0)));
    }
  }
}

/** The same for rows that lie on their points. */
function copyRows(
  from: usize,
  pitch: usize,
  out: usize,
  bytes: usize,
  rows: i32 = 1,
  rowPitch: usize = 0,
  outPitch: usize = 0,
): void {
  for (let row = 0; row < rows; row++, from += rowPitch, out += outPitch)
    for (let at = from, to = out; to < out + bytes; at += pitch, to += 16) v128.store(to, v128.load(at));
}

function join(out: usize, from: usize, bytes: usize, keepLarger: bool): void {
  for (const end = out + bytes; out < end; out += 16, from += 16) {
    const kept = v128.load(out);
    v128.store(out, keepLarger ? f32x4.pmax(kept, v128.load(from)) : add(kept, v128.load(from)));
  }
}

/** The sum of `count` points. Float32 round-off grows with the length of a sum, so a long one is made in halves. */
function totalOf(from: usize, count: i32): v128 {
  if (count > 32) return add(totalOf(from, count >> 1), totalOf(from + 16 * (count >> 1), count - (count >> 1)));
  let total = i32x4.splat(0);
  for (const end = from + 16 * count; from < end; from += 16) total = add(total, v128.load(from));
  return total;
}

/** Interpolation within one stride's length reads nine points. */
const SUMS = 9;

/** For each four columns, the sums of `count` ≥ 8 points from the first on, from the second on, and so on. */
function shiftedSums(from: usize, pitch: usize, count: i32, shifts: i32, out: usize, bytes: usize): void {
  for (const end = out + SUMS * bytes; out < end; out += 16 * SUMS, from += pitch) {
    const shared = totalOf(from + 128, count - 8);
    for (let k = 0; k < shifts; k++)
      v128.store(out + 16 * k, add(shared, add(totalOf(from + 16 * k, 8 - k), totalOf(from + 16 * count, k))));
  }
}

/**
 * A stage's columns of `rows` rows, `outPitch` bytes apart, in whole vectors. Its points lie 2^strideBits instants apart,
 * and `rowPoints` is 0 where the rows share them. `work` has room for the columns of ten rows.
 */
export function rowsOfPowers(
  powers: usize,
  pitch: usize,
  strideBits: i32,
  phase: i32,
  hop: i32,
  rows: i32,
  rowPoints: i32,
  instants: i32,
  spacing: i32,
  taken: i32,
  keepLarger: bool,
  work: usize,
  out: usize,
  outPitch: usize,
  bytes: usize,
): void {
  const stride = 1 << strideBits;
  if (instants === 1 && !rowPoints) {
    // Rows a period apart lie alike between their points, and share their weights.
    const period = 1 << max(0, strideBits - ctz(hop));
    for (let row = 0; row < min(period, rows); row++, phase += hop, out += outPitch) {
      const from = powers + 16 * (phase >> strideBits);
      const share = <f32>(phase & (stride - 1)) / <f32>stride;
      const alike = (rows - row + period - 1) / period;
      const rowPitch = 16 * (hop >> min(strideBits, ctz(hop)));
      if (strideBits) interpolateRows(from, pitch, share, 1, out, bytes, alike, rowPitch, period * outPitch);
      else copyRows(from, pitch, out, bytes, alike, rowPitch, outPitch);
    }
    return;
  }
  const isPaired = !keepLarger && instants > 1 && stride > 1;
  // A sum's whole strides all have the same weights, so their points are added up first, and stand in for the first stride's.
  const strides = !keepLarger && instants >> strideBits >= 8 ? instants >> strideBits : 0;
  const termsEach = isPaired ? 2 : 1;
  const sums = work + bytes;
  for (let row = 0; row < rows; row++, phase += hop, out += outPitch) {
    const first = rowPoints ? ((row * rowPoints) << strideBits) + (phase & (stride - 1)) : phase;
    if (strides) shiftedSums(powers + 16 * (first >> strideBits), pitch, strides, isPaired ? SUMS : 1, sums, bytes);
    for (let i = 0; i < taken; i = strides && i === termsEach - 1 ? termsEach * strides : i + 1) {
      const skipped = isPaired ? (i >> 1) << strideBits : min(i * spacing, instants - 1);
      const isSummed = strides > 0 && skipped === 0;
      const from = isSummed ? sums : powers + 16 * ((first + skipped) >> strideBits);
      const fromPitch = isSummed ? <usize>(16 * SUMS) : pitch;
      if (strideBits) {
        const run = isPaired ? min(stride, instants - skipped) : 1;
        const count = <f32>run;
        const aside = sqrt<f32>((count * count - 1) / 12);
        const within = <f32>((first + skipped) & (stride - 1)) + (count - 1) / 2 + (i & 1 ? aside : -aside);
        const place = within / <f32>stride;
        const gain: f32 = isPaired ? count / 2 : 1;
        interpolateRows(from + 16 * <i32>floor(place), fromPitch, place - floor(place), gain, i ? work : out, bytes);
      } else copyRows(from, fromPitch, i ? work : out, bytes);
      if (i) join(out, work, bytes, keepLarger);
    }
  }
}
