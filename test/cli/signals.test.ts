import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';

const meanPower = (pairs) => pairs.reduce((sum, value) => sum + value * value, 0) / (pairs.length / 2);
const tone = (turns, length) =>
  Float32Array.from({ length: 2 * length }, (_, at) => (at % 2 ? Math.sin : Math.cos)(2 * Math.PI * turns * (at >> 1)));

test('realization k is the same alone as among others', () => {
  const folder = workspace();
  folder.succeed('simulate --samples 500 --seed 7 --realizations 3 --out all.npy');
  folder.succeed('simulate --samples 500 --seed 7 --realization 2 --out one.npy');
  const [all, one] = [folder.npy('all.npy'), folder.npy('one.npy')];
  expect([all.type, all.shape, one.shape]).toEqual(['c8', [3, 500], [500]]);
  expect(all.data.slice(2000)).toEqual(one.data);
  expect(all.data.slice(0, 1000)).not.toEqual(one.data);
});

test("a workbench's scenario gives one realization over the span of its grid", () => {
  const channel = { carrierFrequency: 2e9, samplePeriod: 1e-3, motion: { speed: 20 } };
  const saved = {
    version: 1,
    channel,
    grid: { rows: 11, hop: 7, start: 500 },
    simulation: { realizations: 400 },
    view: {},
  };
  const folder = workspace({ 'saved.json': saved });
  expect(folder.succeed('simulate --scenario saved.json --out h.npy').stdout).toMatch(/500 ms to 570 ms/);
  expect(folder.npy('h.npy').shape).toEqual([71]);
});

test('--snr-db scales the fading over noise of unit power, below 0 dB too', () => {
  const folder = workspace();
  folder.succeed('simulate --speed 20 --samples 1e5 --snr-db -3 --out r.npy');
  expect(meanPower(folder.npy('r.npy').data)).toBeCloseTo(1 + 10 ** -0.3, 1);
});

test('SigMF metadata holds the carrier, and a scenario that makes the same samples again', () => {
  const folder = workspace();
  folder.succeed('simulate --carrier-frequency 900MHz --speed 50km/h --duration 0.5 --seed 4 --out a.sigmf-meta');
  const { global, captures } = JSON.parse(folder.text('a.sigmf-meta'));
  expect(captures[0]['core:frequency']).toBe(9e8);
  folder.write('again.json', global['wignerscope:scenario']);
  folder.succeed('simulate --scenario again.json --out b.cf32');
  expect(readFileSync(folder.path('b.cf32'))).toHaveLength(8 * 0.5 * global['core:sample_rate']);
  expect(readFileSync(folder.path('b.cf32'))).toEqual(readFileSync(folder.path('a.sigmf-data')));
});

test("--input is multiplied by the channel's gain, at the file's rate or else the channel's", () => {
  const signal = tone(0.1, 300);
  const folder = workspace({ 's.cf32': signal });
  folder.succeed('simulate --sample-period 0.25ms --samples 300 --out h.npy');
  const h = folder.npy('h.npy').data;
  for (const rate of ['--sample-rate 4kHz', '--sample-period 0.25ms']) {
    folder.succeed(`simulate --input s.cf32 ${rate} --out r.npy`);
    const r = folder.npy('r.npy').data;
    for (let at = 0; at < 600; at += 2) expect(r[at]).toBeCloseTo(h[at] * signal[at] - h[at + 1] * signal[at + 1], 5);
  }
});

test.each([
  ['', -410, 1],
  ['--kind spectrogram', -410, 1],
  ['--band -450 -350 --smoothing 4 --smoothing-window kaiser:3', -410, 1],
  ['--no-oversample', 90, 1],
])('analyze %s shows a tone at -410 Hz at %d Hz, with its power', (flags, expected, power) => {
  const folder = workspace({ 'tone.cf32': tone(-0.41, 20_000) });
  folder.succeed(`analyze tone.cf32 --sample-period 1ms --rows 1 --start 10000 --bins 256 ${flags} --out w.npz`);
  const { values, frequencies } = folder.npz('w.npz');
  const step = frequencies.data[1] - frequencies.data[0];
  expect(Math.abs(frequencies.data[values.data.indexOf(Math.max(...values.data))] - expected)).toBeLessThan(step);
  expect(step * values.data.reduce((sum, value) => sum + value)).toBeCloseTo(power, 2);
});

test('estimate finds the motion of a simulated record, with the carrier from its metadata', () => {
  const folder = workspace();
  folder.succeed('simulate --speed 20 --acceleration 3 --sample-rate 2kHz --duration 10 --snr-db 10 --out r.sigmf');
  const { speed, acceleration } = folder.json('estimate r.sigmf');
  expect(Math.abs(speed / 20 - 1)).toBeLessThan(0.1);
  expect(Math.abs(acceleration / 3 - 1)).toBeLessThan(0.1);
});

test('estimate reports the K, the ray and the offset of Rician fading', () => {
  const folder = workspace();
  folder.succeed('simulate --speed 20 --k-factor 10dB --los-angle 126deg --snr-db 30 --duration 10 --out r.sigmf');
  const { speed, kFactor, frequencyOffset, rayFrequency } = folder.json('estimate r.sigmf');
  expect([speed, kFactor, frequencyOffset, rayFrequency].map((value) => Math.round(value) + 0)).toEqual([
    20, 10, 0, -78,
  ]);
  const { stdout } = folder.succeed('estimate r.sigmf');
  expect(stdout).toMatch(/offset +0 Hz\nK factor +[\d.]+ \((9\.\d|10\.\d) dB\), of a ray at −78 Hz, 126° from/);
});

test('convert keeps every sample through integer WAV and SigMF', () => {
  const folder = workspace({ 'g001_433.92M_250k.cu8': Uint8Array.of(128, 0, 192, 96) });
  folder.succeed('convert g001_433.92M_250k.cu8 --out-datatype ci16_le --out a.wav');
  folder.succeed('convert a.wav --iq --out b.sigmf-data');
  const { stdout } = folder.succeed('convert b.sigmf-meta --out c.npy');
  expect([...folder.npy('c.npy').data]).toEqual([0, -1, 0.5, -0.25]);
  expect(stdout).toMatch(/2 complex samples[\s\S]*250 kHz/);
});

test.each(['../outside.bin', 'link.bin', 'up/outside.bin'])(
  'a SigMF dataset named %s may not leave its folder',
  (name) => {
    const folder = workspace({ 'outside.bin': new Uint8Array(64) });
    mkdirSync(folder.path('capture'));
    symlinkSync('../outside.bin', folder.path('capture/link.bin'));
    symlinkSync('..', folder.path('capture/up'));
    const global = { 'core:datatype': 'cf32_le', 'core:sample_rate': 1, 'core:version': '1.2.0', 'core:dataset': name };
    folder.write('capture/a.sigmf-meta', { global, captures: [], annotations: [] });
    folder.refuse('convert capture/a.sigmf-meta --out copy.npy', /folder/);
  },
);
