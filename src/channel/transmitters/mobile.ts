// Vehicle to vehicle (Akki and Haber, IEEE Trans. Vehicular Technology 35(1), 1986).
import { oncePerKey } from '../../core/lru-cache.js';
import { placeAt, trajectoryOf, velocityAt } from '../trajectory.js';
import { fixed } from './fixed.js';
import type { MovingEnd, TransmitterModel, Vector } from './transmitter.js';

type Mobile = { kind: 'mobile'; position?: number[] } & MovingEnd;

const trajectoryOfEnd = oncePerKey(({ motion = { speed: 0 } }: MovingEnd) => trajectoryOf(motion));

export const mobile: TransmitterModel<Mobile> = {
  kind: 'mobile',
  label: 'Another vehicle',
  affects: 'direct',
  moves: true,
  parameters: { position: fixed.parameters.position },
  fault: ({ position }) => position && fixed.fault?.({ kind: 'fixed', position }),
  range(spec, heading) {
    const trajectory = trajectoryOfEnd(spec);
    const [turned, mast] = [
      (spec.motion?.heading ?? 0) - heading,
      fixed.range({ kind: 'fixed', position: spec.position ?? [0, 0] }, heading),
    ];
    const [cos, sin] = [Math.cos(turned), Math.sin(turned)];
    // As seen from the transmitter, which is then a mast.
    const less = ([x, y]: Vector, [along, across]: Vector): Vector => [
      x - along * cos + across * sin,
      y - along * sin - across * cos,
    ];
    return {
      distance: (place, from, later) => mast.distance(less(place, placeAt(trajectory, from + later)), from, later),
      rate: (place, velocity, time) =>
        mast.rate(less(place, placeAt(trajectory, time)), less(velocity, velocityAt(trajectory, time)), time),
    };
  },
};
