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

/** Dekker's product. */
export function multiply([a, aLow]: DoubleDouble, [b, bLow]: DoubleDouble): DoubleDouble {
  const product = a * b;
  const [a1, b1] = [upperHalf(a), upperHalf(b)];
  const [a2, b2] = [a - a1, b - b1];
  return [product, a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2 + (a * bLow + aLow * b)];
}

export function fractionOf([high, low]: DoubleDouble): number {
  const sum = (high % 1) + (low % 1);
  return sum - Math.floor(sum);
}
