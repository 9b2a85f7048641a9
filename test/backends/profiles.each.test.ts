// The GPU evaluates a speed profile from its knots, in integers. `reference` takes each sample in float64.
import { expect, test } from 'vitest';
import { largestError } from '../../src/index.ts';
import { BOUNDS, moving } from '../support/channels.js';
import { forEachEngine, localEngine } from '../support/engines.js';

const reference = localEngine({ backend: 'reference' });

function wavy(points, step) {
  const times = Array.from({ length: points }, (_, i) => step * (i + 0.3 * Math.sin(i)));
  return { times, speeds: times.map((_, i) => 25 * Math.sin(i / 3) + 4) };
}

const CASES = [
  ['more knots than samples', wavy(9000, 2e-4), { rows: 5, hop: 700, maxLag: 500 }],
  ['rows far apart, each with some knots', wavy(4000, 0.1), { rows: 9, hop: 90_001, start: -500, maxLag: 900 }],
  [
    'lags across several pieces of one segment',
    wavy(5, 130),
    { rows: 2, hop: 50_000, start: 300_000, maxLag: 150_000 },
  ],
  [
    'a slight deceleration, backwards',
    { times: [0, 1e7], speeds: [-9, -9.1] },
    { rows: 2, start: 4e6, maxLag: 40_000 },
  ],
];

forEachEngine(
  (engine, backend) => {
    test.each(CASES)('a profile with %s', async (_, motion, grid) => {
      // The direct ray does not fade with distance, so the phase shows at every lag.
      const channel = moving(motion, { lineOfSight: { kFactor: 9, angle: 0.3 } });
      const [result, expected] = await Promise.all(
        [engine, reference].map((one) => one.autocorrelation(channel, grid)),
      );
      expect(largestError(result, expected)).toBeLessThan(BOUNDS[backend]);
    });

    test.each([0, -(2 ** 32) - 20_000, 5e15])('the noise from sample %d on is that of reference', async (start) => {
      const [resting, run] = [moving({ speed: 0 }), { samples: 40_000, start, rays: 1, seed: 9, snrDb: -300 }];
      const [noise, expected] = await Promise.all([engine, reference].map((one) => one.simulate(resting, run)));
      const errors = expected.real.map((real, i) => {
        const imag = expected.imag[i];
        return Math.hypot(noise.real[i] - real, noise.imag[i] - imag) / Math.hypot(real, imag);
      });
      // Of each sample's own size, so the faintest count too.
      expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-6);
    });
  },
  { reference: false },
);
