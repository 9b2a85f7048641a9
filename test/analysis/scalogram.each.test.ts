import { expect, test } from 'vitest';
import { largestError } from '../../src/index.ts';
import fixture from '../fixtures/scalograms.json';
import { mean } from '../support/channels.js';
import { forEachEngine, localEngine } from '../support/engines.js';
import { hiss, SCALOGRAM } from './scalogram.ts';
import { cutUp } from './stream.ts';

const reference = localEngine({ backend: 'reference' });
const gapOf = (values, expected) => largestError({ values }, { values: Float64Array.from(expected) }, 'grid');

const stored = {
  sampleRate: fixture.signal.sampleRate,
  real: Float64Array.from(fixture.signal.real),
  imag: Float64Array.from(fixture.signal.imag),
};

/** A chirp, two tones that beat, a click and noise. */
const floor = hiss(6000, 1);
const mixed = {
  sampleRate: 1000,
  start: 500,
  real: floor.map(
    (value, n) => 0.1 * value + Math.cos(1.5e-4 * n * n) + Math.cos(0.02 * n) + Math.cos(0.03 * n) + 30 * (n === 2500),
  ),
  imag: hiss(6000, 2),
};
const records = [mixed, { ...mixed, imag: undefined }];

forEachEngine((engine, backend) => {
  test.each(fixture.cases.map((each) => [each.complex, each.options.cycles, each]))(
    'it is the definition’s sum, and what PyWavelets gives (complex %s, %d cycles)',
    async (complex, _, { options, definition, pywavelets }) => {
      const { values } = await engine.analyze(complex ? stored : { ...stored, imag: undefined }, options);
      expect(gapOf(values, definition)).toBeLessThan(backend === 'reference' ? 1e-9 : 1e-5);
      expect(gapOf(values, pywavelets)).toBeLessThan(5e-5);
    },
  );

  test.each(['mean', 'max'])('the %s of a hop is that of all its samples', async (reduce) => {
    const options = { ...SCALOGRAM, band: [4, 300], bins: 13 };
    const [every, reduced] = [
      await engine.analyze(mixed, { ...options, start: 1850, hop: 1, rows: 3 * 301 }),
      await engine.analyze(mixed, { ...options, start: 2000, hop: 301, rows: 3, reduce }),
    ];
    const expected = reduced.values.map((_, cell) => {
      const all = Array.from(
        { length: 301 },
        (_, i) => every.values[(301 * Math.floor(cell / 13) + i) * 13 + (cell % 13)],
      );
      return reduce === 'mean' ? mean(all) : Math.max(...all);
    });
    expect(gapOf(reduced.values, expected)).toBeLessThan(backend === 'reference' ? 1e-12 : 3e-5);
  });

  test('a stream ends with the rows of the whole, and only then knows the cone’s end', async () => {
    const options = { ...SCALOGRAM, band: [9, 300], bins: 10, hop: 40, reduce: 'mean' };
    const tiles = await engine.analyzeStream(cutUp(mixed, [1, 1700, 333]), options);
    const whole = await engine.analyze(mixed, options);
    expect(gapOf(Float64Array.from(tiles.flatMap(({ values }) => [...values])), whole.values)).toBeLessThan(1e-6);
    expect(tiles.length).toBeGreaterThan(3);
    expect([tiles[0].cone.start, tiles[0].cone.end]).toEqual([0.5, undefined]);
    expect(tiles.at(-1).cone).toEqual(whole.cone);
  });
});

forEachEngine(
  (engine) => {
    test.each([
      {},
      { start: -100, hop: 1, rows: 700 },
      { start: 5, hop: 3, rows: 300, cycles: 2 },
      { hop: 37, reduce: 'max' },
      { hop: 1499, reduce: 'mean', cycles: 40 },
      // Rows so far apart that each is read on its own, and one so long that it is cut to the record.
      { start: 77, hop: 2801 },
      { hop: 1e12, rows: 2, reduce: 'max', band: [20, 400] },
      { band: [3, 5], hop: 301, reduce: 'max' },
      { band: [2, 350], bins: 3 },
      { bins: 1 },
    ])('it agrees with reference: %j', async (given) => {
      for (const signal of records) {
        const options = { ...SCALOGRAM, bins: 21, ...given };
        const [result, expected] = await Promise.all([engine, reference].map((each) => each.analyze(signal, options)));
        expect(largestError(result, expected, 'grid')).toBeLessThan(3e-5);
        expect(result.values.some((value) => value < 0)).toBe(false);
      }
    });

    // The worst case for interpolating the power: a beat that is as fast as the wavelet lets through.
    test.each([2, 4, 6])('so it does between two tones %d σ of the wavelet apart', async (sigmas) => {
      const [centre, real] = [0.0238, new Float64Array(3000)];
      for (const side of [-1, 1])
        for (const n of real.keys()) real[n] += Math.cos(2 * Math.PI * centre * (1 + (side * sigmas) / 12) * n);
      for (const rows of [{ hop: 1, rows: 300 }, ...['mean', 'max'].map((reduce) => ({ hop: 29, rows: 20, reduce }))]) {
        const options = { ...SCALOGRAM, band: [centre / 2, 2 * centre], bins: 9, start: 1200, ...rows };
        const both = [engine, reference].map((each) => each.analyze({ sampleRate: 1, real }, options));
        expect(largestError(...(await Promise.all(both)), 'grid')).toBeLessThan(3e-5);
      }
    });

    test.each([
      ['an offset 100 times the tone', (n) => 100 + Math.cos(0.2 * n), [0.005, 0.1]],
      ['only the skirts of two tones', (n) => Math.cos(0.075 * n) + Math.cos(0.225 * n), [0.0236, 0.0238]],
    ])('and with %s', async (_, wave, band) => {
      const signal = { sampleRate: 1, real: new Float32Array(5000).map((_, n) => wave(n)) };
      const options = { ...SCALOGRAM, band, bins: 20, start: 2000, hop: 1, rows: 400 };
      const both = [engine, reference].map((each) => each.analyze(signal, options));
      expect(largestError(...(await Promise.all(both)), 'grid')).toBeLessThan(5e-5);
    });

    test('a tone keeps its level through twelve halvings and a mean of 300,000 samples', async () => {
      const real = new Float32Array(2 ** 19).map((_, n) => 3 * Math.cos((2 * Math.PI * n) / 24_000) + Math.cos(2 * n));
      const options = {
        ...SCALOGRAM,
        band: [1 / 24_000, 1 / Math.PI],
        bins: 2,
        start: 2 ** 18,
        rows: 1,
        reduce: 'mean',
      };
      const { values, frequencies } = await engine.analyze({ sampleRate: 1, real }, { ...options, hop: 300_000 });
      // The power, over the noise bandwidth √π·f/cycles.
      for (const [bin, power] of [4.5, 0.5].entries())
        expect(Math.abs((values[bin] * Math.sqrt(Math.PI) * frequencies[bin]) / 6 / power - 1)).toBeLessThan(5e-5);
    });
  },
  { reference: false },
);
