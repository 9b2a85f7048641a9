import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from 'wignerscope';
import {
  choose,
  download,
  drop,
  FLAT,
  fact,
  field,
  fragmentOf,
  press,
  savedScenario,
  settle,
  type,
  useWorkbench,
} from './workbench.js';

const open = useWorkbench();
const notesOf = (page) => page.locator('#notes').textContent();
const linkTo = (channel, grid, view = {}) =>
  fragmentOf({
    version: 1,
    channel: { carrierFrequency: 2e9, ...channel },
    grid,
    view: { display: 'heatMap', ...view },
  });

test('the mast follows a pointer and the keys, the spectrum follows the mast, and Back undoes each whole move', async () => {
  const channel = {
    samplePeriod: 2e-3,
    motion: { speed: 10 },
    scattering: { kind: 'none' },
    lineOfSight: { kFactor: 1 },
    transmitter: { kind: 'fixed', position: [20, 10, 3] },
  };
  const page = await open(linkTo(channel, { rows: 41, bins: 128, duration: 4 }));
  const mast = page.getByRole('button', { name: /^Mast at/ });
  const position = async () => (await savedScenario(page)).channel.transmitter.position;
  const picture = () =>
    page
      .locator('#stage canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  expect(await page.locator('#plan p').textContent()).toBe(
    'At 2 s the mobile is at (20 m, 0 m), 10.4 m from the mast.',
  );

  const [before, box] = [await picture(), await mast.boundingBox()];
  await mast.hover();
  await page.mouse.down();
  await page.mouse.move(box.x + 70, box.y - 20, { steps: 4 });
  await expect.poll(picture, { timeout: 30_000 }).not.toBe(before);
  expect((await mast.boundingBox()).x + box.width / 2).toBeCloseTo(box.x + 70, -0.5);
  await page.mouse.up();
  await settle(page);
  const [x, y, z] = await position();
  expect([x > 25, y > 12, z]).toEqual([true, true, 3]);
  const shift = ((10 * 2e9) / 299_792_458) * ((x - 20) / Math.hypot(x - 20, y, z));
  expect(Number.parseFloat(await fact(page, 'Mean Doppler'))).toBeCloseTo(shift, 1);

  await mast.press('ArrowDown');
  await settle(page);
  const [sameX, lowerY] = await position();
  expect([sameX, lowerY < y]).toEqual([x, true]);
  for (const expected of [
    [x, y, 3],
    [20, 10, 3],
  ]) {
    await page.goBack();
    await expect.poll(() => mast.getAttribute('aria-label')).toBe(`Mast at x ${expected[0]} m, y ${expected[1]} m`);
  }
});

test('a choice brings along what it needs, and a GPS track becomes a route only when asked', async () => {
  const page = await open(FLAT);
  expect(await page.locator('#plan').isVisible()).toBe(false);
  await press(page, 'Route and transmitter');
  await choose(page, 'Transmitter', 'Trackside masts');
  expect(await notesOf(page)).toContain('A mast needs a line of sight');

  // 100 m to the east, and then 100 m to the north.
  const points = Array.from({ length: 21 }, (_, second) => {
    const [lon, lat] = [Math.min(second, 10), Math.max(second - 10, 0)].map((steps) => (10 * steps) / 111_195);
    return `<trkpt lat="${lat.toFixed(8)}" lon="${lon.toFixed(8)}"><time>${new Date(1.7e12 + 1000 * second).toISOString()}</time></trkpt>`;
  });
  await drop(page, { 'corner.gpx': `<?xml version="1.0"?><gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>` });
  await settle(page);
  expect(Object.keys((await savedScenario(page)).channel.motion)).toEqual(['times', 'speeds']);
  await page.getByRole('checkbox', { name: 'GPS track as a route' }).click();
  await settle(page);
  expect(await notesOf(page)).toContain('Trackside masts need a straight track');
  await page.getByRole('slider', { name: 'Time' }).press('End');
  const [, x, y] = /\((.*) m, (.*) m\)/.exec(await page.locator('#plan p').textContent());
  expect(Math.hypot(x - 100, y - 100)).toBeLessThan(5);

  await drop(page, { 'speeds.csv': 'time_s,speed_kmh\n0,0\n4,50\n' });
  await settle(page);
  expect(await notesOf(page)).toContain('a speed profile and not a route');
  await choose(page, 'Transmitter', 'Satellite');
  await type(page, 'Altitude', '1200');
  expect(await page.locator('#plan p').textContent()).toMatch(/57\.3° above the horizon, 1382 km away/);
});

test('dropped taps give a delay profile, and a response in dB that is the engine’s own at any zoom', async () => {
  const channel = { samplePeriod: 1e-3, motion: { speed: 20 } };
  const page = await open(linkTo(channel, { rows: 101, bins: 128, duration: 4 }));
  await drop(page, { 'taps.json': '[{"delay":0,"powerDb":0},{"delay":4e-7,"powerDb":0}]' });
  await page.getByRole('heading', { name: 'Own taps: delay spread 200 ns rms' }).waitFor();
  await drop(page, { 'taps.csv': 'delay_ns,power_db\n0,0\n1000,0\n' });
  await page.getByRole('heading', { name: 'Own taps: delay spread 500 ns rms' }).waitFor();

  await press(page, 'Response');
  expect(await page.getByRole('radio', { name: 'dB' }).isChecked()).toBe(true);
  await type(page, 'Subcarriers', '1', 'error');
  expect(await field(page, 'Subcarriers').getAttribute('aria-invalid')).toBe('true');
  await type(page, 'Subcarriers', '4');
  await type(page, 'Subcarrier spacing', '120');
  await type(page, 'Seed', '7');
  expect(await page.locator('#warnings').textContent()).toBe('');
  const rows = String(await download(page, 'CSV data'))
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));
  const engine = await createEngine({ backend: 'reference' });
  onTestFinished(() => engine.dispose());
  const options = { rows: 1, start: 30, subcarriers: 4, spacing: 120e3, seed: 7 };
  const { frequencies, real } = await engine.frequencyResponse((await savedScenario(page)).channel, options);
  const shown = rows.filter(([time]) => Math.abs(time - 0.03) < 1e-9);
  expect(shown.map(([, frequency]) => frequency)).toEqual([...frequencies]);
  for (const [at, row] of shown.entries()) expect(row[2]).toBeCloseTo(real[at], 3);
  expect(String(await download(page, 'SVG figure'))).toContain('Power gain');

  await press(page, 'Whole');
  expect(await page.locator('#warnings').textContent()).toContain('The rows lie 40 ms apart');
  await press(page, 'Spectrum');
  expect(await page.getByRole('radio', { name: 'Linear' }).isChecked()).toBe(true);
});

test('a scenario with panels shows its first pair in every mode, and is saved whole', async () => {
  const antennas = { receive: 2, transmit: { columns: 2, slants: [0.8, -0.8], pattern: '38.901' } };
  const channel = { motion: { speed: 3 }, multipath: { profile: 'CDL-D', delaySpread: 1e-7 }, antennas };
  const page = await open(linkTo(channel, { rows: 21, bins: 64, duration: 0.2 }));
  for (const mode of ['Response', 'Spectrum', 'Simulation']) {
    await press(page, mode);
    expect(await page.locator('#sentence').textContent()).toContain('This is the first pair of 2 × 4 antennas.');
  }
  expect((await savedScenario(page)).channel).toMatchObject(channel);
});

test('another vehicle joins the plan, and gives way to the ionosphere', async () => {
  const page = await open(linkTo({ motion: { speed: 10 } }, { rows: 41, bins: 128, duration: 4 }));
  for (const folder of ['Route and transmitter', 'Multipath']) await page.getByRole('button', { name: folder }).click();
  await choose(page, 'Transmitter', 'Another vehicle');
  await type(page, 'Its speed', '10');
  expect(await page.locator('#plan p').textContent()).toContain(' 10 m from the other vehicle.');
  expect(await fact(page, 'Maximum Doppler')).toBe('133.4 Hz');
  await choose(page, 'Delay profile', 'CCIR-poor');
  expect(await notesOf(page)).toContain('so the transmitter is now off');
  expect(await fact(page, 'Doppler spread (rms)')).toBe('0.5 Hz');
  expect(await page.locator('h2').first().textContent()).toBe('The Doppler spectrum of an ionospheric path');
});
