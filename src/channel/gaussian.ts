// Gaussian fading by the spectral method (Rice, Bell System Technical Journal 23(3), 1944): a dense set of plane waves
// with Gaussian amplitudes. The amplitudes are drawn anew in each of a row of overlapping windows along the way, whose
// squares sum to 1. So the process never repeats, and any stretch of it can be had alone.
import { LruCache } from '../core/lru-cache.js';
import { TURN } from '../core/math.js';
import type { Path } from './path.js';
import { anglesOf, coarse } from './rays.js';
import type { Scattered } from './scattering/angular-power.js';
import { dopplerPowerOf } from './scattering/doppler-power.js';

/** In wavelengths. The windows taper the correlation at x by about 6·(x / length)². */
const [LINE_WINDOW, ROUTE_WINDOW] = [2048, 1024];
/**
 * Evenly spaced directions are as good as a continuum over chords of up to a sixth as many wavelengths. Points further
 * apart have a weak false correlation.
 */
const ROUTE_WAVES = 2048;

/** The plane waves of every window, whose mean powers sum to 1. */
export interface Waves {
  /** The wavelengths from end to end of a window, a power of two. Windows overlap by half. */
  window: number;
  /** The root of each wave's mean power: one list for all the taps, or one for each. */
  sizes: Float64Array[];
  /**
   * On a route, each wave's factor for x, and for y. On a straight line wave m has the factor 1 − m / window, so that an
   * FFT sums them.
   */
  directions?: Float64Array[];
}

/** Each direction's power is shared between the two waves next to it, which keeps its mean Doppler exact. */
function lineSizes(scattered: Scattered): Float64Array {
  const powers = new Float64Array(2 * LINE_WINDOW + 1);
  dopplerPowerOf(scattered).integrate(TURN * LINE_WINDOW, (cosine, power) => {
    const place = (1 - cosine) * LINE_WINDOW;
    const below = Math.min(Math.floor(place), powers.length - 2);
    powers[below] += power * (below + 1 - place);
    powers[below + 1] += power * (place - below);
  });
  return powers.map(Math.sqrt);
}

function lineWaves({ scattered }: Path): Waves {
  const ofTaps = scattered.spectra?.map((spectrum) => ({ ...scattered, spectra: [{ ...spectrum, share: 1 }] }));
  return { window: LINE_WINDOW, sizes: (ofTaps ?? [scattered]).map(lineSizes) };
}

/** Each has an equal slice of the power. Off the slice's middle, no two share a Doppler shift along an axis. */
function routeWaves(path: Path): Waves {
  const angleHolding = anglesOf(path);
  const angles = new Float64Array(ROUTE_WAVES).map((_, wave) => angleHolding((wave + 0.25) / ROUTE_WAVES));
  return {
    window: ROUTE_WINDOW,
    sizes: [angles.map(() => Math.sqrt(1 / ROUTE_WAVES))],
    directions: [Math.cos, Math.sin].map((part) => angles.map((angle) => coarse(part(angle)))),
  };
}

const kept = new LruCache<Waves>(4);

export function wavesOf(path: Path): Waves {
  const isRoute = path.trajectory.across !== undefined;
  return kept.get([path.scattered, isRoute], () => (isRoute ? routeWaves : lineWaves)(path));
}

/** The windows and the spacing of the waves add about 0.5 / length² to the variance of a tap's Doppler shift. */
export function widenedSpectra({ scattered: { spectra = [] } }: Path): string[] {
  const narrowest = Math.min(...spectra.map(({ sigma }) => sigma));
  if (narrowest * LINE_WINDOW >= 5 || spectra.every(({ mean, sigma }) => mean === 0 && sigma === 0)) return [];
  return [
    "A tap's Doppler spread is under 0.5% of the largest shift, so the gaussian generator widens it by over 1%. The rays generator does not.",
  ];
}
