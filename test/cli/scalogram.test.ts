import { expect, test } from 'vitest';
import fixture from '../fixtures/scalograms.json';
import { channel, largest, largestGap } from '../support/channels.js';
import { workspace } from '../support/command.js';

const FILES = { 'x.f64': new Uint8Array(Float64Array.from(fixture.signal.real).buffer) };
const ANALYZE = 'analyze x.f64 --sample-rate 2k';
const GRID = `${ANALYZE} --kind scalogram --cycles 6 --band 25Hz,560Hz --bins 14 --start 0 --hop 23 --rows 26`;
/** Torrence and Compo's e-folding time, in periods. */
const PERIODS = (Math.SQRT2 * 6) / (2 * Math.PI);

test('files keep the values, the logarithmic frequencies and the cone of influence', () => {
  const folder = workspace(FILES);
  expect(folder.succeed(`${GRID} --out x.npz`).stdout).toMatch(/25 Hz to 560 Hz in 14 bins, spaced logarithmically/);
  const { values, frequencies, cone_of_influence: cone } = folder.npz('x.npz');
  const { pywavelets } = fixture.cases[1];
  expect(largestGap(values.data, pywavelets) / largest(pywavelets)).toBeLessThan(5e-5);
  expect(frequencies.data[5]).toBeCloseTo(25 * (560 / 25) ** (5 / 13), 10);
  const expected = [Infinity, expect.closeTo((PERIODS * 2000) / 23), expect.closeTo((PERIODS * 2000) / (599 - 575))];
  expect([cone.data[0], cone.data[1], cone.data[25]]).toEqual(expected);

  folder.succeed(`${GRID} --out x.csv`);
  const [names, ...lines] = folder.text('x.csv').trim().split('\n');
  expect(names).toBe('# time_s,frequency_hz,power_per_hz,in_cone_of_influence');
  for (const [time, frequency, , marked] of lines.map((line) => line.split(',').map(Number)))
    expect(marked).toBe(Number(Math.min(time, 599 / 2000 - time) < PERIODS / frequency));

  folder.succeed(`${GRID} --out x.mat`);
  expect(folder.text('x.mat')).toContain('cone_of_influence');
});

test('--kind scalogram drops what a scenario saved for another kind, and refuses flags that do not apply', () => {
  const analysis = { kind: 'spectrogram', maxLag: 31, window: 'hamming', band: [0, 400] };
  const folder = workspace({ ...FILES, 'saved.json': { version: 1, channel, analysis } });
  expect(folder.succeed(`${ANALYZE} --scenario saved.json --kind scalogram`).stdout).toMatch(/logarithmically/);
  folder.refuse(`${ANALYZE} --kind scalogram --band 0Hz,400Hz`, /--band.*above 0 Hz/);
  folder.refuse(`${ANALYZE} --kind scalogram --max-lag 9`, /--max-lag does not apply/);
  folder.refuse(`${ANALYZE} --kind scalogram --window hann`, /--window does not apply/);
});
