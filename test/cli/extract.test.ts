import { expect, test } from 'vitest';
import { chirp, errorDb, largestGap, sum } from '../analysis/extract.ts';
import { noise } from '../dsp/signals.ts';
import { sigmfMeta } from '../formats/files.js';
import { workspace } from '../support/command.js';

const rawOf = ({ real }) => Float32Array.from(real);
const RAW = 'in.bin --datatype rf32_le --sample-rate 8kHz';
const [weak, strong] = [chirp(16_000, 1100, 1000, 0.3), chirp(16_000, 500, 1000)];

function extracted(folder, flags) {
  folder.succeed(`extract ${RAW} ${flags} --out out.npy`);
  return { real: folder.npy('out.npy').data };
}

test('a ridge takes a chirp in noise from 0 dB to over 15', () => {
  const noisy = sum(strong, noise(16_000, 1));
  expect(errorDb({ real: noisy.real }, strong)).toBeCloseTo(0, 0);
  expect(errorDb(extracted(workspace({ 'in.bin': rawOf(noisy) }), '--ridge 1'), strong)).toBeLessThan(-15);
});

test('the second ridge is the weaker chirp, and a file of regions removes it', () => {
  const regions = JSON.stringify([{ times: [0, 2], low: [800, 2800], high: [1400, 3400] }]);
  const folder = workspace({ 'in.bin': rawOf(sum(weak, strong)), 'regions.json': regions });
  expect(errorDb(extracted(folder, '--ridge 2 --width 400Hz'), weak)).toBeLessThan(-40);
  expect(largestGap(extracted(folder, '--regions regions.json --remove'), strong)).toBeLessThan(1e-3);
});

test('a box of many octaves is removed without touching a tone an octave below it', () => {
  const hum = chirp(16_000, 30, 0);
  const folder = workspace({ 'in.bin': rawOf(sum(hum, chirp(16_000, 100, 0))) });
  expect(errorDb(extracted(folder, '--band 60,3500 --remove'), hum)).toBeLessThan(-50);
});

test("a steady ridge's ends are given without their round-off", () => {
  const folder = workspace({ 'in.bin': rawOf(chirp(32_000, 2500, 0)) });
  const { stdout } = folder.succeed(`extract ${RAW} --ridge 1 --band 2000,3000 --start 8000 --duration 1`);
  expect(stdout).toMatch(/2\.5 kHz at [\d.]+ s to 2\.5 kHz at/);
});

test.each(['extract', 'convert', 'psd'])('%s warns of a duration that runs past the end', (command) => {
  const folder = workspace({ 'in.bin': rawOf(strong) });
  const stderrOf = (duration) => folder.succeed(`${command} ${RAW} --start 4000 --duration ${duration}`).stderr;
  expect(stderrOf(5)).toBe('warning: --duration is 5 s, but the recording ends after 1.5 s of that.\n');
  expect(stderrOf(1.5)).toBe('');
});

test('a box keeps its samples in place, with the metadata', () => {
  const global = { author: 'me', datatype: 'rf32_le', sample_rate: 8000 };
  const meta = sigmfMeta(global, [{ sample_start: 0, frequency: 1e9 }], [{ sample_start: 1, label: 'L' }]);
  const tone = chirp(8000, 1000, 0);
  const folder = workspace({ 'a.sigmf-meta': meta, 'a.sigmf-data': rawOf(sum(tone, chirp(8000, 2000, 0))) });
  const line = 'extract a.sigmf-meta --band 800,1200 --start 2000 --duration 0.5s';
  expect(folder.succeed(`${line} --out b.sigmf-meta`).stderr).toBe('');
  expect(JSON.parse(folder.text('b.sigmf-meta'))).toMatchObject({
    global: { 'core:author': 'me', 'core:sample_rate': 8000, 'core:datatype': 'rf32_le' },
    captures: [{ 'core:frequency': 1e9 }],
    annotations: [{ 'core:label': 'L' }],
  });
  expect(folder.succeed(`${line} --out b.npy`).stderr).toMatch(/not keep the centre frequency, the annotations/);
  const real = folder.npy('b.npy').data;
  expect([real.length, real[1000], real[7000]]).toEqual([8000, 0, 0]);
  expect(errorDb({ real }, tone, 2500, 5500)).toBeLessThan(-60);
});

test.each([
  ['', /needs a region/],
  ['--band 1kHz,5kHz', /--band .* within the 0 to 4000 Hz/],
  ['--band 1,2 --width 5', /--width needs --ridge/],
  ['--regions bad.json --ridge 1', /--ridge does not go with --regions/],
  ['--regions bad.json', /bad.json: regions\[0\].high is 1, but it must be at least low/],
  ['--ridge 9 --quiet', /--ridge is 9, but the picture has 1 ridge/],
])('extract %s is refused', (flags, message) => {
  const bad = { regions: [{ times: [0, 1], low: 2, high: 1 }] };
  workspace({ 'in.bin': rawOf(strong), 'bad.json': bad }).refuse(`extract ${RAW} ${flags} --out out.wav`, message);
});
