import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { largest, largestGap } from '../support/channels.js';
import { localEngine } from '../support/engines.js';
import { isColoured, pictureOf, shareOf } from './support.js';
import {
  choose,
  download,
  drop,
  errorOf,
  exportedArrays,
  FLAT,
  fact,
  fragmentOf,
  plotOf,
  press,
  readAt,
  savedScenario,
  settle,
  stateOf,
  tone,
  type,
  useWorkbench,
} from './workbench.js';

const open = useWorkbench();
const reference = localEngine({ backend: 'reference' });

test('the mean builds up beside the theory, its error falls as 1/√realizations, and a long run can be cancelled', async () => {
  const page = await open(FLAT);
  await press(page, 'Simulation');
  for (const stage of ['#stage', '#side-stage'])
    expect(shareOf(await pictureOf(page.locator(stage)), isColoured)).toBeGreaterThan(0.3);
  await page.getByRole('img', { name: 'The envelope of one realization' }).locator('canvas').waitFor();
  const error = async () => Number(/([\d.]+)% rms/.exec(await page.locator('#sentence').textContent())[1]);
  const afterFourHundred = await error();
  await type(page, 'Realizations', '100');
  expect((await error()) / afterFourHundred).toBeCloseTo(2, 0);

  await page.getByRole('textbox', { name: 'Realizations' }).fill('100k');
  await page.keyboard.press('Enter');
  await page.locator('figcaption', { hasText: /Mean of [\d,]{3,} realizations/ }).waitFor();
  await page.locator('progress[value]').waitFor();
  expect(await stateOf(page)).toBe('busy');
  await press(page, 'Cancel');
  expect(await page.locator('#stage figcaption').textContent()).not.toMatch(/100,000/);
});

test('a new scenario has Gaussian fading, and one that was saved with no generator keeps its rays', async () => {
  const generatorOf = async (page) => (await savedScenario(page)).simulation?.generator;
  expect(await generatorOf(await open())).toBe('gaussian');

  const page = await open(FLAT);
  await press(page, 'Simulation');
  await type(page, 'Rays', '8');
  expect(await generatorOf(page)).toBeUndefined();
  await choose(page, 'Generator', 'Gaussian');
  await type(page, 'Realizations', '3');
  const { channel, grid, simulation } = await savedScenario(page);
  expect(simulation).toEqual({ generator: 'gaussian', realizations: 3 });
  const { values } = await reference.ensembleSpectrum(channel, { ...grid, ...simulation });
  expect(largestGap((await exportedArrays(page)).values.data, values)).toBeLessThan(1e-5 * largest(values));
});

test("a preset's own number of realizations leaves with it, and a typed one stays", async () => {
  const page = await open(FLAT);
  const after = async (label) => {
    await page.locator('#presets').selectOption({ label });
    await settle(page);
    return (await savedScenario(page)).simulation.realizations;
  };
  expect([await after('Street corner'), await after('Aliasing')]).toEqual([24, undefined]);
  await press(page, 'Simulation');
  await type(page, 'Realizations', '3');
  expect(await after('Street corner')).toBe(3);
});

test('the example recording gives away its motion, with the theory beside it', async () => {
  const page = await open(FLAT);
  await press(page, 'Recording');
  expect(Math.abs(Number.parseFloat(await fact(page, 'Speed at the start')) - 8)).toBeLessThan(0.8);
  expect(Math.abs(Number.parseFloat(await fact(page, 'Acceleration')) - 4)).toBeLessThan(0.2);
  expect(await fact(page, 'K factor')).toMatch(/no ray/);
  expect(shareOf(await pictureOf(page.locator('#side-stage')), isColoured)).toBeGreaterThan(0.3);
});

test('a raw file is asked for its rate, shows its tone in every distribution, and is computed anew on zooming', async () => {
  const page = await open(FLAT);
  await drop(page, { 'tone.cf32': tone(40_000, -0.25) });
  const dialog = page.getByRole('dialog');
  for (const answer of ['fast', '250us']) {
    await dialog.getByRole('textbox', { name: 'Sample rate' }).fill(answer);
    await page.keyboard.press('Enter');
    if (answer === 'fast') await dialog.getByText(/^"fast" is not a number/).waitFor();
  }
  await settle(page);
  expect(await fact(page, 'Duration')).toBe('10 s');
  await press(page, 'Linear');
  await type(page, 'Resolution', '25 Hz');

  /** The strongest point among those near the frequency of the tone. */
  const peak = async (up) => {
    const readings = [];
    for (let step = -3; step <= 3; step++) readings.push(await readAt(page, 0.5, up + step / 700));
    return readings.sort((a, b) => b[2] - a[2])[0];
  };
  for (const distribution of ['Wigner-Ville', 'Smoothed', 'Smoothed pseudo', 'Spectrogram', 'Pseudo']) {
    await choose(page, 'Distribution', distribution);
    const [, frequency, value] = await peak(0.25);
    expect(frequency, distribution).toBeCloseTo(-1000, -1);
    expect(value, distribution).toBeGreaterThan(0.02);
  }

  await press(page, 'Grid and window');
  await type(page, 'Bins', '1024');
  await type(page, 'Longest lag', '511');
  await press(page, 'Box');
  await readAt(page, 0.2, 0.2);
  await page.mouse.down();
  const { x, y, width, height } = await plotOf(page);
  await page.mouse.move(x + 0.4 * width, y + 0.7 * height, { steps: 2 });
  await page.mouse.up();
  await settle(page);
  const { start, duration, band } = (await savedScenario(page)).analysis;
  expect([start / 4000, duration, band[0] / 1000, band[1] / 1000]).toEqual(
    [2, 2, -1.2, -0.8].map((value) => expect.closeTo(value, 1)),
  );
  // A tone's density rises as the bins narrow: a mere enlargement would leave it at 0.13 per hertz.
  expect((await peak(0.5))[2]).toBeGreaterThan(0.6);

  await press(page, 'Zoom in');
  expect((await savedScenario(page)).analysis.duration).toBeCloseTo(1, 1);
  await press(page, 'Zoom out');
  expect((await savedScenario(page)).analysis.duration).toBeCloseTo(2, 1);
  await press(page, 'Whole');
  expect((await readAt(page, 0.9, 0.5))[0]).toBeCloseTo(9, 1);
});

test('a SigMF pair opens with its name and annotations as text, and a bad file leaves it on show', async () => {
  const page = await open(FLAT);
  const markup = '<img src=x onerror=alert(1)>';
  const meta = {
    global: { 'core:datatype': 'cf32_le', 'core:sample_rate': 1000, 'core:version': '1.0.0' },
    captures: [{ 'core:sample_start': 0, 'core:frequency': 2e9 }],
    annotations: [{ 'core:sample_start': 500, 'core:label': markup }],
  };
  await drop(page, { [`${markup}.sigmf-data`]: tone(4000, 0.1), [`${markup}.sigmf-meta`]: JSON.stringify(meta) });
  await settle(page);
  expect(await page.locator('#title').textContent()).toBe(`${markup}.sigmf-meta`);
  expect(await page.locator('.note-list button').textContent()).toBe(`${markup}500 ms`);
  expect(await page.locator('main img').count()).toBe(0);
  expect(await page.locator('#warnings').textContent()).toBe('');
  await press(page, 'Motion estimate');
  await press(page, 'Estimate from this band');
  expect(await page.locator('#warnings').textContent()).toMatch(/tone/);

  await drop(page, { 'cut.wav': 'RIFF\0\0\0\0WAVEfm' });
  await settle(page, 'error');
  expect(await errorOf(page)).toMatch(/cut\.wav/);
  expect(await fact(page, 'Samples')).toBe('4,000 complex');
});

test.each([
  ['meta', 'data'],
  ['data', 'meta'],
])('a SigMF pair opens when the %s comes before the %s', async (...halves) => {
  const page = await open(FLAT);
  const global = { 'core:datatype': 'cf32_le', 'core:sample_rate': 1000, 'core:version': '1.0.0' };
  const contents = { data: tone(4000, 0.1), meta: JSON.stringify({ global, captures: [], annotations: [] }) };
  await drop(page, { [`a.sigmf-${halves[0]}`]: contents[halves[0]] });
  await page.waitForSelector('body[data-state="error"], dialog[open]');
  await drop(page, { [`a.sigmf-${halves[1]}`]: contents[halves[1]] });
  await settle(page);
  expect([await fact(page, 'Samples'), await fact(page, 'Sample rate')]).toEqual(['4,000 complex', '1 kHz']);
});

test('a saved zoom and a typed rate apply to the file that they were made for, and to no other', async () => {
  const page = await open(FLAT);
  await drop(page, { 'mine.cf32': tone(4000, 0.1) });
  await page.locator('dialog input').fill('1k');
  await page.keyboard.press('Enter');
  await settle(page);
  await press(page, 'Zoom in');
  const zoomed = await savedScenario(page);
  expect(zoomed).toMatchObject({ view: { file: { name: 'mine.cf32', sampleRate: 1000 } } });
  expect(zoomed.analysis.rows * zoomed.analysis.hop).toBeLessThan(3000);

  const later = await open(fragmentOf(zoomed));
  expect(await later.locator('#warnings').textContent()).toMatch(/set up for mine\.cf32/);
  await drop(later, { 'g001_433.92M_2k.cf32': tone(4000, 0.1) });
  await settle(later);
  expect((await savedScenario(later)).view.viewports).toEqual({});
  expect((await readAt(later, 0.01, 0.5))[0]).toBeLessThan(0.1);

  await drop(later, { 'scenario.json': JSON.stringify(zoomed) });
  await settle(later);
  expect((await readAt(later, 0.01, 0.5))[0]).toBeLessThan(0.1);
  await drop(later, { 'mine.cf32': tone(4000, 0.1) });
  await settle(later);
  expect(await fact(later, 'Sample rate')).toBe('1 kHz');
  expect((await savedScenario(later)).analysis).toEqual(zoomed.analysis);
});

test('an error marks no field that it does not name', async () => {
  const page = await open(FLAT);
  await drop(page, { 'cut.wav': 'RIFF\0\0\0\0WAVEfm' });
  await settle(page, 'error');
  expect(await page.locator('[aria-invalid="true"]').count()).toBe(0);
});

test('a capture of 4 GB is read in small ranges, with progress, and can be cancelled', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'wignerscope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'g001_433.92M_2000k.cf32');
  writeFileSync(path, '');
  truncateSync(path, 2 ** 32);
  const before = () => {
    const { arrayBuffer } = Blob.prototype;
    window.reads = [];
    Blob.prototype.arrayBuffer = function () {
      reads.push(this.size);
      return arrayBuffer.call(this);
    };
  };
  const page = await open(FLAT, { before });
  await page.locator('#file').setInputFiles(path);
  await page.locator('progress[value]').waitFor();
  await press(page, 'Cancel');
  await page.getByRole('button', { name: 'Display' }).click();
  await page.getByRole('checkbox', { name: 'Maximum Doppler lines' }).uncheck();
  // That began the overview again, which the next choice cuts short.
  await page.getByRole('button', { name: 'Grid and window' }).click();
  await choose(page, 'Each row shows', 'One instant');
  expect(await fact(page, 'Samples')).toBe('536,870,912 complex');
  expect(await page.evaluate(() => reads.reduce((most, size) => Math.max(most, size)))).toBeLessThan(2 ** 26);
});

test('compressed audio opens at its own rate, a MATLAB file is asked for its variable, and .mat is exported', async () => {
  const page = await open(FLAT);
  const dropFixture = (folder, name) => drop(page, { [name]: readFileSync(`test/fixtures/${folder}/${name}`) });
  for (const [name, format] of [
    ['fast.flac', 'FLAC'],
    ['two.mp3', 'MP3'],
    ['two.opus', 'Ogg Opus'],
    ['two.ogg', 'Ogg Vorbis'],
  ]) {
    await dropFixture('audio', name);
    await page.locator('dd', { hasText: format }).first().waitFor();
    await settle(page);
  }
  expect(await fact(page, 'Sample rate')).toMatch(/^16 k/);

  await dropFixture('arrays', 'classes.mat');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('combobox', { name: 'Variable' }).selectOption('single');
  await dialog.getByRole('button').first().click();
  await page.locator('dd', { hasText: 'MATLAB "single"' }).waitFor();
  await settle(page);
  expect(String(await download(page, 'MAT data'))).toMatch(/^MATLAB 5\.0.*values.*times.*frequencies/s);
});
