// A channel, compiled. A path is plain data with no defaults left open, so it can go to a worker, and it is all that
// a backend knows of the model. Its functions count in samples and wavelengths, as the kernels do.
import { describedAs } from '../core/description.js';
import { lastAtMost, TURN } from '../core/math.js';
import { type Channel, type Motion, SPEED_OF_LIGHT } from './channel.js';
import { type Taps, tapsOf } from './multipath/taps.js';
import type { Scattered } from './scattering/angular-power.js';
import { speedAt, type Trajectory, topSpeed, trajectoryOf, velocityAt } from './trajectory.js';
import { TRANSMITTERS, type Transmitter } from './transmitters/index.js';
import type { Range } from './transmitters/transmitter.js';

/**
 * A phase trajectory: a function of time, in wavelengths, that adds to the phases of rays. The mobile's `travel` along an
 * axis is taken times each ray's direction cosine. The others are a range, shortened: `direct` is the direct ray's alone,
 * and `common` is every ray's. Without a transmitter it is that of a source far away.
 */
export type PhaseTerm =
  { kind: 'travel'; trajectory: Trajectory } | { kind: 'direct' | 'common'; transmitter?: Transmitter };

export interface Path {
  period: number;
  wavelength: number;
  trajectory: Trajectory;
  scattered: Scattered;
  /** The line of sight's share of the power, which is 0 if there is none, and its angle to the x axis of the motion. */
  direct: { share: number; cosine: number; sine: number };
  transmitter?: { spec: Transmitter; affects: 'direct' | 'all' };
  /** Travel first and common terms last. With no `direct` term the direct ray follows the travel, as the others do. */
  terms: PhaseTerm[];
  /** The same for the autocorrelation, where the direct ray follows the travel only on a line with no transmitter. */
  lagTerms: PhaseTerm[];
  taps: Taps;
}

/** The direction of a route at t = 0. At a standstill the velocity has none, so the last point says. */
function firstHeadingOf(motion: Motion, trajectory: Trajectory): number {
  if (!('times' in motion && motion.headings)) return motion.heading ?? 0;
  const [x, y] = velocityAt(trajectory, 0);
  return x || y ? Math.atan2(y, x) : motion.headings[Math.max(0, lastAtMost(motion.times, 0))];
}

function termsOf(
  trajectory: Trajectory,
  transmitter: Path['transmitter'],
  hasDirectRay: boolean,
): Pick<Path, 'terms' | 'lagTerms'> {
  const axes = trajectory.across ? [trajectory, trajectory.across] : [trajectory];
  const travel = axes.map((axis): PhaseTerm => ({ kind: 'travel', trajectory: axis }));
  const isMast = transmitter?.affects === 'direct';
  const direct: PhaseTerm[] = hasDirectRay
    ? [{ kind: 'direct', transmitter: isMast ? transmitter.spec : undefined }]
    : [];
  const common: PhaseTerm[] = transmitter && !isMast ? [{ kind: 'common', transmitter: transmitter.spec }] : [];
  return {
    terms: [...travel, ...(isMast ? direct : []), ...common],
    lagTerms: [...travel, ...(transmitter || trajectory.across ? direct : []), ...common],
  };
}

export function compileChannel(channel: Channel): Path {
  const { carrierFrequency, samplePeriod, motion, scattering, lineOfSight, transmitter: spec } = channel;
  const { heading = 0 } = motion;
  const [trajectory, taps] = [trajectoryOf(motion), tapsOf(channel.multipath)];
  const ownRay = taps.direct && { ...taps.direct, angle: firstHeadingOf(motion, trajectory) + taps.direct.offset };
  const { kFactor = 0, angle = 0 } = lineOfSight ?? ownRay ?? {};
  const isDirected = scattering && scattering.kind !== 'isotropic' && scattering.kind !== 'none';
  const share = scattering?.kind === 'none' ? 1 : kFactor / (kFactor + 1);
  const transmitter = spec && { spec, affects: describedAs(TRANSMITTERS, spec.kind).affects };
  return {
    period: samplePeriod,
    wavelength: SPEED_OF_LIGHT / carrierFrequency,
    trajectory,
    scattered: {
      kind: isDirected ? 'directed' : 'isotropic',
      scattering: isDirected ? scattering : { kind: 'isotropic' },
      heading: heading % TURN,
    },
    direct: { share, cosine: Math.cos(angle - heading), sine: Math.sin(angle - heading) },
    transmitter,
    ...termsOf(trajectory, transmitter, share > 0),
    taps,
  };
}

export function rangeOf(path: Path, spec = path.transmitter?.spec): Range | undefined {
  return spec && describedAs(TRANSMITTERS, spec.kind).range(spec, path.scattered.heading);
}

/** Where the common terms begin, which is also how many terms a ray has a factor for. */
export const firstCommon = (terms: PhaseTerm[]): number => terms.filter(({ kind }) => kind !== 'common').length;

/** Where the direct ray's own term is, or −1. */
export const directTerm = (terms: PhaseTerm[]): number => terms.findIndex(({ kind }) => kind === 'direct');

/** Whether it has a route or a transmitter. */
export const hasGeometry = ({ trajectory, transmitter }: Path): boolean => Boolean(trajectory.across ?? transmitter);

/** Whether its correlation is summed over angles: on a route that depends on the chord's direction, so no table serves. */
export const needsQuadrature = ({ trajectory, scattered }: Path): boolean =>
  trajectory.across !== undefined && scattered.kind === 'directed';

/** Whether its lags are real, which makes its spectrum even. */
export const isEven = ({ scattered, direct, transmitter }: Path): boolean =>
  scattered.kind === 'isotropic' && direct.share === 0 && !transmitter;

export function isSteady({ trajectory }: Path): boolean {
  return trajectory.kind === 'steady';
}

/** The wavelengths between samples n − 1 and n + 1, on a steady path. */
export function lagStep({ trajectory, period, wavelength }: Path, n: number): number {
  return (2 * period * speedAt(trajectory, n * period, 0)) / wavelength;
}

/** The most wavelengths per sample between two samples. */
export function topRate({ trajectory, period, wavelength }: Path, first: number, last: number): number {
  return (topSpeed(trajectory, first * period, last * period) * period) / wavelength;
}
