// Kaiser-windowed sinc filters (Oppenheim and Schafer, Discrete-Time Signal Processing).
// Widths and frequencies are in cycles per sample.
import { halfWindow, type LagWindow } from './windows.js';

/** The share of an axis over which the filters are flat and their images suppressed. */
export const FLAT_SHARE = 0.98;

/** The design's aim. It leaves room over the promised 80 dB for a cascade and for Kaiser's formulas being rough. */
const ATTENUATION_DB = 90;

const windowFor = (decibels: number): LagWindow => ({ kind: 'kaiser', beta: 0.1102 * (decibels - 8.7) });
const WINDOW = /* @__PURE__ */ windowFor(ATTENUATION_DB);

/** The samples on each side that a transition of this width needs. */
function reachFor(transition: number, decibels = ATTENUATION_DB): number {
  return Math.ceil((decibels - 7.95) / (2 * 14.357 * transition));
}

function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/**
 * Taps for the value midway between two samples, nearest pair first, right for frequencies within ±`passband`.
 * They are also the odd taps of a half-band filter at twice the rate.
 */
export function midpointTaps(passband: number, decibels = ATTENUATION_DB): Float64Array {
  // Kaiser's length falls short for the very short filters early in a cascade.
  const pairs = reachFor(1 - 2 * passband, decibels) + 2;
  const window = halfWindow(windowFor(decibels), 2 * pairs - 1);
  const taps = Float64Array.from({ length: pairs }, (_, pair) => sinc(pair + 0.5) * window[2 * pair + 1]);
  const gain = 2 * taps.reduce((sum, tap) => sum + tap);
  return taps.map((tap) => tap / gain);
}

/** One side of a symmetric filter as taps for pairs of samples, the middle paired with itself, with a gain of 1 at 0 Hz. */
function asPairs(half: Float64Array): Float64Array {
  const taps = half.map((tap, pair) => (pair === 0 ? tap / 2 : tap));
  const gain = 2 * taps.reduce((sum, tap) => sum + tap);
  return taps.map((tap) => tap / gain);
}

export function kaiserMean(reach: number, beta: number): Float64Array {
  return asPairs(halfWindow({ kind: 'kaiser', beta }, reach));
}

export function lowPassPairs(passband: number, stopband: number, decibels: number): Float64Array {
  const window = halfWindow(windowFor(decibels), reachFor(stopband - passband, decibels));
  return asPairs(window.map((weight, pair) => weight * sinc((passband + stopband) * pair)));
}

/** A low-pass filter at each of 2^phaseBits delays. Tap `width / 2 − 1` of a row is for the sample at or before it. */
export interface FilterBank {
  taps: Float64Array;
  width: number;
  phaseBits: number;
}

export function lowPassBank(cutoff: number, transition: number, phaseBits: number): FilterBank {
  const phases = 2 ** phaseBits;
  const reach = 8 * Math.ceil(reachFor(transition) / 8);
  const window = halfWindow(WINDOW, reach * phases);
  const width = 2 * reach;
  const taps = Float64Array.from({ length: phases * width }, (_, index) => {
    const distance = Math.abs(((index % width) - reach + 1) * phases - Math.floor(index / width));
    return 2 * cutoff * sinc((2 * cutoff * distance) / phases) * window[distance];
  });
  return { taps, width, phaseBits };
}
