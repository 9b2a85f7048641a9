// Which windows of Gaussian fading (channel/gaussian.ts) each of a task's samples lies in.
//
// Along an axis, window j has its middle at j·length/2, so a place lies in an even one and an odd one. Their weights are
// cos θ and sin θ, with θ = (π/2)·sin²(π·place/length): the window of the Vorbis codec, which has no corner at its ends.
// A route has four windows at each place, whose weights are the products of those along x and y.
import type { Waves } from '../channel/gaussian.js';
import { keysOf, type RandomKeys, wordsOf } from '../channel/random.js';
import type { GaussianTaps } from './jobs.js';

/** Samples from `from` up to `to` that lie in the same windows. Bit a of a window's index says that it is odd along axis a. */
export interface Stretch {
  from: number;
  to: number;
  /** Each one's j along each axis. */
  windows: number[][];
}

/** @param travel Along each axis, from the origin to each sample. */
export function stretchesOf(length: number, { place }: GaussianTaps, travel: Float64Array[]): Stretch[] {
  const half = length / 2;
  const stretches: Stretch[] = [];
  for (let from = 0, to = 0; from < travel[0].length; from = to) {
    let windows: number[][] = [[]];
    const bounds = place.map(({ whole, fraction }, axis) => {
      const before = Math.floor(whole / half);
      const offset = whole - before * half + fraction;
      const further = Math.floor((offset + travel[axis][from]) / half);
      const [below, isOdd] = [before + further, Math.abs((before + further) % 2)];
      windows = [below + isOdd, below + 1 - isOdd].flatMap((j) => windows.map((others) => [...others, j]));
      return { offset, low: further * half };
    });
    to = endOf(from, half, travel, bounds);
    stretches.push({ from, to, windows });
  }
  return stretches;
}

/** The first sample after `from` that is not within `width` above its bound on every axis. */
function endOf(
  from: number,
  width: number,
  travel: Float64Array[],
  bounds: Record<'offset' | 'low', number>[],
): number {
  const last = travel.length - 1;
  const [x, y, along, across] = [travel[0], travel[last], bounds[0], bounds[last]];
  let to = from + 1;
  for (; to < x.length; to++) {
    const u = along.offset + x[to];
    const v = across.offset + y[to];
    if (u < along.low || u >= along.low + width || v < across.low || v >= across.low + width) break;
  }
  return to;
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
  const [windows, sum] = directions ? [4, sizes.length / 2] : [2, 6];
  const perWindow = taps * DRAWING_CELLS + (directions ? 0 : realizations * TABLE_CELLS);
  return { each: realizations * sum + windows * Math.min(1, apart / window) * perWindow, first: windows * perWindow };
}
