// The non-uniform FFT by Gaussian gridding (Greengard and Lee, SIAM Review 46(3), 2004).
//
// C as a function of distance is a sum of many tones, none faster than one cycle per wavelength. Gridding
// turns that sum into a row of evenly spaced Gaussians, which is within 1e-12 of it.
import { nextPowerOfTwo, TURN } from '../../core/math.js';
import type { Visit } from './angular-power.js';

export const KNOTS_PER_WAVELENGTH = 4;
export const TAPS = 28;
const SHARPNESS = (3 * Math.PI) / (2 * TAPS);
const BEHIND = TAPS / 2 - 1;
const FALL = Float64Array.from({ length: TAPS }, (_, tap) => Math.exp(-SHARPNESS * (tap - BEHIND) ** 2));

/** The Gaussian's values at the knots around a point that lies `offset` (0 to 1) past one. */
export function gaussianTaps(offset: number, taps: Float64Array): Float64Array {
  const ratio = Math.exp(2 * SHARPNESS * offset);
  let factor = Math.exp(-SHARPNESS * offset * (offset + 2 * BEHIND));
  for (let tap = 0; tap < TAPS; tap++, factor *= ratio) taps[tap] = factor * FALL[tap];
  return taps;
}

/** Undoes what the Gaussian does to a tone of this many cycles per knot. */
function gainAt(cycles: number): number {
  return Math.sqrt(SHARPNESS / Math.PI) * Math.exp((Math.PI * cycles) ** 2 / SHARPNESS);
}

/** A power of two, so that a curve serves while the speed changes a little. */
export function knotsFor(wavelengths: number): number {
  return nextPowerOfTwo(KNOTS_PER_WAVELENGTH * wavelengths + TAPS + 1);
}

/**
 * Heights of Gaussians, interleaved complex. At knot j and a little past it, C = Σ taps[t]·heights[j + t].
 * @param integrate Visits directions that give C(x) for |x| up to `phase`.
 * @param fft A forward transform of interleaved complex values.
 */
export function correlationCurve(
  knots: number,
  integrate: (phase: number, visit: Visit) => void,
  fft: (data: Float64Array) => ArrayLike<number>,
): Float64Array {
  const size = KNOTS_PER_WAVELENGTH * knots;
  const grid = new Float64Array(2 * size);
  const taps = new Float64Array(TAPS);
  integrate((TURN * knots) / KNOTS_PER_WAVELENGTH, (cosine, power) => {
    const cell = Math.floor(cosine * knots);
    const height = power * gainAt(cosine / KNOTS_PER_WAVELENGTH);
    gaussianTaps(cosine * knots - cell, taps);
    for (let tap = 0; tap < TAPS; tap++) grid[2 * ((cell + tap - BEHIND) & (size - 1))] += height * taps[tap];
  });
  const spectrum = fft(grid);
  const heights = new Float64Array(2 * knots);
  for (let i = 0; i < knots; i++) {
    const knot = i - BEHIND;
    const gain = gainAt(knot / size);
    const bin = -knot & (size - 1);
    heights[2 * i] = gain * spectrum[2 * bin];
    heights[2 * i + 1] = gain * spectrum[2 * bin + 1];
  }
  return heights;
}
