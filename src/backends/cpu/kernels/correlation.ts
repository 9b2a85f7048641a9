// The model's lags. First the distance across each lag, in float64 wavelengths; then C of those distances.
import { add, addProduct, constant, cosine, mul, sine, sub, toFloats, wrapTurns } from './simd';

const ONE = memory.data<f32>([1]);
/** Adding 2^52 leaves a whole number in the low word, faster than a saturating conversion. */
const TO_INTEGER = memory.data<f64>([4503599627370496]);
const CELLS_PER_WAVELENGTH = memory.data<f64>([4]);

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

/** A cell's even and odd terms, each complex, summed in the square of its variable. */
// @inline
function cellTerms(cell: usize, square: v128): v128 {
  const upper = addProduct(v128.load(cell, 32), v128.load(cell, 48), square);
  return addProduct(v128.load(cell), addProduct(v128.load(cell, 16), upper, square), square);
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
  const perWavelength = v128.load64_splat(CELLS_PER_WAVELENGTH);
  const toInteger = v128.load64_splat(TO_INTEGER);
  const firstCell = i32x4.splat(table as i32);
  const lastCell = i32x4.splat(cells - 1);
  for (let at: usize = 0; at < count * 4; at += 16) {
    const signedLow = v128.load(distances + 2 * at);
    const signedHigh = v128.load(distances + 2 * at, 16);
    const low = f64x2.mul(f64x2.abs(signedLow), perWavelength);
    const high = f64x2.mul(f64x2.abs(signedHigh), perWavelength);
    const lowCells = f64x2.floor(low);
    const highCells = f64x2.floor(high);
    const within = toFloats(f64x2.sub(low, lowCells), f64x2.sub(high, highCells));
    const t = sub(add(within, within), constant(ONE, 0));
    const square = mul(t, t);
    const index = v128.shuffle<f32>(f64x2.add(lowCells, toInteger), f64x2.add(highCells, toInteger), 0, 2, 4, 6);
    const cell = i32x4.add(i32x4.shl(i32x4.min_u(index, lastCell), 6), firstCell);
    const a = cellTerms(i32x4.extract_lane(cell, 0), v128.shuffle<f32>(square, square, 0, 0, 0, 0));
    const b = cellTerms(i32x4.extract_lane(cell, 1), v128.shuffle<f32>(square, square, 1, 1, 1, 1));
    const c = cellTerms(i32x4.extract_lane(cell, 2), v128.shuffle<f32>(square, square, 2, 2, 2, 2));
    const d = cellTerms(i32x4.extract_lane(cell, 3), v128.shuffle<f32>(square, square, 3, 3, 3, 3));
    const evenAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const evenCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const oddAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const oddCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    const sign = i32x4.shl(i32x4.shr_u(v128.shuffle<f32>(signedLow, signedHigh, 1, 3, 5, 7), 31), 31);
    v128.store(
      real + at,
      addProduct(v128.shuffle<f64>(evenAB, evenCD, 0, 2), t, v128.shuffle<f64>(oddAB, oddCD, 0, 2)),
    );
    const forwards = addProduct(v128.shuffle<f64>(evenAB, evenCD, 1, 3), t, v128.shuffle<f64>(oddAB, oddCD, 1, 3));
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
    v128.store(real + at, addProduct(scatteredReal, weight, sub(cosine(turns), scatteredReal)));
    v128.store(imag + at, addProduct(scatteredImag, weight, sub(sine(turns), scatteredImag)));
  }
}
