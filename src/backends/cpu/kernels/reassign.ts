// Reassignment (Auger and Flandrin, 1995) of one frame's cells, as `ReassignmentJob` in ../../jobs.ts defines it.
//
// The sums lie in bands of sixteen rows, column by column. A bin's cell lands close to where the same bin's did an instant
// before, and so mostly in a cache line that is there already: twice as fast as row by row.
import { add, constant, mul, sub } from './simd';
import { scatter } from './transform';

// The settings of `reassignCells`, by their index. V8 would build a vector from an argument anew at every use.
const PHASE = 0;
const FROM_ROW = 1;
const PER_HALF_WINDOW = 2;
const LONGEST_SQUARED = 3;
const HALF_BIN = 4;
/** Adding 1.5·2²³ leaves a whole number under 2²² in the low bits. WebAssembly's own conversion is far slower. */
const MAGIC = 5;
const SHIFT = 6;
// These are integers.
const LAST_ROW = 7;
const BINS = 8;
const FIRST_BIN = 9;
const SIZE = 10;
/** A bin goes to the lesser of itself and this less itself. */
const MIRROR = 11;
const FOUR = 12;

// @inline
function toInteger(whole: v128, settings: usize): v128 {
  return i32x4.sub(add(whole, constant(settings, MAGIC)), constant(settings, MAGIC));
}

/**
 * Lists each cell's power, and its place in the sums in bytes. One that is dropped has no power. `parts` points at
 * six rows `gap` bytes apart: the real and imaginary parts of X, of conj(Y) and of conj(Z).
 * With a `shift` in bytes, the first two rows hold (X − iZ/shift)/2, and the last two are not read.
 */
export function reassignCells(
  parts: usize,
  gap: usize,
  count: usize,
  powers: usize,
  places: usize,
  settings: usize,
  shift: usize,
): void {
  // The transform is a circle.
  for (let row = parts; shift && row <= parts + gap; row += gap)
    memory.copy(row + 4 * load<usize>(settings, 4 * SIZE), row, shift);
  parts += 4 * load<usize>(settings, 4 * FIRST_BIN);
  let from = i32x4.add(i32x4(0, 1, 2, 3), constant(settings, FIRST_BIN));
  for (const end = powers + count * 4; powers < end; parts += 16, powers += 16, places += 16) {
    let real = v128.load(parts);
    let imag = v128.load(parts + gap);
    let higher: v128;
    if (shift) {
      const nextReal = v128.load(parts + shift);
      const nextImag = v128.load(parts + shift + gap);
      const gapReal = sub(nextReal, real);
      const gapImag = sub(nextImag, imag);
      real = add(real, nextReal);
      imag = add(imag, nextImag);
      higher = mul(constant(settings, SHIFT), add(mul(gapReal, real), mul(gapImag, imag)));
    } else higher = add(mul(v128.load(parts + 4 * gap), imag), mul(v128.load(parts + 5 * gap), real));
    const power = add(mul(real, real), mul(imag, imag));
    const later = f32x4.div(sub(mul(v128.load(parts + 2 * gap), real), mul(v128.load(parts + 3 * gap), imag)), power);
    higher = f32x4.div(higher, power);

    const down = f32x4.floor(add(constant(settings, PHASE), mul(later, constant(settings, PER_HALF_WINDOW))));
    const wanted = toInteger(add(down, constant(settings, FROM_ROW)), settings);
    const row = i32x4.min_u(wanted, constant(settings, LAST_ROW));

    const size = constant(settings, SIZE);
    const bins = constant(settings, BINS);
    let bin = i32x4.add(from, toInteger(f32x4.floor(add(constant(settings, HALF_BIN), higher)), settings));
    // Of three bins a size apart, the one from 0 to size − 1 is the least as an unsigned number.
    bin = i32x4.min_u(bin, i32x4.min_u(i32x4.add(bin, size), i32x4.sub(bin, size)));
    bin = i32x4.sub(i32x4.min_u(bin, i32x4.sub(constant(settings, MIRROR), bin)), constant(settings, FIRST_BIN));
    const isOnAxis = i32x4.lt_u(bin, bins);

    const isNear = f32x4.lt(mul(later, later), constant(settings, LONGEST_SQUARED));
    v128.store(powers, v128.and(v128.and(power, isNear), v128.and(i32x4.eq(row, wanted), isOnAxis)));
    const line = i32x4.add(i32x4.mul(i32x4.shr_u(row, 4), bins), v128.and(bin, isOnAxis));
    v128.store(places, i32x4.add(i32x4.shl(line, 6), i32x4.shr_u(i32x4.shl(row, 28), 26)));
    from = i32x4.add(from, constant(settings, FOUR));
  }
}

/** Multiplies each lag by (1 + i·tangent) / 2. */
export function rotateLags(real: usize, imag: usize, tangents: usize, count: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16) {
    const x = mul(v128.load(real + at), f32x4.splat(0.5));
    const y = mul(v128.load(imag + at), f32x4.splat(0.5));
    v128.store(real + at, sub(x, mul(y, v128.load(tangents + at))));
    v128.store(imag + at, add(y, mul(x, v128.load(tangents + at))));
  }
}

// @inline
function addCell(to: usize, power: f32): void {
  store<f32>(to, load<f32>(to) + power);
}

/** One after another, so that the sums come out the same however the cells were shared out. */
export function addCells(sums: usize, powers: usize, places: usize, count: usize): void {
  const end = powers + count * 4;
  for (; powers + 16 <= end; powers += 16, places += 16) {
    const first = sums + load<usize>(places);
    const second = sums + load<usize>(places, 4);
    const third = sums + load<usize>(places, 8);
    const fourth = sums + load<usize>(places, 12);
    addCell(first, load<f32>(powers));
    addCell(second, load<f32>(powers, 4));
    addCell(third, load<f32>(powers, 8));
    addCell(fourth, load<f32>(powers, 12));
  }
  for (; powers < end; powers += 4, places += 4) addCell(sums + load<usize>(places), load<f32>(powers));
}

/** Copies the sixteen rows of a band to those offsets from `out` that `places` lists. */
export function bandRows(band: usize, bins: usize, out: usize, places: usize): void {
  for (const end = out + bins * 4; out < end; out += 16, band += 256) {
    for (let at: usize = 0; at < 64; at += 16) {
      const from = band + at;
      scatter(out, places + at, v128.load(from), v128.load(from, 64), v128.load(from, 128), v128.load(from, 192));
    }
  }
}
