import { expect, test } from 'vitest';
import { fixture } from '../formats/files.js';
import { difference, isColoured, shareOf } from './support.js';
import {
  backendOf,
  choose,
  drop,
  errorOf,
  FLAT,
  fact,
  field,
  press,
  readAt,
  savedScenario,
  settle,
  stageOf,
  type,
  useWorkbench,
} from './workbench.js';

const open = useWorkbench();
const WAVELENGTH = 299_792_458 / 2e9;

test('with no WebGPU the page draws an alias-free surface on cpu, says so, and redraws when a control changes', async () => {
  const page = await open();
  expect(await backendOf(page)).toBe('cpu');
  expect(await page.locator('#backend').textContent()).toMatch(/^Computed on cpu/);
  expect(await page.locator('#warnings').textContent()).toBe('');
  const before = await stageOf(page);
  expect(shareOf(before, isColoured)).toBeGreaterThan(0.1);

  await page.getByRole('slider', { name: 'Acceleration' }).fill('0');
  await settle(page);
  expect(difference(before, await stageOf(page))).toBeGreaterThan(0.02);
  expect(await fact(page, 'Maximum Doppler')).toBe('133.4 Hz');

  await press(page, 'Check accuracy');
  const [, error] = /Largest error (\S+) .* within cpu/.exec(await page.locator('#accuracy').textContent());
  expect(Number(error)).toBeGreaterThan(0);
  expect(Number(error)).toBeLessThan(2e-6);
});

test('the readout gives Clarke’s density, and a click and the play button move the slices', async () => {
  const page = await open(FLAT);
  const [time, frequency, value] = await readAt(page, 0.75, 0.6);
  const maxDoppler = (20 + 10 * time) / WAVELENGTH;
  expect(time).toBeCloseTo(3, 1);
  expect(frequency).toBeCloseTo(100, -1);
  expect(value * Math.PI * Math.sqrt(maxDoppler ** 2 - frequency ** 2)).toBeCloseTo(1, 2);

  await page.mouse.down();
  await page.mouse.up();
  await page.getByRole('heading', { name: `Spectrum at ${time} s` }).waitFor();
  await page.getByRole('heading', { name: `Over time at ${frequency} Hz` }).waitFor();
  expect(Number.parseFloat(await fact(page, 'Maximum Doppler'))).toBeCloseTo(maxDoppler, 0);

  await press(page, 'Play');
  await expect.poll(() => fact(page, 'Speed'), { timeout: 30_000 }).toMatch(/^(59\.\d|60) m\/s/);
});

test('bad input names its field, keeps the last picture, and stays out of the saved file', async () => {
  const page = await open(FLAT);
  await press(page, 'Grid and window');
  const picture = () =>
    page
      .locator('#stage canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  const before = await picture();
  for (const [name, bad, message, good] of [
    ['Bins', '300000', /“Bins”.*300,?000.*262,144/, '1024'],
    ['Carrier', '-2', /“Carrier” is −2 GHz.*to 1000000000 GHz/, '2'],
    ['Speed', 'NaN', /Speed.*"NaN" is not a number/, '72 km/h'],
    ['Rows', '1e15', /“Rows”/, '251'],
  ]) {
    await type(page, name, bad, 'error');
    expect(await errorOf(page)).toMatch(message);
    expect(await field(page, name).getAttribute('aria-invalid')).toBe('true');
    expect(await picture()).toBe(before);
    expect(await savedScenario(page)).toMatchObject({
      channel: { carrierFrequency: 2e9 },
      grid: { rows: 251, bins: 1024 },
    });
    await type(page, name, good);
    expect(await errorOf(page)).toBe('');
  }
  expect(await field(page, 'Speed').inputValue()).toBe('20');
});

test('every preset draws its own picture, and only the aliasing one warns', async () => {
  const page = await open(FLAT);
  const pictures = new Set();
  const names = await page.locator('#presets option[title]').allTextContents();
  for (const name of names) {
    await choose(page, 'Preset', name);
    expect(await page.locator('#title').textContent()).toBe(
      await page.locator('#presets :checked').getAttribute('title'),
    );
    pictures.add(
      await page
        .locator('#stage canvas')
        .first()
        .evaluate((canvas) => canvas.toDataURL()),
    );
    expect(await page.locator('#warnings').textContent(), name).toMatch(
      name === 'Aliasing' ? /aliases from t = 1\.747 s/ : /^$/,
    );
  }
  expect(pictures.size).toBe(16);

  await type(page, 'Sample period', '');
  expect(await page.locator('#warnings').textContent()).toBe('');
  expect(await fact(page, 'Sample period')).toMatch(/chosen for you/);
});

test('the scattering controls build any shape, with the moments that it has in closed form', async () => {
  const page = await open(FLAT);
  await choose(page, 'Preset', 'Constant speed');
  await press(page, 'Scattering');
  for (const shape of ['von Mises', 'Gaussian', 'Laplacian', 'Table', 'Mixture']) await choose(page, 'Shape', shape);
  await press(page, 'Add a cluster');
  await page.getByRole('button', { name: 'Remove' }).first().click();
  await settle(page);
  const { clusters } = (await savedScenario(page)).channel.scattering;
  expect(clusters.map(({ scattering }) => Math.round((scattering.meanAngle * 180) / Math.PI))).toEqual([140, -90]);

  await choose(page, 'Shape', 'Sector');
  await type(page, 'Half width', '90');
  await type(page, 'Heading', '45');
  const meanDoppler = async () => Number.parseFloat((await fact(page, 'Mean Doppler')).replace('−', '-'));
  expect(await meanDoppler()).toBeCloseTo(((2 / Math.PI) * 25) / WAVELENGTH, 1);

  await press(page, 'Rician fading');
  await page.getByRole('checkbox', { name: 'Line of sight' }).check();
  await type(page, 'Ray angle', '-135');
  expect(await meanDoppler()).toBeCloseTo(((2 / Math.PI - 1) * 25) / WAVELENGTH / 2, 1);
});

test('a dropped profile is read in the unit that the user names, and a dropped table sets the scattering', async () => {
  const page = await open(FLAT);
  await drop(page, { 'drive.csv': 'time_s,speed\n0,0\n10,72\n20,36\n' });
  await page.getByRole('dialog').getByRole('combobox').selectOption('km/h');
  await page.getByRole('dialog').getByRole('button', { name: 'Open' }).click();
  await settle(page);
  expect(await page.locator('#warnings').textContent()).toBe('');

  await drop(page, { 'angles.csv': 'angle_deg,power_dB\n0,0\n180,-10\n' });
  await settle(page);
  const { channel, grid } = await savedScenario(page);
  expect(channel.motion).toEqual({ times: [0, 10, 20], speeds: [0, 20, 10] });
  expect(channel.scattering).toEqual({ kind: 'table', angles: [0, Math.PI], powers: [1, 0.1] });
  expect(grid.duration).toBe(20);

  await drop(page, { 'back.csv': 'time_s,speed_mph\n0,0\n2,5\n1,9\n' });
  await settle(page, 'error');
  expect(await errorOf(page)).toMatch(/back\.csv.*line 4/);
});

test('with no WebGL either, the heat map stands in for the surface', async () => {
  const before = () => {
    const original = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : original.call(this, kind, ...rest);
    };
  };
  const page = await open('', { before });
  expect(await page.locator('#warnings').textContent()).toMatch(/needs WebGPU or WebGL 2/);
  expect(await page.getByRole('radio', { name: 'Heat map' }).isChecked()).toBe(true);
  expect(shareOf(await stageOf(page), isColoured)).toBeGreaterThan(0.4);
});

test('a backend that cannot start gives its reason, and the page carries on', async () => {
  const page = await open(`?backend=webgpu${FLAT}`, { state: 'error' });
  expect(await errorOf(page)).toMatch(/WebGPU/i);
  expect(await backendOf(page)).toBe('cpu');
  await press(page, 'Engine', 'error');
  for (const backend of ['webgl', 'reference']) {
    await choose(page, 'Backend', backend);
    expect(await backendOf(page)).toBe(backend);
    expect(new URL(page.url()).search).toBe(`?backend=${backend}`);
  }
});

test('a dropped GPS log is read with no question, unless it has tracks to choose from', async () => {
  const page = await open(FLAT);
  await drop(page, { 'drive.txt': String(fixture('profiles/drive.nmea')) });
  await settle(page);
  expect((await savedScenario(page)).channel.motion.speeds).toEqual(Array(6).fill(expect.closeTo(10, 3)));

  await drop(page, { 'two.gpx': String(fixture('profiles/two_tracks.gpx')) });
  await page.getByRole('dialog').getByRole('combobox').selectOption('1');
  await page.getByRole('dialog').getByRole('button', { name: 'Open' }).click();
  await settle(page);
  expect((await savedScenario(page)).channel.motion.speeds).toEqual(Array(5).fill(expect.closeTo(9.989, 2)));
});

test('the page keeps a duration that its rows would miss', async () => {
  const page = await open(FLAT);
  await type(page, 'Duration', '0.1');
  expect(await page.locator('body').textContent()).toContain('over 100 ms in which');
  expect(await page.locator('#warnings').textContent()).toBe('');
});
