import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { noise } from '../analysis/ambiguity-sum.ts';
import { phasor } from '../dsp/signals.ts';
import { workspace } from '../support/command.js';

const interleaved = ({ real, imag }) =>
  new Uint8Array(Float32Array.from({ length: 2 * real.length }, (_, at) => (at % 2 ? imag : real)[at >> 1]).buffer);
const beating = phasor(
  2000,
  (n) => 0.1 * n,
  (n) => Math.cos(2 * Math.PI * 0.05 * n),
);
const TONES = { 'tones.cf32': interleaved(beating) };
const ANALYZE = 'analyze tones.cf32 --sample-rate 1k';

function middleRow({ values, frequencies }) {
  const [rows, bins] = values.shape;
  const row = values.data.subarray((rows >> 1) * bins, ((rows >> 1) + 1) * bins);
  const step = frequencies.data[1] - frequencies.data[0];
  return { row, step, at: (hertz) => row[Math.round((hertz - frequencies.data[0]) / step)] };
}

test('--auto leaves no cross-term between two tones, and prints the flags that repeat it', () => {
  const folder = workspace(TONES);
  const { stdout } = folder.succeed(`${ANALYZE} --auto --out auto.npz`);
  const { at } = middleRow(folder.npz('auto.npz'));
  expect(Math.abs(at(100) / at(50))).toBeLessThan(1e-6);
  folder.succeed(`${ANALYZE} ${/^With +(.*)/m.exec(stdout)[1]} --out again.npz`);
  expect(
    Buffer.from(folder.npz('again.npz').values.data.buffer).equals(
      Buffer.from(folder.npz('auto.npz').values.data.buffer),
    ),
  ).toBe(true);
});

test.each(['20Hz', '50ms --band 0,100 --window hann --kind spectrogram'])(
  '--resolution %s is the noise bandwidth of a tone',
  (flags) => {
    const folder = workspace({ 'tones.cf32': interleaved(phasor(2000, (n) => 0.05 * n)) });
    const { stdout } = folder.succeed(`${ANALYZE} --resolution ${flags} --out w.npz`);
    const { row, step, at } = middleRow(folder.npz('w.npz'));
    const bandwidth = (row.reduce((a, b) => a + b) * step) / at(50);
    expect(Math.abs(bandwidth - 20)).toBeLessThan(1.5);
    expect(Number(/and (\S+) Hz/.exec(stdout)[1])).toBeCloseTo(bandwidth, 0);
  },
);

test('flags win over --auto', () => {
  const folder = workspace(TONES);
  const { stdout } = folder.succeed(
    `${ANALYZE} --auto --smoothing 9 --bins 64 --start 500 --hop 7 --rows 20 --out w.npz`,
  );
  const { values, times } = folder.npz('w.npz');
  expect([values.shape, times.data[0], times.data[1]]).toEqual([[20, 64], 0.5, 0.507]);
  expect(stdout).toMatch(/Wigner-Ville/);
  folder.succeed(`${ANALYZE} --auto --scale linear --width 400 --out w.svg`);
  expect(folder.text('w.svg')).not.toMatch(/dB\/Hz/);
  folder.refuse(`${ANALYZE} --resolution 20`, /with its unit/);
  folder.refuse(`${ANALYZE} --resolution 20Hz --max-lag 9`, /give only one/);
});

test('--ridges writes a table, and draws on a figure', () => {
  const folder = workspace(TONES);
  expect(folder.succeed(`${ANALYZE} --ridges 3 --out ridges.csv`).stdout).toMatch(/Ridge 3 +none found/);
  const lines = folder.text('ridges.csv').trim().split('\n');
  expect(lines[0]).toMatch(/^# time_s,frequency_1_hz,power_1_per_hz,frequency_2_hz/);
  const [, first, , second, , third] = lines[lines.length >> 1].split(',').map(Number);
  expect([Math.min(first, second), Math.max(first, second), third]).toEqual([
    expect.closeTo(50, 2),
    expect.closeTo(150, 2),
    NaN,
  ]);
  folder.succeed(`${ANALYZE} --ridges 2 --width 400 --out ridges.svg`);
  expect(folder.text('ridges.svg').match(/<path d="M[^"]*L/g)).toHaveLength(2);
  folder.refuse(`${ANALYZE} --ridges 0`, /from 1 to 64/);
  folder.refuse(`${ANALYZE} --ridges 2 --out ridges.npy`, /csv/);
});

const samples = (valueAt) => new Uint8Array(Float32Array.from({ length: 20_000 }, (_, n) => valueAt(n)).buffer);
test.each([
  ['a hum', (n) => Math.sin((2 * Math.PI * 15 * n) / 48_000), /only 0 Hz to 7\d\d.* Hz is drawn/],
  ['a click at the start', (n) => Number(n === 3), /only .*s to 12.\d+ ms is drawn/],
  ['silence', () => 0, /every value is zero/],
])('the default figure of %s says why it would be blank', (_, valueAt, warning) => {
  const folder = workspace({ 'x.bin': samples(valueAt) });
  expect(folder.succeed('analyze x.bin --datatype rf32_le --sample-rate 48k --out x.svg').stderr).toMatch(warning);
});

test('a faint tone beside a large offset turns the figure to decibels, on the whole axis', () => {
  const folder = workspace({ 'x.bin': samples((n) => 1 + 0.1 * Math.sin(n)) });
  const { stderr } = folder.succeed(
    'analyze x.bin --datatype rf32_le --sample-rate 48k --kind spectrogram --out x.svg --quiet',
  );
  expect([stderr, /dB\/Hz/.test(folder.text('x.svg'))]).toEqual(['', true]);
});

test('a falling ridge is told from its start to its end', () => {
  const folder = workspace({ 'tones.cf32': interleaved(phasor(2000, (n) => 0.4 * n - 7.5e-5 * n * n)) });
  const { stdout } = folder.succeed(`${ANALYZE} --ridges 1 --start 500 --duration 1 --rows 101`);
  const [, from, to] = /Ridge 1 +(\S+) Hz at 500 ms to (\S+) Hz at 1.5 s/.exec(stdout);
  expect([Number(from), Number(to)]).toEqual([expect.closeTo(325, 0), expect.closeTo(175, 0)]);
});

test('the colours reach from a burst that the probe misses down to the noise', () => {
  const { real } = noise(200_000, 1);
  // The probe takes 4,096 samples from the middle of each sixteenth.
  const burst = (n) => (Math.abs(n - 100_000) < 2000 ? 1e4 * Math.sin(n) : 0);
  const folder = workspace({ 'x.f32': new Uint8Array(Float32Array.from(real, (value, n) => value + burst(n)).buffer) });
  const figure = (flags) => {
    folder.succeed(`analyze x.f32 --sample-rate 48k --resolution 2ms --rows 50 --width 400 --out x.svg ${flags}`);
    return folder.text('x.svg');
  };
  expect(figure('') === figure('--dynamic-range 90')).toBe(true);
});

test('the summary names the kind that is drawn, where ridges need a plain spectrogram', () => {
  const [a, b] = [
    phasor(400, (n) => -0.4 * n + (0.2 * n * n) / 400),
    phasor(400, (n) => -0.1 * n + (0.25 * n * n) / 400),
  ];
  const [real, imag] = ['real', 'imag'].map((part) => a[part].map((value, n) => value + b[part][n]));
  const folder = workspace({ 'tones.cf32': interleaved({ real, imag }) });
  const chosen = (flags) =>
    /^Chosen +([^,]+),.*\nWith +--kind (\w+)/m.exec(folder.succeed(`${ANALYZE} ${flags}`).stdout).slice(1);
  expect(chosen('--auto')).toEqual(['Reassigned spectrogram', 'reassigned']);
  expect(chosen('--ridges 1')).toEqual(['Spectrogram', 'spectrogram']);
});

test.each([
  ['band-passed noise', 'noise.wav', true],
  ['a sweep', 'sweep.cf32 --sample-rate 8k', false],
  ['a tone with vibrato', 'vibrato.cf32 --sample-rate 8k', false],
])('a ridge of %s is called into doubt only if it is noise', (_, file, isDoubted) => {
  const folder = workspace({
    'noise.wav': readFileSync('test/fixtures/audio/coloured_noise.wav'),
    'sweep.cf32': interleaved(phasor(24_000, (n) => -0.3 * n + 1e-5 * n * n)),
    'vibrato.cf32': interleaved(phasor(24_000, (n) => 0.1 * n + 3 * Math.sin(n / 250))),
  });
  const { stdout, stderr } = folder.succeed(`analyze ${file} --ridges 1`);
  expect(stdout).toMatch(/Ridge 1 .*median/);
  expect(/warning: Ridge 1 .*band of noise/.test(stderr)).toBe(isDoubted);
});

test('ridges keep to the band or the saved zoom, and a summary has no empty line', () => {
  const folder = workspace({
    ...TONES,
    'zoom.json': JSON.stringify({
      version: 1,
      channel: { carrierFrequency: 2e9, samplePeriod: 1e-3, motion: { speed: 1 } },
      analysis: {
        kind: 'spectrogram',
        band: [0, 200],
        start: 0,
        hop: 10,
        rows: 200,
        bins: 256,
        maxLag: 60,
        window: 'hann',
        reduce: 'none',
      },
      view: { viewports: { recording: { across: { first: 10, last: 140 } } } },
    }),
  });
  for (const flags of ['--scenario zoom.json', '--band -400,146']) {
    const { stdout } = folder.succeed(`${ANALYZE} ${flags} --ridges 2`);
    expect(Number(/Ridge 1 .*median (\S+) Hz/.exec(stdout)[1])).toBeCloseTo(50, 0);
    expect(stdout).toMatch(/Ridge 2 +none found/);
    expect(stdout).not.toMatch(/^With *$/m);
  }
});
