import { describe, expect, test } from 'vitest';
import { linkStatistics, measureFading } from '../../src/index.ts';
import { loopingReader, noise, phasor } from '../dsp/signals.js';
import { gaussianFading } from './gaussian-fading.js';

const LEVEL = Math.sqrt(0.1);
/** At −10 dB, for a top Doppler in cycles per sample and 1,000 samples a second. */
const clarkeRate = (doppler) => Math.sqrt(2 * Math.PI) * 1000 * doppler * LEVEL * Math.exp(-0.1);
const gapOf = (got, wanted) => Math.abs(got / wanted - 1);
const warned = (...words) => words.map((word) => expect.stringContaining(word));
const mapped = (signal, change) => ({ ...signal, real: signal.real.map(change), imag: signal.imag.map(change) });

const clean = gaussianFading({ doppler: 0.02, length: 2 ** 17 });
/** Two equal rays, 100 samples to a beat. The envelope is √2·|cos| times its rms. */
const beat = {
  sampleRate: 1000,
  ...phasor(
    100,
    (n) => n / 200,
    (n) => Math.cos((Math.PI * n) / 100),
  ),
};

test('counts two beating rays exactly, across chunks and rows, and reads a long record in pieces', async () => {
  const reader = { ...loopingReader(beat, 3_000_000), start: -500 };
  const heard = [];
  const found = await measureFading(reader, { rows: 3 }, { onProgress: (share) => heard.push(share) });
  // |cos| is under 1/√20 within 7.18 samples of each null.
  expect(found).toEqual({
    times: Float64Array.of(499.5, 1499.5, 2499.5),
    crossings: Float64Array.of(10_000, 10_000, 10_000),
    crossingRate: Float64Array.of(10, 10, 10),
    fadeDuration: Float64Array.of(0.015, 0.015, 0.015),
    rowDuration: 1000,
    levelDb: -10,
    warnings: [],
  });
  expect([reader.asked.longest, heard.at(-1)]).toEqual([65_536, 1]);
});

test("finds Clarke's rate and duration, whatever the gain and the offset", async () => {
  const found = await measureFading(clean, { rows: 1 });
  expect(found.warnings).toEqual([]);
  // About 1,900 crossings.
  expect(gapOf(found.crossingRate[0], clarkeRate(0.02))).toBeLessThan(0.06);
  expect(gapOf(found.fadeDuration[0], (1 - Math.exp(-0.1)) / clarkeRate(0.02))).toBeLessThan(0.06);
  const moved = mapped(gaussianFading({ doppler: 0.02, length: 2 ** 17, offset: 0.3 }), (value) => 1e-7 * value);
  expect(await measureFading(moved, { rows: 1 })).toEqual(found);
});

test.each([0, 1])('agrees with the theory for a direct ray at %f of the top Doppler', async (ray) => {
  const channel = {
    carrierFrequency: 299_792_458,
    samplePeriod: 1e-3,
    motion: { speed: 40 },
    lineOfSight: { kFactor: 3, angle: Math.acos(ray) },
  };
  const theory = linkStatistics(channel, { rows: 1 }, { levelDb: -2 });
  const signal = gaussianFading({ doppler: 0.04, kFactor: 3, ray, length: 2 ** 17 });
  const found = await measureFading(signal, { rows: 1, levelDb: -2 });
  for (const key of ['crossingRate', 'fadeDuration']) expect(gapOf(found[key][0], theory[key][0])).toBeLessThan(0.05);
  expect(found.warnings).toEqual([]);
});

test('chooses rows that have 100 crossings or more, and counts in them as if they had been given', async () => {
  const found = await measureFading(clean);
  expect(found.times).toHaveLength(16);
  expect(found).toEqual(await measureFading(clean, { rows: 16 }));
});

describe('a count that cannot be trusted is warned of', () => {
  test('too few crossings, or none', async () => {
    expect((await measureFading(clean, { rows: 200 })).warnings).toEqual(warned('too few crossings'));
    const still = await measureFading({ sampleRate: 1, ...phasor(1000, (n) => n / 7) });
    expect([[...still.crossingRate], [...still.fadeDuration], still.warnings]).toEqual([
      [0],
      [NaN],
      warned('never rises'),
    ]);
  });

  test('fades that fall between samples, which oversampling finds', async () => {
    const coarse = gaussianFading({ doppler: 0.22, length: 2 ** 14 });
    const [plain, fine] = await Promise.all(
      [false, true].map((oversample) => measureFading(coarse, { rows: 1, oversample })),
    );
    expect(plain.crossingRate[0]).toBeLessThan(0.6 * clarkeRate(0.22));
    expect([plain.warnings, fine.warnings]).toEqual([warned('The envelope is undersampled'), []]);
    expect(gapOf(fine.crossingRate[0], clarkeRate(0.22))).toBeLessThan(0.05);
    const deep = await measureFading(coarse, { rows: 1, oversample: true, levelDb: -45 });
    expect(deep.warnings).toContainEqual(expect.stringContaining('lengthens the fades. Record at a higher rate.'));
  });

  test.each([
    [0.1, -10],
    [0.22, -10],
    [0.4, -10],
    [0.05, -20],
  ])("the share that is missed at a Doppler of %f and %d dB, against Rice's formula", async (doppler, levelDb) => {
    const signal = gaussianFading({ doppler, length: 2 ** 16 });
    const { crossingRate, warnings } = await measureFading(signal, { rows: 1, levelDb });
    const level = 10 ** (levelDb / 20);
    const rice = Math.sqrt(2 * Math.PI) * 1000 * doppler * level * Math.exp(-(level ** 2));
    const quoted = warnings.join().match(/about (\d+)% of the fades/)[1] / 100;
    expect(Math.abs(quoted - (1 - crossingRate[0] / rice))).toBeLessThan(0.04);
  });

  test.each([
    [0.08, 'perhaps most'],
    [0.22, 'An undersampled envelope looks the same'],
  ])('an envelope cannot be interpolated, so at a Doppler of %f no share is quoted', async (doppler, words) => {
    const { real, imag, sampleRate } = gaussianFading({ doppler, length: 2 ** 14 });
    const envelope = { sampleRate, real: real.map((value, n) => Math.hypot(value, imag[n])) };
    expect((await measureFading(envelope, { rows: 1 })).warnings).toEqual(warned('never negative', words));
  });

  test.each([
    [0.02, 25],
    [0.02, 10],
    [0.005, 38],
  ])('noise on a Doppler of %f at %d dB, which a band takes out', async (doppler, snrDb) => {
    const [signal, pure] = [snrDb, 300].map((snrDb) => gaussianFading({ doppler, snrDb, offset: 0.2 }));
    const band = [200 - 1200 * doppler, 200 + 1200 * doppler];
    const [plain, tuned, wanted] = await Promise.all([
      measureFading(signal, { rows: 1 }),
      measureFading(signal, { rows: 1, band }),
      measureFading(pure, { rows: 1 }),
    ]);
    expect(plain.crossingRate[0]).toBeGreaterThan(1.1 * wanted.crossingRate[0]);
    expect([plain.warnings, tuned.warnings]).toEqual([warned('Noise crosses'), []]);
    expect(gapOf(tuned.crossingRate[0], wanted.crossingRate[0])).toBeLessThan(0.05);
  });

  test('noise that a receiver has filtered, and so has no floor', async () => {
    const [slow, hiss] = [0.002, 0.1].map((doppler, seed) => gaussianFading({ doppler, seed }));
    const [real, imag] = ['real', 'imag'].map((part) => slow[part].map((value, n) => value + 0.03 * hiss[part][n]));
    expect((await measureFading({ ...slow, real, imag }, { rows: 1 })).warnings).toEqual(warned('Noise crosses'));
  });

  test('noise alone, also when it is oversampled', async () => {
    for (const oversample of [false, true]) {
      const { warnings } = await measureFading({ sampleRate: 1, ...noise(5000, 1) }, { oversample });
      expect(warnings).toEqual(warned('Noise crosses'));
    }
  });

  test('path loss', async () => {
    const receding = mapped(clean, (value, n) => value / (1 + n / 2 ** 16));
    expect((await measureFading(receding, { rows: 1 })).warnings).toEqual(warned('mean power moves'));
  });

  test('dropouts', async () => {
    const holed = mapped(clean, (value, n) => (n % 20_000 < 500 ? 0 : value));
    expect((await measureFading(holed, { rows: 1 })).warnings).toEqual(warned('Exact zeros'));
  });
});

describe('a real record', () => {
  test('that is never negative is counted as the envelope, and says so', async () => {
    const real = clean.real.map((value, n) => Math.hypot(value, clean.imag[n]));
    const [found, wanted] = await Promise.all([measureFading({ sampleRate: 1000, real }), measureFading(clean)]);
    expect(found).toEqual({ ...wanted, warnings: warned('counted as the envelope') });
  });

  test('of a carrier is refused without its band, and counted with it', async () => {
    const carrier = gaussianFading({ doppler: 0.02, offset: 0.2 });
    const signal = { sampleRate: 1000, real: carrier.real };
    await expect(measureFading(signal)).rejects.toMatchObject({ name: 'InputError', field: 'options.band' });
    const found = await measureFading(signal, { rows: 1, band: [170, 230] });
    expect(gapOf(found.crossings[0], (await measureFading(carrier, { rows: 1 })).crossings[0])).toBeLessThan(0.03);
    expect(found.warnings).toEqual([]);
  });
});

test.each([
  ['signal', { sampleRate: 1, real: [0, 0], imag: [0, 0] }, {}],
  ['signal.real[1]', { sampleRate: 1, real: [1, NaN] }, {}],
  ['options.rows', beat, { rows: 101 }],
  ['options.levelDb', beat, { levelDb: '-10' }],
  ['options.threshold', beat, { threshold: 0.5 }],
  ['options.band', beat, { band: [0, 600] }],
])('refuses a bad %s', async (field, signal, options) => {
  await expect(measureFading(signal, options)).rejects.toMatchObject({ name: 'InputError', field });
});

test('stops at an abort', async () => {
  const stop = new AbortController();
  const call = measureFading(loopingReader(beat, 1e12), {}, { signal: stop.signal, onProgress: () => stop.abort() });
  await expect(call).rejects.toMatchObject({ name: 'AbortError' });
});
