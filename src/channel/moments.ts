import { LruCache } from '../core/lru-cache.js';
import { bisect, TURN } from '../core/math.js';
import { type Instant, instantsOf } from './doppler.js';
import type { Path } from './path.js';
import { AngularPower, type Visit } from './scattering/angular-power.js';

/** One value for each time. */
export interface DopplerMoments {
  times: Float64Array;
  /** In metres per second, and signed on a straight motion. */
  speed: Float64Array;
  /** f_D = |v|/λ, plus the size of a satellite's shift. This and the next two are in hertz. */
  maxDoppler: Float64Array;
  meanDoppler: Float64Array;
  /** The rms width about the mean. */
  dopplerSpread: Float64Array;
  /**
   * The lag in seconds at which |Φ| would first fall to 1/2 if that time's speed were held, or Infinity, as at a
   * standstill. `linkStatistics` gives the time to decorrelate along the true motion.
   */
  coherenceTime: Float64Array;
}

const COHERENCE_LEVEL = 0.5;
const SEARCH_STEPS = 200;
const LONGEST_PHASE = 1e5;

type Shape = Record<'mean' | 'spread' | 'wavelengths', number>;
type Integrate = (phase: number, visit: Visit) => void;

function meanOf(integrate: Integrate, phase: number, of: (cosine: number) => number): number {
  let sum = 0;
  integrate(phase, (cosine, power) => {
    sum += power * of(cosine);
  });
  return sum;
}

/** The first x at which |C(x)| falls to the coherence level. */
function coherencePhase(integrate: Integrate, spread: number): number {
  const excess = (x: number): number => {
    // Only a narrow beam takes the search further, and its own arcs resolve it.
    const phase = Math.min(x, LONGEST_PHASE, 1e3 * spread * x);
    const [real, imag] = [Math.cos, Math.sin].map((part) => meanOf(integrate, phase, (cosine) => part(x * cosine)));
    return Math.hypot(real, imag) - COHERENCE_LEVEL;
  };
  // |C| changes no faster than the spread, so a step of excess / spread cannot pass the level.
  for (let step = 0, x = 0, above = 1 - COHERENCE_LEVEL; step < SEARCH_STEPS; step++) {
    const next = x + Math.max(above, 0.02) / spread;
    above = excess(next);
    if (above <= 0) return bisect(x, next, (candidate) => excess(candidate) <= 0);
    x = next;
  }
  return Infinity;
}

/** The moments at unit Doppler, and the wavelengths of travel over which the channel stays coherent. */
function shapeOf({ scattered, cosine: direct }: Instant, directShare: number): Shape {
  const power = new AngularPower(scattered);
  const integrate: Integrate = (phase, visit) => {
    power.integrate(phase, (cosine, share) => visit(cosine, share * (1 - directShare)));
    visit(direct, directShare);
  };
  const mean = meanOf(integrate, 0, (cosine) => cosine);
  const spread = Math.sqrt(meanOf(integrate, 0, (cosine) => (cosine - mean) ** 2));
  const staysCoherent = spread === 0 || 2 * directShare - 1 >= COHERENCE_LEVEL;
  const wavelengths = staysCoherent ? Infinity : coherencePhase(integrate, spread) / TURN;
  return { mean, spread, wavelengths };
}

const shapes = new LruCache<Shape>(2);

export function momentsAt(path: Path, times: Float64Array): DopplerMoments {
  const [speed, maxDoppler, meanDoppler, dopplerSpread, coherenceTime] = Array.from({ length: 5 }, () => times.slice());
  const instantAt = instantsOf(path);
  const { share } = path.direct;
  let last: (Instant & Shape) | undefined;
  for (const [row, time] of times.entries()) {
    const now = instantAt(time);
    if (last?.scattered !== now.scattered || (share > 0 && last.cosine !== now.cosine))
      last = { ...now, ...shapes.get([now.scattered, now.cosine, share], () => shapeOf(now, share)) };
    const doppler = now.speed / path.wavelength;
    speed[row] = now.speed;
    maxDoppler[row] = Math.abs(doppler) + Math.abs(now.shift);
    meanDoppler[row] = doppler * last.mean + now.shift;
    dopplerSpread[row] = Math.abs(doppler) * last.spread;
    coherenceTime[row] = last.wavelengths / Math.abs(doppler);
  }
  return { times, speed, maxDoppler, meanDoppler, dopplerSpread, coherenceTime };
}
