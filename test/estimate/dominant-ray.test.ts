import { afterAll, expect, test } from 'vitest';
import { channelOfEstimate } from '../../src/auto.js';
import { createEngine, estimateMotion } from '../../src/index.js';
import { noise, phasor } from '../dsp/signals.js';
import { median } from './accuracy.js';
import { BUS, randomFrom } from './bus.js';
import { CARRIER, fading, WAVELENGTH } from './fading.js';
import { gaussianFading } from './gaussian-fading.js';
import { fsk, lowPassNoise, plus } from './not-fading.js';
import { KINDS, measureMoving, measureParked } from './short-records.js';

const engine = await createEngine({ backend: 'cpu', workers: 0 });
afterAll(() => engine.dispose());

async function rician(channel, options, offset = 0) {
  const { real, imag, sampleRate } = await engine.simulate(channel, options);
  const { real: x, imag: y } = phasor(real.length, (n) => (offset * n) / sampleRate);
  return {
    sampleRate,
    centerFrequency: channel.carrierFrequency,
    real: real.map((value, n) => value * x[n] - imag[n] * y[n]),
    imag: imag.map((value, n) => value * x[n] + real[n] * y[n]),
  };
}

test.each([
  [0, 60, 0, 0],
  [10, 126, 0, 0],
  [10, 90, 0, 0],
  [10, 0, 1, -35],
  [20, 126, 0, 50],
  [20, 40, 2, 0],
])('K = %i dB from %i°, at %i m/s² and %i Hz off, is all found again', async (kDb, degrees, acceleration, offset) => {
  const lineOfSight = { kFactor: 10 ** (kDb / 10), angle: (degrees * Math.PI) / 180 };
  const motion = { speed: 20, acceleration };
  const channel = { carrierFrequency: CARRIER, samplePeriod: 1e-3, motion, lineOfSight };
  const found = await estimateMotion(await rician(channel, { samples: 5000, snrDb: 30 }, offset));
  expect(found).toMatchObject({ warnings: [], method: 'edges' });
  expect(Math.abs(found.speed - 20)).toBeLessThan(0.4);
  expect(Math.abs(found.acceleration - acceleration)).toBeLessThan(0.1);
  expect(Math.abs(10 * Math.log10(found.kFactor) - kDb)).toBeLessThan(1);
  expect(Math.abs(found.frequencyOffset - offset)).toBeLessThan(1);
  const [cosine, doppler] = [Math.cos(lineOfSight.angle), (20 + 2.5 * acceleration) / WAVELENGTH];
  expect(Math.abs(found.rayFrequency - offset - cosine * doppler)).toBeLessThan(1);
  expect(Math.abs(Math.cos(found.rayAngle) - cosine)).toBeLessThan(0.02);
  expect(channelOfEstimate(found, channel).lineOfSight).toEqual({ kFactor: found.kFactor, angle: found.rayAngle });
  // The variance of a ray of weight K beside Clarke's spectrum of weight 1. One at 0 Hz goes with the DC offset.
  const share = degrees === 90 ? 1 : 1 / (1 + lineOfSight.kFactor);
  const spread = doppler * Math.sqrt(share * (1 / 2 + (1 - share) * cosine ** 2));
  expect(Math.abs(median(found.dopplerSpread) / spread - 1)).toBeLessThan(0.15);
});

test('Rayleigh fading has a K of 0 and no ray, and a real record at baseband has no K', async () => {
  const signal = { ...fading({ speed: 15, acceleration: 2, seconds: 4 }), centerFrequency: CARRIER };
  const found = await estimateMotion(signal);
  expect([found.kFactor, found.rayFrequency, found.rayAngle]).toEqual([0, undefined, undefined]);
  expect(await estimateMotion({ ...signal, imag: undefined })).not.toHaveProperty('kFactor');
});

test('a ray that a short record of Rayleigh fading shows by chance is doubted, and a true one is not', async () => {
  const doubtsAt = async (kFactor) => {
    const doubts = [];
    for (let seed = 1; seed <= 30; seed++) {
      const signal = gaussianFading({ doppler: 0.12, length: 512, kFactor, ray: 0.5, snrDb: 20, offset: 0.04, seed });
      const found = await estimateMotion(signal, { carrierFrequency: 3.5e9 });
      if (found.kFactor > 0) doubts.push(found.warnings.some((warning) => warning.startsWith('K may be 0')));
    }
    return doubts;
  };
  expect(new Set(await doubtsAt(0))).toEqual(new Set([true]));
  expect(new Set(await doubtsAt(2))).toEqual(new Set([false]));
});

test('a strong tone outside the band is neither its ray nor part of its width', async () => {
  const spur = phasor(
    10_000,
    (n) => -0.3 * n,
    () => 10,
  );
  const signal = plus(fading({ speed: 15, seconds: 5, offset: 40, snrDb: 20 }), spur);
  const { speed, kFactor } = await estimateMotion(signal, { carrierFrequency: CARRIER });
  expect(Math.abs(speed - 15)).toBeLessThan(0.5);
  expect(kFactor).toBe(0);
});

test('the uncertainty covers the errors of short Rician records', async () => {
  const deviations = [];
  for (let seed = 1; seed <= 60; seed++) {
    const { between, decibels } = randomFrom(seed);
    const motion = { speed: between(2, 15), acceleration: between(-1, 1) };
    const lineOfSight = { kFactor: decibels(0, 20), angle: between(0, Math.PI) };
    const channel = { carrierFrequency: BUS.carrier, samplePeriod: 1 / BUS.sampleRate, motion, lineOfSight };
    const options = { samples: BUS.length, snrDb: 30, seed, generator: 'gaussian' };
    const found = await estimateMotion(await rician(channel, options, between(-50, 50)));
    if (found.method) deviations.push(Math.abs(found.speed - motion.speed) / found.speedUncertainty);
  }
  expect(deviations.length).toBeGreaterThan(54);
  expect(deviations.filter((one) => one > 2).length).toBeLessThanOrEqual(4);
  expect(deviations.filter((one) => one > 3).length).toBeLessThanOrEqual(1);
  // Nor is it so wide that it says nothing.
  expect(median(deviations)).toBeGreaterThan(0.15);
});

test.each(Object.keys(KINDS))('short records of the kind %s get a speed near the truth, or a warning', async (kind) => {
  const { close, unwarnedMisses, coverage } = await measureMoving(KINDS[kind], 80);
  expect(close).toBeGreaterThanOrEqual(40);
  expect(unwarnedMisses).toBeLessThan(5);
  expect(coverage[1]).toBeGreaterThan(88);
  expect(coverage[2]).toBeGreaterThan(95);
});

test.each(Object.keys(KINDS))('parked records of the kind %s get no speed', async (kind) => {
  expect(await measureParked(KINDS[kind], 40)).toBe(0);
});

const { length } = BUS;
const carrier = (wobble = (_n: number) => 0) =>
  phasor(
    length,
    (n) => 0.03 * n + wobble(n),
    () => 10,
  );

test.each([
  ['a carrier in filtered noise', (seed) => plus(carrier(), lowPassNoise(0.23, seed, { length }))],
  ['a carrier with phase noise', (seed) => plus(phaseNoise(seed), noise(length, seed))],
  ['a carrier beside a passing vehicle', (seed) => plus(plus(carrier(), passing(seed)), noise(length, seed))],
  ['FSK', (seed) => shortened(fsk([-0.05, 0.07], 25, seed, 20))],
])('a short record of %s gets no speed', async (_name, make) => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const found = await estimateMotion({ sampleRate: BUS.sampleRate, centerFrequency: BUS.carrier, ...make(seed) });
    expect(found.speed, `seed ${seed}`).toBeNaN();
  }
});

function phaseNoise(seed: number) {
  const { real } = lowPassNoise(0.1, seed + 50, { length });
  return carrier((n) => 0.1 * real[n]);
}

const passing = (seed: number) => phasor(length, (n) => 0.04 * n + ((0.04 + 0.01 * seed) * n * n) / length);
const shortened = ({ real, imag }) => ({ real: real.slice(0, length), imag: imag.slice(0, length) });
