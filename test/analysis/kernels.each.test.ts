// Choi-Williams and Born-Jordan. `reference` is held to the direct sum, and the short cuts of the others to `reference`.
import { expect, test } from 'vitest';
import { noise, phasor } from '../dsp/signals.js';
import { forEachEngine, localEngine } from '../support/engines.js';
import { sumsOf } from '../support/sums.js';
import { axis, errorOf, gridOf, powerOf, wignerRow } from './direct-sum.js';

const reference = localEngine({ backend: 'reference' });
const sampleRate = 8000;
const record = { sampleRate, ...noise(1500, 3) };

const kernelOf = ({ kind, selectivity = 1 }) =>
  kind === 'bornJordan'
    ? (p, k) => Number(Math.abs(p) <= Math.abs(k))
    : (p, k) => (p === 0 ? 1 : Math.exp((-selectivity * p * p) / (16 * k * k)));

const pulse = (step, startFrequency) => {
  const t = (n) => n / step - 150;
  const turns = (n) => startFrequency * t(n) + 0.0004 * t(n) ** 2;
  return { sampleRate: step * sampleRate, ...phasor(300 * step, turns, (n) => Math.exp(-((t(n) / 35) ** 2))) };
};

const withClick = (at) => ({ ...record, real: record.real.with(at, 1e4) });
const dense = { kind: 'choiWilliams', bins: 64, start: 300, rows: 200, hop: 1, smoothing: 40 };
const CONVOLVED = [
  ['consecutive rows, from before the record to after it', record, { ...dense, start: -100, rows: 1700 }],
  ['every third row', record, { ...dense, kind: 'bornJordan', hop: 3, oversample: false }],
  ['a mean', record, { ...dense, hop: 2, reduce: 'mean', maxLag: 29 }],
  ['a maximum', record, { ...dense, rows: 30, hop: 7, reduce: 'max' }],
  ['a long maximum in a band', record, { ...dense, rows: 2, hop: 600, reduce: 'max', band: [-3000, 1000] }],
  ['a real record', { sampleRate, real: record.real }, dense],
  ['a loud click just before the first row', withClick(280), dense],
  ['a loud click between two rows', withClick(401), { ...dense, kind: 'bornJordan', hop: 2, oversample: false }],
];
const long = { sampleRate, ...noise(16_000, 4) };
const OTHERS = [
  ['a mean over long hops', long, { kind: 'bornJordan', rows: 2, bins: 16, smoothing: 30 }],
  ['the same in a band', long, { kind: 'choiWilliams', rows: 2, bins: 16, band: [-3100, 3000] }],
  [
    'more terms than one loop may take',
    { sampleRate, ...phasor(20_000, () => 0.1) },
    { kind: 'choiWilliams', selectivity: 1e-6, bins: 16, start: 1e4, rows: 2, smoothing: 9000 },
  ],
];

test.each(CONVOLVED)('sums may be convolved for %s, but not on reference', async (_, signal, options) => {
  expect(await sumsOf(signal, options)).toEqual({
    cpu: 'convolved',
    webgpu: expect.stringMatching(/blocked|direct/),
    reference: 'direct',
  });
});

const expected = new Map();

forEachEngine(({ analyze }, backend) => {
  test.each([
    { kind: 'choiWilliams', smoothing: 12, hop: 1, start: -2 },
    { kind: 'choiWilliams', smoothing: 150, selectivity: 30, hop: 370, start: 0 },
    { kind: 'choiWilliams', smoothing: 4, selectivity: 0.1, hop: 300, start: 100, reduce: 'mean', maxLag: 5, rows: 2 },
    { kind: 'bornJordan', smoothing: 9, hop: 5, start: 1490, reduce: 'max' },
    { kind: 'bornJordan', smoothing: 40, hop: 6, start: 70, reduce: 'mean' },
  ])('a kernel equals the direct sum: %j', async (given) => {
    const options = { rows: 5, bins: 32, maxLag: 15, oversample: false, ...given };
    const setting = { ...options, frequencies: axis(-2000, 2000, 32), kernel: kernelOf(given) };
    const direct = gridOf((n) => wignerRow(record, n, setting), options);
    const { values } = await analyze(record, options);
    expect(errorOf(values, direct)).toBeLessThan(backend === 'reference' ? 1e-12 : 1e-5);
  });

  // The filters' own ripple, about 3e-5, is in these.
  test.each(['choiWilliams', 'bornJordan'])('%s counts p and k in one unit of time, for any input', async (kind) => {
    const options = { kind, rows: 6, bins: 64, start: 100, hop: 21, smoothing: 20 };
    const real = { sampleRate, real: pulse(1, 0.25).real.map((value) => Math.SQRT2 * value) };
    for (const [given, truth, step, frequencies] of [
      [pulse(1, -0.33), pulse(2, -0.33), 2, axis(-4000, 4000, 64)],
      [real, pulse(1, 0.25), 1, axis(0, 4000, 64)],
    ]) {
      const setting = { frequencies, maxLag: 31, smoothing: 20, step, kernel: kernelOf(options) };
      const direct = gridOf((n) => wignerRow(truth, n, setting), options);
      expect(errorOf((await analyze(given, options)).values, direct)).toBeLessThan(1e-4);
    }
  });

  test.each(['choiWilliams', 'bornJordan'])('each row of %s sums to its sample’s power', async (kind) => {
    const result = await analyze(record, { kind, bins: 32, start: 0, rows: 300 });
    const powers = Array.from(result.times, (_, n) => record.real[n] ** 2 + record.imag[n] ** 2);
    const sums = Array.from(result.times, (_, row) => powerOf(result, row));
    expect(errorOf(sums, powers)).toBeLessThan(1e-5);
  });

  if (backend === 'reference') return;
  test.each([...CONVOLVED, ...OTHERS])('a kernel is right for %s', async (name, signal, options) => {
    if (!expected.has(name)) expected.set(name, await reference.analyze(signal, options));
    expect(errorOf((await analyze(signal, options)).values, expected.get(name).values)).toBeLessThan(1e-5);
  });
});
