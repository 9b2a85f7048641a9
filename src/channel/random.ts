// Counter-based random numbers (Salmon, Moraes, Dror and Shaw, SC 2011): each is a hash of its own address,
// so any one can be had without the others.

const WORD = 2 ** 32;
const PURPOSES = { angle: 1, phase: 2, noise: 3 };

/** Four words, which select one stream of numbers. */
export type RandomKeys = number[];

/** The finaliser of MurmurHash3. */
function scramble(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

export function randomKeys(seed: number, realization: number, purpose: keyof typeof PURPOSES): RandomKeys {
  const words = [PURPOSES[purpose], seed, seed / WORD, realization, realization / WORD].map(Math.floor);
  return [1, 2, 3, 4].map((lane) =>
    scramble(words.reduce((key, word) => scramble(key + 0x9e3779b9) ^ word, scramble(lane))),
  );
}

/** What the bits of an index above its lowest 32 add to the hash. */
export function epochOf(index: number): number {
  return Math.imul(Math.floor(index / WORD), 0x9e3779b9);
}

/** In the open interval (0, 1). Each index, any safe integer, has two independent values. */
export function uniform(keys: RandomKeys, index: number, which: 0 | 1 = 0): number {
  const first = scramble(index ^ keys[2 * which]) + epochOf(index);
  return ((scramble(scramble(first ^ keys[2 * which + 1]) + (index | 0)) >>> 0) + 0.5) / WORD;
}
