// What describes a channel. Everything is plain JSON in SI units: hertz, seconds, metres, radians.
import type { Antennas } from './antennas/antennas.js';
import type { Motion } from './motion.js';
import type { Multipath } from './multipath/taps.js';
import type { Scattering } from './scattering/models.js';
import type { Transmitter } from './transmitters/index.js';

export type { ConstantAcceleration, Motion, SpeedProfile } from './motion.js';

/** A direct ray beside the scattered ones, which makes the fading Rician. */
export interface LineOfSight {
  /** The ratio of direct to scattered power, linear. */
  kFactor: number;
  /** Where the ray arrives from, in radians. Default 0. It plays no part where a mast sets the direction. */
  angle?: number;
}

/** A radio channel: its carrier, how it is sampled, how the receiver moves, and where the power comes from. */
export interface Channel {
  /** In hertz. */
  carrierFrequency: number;
  /** Seconds from sample to sample. */
  samplePeriod: number;
  /** How the receiver moves. An ionospheric channel ignores it, and JSON may leave it out there. */
  motion: Motion;
  /** The angles from which the power arrives. Default isotropic. */
  scattering?: Scattering;
  /** By default there is none, and the fading is Rayleigh. */
  lineOfSight?: LineOfSight;
  /** By default it is far away and still. */
  transmitter?: Transmitter;
  /** By default the fading is flat. */
  multipath?: Multipath;
  /** By default there is one at each end. A call that gives a single gain describes the first pair. */
  antennas?: Antennas;
}

/** A channel whose sample period may still be open. */
export type ChannelDraft = Omit<Channel, 'samplePeriod'> & { samplePeriod?: number };

export const SPEED_OF_LIGHT = 299_792_458;

/** The simplest rate that has this period. Plain division turns 1e-5 into 99999.99999999999. */
export function rateOf(period: number): number {
  const rounded = Number((1 / period).toPrecision(15));
  return 1 / rounded === period ? rounded : 1 / period;
}
