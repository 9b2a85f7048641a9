import { lastAtMost } from '../../core/math.js';
import { accelerationOf, distanceAt, speedAt, type Trajectory, trajectoryOf, velocityAt } from '../trajectory.js';
import type { Vector } from '../transmitters/transmitter.js';

/** Seconds from `time` within which no more than `amount` is covered. It is Infinity if that much never is. */
export type Odometer = (time: number, amount: number) => number;

function timeToCover(amount: number, rate: number, slope: number): number {
  const square = rate * rate + 2 * slope * amount;
  return square < 0 ? Infinity : (2 * amount) / (rate + Math.sqrt(square)) || 0;
}

/**
 * Bounds the integral of a rate that depends on the velocity. The rate must be a seminorm, as the speed is. It is then
 * convex between two knots, so the straight line between them lies above it.
 */
export function odometerOf(trajectory: Trajectory, rateAt: (velocity: Vector) => number): Odometer {
  const { kind, knots, speeds, across, acceleration } = trajectory;
  if (kind === 'steady')
    return (time, amount) => timeToCover(amount, rateAt(velocityAt(trajectory, time)), rateAt([acceleration, 0]));
  const rates = speeds.map((speed, knot) => rateAt([speed, across?.speeds[knot] ?? 0]));
  const bound = trajectoryOf({ times: knots as number[], speeds: rates });
  return (time, amount) => {
    const segment = lastAtMost(knots, time);
    const within = timeToCover(amount, Math.max(0, speedAt(bound, time)), accelerationOf(bound, segment));
    if (time + within <= (knots[segment + 1] ?? Infinity)) return within;
    const target = distanceAt(bound, time) + amount;
    const knot = Math.max(segment + 1, lastAtMost(bound.distances, target));
    const last = timeToCover(Math.max(0, target - bound.distances[knot]), rates[knot], accelerationOf(bound, knot));
    return Math.min(knots[knot] + last, knots[knot + 1] ?? Infinity) - time;
  };
}
