import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalog } from '../../src/index.ts';
import { loopingReader, noise } from '../dsp/signals.js';
import { localEngine } from '../support/engines.js';
import { plannerFor } from '../support/sums.js';

const planOf = await plannerFor('cpu');
const cpu = localEngine({ backend: 'cpu' });

const signal = { sampleRate: 1000, ...noise(5000, 1) };
const samplesOf = (times) => Array.from(times, (time: number) => Math.round(time * 1000));

test('with no start, hop or duration, the rows’ hops cover a record of any length', () => {
  const lengths = fc.oneof(fc.integer({ min: 1, max: 5000 }), fc.integer({ min: 1, max: 1e11 }));
  const property = fc.property(
    lengths,
    fc.option(fc.integer({ min: 2, max: 600 }), { nil: undefined }),
    (length, rows) => {
      const plan = planOf(loopingReader(signal, length), { rows });
      const instants = samplesOf(plan.axes(0, plan.count).times);
      const hop = plan.count > 1 ? instants[1] - instants[0] : 1;
      const firstCovered = instants[0] - Math.floor(hop / 2);
      expect(plan.count).toBe(rows ?? Math.min(plan.count, 1024));
      expect(instants[0]).toBeGreaterThanOrEqual(0);
      expect(firstCovered).toBeLessThanOrEqual(0);
      expect(firstCovered + plan.count * hop).toBeGreaterThanOrEqual(length);
      expect(plan.count * (hop - 1)).toBeLessThan(length);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each(catalog.distributions.map(({ kind }) => kind))('a %s of one real sample is one finite row', async (kind) => {
  const result = await cpu.analyze({ sampleRate: 10, real: Float32Array.of(2), start: 30 }, { kind });
  expect([...result.times]).toEqual([3]);
  expect(result.values.every(Number.isFinite)).toBe(true);
  expect(Math.max(...result.values)).toBeGreaterThan(0);
});

test.each([
  [{ hop: 1200 }, [0, 1200, 2400, 3600, 4800]],
  [{ start: 4997 }, [4997, 4998, 4999]],
  [{ start: 10, duration: 0.003 }, [10, 11, 12, 13]],
  [{ rows: 3, duration: 2 }, [0, 1000, 2000]],
])('%j puts the rows at samples %j', async (options, expected) => {
  expect(samplesOf((await cpu.analyze(signal, { bins: 16, ...options })).times)).toEqual(expected);
});

test('a long maxLag with no bins gets enough of them', async () => {
  expect((await cpu.analyze(signal, { rows: 1, maxLag: 1024 })).frequencies).toHaveLength(4096);
});

test('rows that miss the record, or stop short of its end unasked, give a warning', async () => {
  expect((await cpu.analyze(signal, { start: 5000, bins: 16 })).warnings.join()).toMatch(/outside the record/);
  expect(planOf(loopingReader(signal, 1e6), { hop: 2 }).warnings.join()).toMatch(/end at sample 32766/);
});

test.each([
  [{ bins: 64, maxLag: 32 }, /maxLag.*32.*31/],
  [{ hop: 2, duration: 1 }, /hop.*duration|duration.*hop/],
  [{ kind: 'spectrogram', smoothing: 3 }, /smoothing is 3.*spectrogram/],
  [{ kind: 'choiWilliams', smoothing: 0 }, /smoothing is 0.*at least 1 for Choi-Williams/],
  [{ kind: 'bornJordan', smoothing: 0 }, /smoothing is 0.*at least 1 for Born-Jordan/],
  [{ kind: 'bornJordan', selectivity: 2 }, /selectivity is 2.*left out.*bornJordan.*choiWilliams/],
  [{ kind: 'choiWilliams', selectivity: 0 }, /selectivity is 0/],
  [{ kind: 'choiWilliams', smoothing: 2048, bins: 4096 }, /smoothing is 2048.*at most 2,047.*maxLag/],
  [{ kind: 'reassigned', window: 'rectangular' }, /window is "rectangular".*derivative/],
  [{ kind: 'reassigned', window: 'bartlett' }, /window is "bartlett".*derivative/],
  [{ kind: 'reassigned', smoothing: 3 }, /smoothing is 3.*reassigned/],
  [{ kind: 'reassigned', smoothingWindow: 'hann' }, /smoothingWindow is "hann".*reassigned/],
  [{ smoothing: 65_536 }, /smoothing is 65536.*65,535/],
  [{ band: [100, 100] }, /band/],
  [{ band: [400, 600] }, /band.*-500 to 500 Hz/],
  [{ band: [433_920_100, 433_920_200] }, /centre frequency: \[100, 200\]/],
  [{ band: [0, 1e-9] }, /band.*at least/],
  [{ start: 2 ** 52 }, /start is/],
])('%j is refused', async (options, message) => {
  const refusal = await cpu.analyze({ ...signal, centerFrequency: 433.92e6 }, options).catch((error) => error);
  expect(refusal).toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
});

test('a spectrogram passes over a smoothing of 0 and its window', async () => {
  const options = { kind: 'spectrogram', bins: 16, rows: 2 };
  const given = await cpu.analyze(signal, { ...options, smoothing: 0, smoothingWindow: 'hamming' });
  expect(given).toEqual(await cpu.analyze(signal, options));
});

test('a real record has no band below zero', async () => {
  await expect(cpu.analyze({ sampleRate: 1000, real: signal.real }, { band: [-5, 5] })).rejects.toThrow(/0 to 500 Hz/);
});
