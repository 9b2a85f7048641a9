// A kind of transmitter: one that flies straight over the mobile's surroundings at t = 0.
import type { TransmitterModel } from '../../../src/channel/transmitters/transmitter.ts';

export const aircraft: TransmitterModel<{ kind: 'aircraft'; flightLevel: number; airspeed: number }> = {
  kind: 'aircraft',
  label: 'Aircraft',
  affects: 'all',
  parameters: {
    flightLevel: { label: 'Flight level', hint: 'Its height.', type: 'length', range: [1, 1e5], example: 300 },
    airspeed: { label: 'Airspeed', hint: 'In metres per second.', type: 'number', range: [0, 1e3], example: 60 },
  },
  range: ({ flightLevel, airspeed }) => ({
    distance: (_, from, later) => Math.hypot(airspeed * (from + later), flightLevel),
    rate: (_, __, time) => (airspeed ** 2 * time) / Math.hypot(airspeed * time, flightLevel),
  }),
};
