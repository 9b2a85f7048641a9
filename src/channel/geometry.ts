// Where the mobile and the transmitter are, in metres on the ground, with the mobile at (0, 0) at t = 0.
import { lastAtMost } from '../core/math.js';
import { check } from '../core/schema.js';
import type { ChannelDraft } from './channel.js';
import { compileChannel } from './path.js';
import { draftSchema } from './schema.js';
import { placeAt, velocityAt } from './trajectory.js';
import type { Transmitter } from './transmitters/index.js';
import { EARTH_RADIUS, orbitOf, satellite } from './transmitters/satellite.js';

type Place = [x: number, y: number];

/** The mobile and what it sees, at one time. Angles run anticlockwise from +x. */
export interface Pose {
  place: Place;
  /** On a straight motion the speed is signed along this, so a reversing mobile keeps it. */
  heading: number;
  /** Where the direct ray comes from, if there is one. */
  rayAngle?: number;
  /** The one that serves it. 3GPP's trackside model reverses the shift of every other one. */
  mast?: { place: Place; distance: number; reversed: boolean };
  /** Its azimuth counts from the direction in which it travels, since the model gives it no bearing. */
  satellite?: { elevation: number; azimuth: number; distance: number };
}

/** A channel's motion and transmitter, for drawing a plan. */
export interface ChannelGeometry {
  poseAt(time: number): Pose;
  /** The times between which a satellite is above the horizon. */
  visible?: [rise: number, set: number];
}

function rotated([x, y]: Place, angle: number): Place {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

function sightingOf(spec: Extract<Transmitter, { kind: 'satellite' }>, time: number): Pose['satellite'] {
  const { orbit, offTrack, turning } = orbitOf(spec);
  const angle = turning * (time - (spec.closestAt ?? 0));
  const [along, aside] = [orbit * Math.sin(angle), orbit * Math.cos(angle) * Math.sin(offTrack)];
  const up = orbit * Math.cos(angle) * Math.cos(offTrack) - EARTH_RADIUS;
  const level = Math.hypot(along, aside);
  return { elevation: Math.atan2(up, level), azimuth: Math.atan2(aside, along), distance: Math.hypot(level, up) };
}

function mastOf(transmitter: Transmitter | undefined, [x, y]: Place, heading: number): Pose['mast'] {
  const at = (place: Place, reversed: boolean, height = 0): Pose['mast'] => ({
    place,
    reversed,
    distance: Math.hypot(place[0] - x, place[1] - y, height),
  });
  if (transmitter?.kind === 'fixed')
    return at([transmitter.position[0], transmitter.position[1]], false, transmitter.position[2]);
  if (transmitter?.kind !== 'trackside') return undefined;
  // Mast 0 is the first ahead of the start. The model does not say on which side they stand, so they are on the left.
  const index = Math.floor(rotated([x, y], -heading)[0] / transmitter.spacing);
  return at(rotated([(index + 0.5) * transmitter.spacing, transmitter.offset], heading), index % 2 !== 0);
}

/**
 * Where the mobile is, where it heads, and where its transmitter lies, at any time.
 * @example
 * const { place, heading } = channelGeometry(channel).poseAt(2);
 */
export function channelGeometry(draft: ChannelDraft): ChannelGeometry {
  const channel = check(draftSchema, draft, 'channel');
  const { motion, transmitter, lineOfSight } = channel;
  const { trajectory, direct } = compileChannel({ ...channel, samplePeriod: 1 });
  const { heading: track = 0 } = motion;
  const distantRay = lineOfSight || direct.share > 0 ? track + Math.atan2(direct.sine, direct.cosine) : undefined;
  const orbiting = transmitter?.kind === 'satellite' ? transmitter : undefined;

  function headingAt(time: number): number {
    if (!('times' in motion && motion.headings)) return track;
    const [x, y] = velocityAt(trajectory, time);
    return x || y ? Math.atan2(y, x) : motion.headings[Math.max(0, lastAtMost(motion.times, time))];
  }

  return {
    visible: orbiting && satellite.range(orbiting, 0).visible,
    poseAt(time) {
      const [place, heading] = [rotated(placeAt(trajectory, time), track), headingAt(time)];
      const mast = mastOf(transmitter, place, heading);
      if (!mast) return { place, heading, rayAngle: distantRay, satellite: orbiting && sightingOf(orbiting, time) };
      const bearing = Math.atan2(mast.place[1] - place[1], mast.place[0] - place[0]);
      return { place, heading, mast, rayAngle: mast.reversed ? Math.PI + 2 * heading - bearing : bearing };
    },
  };
}
