// The time to decorrelate: the least Δ at which |E h(t+Δ)h*(t)| is down to a threshold, along the true motion.
//
// The correlation changes no faster than the rays' phases spread apart. So a step over which they spread by less than
// its height above the threshold cannot pass the threshold, however the mobile stops, turns or reverses.
import { bisect, TURN } from '../../core/math.js';
import { endsOf, type Path } from '../path.js';
import { type Trajectory, trajectoryOf, velocityAt } from '../trajectory.js';
import { phasesFrom, withDirectRay } from './gain-correlation.js';
import { type Odometer, odometerOf } from './odometer.js';
import type { ScatteredCorrelation, Travel } from './scattered-correlation.js';

/** What is seen so many seconds on: the height above the threshold, and any further seconds that are sure to be above. */
type Look = (later: number) => [height: number, clear?: number];

/** In radians of spread. Steps are no shorter than `first`, and a dip between them is searched again in finer ones. */
const STEP = { first: 0.1, finer: 8, finest: 1e-7 };
/** Round-off is no crossing, and no dip. */
const [ROUND_OFF, LEAST_DIP] = [1e-12, 1e-10];
/** Seconds. */
const FOREVER = 1e18;
/**
 * A direct ray over the threshold needs the scattered rays to cancel part of it. They have died away once their phases
 * have spread by `spread` radians, and `times` as far as where their correlation was last enough, or was `faint`.
 */
const DIED_AWAY = { spread: 32, times: 3, faint: 0.2 };
/** Terms to sum: about a second's worth, and some more for each time. */
const BUDGET = { first: 1e8, each: 2e6 };

/** The first time between two at which the height is down to zero, or Infinity. */
function firstZero(look: Look, stepFrom: Odometer, from: number, to: number, least = STEP.first): number {
  const isDown = (later: number): boolean => look(later)[0] <= 0;
  let [before, higher, at] = [from, Infinity, from];
  let [height, clear = 0] = look(at);
  for (;;) {
    const step = Math.max(stepFrom(at, Math.max(height, least)), clear, 4 * Number.EPSILON * at);
    const next = Math.min(to, at + step);
    const [nextHeight, nextClear = 0] = look(next);
    if (height < least && height < higher - LEAST_DIP && height <= nextHeight && least > STEP.finest) {
      const found = firstZero(look, stepFrom, before, next, least / STEP.finer);
      if (found < Infinity) return found;
    }
    if (nextHeight <= 0) return bisect(at, next, isDown);
    if (at === to) return Infinity;
    [before, higher, at, height, clear] = [at, height, next, nextHeight, nextClear];
  }
}

/** The time from which it stands still for good, or Infinity. */
function stopOf(trajectory: Trajectory): number {
  const last = trajectory.knots.at(-1) as number;
  return trajectory.acceleration === 0 && Math.hypot(...velocityAt(trajectory, last)) === 0 ? last : Infinity;
}

/** Searches from a time until nothing moves any more. */
function searchFrom(path: Path, time: number, look: Look, odometer: Odometer): number {
  const end = Math.min(FOREVER, Math.max(0, ...endsOf(path).map(({ trajectory }) => stopOf(trajectory) - time)));
  return firstZero(look, (later, amount) => odometer(time + later, amount), 0, end);
}

/** The rate is at most the sum of what each end would cause alone, so each is allowed its share of the amount. */
function odometerOfEnds(path: Path, rateAt: (velocities: Travel) => number): Odometer {
  const ends = endsOf(path);
  const each = ends.map(({ trajectory }, moving) =>
    odometerOf(trajectory, (velocity) => rateAt(ends.flatMap((_, end) => (end === moving ? velocity : [0, 0])))),
  );
  return (time, amount) => Math.min(...each.map((odometer) => odometer(time, amount / ends.length)));
}

/** For any path. It gives NaN where the search takes too long. */
function alongPath(path: Path, scattered: ScatteredCorrelation, threshold: number): (time: number) => number {
  const { direct, transmitter } = path;
  const { share } = direct;
  const wavenumber = TURN / path.wavelength;
  const offsetAt = (velocity: Travel): number =>
    transmitter?.affects === 'direct'
      ? Math.hypot(...velocity) + Math.abs(scattered.mean(velocity))
      : velocity[0] * direct.cosine + velocity[1] * direct.sine - scattered.mean(velocity);
  const ofAll = odometerOfEnds(
    path,
    (velocity) =>
      wavenumber * Math.sqrt((1 - share) * (scattered.spread(velocity) ** 2 + share * offsetAt(velocity) ** 2)),
  );
  const ofScattered = share ? odometerOfEnds(path, (velocity) => wavenumber * scattered.spread(velocity)) : ofAll;
  const enough = share < threshold ? 0 : Math.max(DIED_AWAY.faint, (share - threshold) / (1 - share));
  let budget = BUDGET.first;

  return (time) => {
    const phasesAfter = phasesFrom(path, time);
    let reach = DIED_AWAY.spread;
    budget = Math.max(budget, 0) + BUDGET.each;
    const look: Look = (later) => {
      const phases = phasesAfter(later);
      const spread = scattered.spread(phases.travel);
      if (enough && spread > reach) return [share - threshold + ROUND_OFF, ofScattered(time + later, spread - reach)];
      budget -= scattered.costAt(phases.travel);
      if (budget < 0) return [0];
      const correlation = scattered.at(phases.travel);
      const size = Math.hypot(...correlation);
      if (size >= enough) reach = Math.max(reach, DIED_AWAY.times * spread);
      // However fast the direct ray turns against the others, the sum is at least the difference of their sizes.
      const margin = Math.abs((1 - share) * size - share) - threshold;
      return [
        Math.hypot(...withDirectRay(correlation, share, phases)) - threshold + ROUND_OFF,
        margin > 0 ? ofScattered(time + later, margin / (1 - share)) : 0,
      ];
    };
    const found = searchFrom(path, time, look, ofAll);
    return budget < 0 ? Number.NaN : found;
  };
}

/** Where the correlation depends on distance alone, that distance is searched for once. */
function byDistance(path: Path, scattered: ScatteredCorrelation, threshold: number): (time: number) => number {
  const { trajectory, wavelength } = path;
  const atUnitSpeed = { ...path, trajectory: trajectoryOf({ speed: wavelength / TURN }), transmitter: undefined };
  const radians = alongPath(atUnitSpeed, scattered, threshold)(0);
  const odometer = odometerOf(trajectory, (velocity) => (TURN * Math.hypot(...velocity)) / (wavelength * radians));
  return (time) => {
    if (!Number.isFinite(radians)) return radians;
    const phasesAfter = phasesFrom(path, time);
    return searchFrom(path, time, (later) => [1 - Math.hypot(...phasesAfter(later).travel) / radians], odometer);
  };
}

/** Gives the seconds from any time: Infinity if the channel never decorrelates, and NaN if that takes too long to find. */
export function decorrelationOf(
  path: Path,
  scattered: ScatteredCorrelation,
  threshold: number,
): (time: number) => number {
  const { share } = path.direct;
  if (2 * share - 1 >= threshold) return () => Infinity;
  const isSameEveryWay = path.scattered.kind === 'isotropic' && share === 0 && !path.otherEnd;
  const isOneLine = !path.trajectory.across && path.transmitter?.affects !== 'direct';
  return (isSameEveryWay || isOneLine ? byDistance : alongPath)(path, scattered, threshold);
}

/** Whether the direct ray alone is so near the threshold that ripples too faint to follow may cross it. */
export const isMarginal = (share: number, threshold: number): boolean =>
  share >= threshold && share - threshold < DIED_AWAY.faint * (1 - share);
