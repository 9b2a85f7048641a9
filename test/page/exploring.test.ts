// Moving about the workbench's pictures, and what the page chooses on the way.

import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { fingersOn } from './support.js';
import {
  choose,
  download,
  drop,
  errorOf,
  FLAT,
  field,
  fragmentOf,
  phasors,
  plotOf,
  press,
  readAt,
  savedScenario,
  settle,
  type,
  useWorkbench,
} from './workbench.js';

const open = useWorkbench();
const WAVELENGTH = 299_792_458 / 2e9;
const CHANNEL = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } };

const clarke = (time, frequency) => 1 / (Math.PI * Math.sqrt(((20 + 10 * time) / WAVELENGTH) ** 2 - frequency ** 2));
const viewportOf = async (page, subject = 'spectrum') => (await savedScenario(page)).view.viewports[subject];
const doublesOf = (npy) => new Float64Array(npy.slice(10 + npy[8] + 256 * npy[9]).buffer);
const exported = async (page) => {
  const arrays = unzipSync(new Uint8Array(await download(page, 'NPZ')));
  return { times: doublesOf(arrays['times.npy']), frequencies: doublesOf(arrays['frequencies.npy']) };
};

/** Does something that ends in a step of the browser's history, and waits for its picture. */
async function step(page, act) {
  const before = await page.evaluate(() => history.state.step);
  await act();
  await page.waitForFunction((before) => history.state.step !== before, before);
  await settle(page);
}

test('the wheel zooms the model about the pointer, a drag pans, and Back, Forward and the link return to each place', async () => {
  const page = await open(FLAT);
  const [time, frequency] = await readAt(page, 0.75, 0.6);
  await step(page, () => page.mouse.wheel(0, -600));
  const zoomed = await viewportOf(page);
  expect(zoomed.time.last - zoomed.time.first).toBeLessThan(3);
  const under = await readAt(page, 0.75, 0.6);
  expect(Math.abs(under[0] - time)).toBeLessThan(0.02);
  expect(Math.abs(under[1] - frequency)).toBeLessThan(3);
  expect(under[2] / clarke(under[0], under[1])).toBeCloseTo(1, 2);

  const { x, y, width, height } = await plotOf(page);
  await step(page, async () => {
    await page.mouse.down();
    await page.mouse.move(x + 0.95 * width, y + 0.4 * height, { steps: 3 });
    await page.mouse.up();
  });
  const panned = await viewportOf(page);
  expect((zoomed.time.first - panned.time.first) / (zoomed.time.last - zoomed.time.first)).toBeCloseTo(0.2, 1);

  await step(page, () => page.goBack());
  expect(await viewportOf(page)).toEqual(zoomed);
  await step(page, () => page.goBack());
  expect(await viewportOf(page)).toBeUndefined();
  await step(page, () => page.goForward());
  await page.reload();
  await settle(page);
  expect(await readAt(page, 0.75, 0.6)).toEqual(under);
  await page.locator('#stage [data-overview]').waitFor({ state: 'attached' });
});

test('Back brings back the edits that a preset replaced', async () => {
  const page = await open(FLAT);
  await type(page, 'Speed', '7');
  await choose(page, 'Preset', 'Braking');
  expect(await field(page, 'Speed').inputValue()).not.toBe('7');
  await step(page, () => page.goBack());
  expect(await field(page, 'Speed').inputValue()).toBe('7');
  await step(page, () => page.goForward());
  expect(await page.locator('#presets').inputValue()).toBe('Braking');
});

test('a zoom goes on to single samples and between the bins, in theory and in a simulation, and is what is exported', async () => {
  const page = await open(FLAT);
  await press(page, 'Display');
  await type(page, 'Time span', '3 3.01');
  await type(page, 'Band', '100 Hz 101 Hz');
  const [time, frequency, value] = await readAt(page, 0.5, 0.25);
  expect([time, frequency, value / clarke(time, frequency)]).toEqual([
    3.005,
    expect.closeTo(100.25, 1),
    expect.closeTo(1, 2),
  ]);
  for (const mode of ['Theory', 'Simulation']) {
    await press(page, mode);
    const { times, frequencies } = await exported(page);
    expect([times.length, times[1] - times[0]], mode).toEqual([21, expect.closeTo(5e-4, 9)]);
    expect([frequencies[0], frequencies.at(-1)], mode).toEqual([100, 101].map((end) => expect.closeTo(end, 2)));
  }
  await type(page, 'Band', '600 700', 'error');
  expect(await errorOf(page)).toMatch(/^Band: it lies outside the picture, which runs from −500\.5 Hz to 499\.5 Hz/);
});

test('where the model holds only round-off, the page says so', async () => {
  const page = await open(FLAT);
  await press(page, 'Display');
  await type(page, 'Time span', '0 0.01');
  expect(await page.locator('#warnings').textContent()).toBe('');
  await type(page, 'Band', '480 481');
  expect(await page.locator('#warnings').textContent()).toMatch(/round-off/);
});

test('the slices of a grid larger than the screen are true cells, and not its peaks', async () => {
  const grid = { rows: 3, hop: 1000, bins: 16_384, maxLag: 127 };
  const view = { display: 'heatMap', cursor: { time: 0.5, across: 8195 / 16_383 } };
  const page = await open(fragmentOf({ version: 1, channel: CHANNEL, grid, view }));
  // Bin 3 of a kilohertz in 16,384, which the screen shows as one with fifteen others.
  expect(await page.getByRole('heading', { name: 'Over time at' }).textContent()).toMatch(/ (0\.1831 Hz|183\.1 mHz)$/);
});

test('the resolution can be typed in hertz, and locked colours outlast a change', async () => {
  const page = await open(FLAT);
  await type(page, 'Resolution', '1 Hz');
  // A Hann window's noise bandwidth is 1.5 over its length, here 4·Ts for each lag.
  expect((await savedScenario(page)).grid).toMatchObject({ maxLag: 749, bins: 2048 });
  expect(await field(page, 'Resolution').inputValue()).toBe('1 s · 1 Hz');
  await type(page, 'Resolution', 'soon', 'error');
  expect(await errorOf(page)).toMatch(/^Resolution: .*"soon"/);

  await type(page, 'Resolution', '100 ms');
  await press(page, 'Display');
  await page.getByRole('checkbox', { name: 'Lock colours' }).check();
  const colourBar = async () => {
    const { x, y, width } = await page.locator('#stage').boundingBox();
    return page.screenshot({ clip: { x: x + width - 220, y, width: 220, height: 44 } });
  };
  await settle(page);
  const locked = await colourBar();
  await type(page, 'Speed', '2');
  expect((await colourBar()).equals(locked)).toBe(true);
  await page.getByRole('checkbox', { name: 'Lock colours' }).uncheck();
  await settle(page);
  expect((await colourBar()).equals(locked)).toBe(false);
});

/** 50 kHz above and below the centre in turn, for 100 µs each, at 1 MS/s. */
const keyed = () => phasors(200_000, (sample) => 0.05 * Math.abs((sample % 200) - 100));

test('a zoom into a recording chooses a window that shows its symbols, on an axis of radio frequencies', async () => {
  const page = await open(FLAT);
  await drop(page, { 'g001_433.92M_1000k.cf32': keyed() });
  await settle(page);
  const whole = await field(page, 'Resolution').inputValue();
  await press(page, 'Display');
  await type(page, 'Band', '433.82M 434.02M');
  await type(page, 'Time span', '92ms 93ms');
  expect((await viewportOf(page, 'recording')).across).toEqual({ first: -1e5, last: 1e5 });
  expect(await field(page, 'Resolution').inputValue()).not.toBe(whole);
  expect(await page.locator('#automatic').getAttribute('aria-pressed')).toBe('true');
  await press(page, 'Linear');
  const [[, high, early], [, , late]] = [await readAt(page, 0.45, 0.75), await readAt(page, 0.55, 0.75)];
  expect(Math.abs(high - 433.97e6)).toBeLessThan(2000);
  expect(Math.abs(early / late)).toBeLessThan(0.01);

  await type(page, 'Resolution', '1 ms');
  expect(await page.locator('#automatic').getAttribute('aria-pressed')).toBe('false');
  await press(page, 'Auto');
  expect(await field(page, 'Resolution').inputValue()).toMatch(/ µs/);
});

test('a zoom that the first release saved opens on the same cells', async () => {
  const analysis = { start: 92_000, duration: 0.002, band: [-1e5, 1e5], reduce: 'mean', maxLag: 31 };
  const saved = { ...JSON.parse(readFileSync('test/fixtures/scenario-version-1.json', 'utf8')), analysis };
  const page = await open(
    fragmentOf({ ...saved, view: { mode: 'recording', display: 'heatMap', ownRecording: true } }),
  );
  await drop(page, { 'g001_433.92M_1000k.cf32': keyed() });
  await settle(page);
  expect((await savedScenario(page)).analysis).toEqual(analysis);
  expect((await readAt(page, 0.5, 0.5))[0]).toBeCloseTo(0.093, 4);
  await press(page, 'Whole');
  expect((await readAt(page, 0.9, 0.5))[0]).toBeCloseTo(0.18, 2);
});

test('on a phone a pinch zooms, and a tall box zooms without scrolling the page', async () => {
  const page = await open(FLAT, { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true });
  const fingers = await fingersOn(page);
  /** Each finger's ends are shares of the picture, to the right and down. */
  const touch = async (...paths) => {
    const { x, y, width, height } = await plotOf(page);
    await fingers.slide(
      ...paths.map((ends) => ends.flatMap(([right, down]) => [x + right * width, y + down * height])),
    );
  };
  expect((await page.getByRole('button', { name: 'Save' }).boundingBox()).height).toBeGreaterThanOrEqual(44);
  await page.getByRole('radio', { name: 'Box' }).tap();
  const scrolled = await page.evaluate(() => scrollY);
  await step(page, () =>
    touch([
      [0.25, 0.9],
      [0.5, 0.1],
    ]),
  );
  expect(await page.evaluate(() => scrollY)).toBe(scrolled);
  const boxed = (await viewportOf(page)).time;
  expect([boxed.first, boxed.last]).toEqual([1, 2].map((end) => expect.closeTo(end, 1)));

  await step(page, () =>
    touch(
      [
        [0.4, 0.5],
        [0.2, 0.5],
      ],
      [
        [0.6, 0.5],
        [0.8, 0.5],
      ],
    ),
  );
  const pinched = (await viewportOf(page)).time;
  expect(pinched.last - pinched.first).toBeCloseTo(1 / 3, 1);
});
