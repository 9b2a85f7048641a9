// Gaussian fading by the spectral method (Rice, Bell System Technical Journal 23(3), 1944): a dense set of plane waves
// with Gaussian amplitudes. The amplitudes are drawn anew in each of a row of overlapping windows along the way, whose
// squares sum to 1. So the process never repeats, and any stretch of it can be had alone.
import { LruCache } from '../core/lru-cache.js';
import { TURN } from '../core/math.js';
import type { Path } from './path.js';
import { anglesOf, coarse } from './rays.js';
import { AngularPower } from './scattering/angular-power.js';

/** In wavelengths. The windows taper the correlation at x by about 6·(x / length)². */
const [LINE_WINDOW, ROUTE_WINDOW] = [2048, 1024];
/** Evenly spaced directions are as good as a continuum over chords of up to a sixth as many wavelengths. */
const ROUTE_WAVES = 2048;

/** The plane waves of every window, whose mean powers sum to 1. */
export interface Waves {
  /** The wavelengths from end to end of a window, a power of two. Windows overlap by half. */
  window: number;
  /** The root of each wave's mean power. */
  sizes: Float64Array;
  /**
   * On a route, each wave's factor for x, and for y. On a straight line wave m has the factor 1 − m / window, so that an
   * FFT sums them.
   */
  directions?: Float64Array[];
}

/** Each direction's power is shared between the two waves next to it, which keeps its mean Doppler exact. */
function lineWaves({ scattered }: Path): Waves {
  const powers = new Float64Array(2 * LINE_WINDOW + 1);
  new AngularPower(scattered).integrate(TURN * LINE_WINDOW, (cosine, power) => {
    const place = (1 - cosine) * LINE_WINDOW;
    const below = Math.min(Math.floor(place), powers.length - 2);
    powers[below] += power * (below + 1 - place);
    powers[below + 1] += power * (place - below);
  });
  return { window: LINE_WINDOW, sizes: powers.map(Math.sqrt) };
}

/** Each has an equal slice of the power. Off the slice's middle, no two share a Doppler shift along an axis. */
function routeWaves(path: Path): Waves {
  const angleHolding = anglesOf(path);
  const angles = new Float64Array(ROUTE_WAVES).map((_, wave) => angleHolding((wave + 0.25) / ROUTE_WAVES));
  return {
    window: ROUTE_WINDOW,
    sizes: angles.map(() => Math.sqrt(1 / ROUTE_WAVES)),
    directions: [Math.cos, Math.sin].map((part) => angles.map((angle) => coarse(part(angle)))),
  };
}

const kept = new LruCache<Waves>(4);

export function wavesOf(path: Path): Waves {
  const isRoute = path.trajectory.across !== undefined;
  return kept.get([path.scattered, isRoute], () => (isRoute ? routeWaves : lineWaves)(path));
}
