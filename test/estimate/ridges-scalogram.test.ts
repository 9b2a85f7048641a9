import { expect, test } from 'vitest';
import { chooseRidgeWidth, resolutionOf, ridgeWarnings } from '../../src/auto.ts';
import { traceRidges } from '../../src/index.ts';
import { hiss, SCALOGRAM } from '../analysis/scalogram.ts';
import { localEngine } from '../support/engines.js';

const engine = localEngine({ backend: 'cpu' });
const [RATE, LENGTH] = [8000, 32_000];
const OPTIONS = { ...SCALOGRAM, band: [20, 2800], rows: 400 };

const recordOf = (wave) => ({ sampleRate: RATE, real: new Float32Array(LENGTH).map((_, n) => wave(n / RATE, n)) });
const tone = (hertz, time) => Math.cos(2 * Math.PI * hertz * time);
const middleOf = (values) => [...values.subarray(60, 340)];
const worstOf = (values, expected) =>
  Math.max(...middleOf(values).map((value, row) => Math.abs(value / expected(row + 60) - 1)));

test.each([24, 70, 400])('tones are found at their frequency and height among %d bins', async (bins) => {
  const signal = recordOf((time) => tone(1234, time) + 0.5 * tone(61, time));
  const { times, frequencies, values } = await engine.analyze(signal, { ...OPTIONS, bins });
  // The lower tone is higher per hertz, but has less power. The axis is known without its `frequencyScale`.
  const ridges = traceRidges({ times, frequencies, values }, { count: 2 });
  for (const [at, [hertz, power]] of [
    [1234, 0.5],
    [61, 0.125],
  ].entries()) {
    expect(worstOf(ridges[at].frequencies, () => hertz)).toBeLessThan(1e-4);
    expect(worstOf(ridges[at].powers, () => (6 * power) / (Math.sqrt(Math.PI) * hertz))).toBeLessThan(1e-3);
  }
  const [within] = traceRidges({ times, frequencies, values }, { across: { first: -10, last: 100 } });
  expect(within.frequencies[200]).toBeCloseTo(61, 1);
});

test('an exponential sweep is followed through noise for five octaves, with no warning', async () => {
  const [noise, growth] = [hiss(LENGTH, 3), Math.log(32) / 4];
  const signal = recordOf((time, n) => tone(50 / growth, Math.exp(growth * time)) + 0.1 * noise[n]);
  const [ridge] = traceRidges(await engine.analyze(signal, OPTIONS));
  expect(worstOf(ridge.frequencies, (row) => 50 * Math.exp(growth * ridge.times[row]))).toBeLessThan(0.015);
  const resolution = resolutionOf({ sampleRate: RATE, length: LENGTH, complex: false }, OPTIONS);
  expect(ridgeWarnings([ridge], resolution)).toEqual([]);
  // Four noise bandwidths at the top of the sweep.
  expect(chooseRidgeWidth(ridge, [ridge], resolution) / ((4 * Math.sqrt(Math.PI) * 1600) / 6)).toBeCloseTo(1, 1);
});

test.each([
  ['white', 0],
  ['brown', 0.999],
])('%s noise has no ridge to speak of', async (_, memory) => {
  for (const seed of [1, 2, 3]) {
    const noise = hiss(LENGTH, seed);
    for (let n = 1; n < LENGTH; n++) noise[n] += memory * noise[n - 1];
    const [ridge] = traceRidges(await engine.analyze({ sampleRate: RATE, real: noise }, OPTIONS));
    expect(ridge.frequencies.filter(Number.isFinite).length).toBeLessThan(0.1 * OPTIONS.rows);
  }
});
