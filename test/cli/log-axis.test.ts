import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';
import { readPicture, readPlot, within } from '../support/plots.ts';

const READ = 'a.bin --datatype rf32_le --sample-rate 8kHz';
const tones = () =>
  new Float32Array(32_768).map(
    (_, n) => Math.sin((2 * Math.PI * 20 * n) / 8000) + Math.sin((2 * Math.PI * 3000 * n) / 8000),
  );
const middleOf = ([low, high]) => (low + high) / 2;

test('analyze draws tones at their frequencies, with every low bin of many', () => {
  const folder = workspace({ 'a.bin': tones() });
  const line = `analyze ${READ} --kind spectrogram --rows 9 --bins 8000 --max-lag 3999 --frequency-axis log`;
  folder.succeed(`${line} --scale linear --out a.svg`);
  const { bands, span } = readPicture(folder.text('a.svg'));
  expect(bands.map(middleOf)).toEqual([within(20, 0.01), within(3000, 0.01)]);
  expect(span[0]).toEqual(within(0.25, 0.01));
  folder.succeed(`analyze ${READ} --auto --band 15,2000 --frequency-axis log --width 400 --out b.svg`);
  expect(readPicture(folder.text('b.svg')).span).toEqual([within(15, 0.01), within(2000, 0.01)]);
  folder.refuse(`${line} --out a.npy`, /--frequency-axis is for a figure/);
});

test("a scenario's view gives the axis and its span, unless a flag does", () => {
  const view = {
    mode: 'recording',
    frequencyAxis: 'log',
    viewports: { recording: { across: { first: 10, last: 900 } } },
  };
  const analysis = { kind: 'spectrogram', rows: 9, band: [0, 1000], bins: 1024 };
  const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20 } };
  const folder = workspace({ 'a.bin': tones(), 's.json': { version: 1, channel, analysis, view } });
  const spanWith = (flags) => {
    folder.succeed(`analyze ${READ} --scenario s.json ${flags}`);
    return readPicture(folder.text(flags.slice(-5))).span;
  };
  expect(spanWith('--out a.svg')).toEqual([within(10, 0.01), within(900, 0.01)]);
  expect(spanWith('--frequency-axis linear --out b.svg')[0]).toBeCloseTo(0, 0);
});

test('psd has a logarithmic axis too, and a two-sided picture warns of what it leaves out', () => {
  const folder = workspace({ 'a.bin': tones() });
  folder.succeed(`psd ${READ} --bins 400 --frequency-axis log --out a.svg`);
  const [{ series, texts }] = readPlot(folder.text('a.svg'));
  const peaks = series[0].flat().filter(([, level]) => level > -17);
  expect(peaks.map(([hertz]) => hertz)).toEqual([within(20, 0.01), within(3000, 0.01)]);
  expect(texts.join()).not.toMatch(/Not drawn/);
  expect(folder.succeed('spectrum --rows 4 --frequency-axis log --out b.svg').stderr).toMatch(/negative frequencies/);
});
