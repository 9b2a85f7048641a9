import { LruCache } from '../core/lru-cache.js';
import { bisect, TURN } from '../core/math.js';
import { type Instant, instantsOf } from './doppler.js';
import type { Path } from './path.js';
import type { Visit } from './scattering/angular-power.js';
import { dopplerPowerOf } from './scattering/doppler-power.js';

/** One value for each time. */
export interface DopplerMoments {
  times: Float64Array;
  /** In metres per second, and signed on a straight motion. */
  speed: Float64Array;
  /** f_D = |v|/λ, plus a moving transmitter's, or the size of a satellite's shift. For the ionosphere it is 7σ past the furthest shift. This and the next two are in hertz. */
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

type Moments = Record<'mean' | 'spread', number>;
type Shape = Moments & { wavelengths: number };
type Integrate = (phase: number, visit: Visit) => void;

function meanOf(integrate: Integrate, phase: number, of: (cosine: number) => number): number {
  let sum = 0;
  integrate(phase, (cosine, power) => {
    sum += power * of(cosine);
  });
  return sum;
}

/** C(x) of some directions, whose spread is this. */
function correlationAt(integrate: Integrate, spread: number, x: number): number[] {
  // Only a narrow beam takes the search further, and its own arcs resolve it.
  const phase = Math.min(Math.abs(x), LONGEST_PHASE, 1e3 * spread * Math.abs(x));
  return [Math.cos, Math.sin].map((part) => meanOf(integrate, phase, (cosine) => part(x * cosine)));
}

/** The first x at which a correlation falls to the coherence level. */
function coherencePhase(correlation: (x: number) => number[], spread: number, directShare: number): number {
  if (spread === 0 || 2 * directShare - 1 >= COHERENCE_LEVEL) return Infinity;
  const excess = (x: number): number => Math.hypot(...correlation(x)) - COHERENCE_LEVEL;
  // |C| changes no faster than the spread, so a step of excess / spread cannot pass the level.
  for (let step = 0, x = 0, above = 1 - COHERENCE_LEVEL; step < SEARCH_STEPS; step++) {
    const next = x + Math.max(above, 0.02) / spread;
    above = excess(next);
    if (above <= 0) return bisect(x, next, (candidate) => excess(candidate) <= 0);
    x = next;
  }
  return Infinity;
}

function directionsOf({ scattered, cosine: direct }: Instant, directShare: number): Moments & { integrate: Integrate } {
  const power = dopplerPowerOf(scattered);
  const integrate: Integrate = (phase, visit) => {
    power.integrate(phase, (cosine, share) => visit(cosine, share * (1 - directShare)));
    visit(direct, directShare);
  };
  const mean = meanOf(integrate, 0, (cosine) => cosine);
  return { integrate, mean, spread: Math.sqrt(meanOf(integrate, 0, (cosine) => (cosine - mean) ** 2)) };
}

/** The moments at unit Doppler, and the wavelengths of travel over which the channel stays coherent. */
function shapeOf(now: Instant, directShare: number): Shape {
  const { integrate, mean, spread } = directionsOf(now, directShare);
  const phase = coherencePhase((x) => correlationAt(integrate, spread, x), spread, directShare);
  return { mean, spread, wavelengths: phase / TURN };
}

/** In hertz and seconds. A scattered ray's Doppler shift is the sum of the two ends', which are independent. */
function ofTwoEnds(instants: Instant[], { wavelength, direct: { share } }: Path): Moments & { coherence: number } {
  const [here, there] = instants.map((end) => ({ ...directionsOf(end, 0), doppler: end.speed / wavelength }));
  const [{ direct }, scattered] = [instants[0], here.doppler * here.mean + there.doppler * there.mean];
  const variance = (here.doppler * here.spread) ** 2 + (there.doppler * there.spread) ** 2;
  const spread = Math.sqrt((1 - share) * (variance + share * (direct - scattered) ** 2));
  const correlation = (x: number): number[] => {
    const [[a, b], [c, d]] = [here, there].map((end) => correlationAt(end.integrate, end.spread, x * end.doppler));
    return [
      (1 - share) * (a * c - b * d) + share * Math.cos(x * direct),
      (1 - share) * (a * d + b * c) + share * Math.sin(x * direct),
    ];
  };
  const coherence = coherencePhase(correlation, spread, share) / TURN;
  return { mean: scattered + share * (direct - scattered), spread, coherence };
}

const shapes = new LruCache<Shape>(2);

export function momentsAt(path: Path, times: Float64Array): DopplerMoments {
  const [speed, maxDoppler, meanDoppler, dopplerSpread, coherenceTime] = Array.from({ length: 5 }, () => times.slice());
  const instantAt = instantsOf(path);
  const { share } = path.direct;
  let last: (Instant & Shape) | undefined;
  for (const [row, time] of times.entries()) {
    const now = instantAt(time);
    speed[row] = path.scattered.spectra ? 0 : now.speed;
    maxDoppler[row] =
      (Math.abs(now.speed) + Math.abs(now.otherEnd?.speed ?? 0)) / path.wavelength + Math.abs(now.shift);
    if (now.otherEnd) {
      const both = ofTwoEnds([now, now.otherEnd], path);
      [meanDoppler[row], dopplerSpread[row], coherenceTime[row]] = [both.mean, both.spread, both.coherence];
      continue;
    }
    if (last?.scattered !== now.scattered || (share > 0 && last.cosine !== now.cosine))
      last = { ...now, ...shapes.get([now.scattered, now.cosine, share], () => shapeOf(now, share)) };
    const doppler = now.speed / path.wavelength;
    meanDoppler[row] = doppler * last.mean + now.shift;
    dopplerSpread[row] = Math.abs(doppler) * last.spread;
    coherenceTime[row] = last.wavelengths / Math.abs(doppler);
  }
  return { times, speed, maxDoppler, meanDoppler, dopplerSpread, coherenceTime };
}
