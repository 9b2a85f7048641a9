// What a kind of transmitter gives: its distance from the mobile, and how fast that changes.
import type { Description, ParametersOf } from '../../core/description.js';
import type { Motion } from '../motion.js';
import type { Scattering } from '../scattering/models.js';

/** Metres, or metres per second. On a straight motion, x lies along the heading and y to its left. */
export type Vector = [x: number, y: number];

export interface Range {
  /** `later` seconds after `from`, with the mobile at `place`. One that gives `atZero` gives only the change since `from`. */
  distance(place: Vector, from: number, later: number): number;
  atZero?: number;
  rate(place: Vector, velocity: Vector, time: number): number;
  /** The times between which it can be seen, if not always. */
  visible?: [rise: number, set: number];
}

/** What a transmitter has that moves among scatterers of its own. */
export interface MovingEnd {
  /** By default it stands still. */
  motion?: Motion;
  /** Over the angle of departure. Default isotropic. */
  scattering?: Scattering;
}

/** One kind of transmitter. `Spec` is what a channel holds of it. */
export interface TransmitterModel<Spec extends { kind: string }> extends Description<Spec['kind']> {
  parameters: ParametersOf<Omit<Spec, keyof MovingEnd>>;
  /**
   * Whose phase follows its range. With `direct` it is the direct ray's alone, and the range
   * is to the mobile's `place`. With `all` it is every ray's, on top of the mobile's own travel: the transmitter is far
   * away, and the range is to the mobile's surroundings, so it must not depend on `place`.
   */
  affects: 'direct' | 'all';
  straightOnly?: boolean;
  /** Whether it is a `MovingEnd`. It then needs no line of sight, and needs its parameters only with one. */
  moves?: boolean;
  /** What is wrong across its fields, if anything: where, the value there, and what is allowed. */
  fault?(spec: Spec): [field: string, value: unknown, allowed: string] | undefined;
  /** @param heading The angle of the mobile's x axis to the ground's. */
  range(spec: Spec, heading: number): Range;
}
