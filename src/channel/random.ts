// Counter-based random numbers (Salmon, Moraes, Dror and Shaw, SC 2011): each is a hash of its own address,
// so any one can be had without the others.
import { TURN } from '../core/math.js';

const WORD = 2 ** 32;
const PURPOSES = { angle: 1, phase: 2, noise: 3, amplitude: 4, departure: 5 };

/** Four words, which select one stream of numbers. */
export type RandomKeys = number[];

/** The finaliser of MurmurHash3. */
function scramble(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** The keys of a stream that these words name. Each is taken modulo 2³². */
export function keysOf(words: number[]): RandomKeys {
  return [1, 2, 3, 4].map((lane) =>
    scramble(words.reduce((key, word) => scramble(key + 0x9e3779b9) ^ word, scramble(lane))),
  );
}

/** The lower and the upper word of a safe integer. */
export const wordsOf = (integer: number): number[] => [integer, Math.floor(integer / WORD)];

export const randomKeys = (seed: number, realization: number, purpose: keyof typeof PURPOSES): RandomKeys =>
  keysOf([PURPOSES[purpose], ...wordsOf(seed), ...wordsOf(realization)]);

/** What the bits of an index above its lowest 32 add to the hash. */
export function epochOf(index: number): number {
  return Math.imul(Math.floor(index / WORD), 0x9e3779b9);
}

function hashed(index: number, key: number, otherKey: number, epoch: number): number {
  const first = (scramble(index ^ key) + epoch) | 0;
  return ((scramble((scramble(first ^ otherKey) + index) | 0) >>> 0) + 0.5) / WORD;
}

/** In the open interval (0, 1). Each index, any safe integer, has two independent values. */
export const uniform = (keys: RandomKeys, index: number, which: 0 | 1 = 0): number =>
  hashed(index | 0, keys[2 * which], keys[2 * which + 1], epochOf(index));

/** The same for a run of indices from `first`, which all lie from 0 to 2³¹. */
export function fillUniform(out: Float64Array, keys: RandomKeys, first: number): Float64Array {
  const [key, otherKey] = keys;
  for (let at = 0; at < out.length; at++) out[at] = hashed(first + at, key, otherKey, 0);
  return out;
}

/** Complex Gaussian, of unit variance (Box and Muller, Ann. Math. Statist. 29(2), 1958), as a size and an angle. */
export const gaussianSize = (keys: RandomKeys, index: number): number => Math.sqrt(-Math.log(uniform(keys, index, 0)));
export const gaussianAngle = (keys: RandomKeys, index: number): number => TURN * (uniform(keys, index, 1) - 0.5);

/** The numbers under `count` in a random order (Fisher and Yates), from so many indices on from `first`. */
export function shuffled(count: number, keys: RandomKeys, first: number): Uint16Array {
  const order = new Uint16Array(count);
  for (let next = 1; next < count; next++) {
    const place = Math.floor(uniform(keys, first + next, 1) * (next + 1));
    order[next] = order[place];
    order[place] = next;
  }
  return order;
}

/** Those of another antenna, or another of the independent gains behind them. The first has a single antenna's. */
export const keysOfStream = (keys: RandomKeys, stream: number): RandomKeys =>
  stream ? keysOf([stream, ...keys]) : keys;
