import { check } from '../core/schema.js';
import type { ChannelDraft, Motion } from './channel.js';
import { compileChannel } from './path.js';
import { draftSchema } from './schema.js';
import { headingAt, placeAt, trajectoryOf } from './trajectory.js';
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
  /** A transmitter that moves, if it has a `position`. */
  vehicle?: { place: Place; heading: number; distance: number };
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

/** Where a motion has led from its place at t = 0, and which way it then faces. */
function mover(motion: Motion): (time: number) => Pick<Pose, 'place' | 'heading'> {
  const [trajectory, { heading: track = 0 }] = [trajectoryOf(motion), motion];
  return (time) => ({ place: rotated(placeAt(trajectory, time), track), heading: headingAt(motion, trajectory, time) });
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
  const { transmitter, lineOfSight } = channel;
  const { direct, scattered } = compileChannel({ ...channel, samplePeriod: 1 });
  const moveOf = mover(scattered.spectra ? { speed: 0 } : channel.motion);
  const hasRay = lineOfSight !== undefined || direct.share > 0;
  const distantRay = hasRay ? (channel.motion.heading ?? 0) + Math.atan2(direct.sine, direct.cosine) : undefined;
  const orbiting = transmitter?.kind === 'satellite' ? transmitter : undefined;
  const driving = transmitter?.kind === 'mobile' ? transmitter : undefined;
  const otherMoveOf = mover(driving?.motion ?? { speed: 0 });

  return {
    visible: orbiting && satellite.range(orbiting, 0).visible,
    poseAt(time) {
      const { place, heading } = moveOf(time);
      const bearingOf = ([x, y]: Place): number => Math.atan2(y - place[1], x - place[0]);
      if (driving?.position) {
        const [other, [x, y, height = 0]] = [otherMoveOf(time), driving.position];
        const there: Place = [x + other.place[0], y + other.place[1]];
        const distance = Math.hypot(there[0] - place[0], there[1] - place[1], height);
        const vehicle = { place: there, heading: other.heading, distance };
        return { place, heading, vehicle, rayAngle: hasRay ? bearingOf(there) : undefined };
      }
      const mast = mastOf(transmitter, place, heading);
      if (!mast) return { place, heading, rayAngle: distantRay, satellite: orbiting && sightingOf(orbiting, time) };
      const bearing = bearingOf(mast.place);
      return { place, heading, mast, rayAngle: mast.reversed ? Math.PI + 2 * heading - bearing : bearing };
    },
  };
}
