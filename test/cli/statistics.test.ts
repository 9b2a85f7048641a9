import { expect, test } from 'vitest';
import { gaussianFading } from '../estimate/gaussian-fading.js';
import { workspace } from '../support/command.js';
import { readPlot } from '../support/plots.js';

// A wavelength of 0.1 m makes the Doppler shift ten times the speed.
const CARRIER = '--carrier-frequency 2.99792458GHz';
const clarkeRate = (doppler, level) => Math.sqrt(2 * Math.PI) * doppler * level * Math.exp(-(level ** 2));
const decibels = (power) => (10 * Math.log10(power)).toFixed(2);

function withRecording(options = {}) {
  const { real, imag } = gaussianFading({ doppler: 0.05, ...options });
  const samples = Float32Array.from({ length: 2 * real.length }, (_, at) => (at % 2 ? imag : real)[at >> 1]);
  return workspace({ 'fading.cf32': samples });
}

test('statistics gives the theory of a car that pulls away, and moments points to it', () => {
  const folder = workspace();
  const run = '--carrier-frequency 28GHz --speed 0 --acceleration 3 --duration 1 --rows 3';
  const found = folder.json(`statistics ${run} --level-db 0dB`);
  expect([found.crossingRate[0], found.fadeDuration[0]]).toEqual([0, null]);
  expect(found.decorrelationTime[0]).toBeCloseTo(0.0416, 4);
  expect(found.crossingRate[2]).toBeCloseTo(clarkeRate((3 * 28e9) / 299_792_458, 1), 6);
  expect(folder.succeed(`moments ${run} --out m.svg`).stdout).toMatch(/∞\n[\s\S]*run wignerscope statistics/);
  const [[[time, milliseconds]]] = readPlot(folder.text('m.svg'))[2].series[1];
  expect([Math.abs(time), milliseconds].map((value) => value.toFixed(1))).toEqual(['0.0', '41.6']);
});

test('prediction takes its options from flags over a scenario, and is linear in files and in dB in a plot', () => {
  const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } };
  const folder = workspace({ 's.json': { version: 1, channel, prediction: { age: 0.2, spacing: 1 } } });
  const run = 'prediction --scenario s.json --spacing 1ms --pilots 16 --horizon 5ms --snr-db 30 --duration 1';
  const { hold, best, steady } = folder.json(`${run} --out p.svg`);
  expect([hold[0], best[0], steady[0]].map(decibels)).toEqual(['4.40', '-2.70', '2.31']);
  const [{ series, texts }] = readPlot(folder.text('p.svg'));
  expect(series.map(([[[, first]]]) => first.toFixed(1))).toEqual(['4.4', '-2.7', '2.3']);
  expect(texts).toEqual(expect.arrayContaining(['Hold', 'Best', 'Steady']));
});

test("a recording's count is laid over a channel's theory, row by row", () => {
  const folder = withRecording();
  const found = folder.json(
    `statistics fading.cf32 --sample-rate 1kHz ${CARRIER} --speed 5 --level-db -3 --rows 2 --out both.svg`,
  );
  const rate = clarkeRate(50, 10 ** -0.15);
  expect([found.times, found.warnings]).toEqual([[16.384, 49.152], []]);
  for (const row of [0, 1]) {
    expect(found.expectedCrossingRate[row]).toBeCloseTo(rate, 9);
    expect(Math.abs(found.crossingRate[row] / rate - 1)).toBeLessThan(0.06);
    expect(Math.abs(found.fadeDuration[row] / found.expectedFadeDuration[row] - 1)).toBeLessThan(0.1);
  }
  expect(readPlot(folder.text('both.svg')).map(({ series }) => series.length)).toEqual([2, 2]);
  const part = folder.json('statistics fading.cf32 --sample-rate 1kHz --start 32768 --duration 10s --rows 1');
  expect(Object.keys(part)).toEqual(['times', 'crossingRate', 'fadeDuration', 'crossings', 'warnings']);
  expect(part.times[0]).toBeCloseTo(37.768, 2);
});

test('a warning of undersampling names the flag that cures it', () => {
  const folder = withRecording({ doppler: 0.2, length: 8192 });
  expect(folder.succeed('statistics fading.cf32 --sample-rate 1kHz').stderr).toMatch(
    /^warning: .*undersampled.*Set --oversample/,
  );
  expect(folder.succeed('statistics fading.cf32 --sample-rate 1kHz --oversample').stderr).toBe('');
});

test.each([
  ['statistics --scattering none', /scattering "none".*never fades/],
  ['statistics --oversample', /--oversample is for a recording/],
  ['statistics fading.cf32 --sample-rate 1kHz --threshold 0.3', /--threshold is for the theory/],
  ['statistics fading.cf32 --sample-rate 1kHz --k-factor 3', /needs its motion/],
  ['statistics fading.cf32 --sample-rate 1kHz --speed 3', /add --carrier-frequency/],
  ['prediction --spacing 0', /--spacing is 0/],
  ['prediction --transmitter trackside --mast-spacing 0 --offset 2 --k-factor 1', /--mast-spacing is 0/],
])('%s is refused', (line, message) => withRecording({ length: 64 }).refuse(line, message));

test('prediction names the flag for pilots that are too far apart', () => {
  const { stderr } = workspace().succeed(`prediction ${CARRIER} --speed 20 --spacing 5ms`);
  expect(stderr).toMatch(/^warning: The pilots alias.*400 Hz wide, which needs a --spacing under 0\.00249 s/);
});
