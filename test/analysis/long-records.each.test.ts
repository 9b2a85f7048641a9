import { expect, test } from 'vitest';
import { loopingReader, noise, phasor } from '../dsp/signals.js';
import { forEachEngine, localEngine } from '../support/engines.js';
import { errorOf, peakFrequencyOf, powerOf } from './direct-sum.js';

const cpu = localEngine({ backend: 'cpu' });
const reference = localEngine({ backend: 'reference' });

const powersOf = (result) => Array.from(result.times, (_, row) => powerOf(result, row));

forEachEngine(
  ({ analyze }) => {
    // Reference takes every lag product, and is itself held to the direct sum. The others go through the autocorrelation.
    test.each([
      { name: 'complex', complex: true, options: {} },
      { name: 'real, smoothed', complex: false, options: { smoothing: 300 } },
      { name: 'not oversampled', complex: true, options: { oversample: false, maxLag: 3 } },
      { name: 'band', complex: true, options: { band: [-0.2, 0.41], smoothing: 9 } },
    ])('the mean over long hops is the sum of every lag product: $name', async ({ complex, options }) => {
      const { real, imag } = noise(30_011, 5);
      // A burst across the boundary of two rows, where the corrections at the cuts matter.
      for (let n = 14_990; n < 15_030; n++) real[n] += 40 * Math.cos(1.1 * n);
      const signal = complex ? { sampleRate: 1, real, imag } : { sampleRate: 1, real };
      const all = { rows: 4, bins: 32, start: -5001, hop: 13_339, reduce: 'mean', ...options };
      expect(errorOf((await analyze(signal, all)).values, (await reference.analyze(signal, all)).values)).toBeLessThan(
        1e-5,
      );
    });
  },
  { reference: false },
);

forEachEngine(({ analyze }) => {
  test.each([
    { kind: 'wigner', rows: 7 },
    { kind: 'wigner', rows: 150 },
    { kind: 'spectrogram', rows: 7 },
  ])('a $kind overview in $rows rows keeps the energy of each short burst', async (options) => {
    const length = 50_001;
    const starts = [0, 7140, 20_000, 28_571, length - 3];
    const inBurst = (n) => Number(starts.some((start) => n >= start && n < start + 3));
    const signal = { sampleRate: 1, ...phasor(length, (n) => 0.2 * n, inBurst) };
    const result = await analyze(signal, { ...options, bins: 64 });
    const hop = result.times[1] - result.times[0];
    const energies = powersOf(result).map((power) => power * hop);
    for (const start of starts) {
      const near = energies.filter((_, row) => Math.abs(result.times[row] - start) < hop / 2 + 32);
      // Half of a spectrogram's window lies off the end of the record.
      expect(near.reduce((sum, energy) => sum + energy)).toBeGreaterThan(options.kind === 'wigner' ? 2.999 : 1);
    }
    const total = energies.reduce((sum, energy) => sum + energy);
    if (options.kind === 'wigner') expect(total).toBeCloseTo(15, 3);
    else expect(total).toBeLessThan(15.1);
  });

  test('rows far outside the record are zero, and cost no work however long their hop', async () => {
    const signal = { sampleRate: 1, ...noise(50, 2) };
    const energy = signal.real.reduce((sum, real, n) => sum + real ** 2 + signal.imag[n] ** 2, 0);
    const options = { rows: 3, bins: 16, start: -1e12, hop: 1e12 };
    const means = powersOf(await analyze(signal, { ...options, reduce: 'mean' }));
    expect(errorOf(means, [0, energy / 1e12, 0])).toBeLessThan(1e-5);
    const peaks = await analyze(signal, { ...options, reduce: 'max' });
    expect(powersOf(peaks).map(Math.sign)).toEqual([0, 1, 0]);
    expect(Math.min(...peaks.values)).toBeGreaterThanOrEqual(0);
  });
});

test('the mean of a steady tone stays accurate over a hop of twenty million samples', async () => {
  const tone = phasor(4099, (n) => (-1000 / 4099) * n);
  const reader = loopingReader({ sampleRate: 1, ...tone }, 3e7);
  const options = { rows: 1, bins: 256, start: 1.5e7 };
  const mean = await cpu.analyze(reader, { ...options, hop: 2e7, reduce: 'mean' });
  expect(errorOf(mean.values, (await reference.analyze(reader, options)).values)).toBeLessThan(1e-5);
  expect(peakFrequencyOf(mean, 0)).toBeCloseTo(-1000 / 4099, 2);
  expect(reader.asked.longest).toBeLessThanOrEqual(2 ** 16);
  expect(reader.asked.total).toBeLessThan(2.1e7);
});

test('single instants of a huge record read only the samples around them', async () => {
  const reader = loopingReader({ sampleRate: 1, ...noise(999, 1) }, 5e9);
  const result = await cpu.analyze(reader, { rows: 100, bins: 256, reduce: 'none' });
  expect(result.times[99]).toBe(4.975e9);
  expect(reader.asked.total).toBeLessThan(100 * 500);
});
