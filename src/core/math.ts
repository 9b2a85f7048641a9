export const TURN = 2 * Math.PI;
export const DEGREE = Math.PI / 180;

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

/** The least power of two that is at least `least`. */
export const nextPowerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least));

/** The last index whose value is at most `x`, or −1. */
export function lastAtMost(sorted: ArrayLike<number>, x: number): number {
  let low = -1;
  let high = sorted.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Where `reached` turns from false to true between `low` and `high`, to float64's precision. */
export function bisect(low: number, high: number, reached: (x: number) => boolean): number {
  for (let step = 0; step < 52; step++) {
    const middle = (low + high) / 2;
    if (reached(middle)) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/** Cuts a range into even ranges of at most `size`, and at least 1. */
export function* split(first: number, count: number, size: number): Generator<[first: number, count: number]> {
  const even = Math.ceil(count / Math.ceil(count / Math.max(1, Math.floor(size))));
  for (let done = 0; done < count; done += even) yield [first + done, Math.min(even, count - done)];
}

/** The sum of the squares. */
export function energyOf(values: ArrayLike<number>): number {
  let energy = 0;
  let i = 0;
  for (; i + 3 < values.length; i += 4) {
    const a = values[i];
    const b = values[i + 1];
    const c = values[i + 2];
    const d = values[i + 3];
    energy += a * a + b * b + (c * c + d * d);
  }
  for (; i < values.length; i++) energy += values[i] * values[i];
  return energy;
}
