import { add, type DoubleDouble, multiply } from '../core/double-double.js';
import { lastAtMost } from '../core/math.js';
import type { Motion } from './motion.js';
import type { Vector } from './transmitters/transmitter.js';

/** Speed and distance over time. Segment i runs from knot i to the next, and segment −1 up to the first. */
export interface Trajectory {
  /** When `steady`, there is one knot, and the distance across a lag is proportional to the lag. */
  kind: 'steady' | 'profile';
  knots: readonly number[];
  speeds: readonly number[];
  distances: Float64Array;
  /** Before the first knot and after the last. */
  acceleration: number;
  /** On a route all of the above is the motion along x, and this is the motion along y. */
  across?: Trajectory;
}

/** A stretch of constant acceleration, over which the speed keeps its sign. */
export interface Leg {
  from: number;
  to: number;
  /** Magnitudes. */
  startSpeed: number;
  endSpeed: number;
}

/** Tags a motion, whose released forms have no `kind`. */
export function trajectoryOf(motion: Motion): Trajectory {
  if ('times' in motion && motion.headings) {
    const { times, speeds, headings } = motion;
    const [along, across] = [Math.cos, Math.sin].map((part) =>
      trajectoryOf({ times, speeds: speeds.map((speed, at) => speed * part(headings[at])) }),
    );
    return { ...along, across };
  }
  const [kind, knots, speeds, acceleration] =
    'times' in motion
      ? (['profile', motion.times, motion.speeds, 0] as const)
      : (['steady', [0], [motion.speed], motion.acceleration ?? 0] as const);
  const distances = new Float64Array(knots.length);
  for (let i = 1; i < knots.length; i++) {
    distances[i] = distances[i - 1] + ((knots[i] - knots[i - 1]) * (speeds[i] + speeds[i - 1])) / 2;
  }
  const trajectory = { kind, knots, speeds, distances, acceleration };
  const atZero = distanceAt(trajectory, 0);
  for (let i = 0; i < knots.length; i++) distances[i] -= atZero;
  return trajectory;
}

export function accelerationOf({ knots, speeds, acceleration }: Trajectory, segment: number): number {
  if (segment < 0 || segment === knots.length - 1) return acceleration;
  return (speeds[segment + 1] - speeds[segment]) / (knots[segment + 1] - knots[segment]);
}

export function speedAt(trajectory: Trajectory, time: number, segment = lastAtMost(trajectory.knots, time)): number {
  const knot = Math.max(segment, 0);
  return trajectory.speeds[knot] + accelerationOf(trajectory, segment) * (time - trajectory.knots[knot]);
}

export function distanceAt(trajectory: Trajectory, time: number): number {
  const { knots, speeds, distances } = trajectory;
  const segment = lastAtMost(knots, time);
  const knot = Math.max(segment, 0);
  const since = time - knots[knot];
  return distances[knot] + since * (speeds[knot] + (accelerationOf(trajectory, segment) * since) / 2);
}

export function placeAt(trajectory: Trajectory, time: number): Vector {
  return [distanceAt(trajectory, time), trajectory.across ? distanceAt(trajectory.across, time) : 0];
}

export function velocityAt(trajectory: Trajectory, time: number): Vector {
  return [speedAt(trajectory, time), trajectory.across ? speedAt(trajectory.across, time) : 0];
}

/** Which way a motion faces. At a standstill on a route the velocity has no direction, so the last point says. */
export function headingAt(motion: Motion, trajectory: Trajectory, time: number): number {
  if (!('times' in motion && motion.headings)) return motion.heading ?? 0;
  const [x, y] = velocityAt(trajectory, time);
  return x || y ? Math.atan2(y, x) : motion.headings[Math.max(0, lastAtMost(motion.times, time))];
}

export function preciseDistanceAt(trajectory: Trajectory, time: DoubleDouble): DoubleDouble {
  const { knots, speeds, distances } = trajectory;
  const segment = lastAtMost(knots, time[0]);
  const knot = Math.max(segment, 0);
  const since = add(time, -knots[knot]);
  const meanSpeed = add(multiply(since, [accelerationOf(trajectory, segment) / 2, 0]), speeds[knot]);
  return add(multiply(since, meanSpeed), distances[knot]);
}

export function topSpeed(trajectory: Trajectory, from: number, to: number): number {
  const { knots, speeds, across } = trajectory;
  let top = Math.max(...[from, to].map((time) => Math.hypot(...velocityAt(trajectory, time))));
  for (let knot = lastAtMost(knots, from) + 1; knots[knot] < to; knot++)
    top = Math.max(top, across ? Math.hypot(speeds[knot], across.speeds[knot]) : Math.abs(speeds[knot]));
  return top;
}

export function topAcceleration(trajectory: Trajectory, from: number, to: number): number {
  const { knots, across } = trajectory;
  let top = 0;
  for (let segment = lastAtMost(knots, from), last = lastAtMost(knots, to); segment <= last; segment++)
    top = Math.max(top, Math.hypot(accelerationOf(trajectory, segment), across ? accelerationOf(across, segment) : 0));
  return top;
}

/** Of a straight motion. */
export function* legsOf(trajectory: Trajectory, from: number, to: number): Generator<Leg> {
  let segment = lastAtMost(trajectory.knots, from);
  do {
    const end = Math.min(to, trajectory.knots[segment + 1] ?? to);
    const [first, last] = [speedAt(trajectory, from, segment), speedAt(trajectory, end, segment)];
    if (first * last < 0) {
      const stop = from + ((end - from) * first) / (first - last);
      yield { from, to: stop, startSpeed: Math.abs(first), endSpeed: 0 };
      yield { from: stop, to: end, startSpeed: 0, endSpeed: Math.abs(last) };
    } else {
      yield { from, to: end, startSpeed: Math.abs(first), endSpeed: Math.abs(last) };
    }
    from = end;
    segment++;
  } while (from < to);
}
