// Double-double arithmetic (Dekker, Numerische Mathematik 18, 1971): numbers held as an unevaluated sum of two float64s,
// for phases that are trillions of turns from zero.

export type DoubleDouble = [high: number, low: number];

const SPLITTER = 2 ** 27 + 1;

function upperHalf(x: number): number {
  const scaled = SPLITTER * x;
  return scaled - (scaled - x);
}

export function add([a, aLow]: DoubleDouble, b: number): DoubleDouble {
  const sum = a + b;
  const fromB = sum - a;
  return [sum, a - (sum - fromB) + (b - fromB) + aLow];
}

/** What rounding takes from a·b, by Dekker's product. */
function lostIn(a: number, b: number): number {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

export function multiply([a, aLow]: DoubleDouble, [b, bLow]: DoubleDouble): DoubleDouble {
  return [a * b, lostIn(a, b) + (a * bLow + aLow * b)];
}

function fractionOfSum(high: number, low: number): number {
  const sum = high - Math.trunc(high) + (low - Math.trunc(low));
  return sum - Math.floor(sum);
}

export const fractionOf = ([high, low]: DoubleDouble): number => fractionOfSum(high, low);

/** That of `multiply`, with no array made, for a loop over millions. */
export const fractionOfProduct = (a: DoubleDouble, b: number): number =>
  fractionOfSum(a[0] * b, lostIn(a[0], b) + a[1] * b);
