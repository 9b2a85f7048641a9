// The Doppler shifts of a path, at one time and over a run.
import { lastAtMost } from '../core/math.js';
import { type Path, rangeOf } from './path.js';
import { placeAt, type Trajectory, topSpeed, trajectoryOf, velocityAt } from './trajectory.js';

/** The straight, steady channel that a path is at one instant. */
export interface Instant extends Pick<Path, 'scattered'> {
  /** Signed on a straight motion. */
  speed: number;
  /** The direct ray's Doppler shift over the largest. */
  cosine: number;
  /** The hertz that a satellite adds to every ray. */
  shift: number;
  /** The direct ray's, in hertz, without that. */
  direct: number;
  otherEnd?: Instant;
}

/** A curved envelope is joined up from this many points and the knots, which holds a smooth peak within about 1e-5. */
const ENVELOPE_POINTS = 1024;

export function instantsOf(path: Path): (time: number) => Instant {
  const { trajectory, scattered, direct, transmitter, wavelength } = path;
  const [range, otherEndAt] = [rangeOf(path), path.otherEnd && instantsOf(path.otherEnd)];
  return (time) => {
    const [x, y] = velocityAt(trajectory, time);
    const speed = trajectory.across ? Math.hypot(x, y) : x;
    const closing = range ? -range.rate(placeAt(trajectory, time), [x, y], time) : 0;
    const isMast = transmitter?.affects === 'direct';
    const towards = isMast ? closing : x * direct.cosine + y * direct.sine;
    return {
      speed,
      scattered:
        trajectory.across && scattered.kind === 'directed' ? { ...scattered, heading: Math.atan2(y, x) } : scattered,
      cosine: (isMast || trajectory.across) && speed ? towards / speed : direct.cosine,
      shift: isMast ? 0 : closing / wavelength,
      direct: towards / wavelength,
      otherEnd: otherEndAt?.(time),
    };
  };
}

/** The largest Doppler shift at an instant, times the wavelength. */
const closingSpeedOf = ({ speed, shift, otherEnd }: Instant, wavelength: number): number =>
  Math.abs(speed) + Math.abs(otherEnd?.speed ?? 0) + Math.abs(shift) * wavelength;

/** Whether the mobile's own speed gives that. */
const isMobileAlone = ({ transmitter, otherEnd }: Path): boolean => transmitter?.affects !== 'all' && !otherEnd;

/** The straight motion whose Doppler shift is the largest that the path has, between two times. */
export function envelopeOf(path: Path, from: number, to: number): Trajectory {
  const { trajectory, otherEnd, wavelength } = path;
  if (!trajectory.across && isMobileAlone(path)) return trajectory;
  const steps = Array.from({ length: ENVELOPE_POINTS + 1 }, (_, i) => from + ((to - from) * i) / ENVELOPE_POINTS);
  const within = [trajectory.knots, otherEnd?.trajectory.knots ?? []].flatMap((knots) =>
    knots.slice(lastAtMost(knots, from) + 1, lastAtMost(knots, to) + 1),
  );
  const times = [...new Set(Float64Array.from([...steps, ...within]).sort())];
  return trajectoryOf({ times, speeds: times.map(instantsOf(path)).map((now) => closingSpeedOf(now, wavelength)) });
}

export function topDoppler(path: Path, from: number, to: number): number {
  return topSpeed(isMobileAlone(path) ? path.trajectory : envelopeOf(path, from, to), from, to) / path.wavelength;
}
