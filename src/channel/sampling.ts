import { envelopeOf, topDoppler } from './doppler.js';
import { type Path, rangeOf } from './path.js';
import { type Leg, legsOf, topSpeed } from './trajectory.js';

/** The sample periods that a run needs, and what a fixed and an adaptive rate would cost. */
export interface SamplingPlan {
  /** When the run begins, in seconds. */
  from: number;
  /** When it ends. */
  to: number;
  /** The top Doppler shift over the run, in hertz. */
  maxDoppler: number;
  /** The longest period that samples the fading: 1/(2·maxDoppler). */
  nyquistPeriod: number;
  /** The spectrum needs a period under this, which is half of the other. */
  aliasFreePeriod: number;
  /** The channel's own, or the one chosen for it. */
  samplePeriod: number;
  /** When the spectrum starts to alias at that period, or null if it does not within the run. */
  aliasingStartsAt: number | null;
  /** When the fading itself starts to be undersampled, at twice that Doppler shift, or null. */
  undersamplingStartsAt: number | null;
  /** One rate, set by the top speed. Oversampling is that rate over what the moment's speed needs. */
  fixed: { period: number; samples: number; meanOversampling: number; maxOversampling: number };
  /** A sample every half wavelength of travel, a satellite's included, which holds f_D·Ts at 1/2. */
  adaptive: { distanceStep: number; samples: number; instants: Float64Array };
  warnings: string[];
}

const MAX_INSTANTS = 10_000_000;
/** Periods whose rates are round too. */
const ROUND_PERIODS = [8, 6.25, 5, 4, 3.125, 2.5, 2, 1.6, 1.25, 1];
/** The share of the frequency axis that a chosen period lets the Doppler fill, so that the ridges fit whole. */
const FILL = 0.9;

export const rounded = (value: number): number => Number(value.toPrecision(4));

/** The longest round period, up to `longest`, that keeps the Doppler on the axis. */
export function longestClearPeriod(maxDopplerWith: (period: number) => number, longest: number): number {
  for (let exponent = Math.floor(Math.log10(longest)); ; exponent--) {
    for (const digits of ROUND_PERIODS) {
      const period = Number(`${digits}e${exponent}`);
      if (period <= longest && 4 * period * maxDopplerWith(period) <= FILL) return period;
    }
  }
}

/** When a cycle of the top Doppler shift first has only so many samples. The spectrum needs four, and the fading two. */
function aliasingStart(path: Path, from: number, to: number, samples = 4): number | null {
  const limit = path.wavelength / (samples * path.period);
  for (const leg of legsOf(path.trajectory, from, to)) {
    if (leg.startSpeed >= limit) return leg.from;
    if (leg.endSpeed >= limit) {
      return leg.from + ((leg.to - leg.from) * (limit - leg.startSpeed)) / (leg.endSpeed - leg.startSpeed);
    }
  }
  return null;
}

/** The path as the straight motion that has its largest Doppler shift, which is all that sampling depends on. */
const straightened = (path: Path, from: number, to: number): Path => ({
  ...path,
  trajectory: envelopeOf(path, from, to),
});

export function horizonWarnings(path: Path, from: number, to: number): string[] {
  const [rise, set] = rangeOf(path)?.visible ?? [from, to];
  if (from >= rise && to <= set) return [];
  return [
    `The satellite is above the horizon only from t = ${rounded(rise)} s to ${rounded(set)} s. ` +
      'Outside that, the model takes it as heard through the Earth.',
  ];
}

/** The seconds that a grid covers at some sample period. */
export type RunAt = (period: number) => [from: number, to: number];

/** The path's own period if its spectrum is clear from `from` to `to`, and else a round one that is. */
export function clearPeriod(path: Path, from: number, to: number, runAt: RunAt = () => [from, to]): number {
  const maxDoppler = topDoppler(path, from, to);
  if (4 * path.period * maxDoppler < 1) return path.period;
  // At another period the same grid may begin sooner, or last longer.
  return longestClearPeriod((period) => Math.max(maxDoppler, topDoppler(path, ...runAt(period))), path.period);
}

export function aliasingWarnings(path: Path, runAt: RunAt): string[] {
  const [from, to] = runAt(path.period);
  const maxDoppler = topDoppler(path, from, to);
  const limit = 1 / (4 * path.period);
  if (maxDoppler < limit) return [];
  const start = aliasingStart(straightened(path, from, to), from, to) ?? to;
  return [
    `The spectrum aliases from t = ${rounded(start)} s: the Doppler shift reaches ${rounded(maxDoppler)} Hz, ` +
      `and the axis ends at ±${rounded(limit)} Hz. ` +
      `A samplePeriod of ${clearPeriod(path, from, to, runAt)} s avoids it.`,
  ];
}

const lengthOf = (leg: Leg): number => ((leg.to - leg.from) * (leg.startSpeed + leg.endSpeed)) / 2;

function instantsEvery(step: number, path: Path, from: number, to: number, count: number): Float64Array {
  const instants = new Float64Array(count).fill(to);
  instants[0] = from;
  let next = 1;
  let covered = 0;
  for (const leg of legsOf(path.trajectory, from, to)) {
    const acceleration = (leg.endSpeed - leg.startSpeed) / (leg.to - leg.from);
    for (; next < count && next * step <= covered + lengthOf(leg); next++) {
      const distance = next * step - covered;
      const speed = Math.sqrt(Math.max(0, leg.startSpeed ** 2 + 2 * acceleration * distance));
      instants[next] = leg.from + (2 * distance) / (leg.startSpeed + speed);
    }
    covered += lengthOf(leg);
  }
  return instants;
}

export function samplingPlan(whole: Path, runAt: RunAt): SamplingPlan {
  const [from, to] = runAt(whole.period);
  const path = straightened(whole, from, to);
  const top = topSpeed(path.trajectory, from, to);
  let [lowestSpeed, distance] = [top, 0];
  for (const leg of legsOf(path.trajectory, from, to)) {
    lowestSpeed = Math.min(lowestSpeed, leg.startSpeed, leg.endSpeed);
    distance += lengthOf(leg);
  }
  const distanceStep = path.wavelength / 2;
  const nyquistPeriod = distanceStep / top;
  // The allowance keeps a sample that falls exactly on the end of the run.
  const samplesOver = (steps: number): number => Math.floor(steps * (1 + 1e-12)) + 1;
  const adaptiveSamples = samplesOver(distance / distanceStep);

  let instants: Float64Array | undefined;
  const warnings = [...aliasingWarnings(whole, runAt), ...horizonWarnings(whole, from, to)];
  if (adaptiveSamples > MAX_INSTANTS) {
    warnings.push(`Only the first ${MAX_INSTANTS} of the ${adaptiveSamples} adaptive instants are listed.`);
  }
  return {
    from,
    to,
    maxDoppler: top / path.wavelength,
    nyquistPeriod,
    aliasFreePeriod: nyquistPeriod / 2,
    samplePeriod: path.period,
    aliasingStartsAt: aliasingStart(path, from, to),
    undersamplingStartsAt: aliasingStart(path, from, to, 2),
    fixed: {
      period: nyquistPeriod,
      samples: samplesOver((to - from) / nyquistPeriod),
      meanOversampling: distance > 0 ? (top * (to - from)) / distance : 1,
      maxOversampling: top > 0 ? top / lowestSpeed : 1,
    },
    adaptive: {
      distanceStep,
      samples: adaptiveSamples,
      // A satellite's are 80 MB, which most callers never look at.
      get instants() {
        instants ??= instantsEvery(distanceStep, path, from, to, Math.min(adaptiveSamples, MAX_INSTANTS));
        return instants;
      },
      set instants(own) {
        instants = own;
      },
    },
    warnings,
  };
}
