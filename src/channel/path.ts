// A channel, compiled. A path is plain data with no defaults left open, so it can go to a worker, and it is all that
// a backend knows of the model. Its functions count in samples and wavelengths, as the kernels do.
import { describedAs } from '../core/description.js';
import { InputError } from '../core/errors.js';
import { TURN } from '../core/math.js';
import { type Antennas, panelOf } from './antennas/antennas.js';
import { type Channel, SPEED_OF_LIGHT } from './channel.js';
import { directRayOf, firstPairOf, levelPartOf } from './clusters/directions.js';
import type { ClusterProfile } from './clusters/profiles.js';
import { type Taps, tapsOf } from './multipath/taps.js';
import type { Scattered } from './scattering/angular-power.js';
import { GAUSSIAN_REACH } from './scattering/doppler-power.js';
import { headingAt, speedAt, type Trajectory, topSpeed, trajectoryOf } from './trajectory.js';
import { TRANSMITTERS, type Transmitter } from './transmitters/index.js';
import type { MovingEnd, Range } from './transmitters/transmitter.js';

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
  antennas?: Antennas;
  /** The mean power of the first pair of antennas. Only a clustered delay line has one that is not 1. */
  power: number;
  /** A transmitter that moves, as a receiver would with its motion and its scattering. Its travel follows the mobile's in `terms`. */
  otherEnd?: Path;
}

function termsOf(
  trajectory: Trajectory,
  transmitter: Path['transmitter'],
  hasDirectRay: boolean,
  otherEnd?: Path,
): Pick<Path, 'terms' | 'lagTerms'> {
  const axes = trajectory.across ? [trajectory, trajectory.across] : [trajectory];
  const travel = axes.map((axis): PhaseTerm => ({ kind: 'travel', trajectory: axis }));
  const isMast = transmitter?.affects === 'direct';
  const direct: PhaseTerm[] = hasDirectRay
    ? [{ kind: 'direct', transmitter: isMast ? transmitter.spec : undefined }]
    : [];
  const common: PhaseTerm[] = transmitter && !isMast ? [{ kind: 'common', transmitter: transmitter.spec }] : [];
  return {
    terms: [...travel, ...(otherEnd?.terms ?? []), ...(isMast ? direct : []), ...common],
    lagTerms: [...travel, ...(transmitter || trajectory.across ? direct : []), ...common],
  };
}

/** What the receiver hears, and the motion that gives its Doppler shifts. */
type Heard = Pick<Path, 'trajectory' | 'scattered' | 'direct' | 'power'>;

function ofScattering({ motion, scattering, lineOfSight }: Channel, taps: Taps): Heard {
  const { heading = 0 } = motion;
  const trajectory = trajectoryOf(motion);
  const ownRay = taps.direct && { ...taps.direct, angle: headingAt(motion, trajectory, 0) + taps.direct.offset };
  const { kFactor = 0, angle = 0 } = lineOfSight ?? ownRay ?? {};
  const isDirected = scattering && scattering.kind !== 'isotropic' && scattering.kind !== 'none';
  const share = scattering?.kind === 'none' ? 1 : kFactor / (kFactor + 1);
  return {
    trajectory,
    scattered: {
      kind: isDirected ? 'directed' : 'isotropic',
      scattering: isDirected ? scattering : { kind: 'isotropic' },
      heading: heading % TURN,
    },
    direct: { share, cosine: Math.cos(angle - heading), sine: Math.sin(angle - heading) },
    power: 1,
  };
}

function ofClusters({ motion, antennas }: Channel, profile: ClusterProfile): Heard {
  const { heading = 0 } = motion;
  const clusters = { profile, receive: panelOf(antennas?.receive), transmit: panelOf(antennas?.transmit) };
  const { direct, scattered } = firstPairOf(clusters);
  const [cosine, sine] = levelPartOf(directRayOf(clusters, 'receive') ?? [0, 0], heading);
  return {
    trajectory: trajectoryOf(motion),
    scattered: { kind: 'directed', scattering: { kind: 'isotropic' }, heading: heading % TURN, clusters },
    direct: { share: direct / (direct + scattered), cosine, sine },
    // Plain antennas keep all the power, and round-off should not say otherwise.
    power: Number((direct + scattered).toPrecision(12)),
  };
}

/** Watterson's channel is that of a steady mobile whose largest Doppler shift lies beyond every tap's spectrum. */
function ofIonosphere({ shares, dopplers = [] }: Taps, wavelength: number): Heard {
  const largest = Math.max(...dopplers.map(({ shift = 0, spread }) => Math.abs(shift) + (GAUSSIAN_REACH * spread) / 2));
  const spectra = dopplers.map(({ shift = 0, spread }, tap) => ({
    share: shares[tap],
    mean: shift / (largest || 1),
    sigma: spread / 2 / (largest || 1),
  }));
  return {
    trajectory: trajectoryOf({ speed: largest * wavelength }),
    scattered: { kind: 'directed', scattering: { kind: 'isotropic' }, heading: 0, spectra },
    direct: { share: 0, cosine: 1, sine: 0 },
    power: 1,
  };
}

export function compileChannel(channel: Channel): Path {
  const { carrierFrequency, samplePeriod, transmitter: spec, antennas } = channel;
  const [wavelength, taps] = [SPEED_OF_LIGHT / carrierFrequency, tapsOf(channel.multipath)];
  const heard = taps.dopplers
    ? ofIonosphere(taps, wavelength)
    : taps.clusters
      ? ofClusters(channel, taps.clusters)
      : ofScattering(channel, taps);
  const model = spec && describedAs(TRANSMITTERS, spec.kind);
  const transmitter = spec && model && { spec, affects: model.affects };
  const { motion = { speed: 0 }, scattering } = (spec ?? {}) as MovingEnd;
  const otherEnd = model?.moves ? compileChannel({ carrierFrequency, samplePeriod, motion, scattering }) : undefined;
  return {
    period: samplePeriod,
    wavelength,
    ...heard,
    transmitter,
    ...termsOf(heard.trajectory, transmitter, heard.direct.share > 0, otherEnd),
    taps,
    antennas,
    otherEnd,
  };
}

/** The mobile, and a transmitter that moves. */
export const endsOf = (path: Path): Path[] => (path.otherEnd ? [path, path.otherEnd] : [path]);

/** @param what That which is not defined for them. */
export function refuseTwoMovingEnds({ otherEnd, transmitter }: Path, what: string): void {
  if (otherEnd)
    throw new InputError(`${what} is not defined for a transmitter that moves.`, 'channel.transmitter', {
      value: transmitter?.spec.kind,
    });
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

/** The most wavelengths per sample between two samples, of both ends together. */
export function topRate({ trajectory, period, wavelength, otherEnd }: Path, first: number, last: number): number {
  const own = (topSpeed(trajectory, first * period, last * period) * period) / wavelength;
  return otherEnd ? own + topRate(otherEnd, first, last) : own;
}
