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
