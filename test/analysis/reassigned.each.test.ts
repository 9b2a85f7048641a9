import { expect, test } from 'vitest';
import { halfWindow } from '../../src/dsp/windows.ts';
import { noise, phasor } from '../dsp/signals.js';
import { forEachEngine, localEngine } from '../support/engines.js';
import { gridOf, movedShare, peakFrequencyOf, powerOf, reassignedGrid, rowOf } from './direct-sum.js';

const reference = localEngine({ backend: 'reference' });
const sampleRate = 8000;
const record = { sampleRate, ...noise(700, 3) };
const sum = (values) => values.reduce((total, value) => total + value, 0);
const largest = (values) => values.reduce((most, value) => Math.max(most, value));
const clickAt = (at, length) => ({
  sampleRate: 1,
  real: new Float32Array(length).with(at, 1),
  imag: new Float32Array(length),
});

/** The formula between its samples too, from a far finer copy of the window. */
const between = (spec, maxLag) => {
  const fine = halfWindow(spec, 1e4 * (maxLag + 1) - 1);
  return (k) => fine[Math.round(1e4 * Math.abs(k))];
};

const long = { sampleRate, ...noise(9000, 5) };
const AGAINST_REFERENCE = [
  ['real noise', { sampleRate, real: record.real }, { bins: 64, hop: 3 }],
  ['a real maximum of an odd number of bins', { sampleRate, real: record.real }, { bins: 45, hop: 9, reduce: 'max' }],
  ['a mean that skips instants', long, { bins: 32, rows: 9 }],
  ['a maximum that skips instants', long, { bins: 32, rows: 9, reduce: 'max' }],
  ['a maximum of more instants than a task holds', long, { bins: 16, maxLag: 2, rows: 1, reduce: 'max' }],
  ['a band', long, { bins: 32, band: [-900, 300], start: 2000, hop: 5, rows: 100 }],
  ['the mean in a band from 0 Hz', { sampleRate, real: long.real }, { bins: 32, band: [0, 700], rows: 20 }],
  ['the maximum in a band', long, { bins: 32, band: [1000, 2000], rows: 20, reduce: 'max' }],
  ['rows too long for a workgroup', long, { bins: 8192, start: 4000, hop: 700, rows: 3 }],
  ['a record of microvolts at a gigahertz', { sampleRate: 1e9, ...noise(200, 1, 1e-14) }, { bins: 32 }],
];
const expected = new Map();

forEachEngine((engine) => {
  const analyze = (signal, options) => engine.analyze(signal, { kind: 'reassigned', ...options });

  test.each([
    { hop: 1, start: -20, rows: 120 },
    { hop: 4, start: 500, window: 'hamming' },
    { hop: 3, start: 100, window: 'blackmanHarris', maxLag: 12 },
    { hop: 17, start: 0, window: { kind: 'kaiser', beta: 9 } },
    { hop: 2, start: 200, window: { kind: 'gaussian', sigma: 0.3 } },
    { hop: 5, start: 100, oversample: false, size: 64 },
    { hop: 3, start: 100, maxLag: 3 },
    { hop: 3, start: 100, bins: 24, maxLag: 5 },
    { hop: 3, start: 100, bins: 37, maxLag: 18 },
    { hop: 6, start: 100, reduce: 'mean', each: 6 },
    { hop: 41, start: 10, rows: 19, reduce: 'mean', each: 41 },
  ])('the reassigned spectrogram of noise equals the direct sum: %j', async ({ size, each, ...given }) => {
    const options = { rows: 60, bins: 32, maxLag: 15, ...given };
    const window = between(options.window ?? 'hann', options.maxLag);
    const direct = reassignedGrid(record, { ...options, size, each, window });
    expect(movedShare((await analyze(record, options)).values, direct)).toBeLessThan(1e-3);
  });

  test('a maximum is the largest of the rows at every instant', async () => {
    const options = { bins: 32, start: 103, hop: 7, rows: 40, reduce: 'max' };
    const instants = await analyze(record, { bins: 32, start: 100, rows: 280 });
    const direct = gridOf((n) => rowOf(instants, n - 100), options);
    expect(movedShare((await analyze(record, options)).values, direct)).toBeLessThan(1e-6);
  });

  test('a linear chirp is one or two bins wide, at its frequency', async () => {
    const chirp = { sampleRate: 1, ...phasor(1000, (n) => n * (0.0003 * n - 0.3)) };
    const result = await analyze(chirp, { bins: 256, start: 200, hop: 2, rows: 300 });
    for (let row = 70; row < 230; row++) {
      const [first, second] = rowOf(result, row).sort((a, b) => b - a);
      expect((first + second) / sum(rowOf(result, row))).toBeGreaterThan(0.999);
      expect(Math.abs(peakFrequencyOf(result, row) - (0.0006 * result.times[row] - 0.3))).toBeLessThan(0.8 / 256);
    }
  });

  test.each([
    [{ hop: 1, start: 0 }, 301],
    [{ hop: 2, start: 0 }, 151],
    [{ hop: 10, start: 6, reduce: 'mean' }, 30],
    [{ hop: 10, start: 7, reduce: 'mean' }, 29],
  ])('a click is one row, with all its energy, even midway between two: %j', async (options, row) => {
    const result = await analyze(clickAt(301, 600), { bins: 256, ...options });
    const energies = Array.from(result.times, (_, each) => options.hop * powerOf(result, each));
    expect(energies[row]).toBeCloseTo(1, 4);
    expect(sum(energies) - energies[row]).toBeLessThan(1e-6);
  });

  test('round-off does not split a tone that is midway between two bins', async () => {
    const tone = { sampleRate: 1, ...phasor(9000, (n) => (20.5 / 8192) * n) };
    const row = rowOf(await analyze(tone, { bins: 8192, start: 4500, rows: 1, hop: 1e4 }), 0);
    expect(largest(row) / sum(row)).toBeGreaterThan(0.99);
  });

  test.each([60, 100])('a tone %i dB under another keeps its bin and its power', async (decibels) => {
    const [strong, weak] = [phasor(2000, (n) => 0.1003 * n), phasor(2000, (n) => -0.3 * n)];
    const mixed = (part) => strong[part].map((value, n) => value + 10 ** (-decibels / 20) * weak[part][n]);
    const signal = { sampleRate: 1, real: mixed('real'), imag: mixed('imag') };
    const window = decibels > 60 ? { kind: 'kaiser', beta: 16 } : 'hann';
    const result = await analyze(signal, { bins: 512, start: 700, hop: 3, rows: 200, window });
    const power = result.values[100 * 512 + Math.round(256 - 0.3 * 512)] / 512;
    expect(Math.abs(10 * Math.log10(power) + decibels)).toBeLessThan(0.1);
  });

  test('a real tone at either end of the axis stays there, with its power', async () => {
    for (const frequency of [0, 12, 3990, 4000]) {
      const amplitude = () => (frequency % 4000 ? Math.SQRT2 : 1);
      const { real } = phasor(4000, (n) => (frequency / sampleRate) * n, amplitude);
      const result = await analyze({ sampleRate, real }, { bins: 64, start: 2000, hop: 2000, rows: 1, reduce: 'mean' });
      const row = rowOf(result, 0);
      expect(powerOf(result, 0)).toBeCloseTo(1, 1);
      expect(sum(frequency < 2000 ? row.slice(32) : row.slice(0, 32)) / sum(row)).toBeLessThan(1e-6);
    }
  });

  test('silence and rows far outside the record are zero, however long their hop', async () => {
    for (const reduce of ['none', 'mean', 'max']) {
      const result = await analyze(record, { rows: 3, bins: 16, start: 300 - 1e12, hop: 1e12, reduce });
      expect([0, 1, 2].map((row) => Math.sign(powerOf(result, row)))).toEqual([0, 1, 0]);
    }
    const silence = await analyze({ sampleRate, real: new Float32Array(50) }, {});
    expect(new Set(silence.values)).toEqual(new Set([0]));
  });
});

forEachEngine(
  (engine) => {
    test.each(AGAINST_REFERENCE)(
      '%s is reassigned as on reference, and the same each time',
      async (name, signal, options) => {
        const all = { kind: 'reassigned', ...options };
        if (!expected.has(name)) expected.set(name, await reference.analyze(signal, all));
        const { values } = await engine.analyze(signal, all);
        expect(movedShare(values, expected.get(name).values)).toBeLessThan(1e-3);
        expect(movedShare((await engine.analyze(signal, all)).values, values)).toBe(0);
      },
    );
  },
  { reference: false },
);
