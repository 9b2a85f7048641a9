// A kind of transmitter: one that flies along x, and is overhead of the origin at t = 0.
import type { TransmitterModel } from '../../../src/channel/transmitters/transmitter.ts';

export const aircraft: TransmitterModel<{ kind: 'aircraft'; height: number; airspeed: number }> = {
  kind: 'aircraft',
  label: 'Aircraft',
  affects: 'all',
  parameters: {
    height: { label: 'Height', hint: 'Above the ground.', type: 'length', range: [1, 1e5], example: 300 },
    airspeed: { label: 'Airspeed', hint: 'In metres per second.', type: 'number', range: [0, 1e3], example: 60 },
  },
  range: ({ height, airspeed }) => ({
    distance: ([x, y], from, later) => Math.hypot(airspeed * (from + later) - x, y, height),
    rate: ([x, y], [vx, vy], time) =>
      ((airspeed * time - x) * (airspeed - vx) + y * vy) / Math.hypot(airspeed * time - x, y, height),
  }),
};
