// A circular orbit over an Earth that does not turn.
import type { TransmitterModel } from './transmitter.js';

export const EARTH_RADIUS = 6_371_000;
const EARTH_GM = 3.986004418e14;

type Spec = { kind: 'satellite'; altitude: number; maxElevation?: number; closestAt?: number };

/** Its radius, its angular speed, and the angle at the Earth's centre between its plane and the mobile. */
export function orbitOf({
  altitude,
  maxElevation = Math.PI / 2,
}: Spec): Record<'orbit' | 'turning' | 'offTrack', number> {
  const orbit = EARTH_RADIUS + altitude;
  const offTrack = Math.acos((EARTH_RADIUS / orbit) * Math.cos(maxElevation)) - maxElevation;
  return { orbit, offTrack, turning: Math.sqrt(EARTH_GM / orbit ** 3) };
}

export const satellite: TransmitterModel<Spec> = {
  kind: 'satellite',
  label: 'Satellite',
  affects: 'all',
  parameters: {
    altitude: {
      label: 'Altitude',
      hint: 'The circular orbit’s height.',
      type: 'length',
      range: [1e3, 1e9],
      example: 600e3,
      slider: [200e3, 36e6, 'log'],
    },
    maxElevation: {
      label: 'Top elevation',
      hint: 'The highest elevation.',
      type: 'angle',
      range: [0, Math.PI / 2],
      default: Math.PI / 2,
      example: 1,
      slider: [0, 90, 1],
    },
    closestAt: {
      label: 'Closest at',
      hint: 'The time of closest approach.',
      type: 'time',
      range: [-1e12, 1e12],
      default: 0,
      example: 2,
      slider: [-600, 600, 1],
    },
  },
  range(spec) {
    const { altitude, closestAt = 0 } = spec;
    const { orbit, turning, offTrack } = orbitOf(spec);
    // D² = nearest + 2·cross·sin²(angle / 2), in which nothing cancels.
    const cross = 2 * EARTH_RADIUS * orbit * Math.cos(offTrack);
    const nearest = altitude ** 2 + 4 * EARTH_RADIUS * orbit * Math.sin(offTrack / 2) ** 2;
    const rangeAt = (angle: number): number => Math.sqrt(nearest + 2 * cross * Math.sin(angle / 2) ** 2);
    const half = Math.acos(Math.min(1, (2 * EARTH_RADIUS ** 2) / cross)) / turning;
    return {
      distance(_, from, later) {
        const [angle, more] = [turning * (from - closestAt), turning * later];
        // The difference of the squares. That of the distances would lose 1e-7 of a radian.
        return (2 * cross * Math.sin(angle + more / 2) * Math.sin(more / 2)) / (rangeAt(angle) + rangeAt(angle + more));
      },
      rate(_, __, time) {
        const angle = turning * (time - closestAt);
        return (cross * turning * Math.sin(angle)) / (2 * rangeAt(angle));
      },
      atZero: rangeAt(turning * closestAt),
      visible: [closestAt - half, closestAt + half],
    };
  },
};
