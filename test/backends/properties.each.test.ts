import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOUNDS, indexOfPeak, largest, moving, rowOf, scatterings, sum, WAVELENGTH } from '../support/channels.js';
import { forEachEngine } from '../support/engines.js';

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);
const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 20_261_221, numRuns: 12 });
const windows = fc.constantFrom(
  'rectangular',
  'bartlett',
  'hann',
  'hamming',
  'blackmanHarris',
  { kind: 'kaiser', beta: 6 },
  { kind: 'gaussian', sigma: 0.3 },
);

forEachEngine(
  (engine, backend) => {
    test('every row sums to 1', () =>
      holds(
        fc.record({ speed: between(-200, 200), acceleration: between(-30, 30), heading: between(-4, 4) }),
        fc.constantFrom(undefined, ...Object.values(scatterings)),
        fc.record({
          bins: fc.constantFrom(16, 128, 1024),
          start: fc.integer({ min: -9999, max: 9999 }),
          window: windows,
        }),
        async (motion, scattering, grid) => {
          const spectrum = await engine.spectrum(moving(motion, { scattering }), { ...grid, rows: 3, hop: 500 });
          const step = spectrum.frequencies[1] - spectrum.frequencies[0];
          for (let row = 0; row < 3; row++)
            expect(Math.abs(sum(rowOf(spectrum, row)) * step - 1)).toBeLessThan(BOUNDS[backend]);
        },
      ));

    test("with no acceleration the rows are equal and follow Clarke's formula", () =>
      holds(between(15, 70), async (speed) => {
        const spectrum = await engine.spectrum(moving({ speed, acceleration: 0 }), { rows: 3, hop: 1e6, bins: 4096 });
        const first = rowOf(spectrum, 0);
        expect(rowOf(spectrum, 1)).toEqual(first);
        expect(rowOf(spectrum, 2)).toEqual(first);
        const doppler = speed / WAVELENGTH;
        const inside = [...spectrum.frequencies.entries()].filter(([, f]) => Math.abs(f) < 0.8 * doppler);
        expect(
          largest(inside.map(([bin, f]) => first[bin] * Math.PI * Math.sqrt(doppler ** 2 - f ** 2) - 1)),
        ).toBeLessThan(1e-3);
        const outside = first.filter((_, bin) => Math.abs(spectrum.frequencies[bin]) > doppler + 20);
        expect(largest(outside) / largest(first)).toBeLessThan(1e-4);
      }));

    test('the peak follows the Doppler shift', () =>
      holds(between(25, 40), between(-10, 15), async (speed, acceleration) => {
        const spectrum = await engine.spectrum(moving({ speed, acceleration }), { rows: 5, duration: 2, bins: 1024 });
        for (const [row, time] of spectrum.times.entries()) {
          const peak = Math.abs(spectrum.frequencies[indexOfPeak(rowOf(spectrum, row))]);
          expect(Math.abs(peak - (speed + acceleration * time) / WAVELENGTH)).toBeLessThan(1.5 * (1000 / 1024));
        }
      }));

    test('scatterers ahead give positive Doppler, and negative in reverse', async () => {
      const scattering = { kind: 'gaussian', meanAngle: 1 + Math.PI / 3, spread: 0.01 };
      const spectrum = await engine.spectrum(moving({ speed: 30, acceleration: -60, heading: 1 }, { scattering }), {
        rows: 2,
        duration: 1,
      });
      const peaks = [0, 1].map((row) => spectrum.frequencies[indexOfPeak(rowOf(spectrum, row))]);
      expect(Math.abs(peaks[0] - 15 / WAVELENGTH)).toBeLessThan(1);
      expect(Math.abs(peaks[1] + 15 / WAVELENGTH)).toBeLessThan(1);
    });
  },
  { webgl: true },
);
