// A stage of a filter bank, as backends/filter-bank.ts lays it out. Its powers are kept four filters at a time: a vector
// for each point, and then `pitch` bytes on the next four filters'.
//
// The filters are Hermitian, so four points' samples are first folded into sums and differences about each point. Those
// serve every filter of the stage, in a matrix product of four points by eight filters that stays in registers.
import { add, addProduct, mul, sub } from './simd';

/** The values at four byte offsets of a plane. */
// @inline
function gather(plane: usize, places: v128): v128 {
  const first = plane + i32x4.extract_lane(places, 0);
  let values = v128.load32_splat(first);
  values = v128.load32_lane(plane + i32x4.extract_lane(places, 1), values, 1);
  values = v128.load32_lane(plane + i32x4.extract_lane(places, 2), values, 2);
  return v128.load32_lane(plane + i32x4.extract_lane(places, 3), values, 3);
}

// @inline
function storeFolded(sums: usize, gaps: usize, signs: v128, ahead: v128, behind: v128): void {
  v128.store(sums, add(ahead, behind));
  v128.store(gaps, mul(sub(ahead, behind), signs));
}

/** For each tap, `pitch` bytes apart: the sums of its two samples, and their differences times `sign`. */
function fold(plane: usize, places: v128, taps: usize, sums: usize, gaps: usize, pitch: usize, sign: f32): void {
  const first = plane + i32x4.extract_lane(places, 0);
  const signs = f32x4.splat(sign);
  const end = sums + taps * pitch;
  if (i32x4.extract_lane(places, 3) - i32x4.extract_lane(places, 0) === 12)
    for (let at: usize = 0; sums < end; at += 4, sums += pitch, gaps += pitch)
      storeFolded(sums, gaps, signs, v128.load(first + at), v128.load(first - at));
  for (let at: usize = 0; sums < end; at += 4, sums += pitch, gaps += pitch)
    storeFolded(sums, gaps, signs, gather(plane + at, places), gather(plane - at, places));
}

// @inline
function storeSquares(out: usize, kept: v128, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(out, addProduct(v128.and(v128.load(out), kept), a, a));
  v128.store(out, addProduct(v128.and(v128.load(out, 16), kept), b, b), 16);
  v128.store(out, addProduct(v128.and(v128.load(out, 32), kept), c, c), 32);
  v128.store(out, addProduct(v128.and(v128.load(out, 48), kept), d, d), 48);
}

/** The squares of four points' sums under eight filters, added to what `out` holds if `joins` is −1. */
function squares(
  folded: usize,
  terms: usize,
  taps: usize,
  tapPitch: usize,
  out: usize,
  pitch: usize,
  joins: i32,
): void {
  let a0 = i32x4.splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  let c0 = a0;
  let c1 = a0;
  let d0 = a0;
  let d1 = a0;
  for (const end = folded + 16 * terms; folded < end; folded += 16, taps += tapPitch) {
    const low = v128.load(taps);
    const high = v128.load(taps, 16);
    let value = v128.load32_splat(folded);
    a0 = addProduct(a0, value, low);
    a1 = addProduct(a1, value, high);
    value = v128.load32_splat(folded, 4);
    b0 = addProduct(b0, value, low);
    b1 = addProduct(b1, value, high);
    value = v128.load32_splat(folded, 8);
    c0 = addProduct(c0, value, low);
    c1 = addProduct(c1, value, high);
    value = v128.load32_splat(folded, 12);
    d0 = addProduct(d0, value, low);
    d1 = addProduct(d1, value, high);
  }
  const kept = i32x4.splat(joins);
  storeSquares(out, kept, a0, b0, c0, d0);
  storeSquares(out + pitch, kept, a1, b1, c1, d1);
}

/**
 * The powers at `count` points, whose byte offsets among the samples are listed at `places`, in whole fours.
 * `imag` is 0 for real samples. `groups` lists the length and the address of each eight filters' taps, which hold for
 * each k eight real parts, halved at k = 0, and then eight imaginary parts. `work` has 64 bytes for each of `longest` taps.
 */
export function filterPowers(
  real: usize,
  imag: usize,
  places: usize,
  count: usize,
  groups: usize,
  groupCount: usize,
  longest: usize,
  work: usize,
  out: usize,
  pitch: usize,
): void {
  const other = work + 32 * longest;
  for (const end = places + 4 * count; places < end; places += 16, out += 64) {
    const four = v128.load(places);
    // With complex samples each part of the output takes both parts of each tap in turn.
    if (imag) {
      fold(real, four, longest, work, other + 16, 32, 1);
      fold(imag, four, longest, other, work + 16, 32, -1);
    } else fold(real, four, longest, work, other, 16, 1);
    for (let group: usize = 0; group < groupCount; group++) {
      const terms = load<usize>(groups + 8 * group) * (imag ? 2 : 1);
      const taps = load<usize>(groups + 8 * group, 4);
      squares(work, terms, taps, imag ? 32 : 64, out + 2 * pitch * group, pitch, 0);
      squares(other, terms, imag ? taps : taps + 32, imag ? 32 : 64, out + 2 * pitch * group, pitch, -1);
    }
  }
}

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

/** Float32 round-off grows with the length of a sum, so a row's instants are summed in runs of this many. */
const RUN = 256;

/**
 * A stage's columns of `rows` rows, `outPitch` bytes apart, in whole vectors. Its points lie 2^strideBits instants apart,
 * and `rowPoints` is 0 where the rows share them. `work` has room for the columns of two rows.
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
  const perHalf: f32 = 0.5 / <f32>(1 << strideBits);
  if (instants === 1 && !rowPoints) {
    // Rows a period apart lie alike between their points, and share their weights.
    const period = 1 << max(0, strideBits - ctz(hop));
    for (let row = 0; row < min(period, rows); row++, phase += hop, out += outPitch) {
      const from = powers + 16 * (phase >> strideBits);
      const share = <f32>((phase & ((1 << strideBits) - 1)) << 1) * perHalf;
      const alike = (rows - row + period - 1) / period;
      const rowPitch = 16 * (hop >> min(strideBits, ctz(hop)));
      if (strideBits) interpolateRows(from, pitch, share, 1, out, bytes, alike, rowPitch, period * outPitch);
      else copyRows(from, pitch, out, bytes, alike, rowPitch, outPitch);
    }
    return;
  }
  const term = work + bytes;
  for (let row = 0; row < rows; row++, phase += hop, out += outPitch) {
    const first = rowPoints ? ((row * rowPoints) << strideBits) + (phase & ((1 << strideBits) - 1)) : phase;
    for (let i = 0; i < taken; i++) {
      const sum = i < RUN ? out : work;
      const inRun = i & (RUN - 1);
      const target = inRun ? term : sum;
      if (strideBits) {
        // A term of a sum stands for so many instants, and lies in their middle. Places count in halves of an instant.
        const count = keepLarger ? 1 : min(spacing, instants - i * spacing);
        const place = 2 * (first + min(i * spacing, instants - 1)) + count - 1;
        const share = <f32>(place & ((2 << strideBits) - 1)) * perHalf;
        interpolateRows(powers + 16 * (place >> (strideBits + 1)), pitch, share, <f32>count, target, bytes);
      } else copyRows(powers + 16 * (first + i), pitch, target, bytes);
      if (inRun) join(sum, term, bytes, keepLarger);
      if (i >= RUN && (inRun === RUN - 1 || i === taken - 1)) join(out, work, bytes, keepLarger);
    }
  }
}
