// `reference` sums every wave at every sample. gaussian.test.ts holds the statistics of those samples.
import { expect, test } from 'vitest';
import {
  channel,
  complexGap,
  geometries,
  largest,
  largestGap,
  moving,
  scatterings,
  stopAndGo,
} from '../support/channels.js';
import { forEachEngine, localEngine } from '../support/engines.js';

const reference = localEngine({ backend: 'reference' });
const gaussian = { generator: 'gaussian', seed: 11 };
const rician = { lineOfSight: { kFactor: 2, angle: 1 } };
const eva = { samplePeriod: 1 / 7.68e6, multipath: { profile: 'EVA' } };
const wide = { times: [0, 9, 20], speeds: [30, 30, 30], headings: [2.4, 2.4, -2] };
const chirp = (length) => ({
  sampleRate: 7.68e6,
  real: Float32Array.from({ length }, (_, n) => Math.cos(1e-3 * n * n)),
  imag: Float32Array.from({ length }, (_, n) => Math.sin(1e-3 * n * n)),
});

forEachEngine(
  (engine, backend) => {
    test.each([
      ['through several windows', moving({ speed: 140, acceleration: 10 }), { samples: 5001, start: -700 }],
      ['at sample 5e8, windows apart', channel, { start: 5e8, samples: 40 }],
      ['long before time 0', moving({ speed: 3 }), { start: -4e12 }],
      ['slow enough to interpolate', moving({ speed: 0.2 }), { start: -300 }],
      [
        'that reverses, with a line of sight',
        moving(stopAndGo, { scattering: scatterings.table, ...rician }),
        { start: 2900 },
      ],
      ['in a narrow beam from ahead', { ...channel, scattering: { kind: 'sector', halfWidth: 1e-4 } }, {}],
      ['with noise', channel, { snrDb: 3, realization: 5 }],
      ['at the carrier of several taps', { ...channel, multipath: { profile: 'EPA' } }, {}],
      ['far along a route', moving(wide, { samplePeriod: 0.1 }), { start: -20, samples: 300 }],
      ...Object.entries(geometries).map(([name, input]) => [`of a ${name}`, input, { start: 1700, samples: 301 }]),
    ])('Gaussian fading is what reference gives, %s', async (_, input, options) => {
      const run = { samples: 801, ...gaussian, ...options };
      const [own, expected] = [await engine.simulate(input, run), await reference.simulate(input, run)];
      expect(own.backend).toBe(backend);
      expect(largest(expected.real)).toBeGreaterThan(0.05);
      expect(complexGap(own, expected)).toBeLessThan(2e-5);
    });

    test('so are its taps, and a signal sent through them', async () => {
      const input = { ...channel, ...eva, ...rician };
      const grid = { rows: 30, hop: 4e6, ...gaussian };
      expect(complexGap(await engine.tapGains(input, grid), await reference.tapGains(input, grid))).toBeLessThan(2e-5);
      const sent = [chirp(400), input, { start: 12_345, ...gaussian }];
      expect(complexGap(await engine.transmit(...sent), await reference.transmit(...sent))).toBeLessThan(2e-5);
    });

    test.each([
      ['a straight line', channel, { rows: 5, hop: 3000, bins: 64 }],
      ['a straight line, in long rows', channel, { rows: 2, hop: 9, bins: 8192, maxLag: 40 }],
      ['a route under a satellite', geometries.satellite, { rows: 3, hop: 20, bins: 32 }],
    ])('so is its ensemble on %s', async (_, input, grid) => {
      const options = { ...grid, ...gaussian, realizations: 5 };
      const [own, expected] = [
        await engine.ensembleSpectrum(input, options),
        await reference.ensembleSpectrum(input, options),
      ];
      expect(largestGap(own.values, expected.values)).toBeLessThan(1e-5 * largest(expected.values));
    });

    test.each([
      ['a straight line', moving({ speed: 100 }), 9000],
      ['a route', moving(wide, { samplePeriod: 0.02 }), 500],
    ])('any stretch of Gaussian fading on %s is exactly that of the whole', async (_, input, samples) => {
      const whole = await engine.simulate(input, { samples, ...gaussian });
      const start = Math.round(0.37 * samples);
      const { real, imag } = await engine.simulate(input, { start, samples: 233, ...gaussian });
      const cut = (plane) => plane.slice(start, start + real.length);
      expect({ real, imag }).toEqual({ real: cut(whole.real), imag: cut(whole.imag) });
    });
  },
  { reference: false },
);
