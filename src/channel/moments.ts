import { LruCache } from '../core/lru-cache.js';
import { bisect, TURN } from '../core/math.js';
import { type Instant, instantsOf } from './doppler.js';
import { atConstantRates, phaseRatesOf, withDirectRay } from './link/gain-correlation.js';
import { scatteredCorrelationOf } from './link/scattered-correlation.js';
import type { Path } from './path.js';
import type { Visit } from './scattering/angular-power.js';
import { dopplerPowerOf } from './scattering/doppler-power.js';

/** One value for each time. */
export interface DopplerMoments {
  /** Seconds. */
  times: Float64Array;
  /** In metres per second, and signed on a straight motion. */
  speed: Float64Array;
  /** In hertz: |v|/λ, plus a moving transmitter's, or the size of a satellite's shift. For the ionosphere it is 7σ past the furthest shift. */
  maxDoppler: Float64Array;
  /** The centre of the Doppler spectrum, in hertz. */
  meanDoppler: Float64Array;
  /** The rms width about the mean, in hertz. */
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

/** The moments at unit Doppler, and the wavelengths of travel over which the channel stays coherent. */
function shapeOf({ scattered, cosine: direct }: Instant, directShare: number): Shape {
  const power = dopplerPowerOf(scattered);
  const integrate: Integrate = (phase, visit) => {
    power.integrate(phase, (cosine, share) => visit(cosine, share * (1 - directShare)));
    visit(direct, directShare);
  };
  const mean = meanOf(integrate, 0, (cosine) => cosine);
  const spread = Math.sqrt(meanOf(integrate, 0, (cosine) => (cosine - mean) ** 2));
  const correlation = (x: number): number[] => {
    // Only a narrow beam takes the search further, and its own arcs resolve it.
    const phase = Math.min(x, LONGEST_PHASE, 1e3 * spread * x);
    return [Math.cos, Math.sin].map((part) => meanOf(integrate, phase, (cosine) => part(x * cosine)));
  };
  return { mean, spread, wavelengths: coherencePhase(correlation, spread, directShare) / TURN };
}

/** Gives them at any time, in hertz and seconds. */
function ofTwoEnds(path: Path): (time: number) => Moments & { coherence: number } {
  const [scattered, ratesAt, { share }] = [scatteredCorrelationOf(path), phaseRatesOf(path), path.direct];
  return (time) => {
    const rates = ratesAt(time);
    const [mean, own] = [scattered.mean(rates.travel), scattered.spread(rates.travel)];
    const spread = Math.sqrt((1 - share) * (own ** 2 + share * (rates.direct - mean) ** 2));
    const correlation = (later: number): number[] => {
      const phases = atConstantRates(rates)(later);
      return withDirectRay(scattered.at(phases.travel), share, phases);
    };
    const coherence = coherencePhase(correlation, spread, share);
    return { mean: (mean + share * (rates.direct - mean)) / TURN, spread: spread / TURN, coherence };
  };
}

const shapes = new LruCache<Shape>(2);

export function momentsAt(path: Path, times: Float64Array): DopplerMoments {
  const [speed, maxDoppler, meanDoppler, dopplerSpread, coherenceTime] = Array.from({ length: 5 }, () => times.slice());
  const [instantAt, twoEndsAt] = [instantsOf(path), path.otherEnd && ofTwoEnds(path)];
  const { share } = path.direct;
  let last: (Instant & Shape) | undefined;
  for (const [row, time] of times.entries()) {
    const now = instantAt(time);
    speed[row] = path.scattered.spectra ? 0 : now.speed;
    maxDoppler[row] =
      (Math.abs(now.speed) + Math.abs(now.otherEnd?.speed ?? 0)) / path.wavelength + Math.abs(now.shift);
    if (twoEndsAt) {
      const both = twoEndsAt(time);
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
