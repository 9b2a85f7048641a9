// Which windows of Gaussian fading (channel/gaussian.ts) each of a task's samples lies in.
//
// Along an axis, window j has its middle at j·length/2, so a place lies in an even one and an odd one. Their weights are
// cos θ and sin θ, with θ = (π/2)·sin²(π·place/length): the window of the Vorbis codec, which has no corner at its ends.
// A route has four windows at each place, whose weights are the products of those along x and y.
import type { Waves } from '../channel/gaussian.js';
import { keysOf, type RandomKeys, wordsOf } from '../channel/random.js';
import { clamp } from '../core/math.js';
import type { GaussianTaps } from './jobs.js';
import { VALUES_PER_PIECE } from './task-layout.js';

/** Samples from `from` up to `to` that lie in the same windows. Bit a of a window's index says that it is odd along axis a. */
export interface Stretch {
  from: number;
  to: number;
  /** Each one's j along each axis. */
  windows: number[][];
}

/** The first sample of each run of one axis's travel that stays in the same half of a window, and which half that is. */
function* halvesOf(pieces: Float64Array, half: number, offset: number): Generator<[from: number, index: number]> {
  for (let piece = 0; piece < pieces.length; piece += VALUES_PER_PIECE) {
    const [at, end, first, base, rate, curve] = pieces.subarray(piece);
    const indexAt = (sample: number, m = first + sample - at): number =>
      Math.floor((offset + (base + m * (rate + m * curve))) / half);
    // To each side of where it turns back the travel is monotonic, so bisection finds where it leaves a half.
    const turn = curve === 0 ? end : clamp(Math.ceil(at - first - rate / (2 * curve)), at, end);
    for (let from = at, to = at; from < end; from = to) {
      const index = indexAt(from);
      yield [from, index];
      for (to = from < turn ? turn : end; to - from > 1; ) {
        const middle = Math.floor((from + to) / 2);
        if (indexAt(middle) === index) from = middle;
        else to = middle;
      }
    }
  }
}

/** @param terms The phase terms over a task's samples, as `spanPieces` gives them. The first are the travel along each axis. */
export function stretchesOf(length: number, { place }: GaussianTaps, terms: Float64Array[]): Stretch[] {
  const half = length / 2;
  const changes = place.flatMap(({ whole, fraction }, axis) => {
    const before = Math.floor(whole / half);
    const halves = [...halvesOf(terms[axis], half, whole - before * half + fraction)];
    return halves
      .filter(([, index], at) => index !== halves[at - 1]?.[1])
      .map(([from, index]) => ({ from, axis, below: before + index }));
  });
  changes.sort((a, b) => a.from - b.from);
  const samples = terms[0][terms[0].length - VALUES_PER_PIECE + 1];
  const stretches: Stretch[] = [];
  const belows: number[] = [];
  for (const [at, { from, axis, below }] of changes.entries()) {
    belows[axis] = below;
    const to = changes[at + 1]?.from ?? samples;
    if (to > from) stretches.push({ from, to, windows: windowsAbove(belows) });
  }
  return stretches;
}

/** @param belows Along each axis, the window whose middle is the last before the place. */
function windowsAbove(belows: number[]): number[][] {
  let windows: number[][] = [[]];
  for (const below of belows) {
    const isOdd = Math.abs(below % 2);
    windows = [below + isOdd, below + 1 - isOdd].flatMap((j) => windows.map((others) => [...others, j]));
  }
  return windows;
}

/** Of a tap's Gaussian numbers in one window. Wave m has the one at index m. */
export const windowKeys = (tap: RandomKeys, window: number[]): RandomKeys =>
  keysOf([...tap, ...window.flatMap(wordsOf)]);

/** The work of drawing one tap's amplitudes in one window and of their FFT, in cells. */
const [DRAWING_CELLS, TABLE_CELLS] = [8192, 16_384];

/**
 * The work of Gaussian fading, in cells: what each sample costs, and what comes before the first.
 * @param apart The most wavelengths from one sample to the next.
 */
export function waveCells(
  { window, sizes, directions }: Waves,
  realizations: number,
  taps: number,
  apart: number,
): { each: number; first: number } {
  const [windows, sum] = directions ? [4, sizes[0].length / 2] : [2, 6];
  const perWindow = taps * DRAWING_CELLS + (directions ? 0 : realizations * TABLE_CELLS);
  return { each: realizations * sum + windows * Math.min(1, apart / window) * perWindow, first: windows * perWindow };
}
