import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';
import { readPlot } from '../support/plots.js';

const WAVELENGTH = 299_792_458 / 2e9;
/** scipy.optimize.brentq(lambda x: scipy.special.j0(x) - 0.5, 1, 2) */
const HALF_OF_J0 = 1.5211440576687651;

test('the moments of a car that pulls away are drawn where the formulas put them', () => {
  const folder = workspace();
  folder.succeed('moments --speed 0 --acceleration 3 --out m.svg');
  const [speed, doppler, coherence] = readPlot(folder.text('m.svg'));
  const top = (time: number): number => (3 * time) / WAVELENGTH;
  expect(speed.series[0][0]).toHaveLength(256);
  for (const [time, value] of speed.series[0][0]) expect(value).toBeCloseTo(3 * time, 2);
  expect(doppler.texts).toEqual(expect.arrayContaining(['Doppler (Hz)', 'Top Doppler', 'Mean', 'Spread']));
  for (const [at, share] of [1, 0, Math.SQRT1_2].entries())
    for (const [time, value] of doppler.series[at][0]) expect(value).toBeCloseTo(share * top(time), 1);
  expect(coherence.texts).toContain('Not drawn: 1 infinite value (Coherence time)');
  expect(coherence.series[0][0]).toHaveLength(255);
  for (const [time, milliseconds] of coherence.series[0][0])
    expect((milliseconds / 1000) * 2 * Math.PI * top(time)).toBeCloseTo(HALF_OF_J0, 2);
});

test('a mean that is zero by symmetry is not drawn on a logarithmic axis', () => {
  const folder = workspace();
  folder.succeed('moments --scale log --out m.svg');
  const { series, texts } = readPlot(folder.text('m.svg'))[1];
  expect(series[1]).toEqual([]);
  expect(texts).toContain('Not drawn: 256 zero or negative values (Mean)');
});

test('--series picks the columns, and a PNG has twice the pixels', () => {
  const folder = workspace();
  folder.succeed('moments --series maxDoppler,dopplerSpread --out m.svg');
  expect(readPlot(folder.text('m.svg')).map(({ series }) => series.length)).toEqual([2]);
  folder.succeed('moments --series speed --width 450 --out m.png');
  expect(PNG.sync.read(readFileSync(folder.path('m.png')))).toMatchObject({ width: 900, height: 600 });
});

test.each([
  ['--series sped --out m.svg', /--series is "sped", but it must be among speed, maxDoppler/],
  ['--scale db --out m.svg', /nothing here is a power/],
  ['--height 260 --out m.svg', /--height is 260, but it must be at least \d+/],
  ['--title x --out m.csv', /--title is for a figure/],
])('moments %s is refused', (flags, message) => workspace().refuse(`moments ${flags}`, message));
