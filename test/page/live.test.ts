import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { wav } from '../formats/files.js';
import { launchChromium } from '../support/browser.js';
import { makeFolder, removeFolder, workspace } from '../support/command.js';
import { cu8Of, pace } from '../support/radio.js';
import { choose, errorOf, FLAT, fact, plotOf, press, settle, stageOf, type, useWorkbench } from './workbench.js';

const PATIENCE = { timeout: 60_000, interval: 300 };

/** How far up the picture its brightest line lies, as a share of the height. */
async function heightOfLine(page) {
  const [plot, stage, picture] = await Promise.all([plotOf(page), page.locator('#stage').boundingBox(), stageOf(page)]);
  const [left, top] = [plot.x - stage.x, plot.y - stage.y].map(Math.ceil);
  const sums = Array.from({ length: Math.floor(plot.height) - 1 }, (_, y) => {
    let sum = 0;
    for (let x = 0; x < plot.width - 1; x++) sum += picture.at(left + x, top + y)[1];
    return sum;
  });
  return 1 - sums.indexOf(Math.max(...sums)) / plot.height;
}

describe('with a microphone that hears 2 kHz', () => {
  const folder = makeFolder();
  const sound = join(folder, 'tone.wav');
  writeFileSync(
    sound,
    wav(Buffer.from(Int16Array.from({ length: 48_000 }, (_, n) => 8000 * Math.sin((Math.PI * n) / 12)).buffer), {
      rate: 48_000,
    }),
  );
  afterAll(() => removeFolder(folder));
  const fake = ['device-for-media-stream', 'ui-for-media-stream'].map((name) => `--use-fake-${name}`);
  const open = useWorkbench({ args: [...fake, `--use-file-for-fake-audio-capture=${sound}`] });

  const before = () => {
    const { getUserMedia } = MediaDevices.prototype;
    window.tracks = [];
    MediaDevices.prototype.getUserMedia = async function (asked) {
      const stream = await getUserMedia.call(this, asked);
      tracks.push(...stream.getTracks());
      window.settings = tracks[0].getSettings();
      return stream;
    };
  };
  const states = (page) => page.evaluate(() => tracks.map((track) => track.readyState));

  async function listen(page) {
    await press(page, 'Listen');
    await page.getByRole('heading', { name: 'Microphone', exact: true }).waitFor();
  }

  test('Listen draws it as it is, and Pause releases the microphone and leaves a recording', async () => {
    const page = await open(FLAT, { before });
    await listen(page);
    await expect.poll(() => heightOfLine(page), PATIENCE).toBeCloseTo(2000 / 8000, 2);
    const slider = () => page.locator('#resolution-slider').evaluate(({ min, max, value }) => [min, max, value]);
    const placed = await slider();
    await press(page, 'Linear');
    expect(await slider()).toEqual(placed);
    const off = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    expect(await page.evaluate(() => settings)).toMatchObject(off);
    await press(page, 'Pause');
    await page.getByRole('heading', { name: /^microphone-\d{8}T\d{6}Z/ }).waitFor();
    await settle(page);
    expect(await states(page)).toEqual(['ended']);
    expect(await fact(page, 'Samples')).toMatch(/^[\d,]+ real$/);
  });

  test('a logarithmic axis has it where the logarithm says, and so has a scalogram', async () => {
    const page = await open(FLAT, { before });
    await listen(page);
    await press(page, 'Display');
    await page.getByRole('checkbox', { name: 'Logarithmic frequency' }).check();
    const linesAt = (first, last) =>
      expect.poll(() => heightOfLine(page), PATIENCE).toBeCloseTo(Math.log(2000 / first) / Math.log(last / first), 1.7);
    await type(page, 'Band', '200 6000');
    await linesAt(200, 6000);
    await choose(page, 'Distribution', 'Scalogram');
    await type(page, 'Band', '1000 7000');
    await linesAt(1000, 7000);
  });

  test('Stop, another mode and Back each release it', async () => {
    const page = await open(FLAT, { before });
    const title = await page.locator('#title').textContent();
    await listen(page);
    await press(page, 'Stop');
    await expect.poll(() => page.locator('#title').textContent(), PATIENCE).toBe(title);
    await listen(page);
    await page.goBack();
    await page.getByRole('button', { name: 'Listen' }).waitFor();
    await listen(page);
    await press(page, 'Recording');
    expect(await states(page)).toEqual(['ended', 'ended', 'ended']);
  });

  test.each([
    ['NotAllowedError', /microphone was not allowed/],
    ['NotFoundError', /No microphone was found/],
  ])('%s gets a plain message, and leaves the picture', async (name, message) => {
    const page = await open(FLAT);
    await page.evaluate((name) => {
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', name));
    }, name);
    await page.getByRole('button', { name: 'Listen' }).click();
    await expect.poll(() => errorOf(page), PATIENCE).toMatch(message);
    expect(await page.locator('#listen').textContent()).toBe('Listen');
    expect(await page.locator('body').getAttribute('data-mode')).toBe('theory');
  });
});

test('a piped tone is shown at its radio frequency, a stalled page counts what it missed, and the end leaves a recording', async () => {
  const rate = 200_000;
  const line = `serve --port 0 --no-open --input - --datatype cu8 --sample-rate ${rate} --center-frequency 433.92M`;
  const { child } = workspace().start(line);
  const [[url], browser] = await Promise.all([once(child.stdout, 'data'), launchChromium()]);
  onTestFinished(() => browser.close());
  let isOver = false;
  const second = cu8Of(rate, (n) => 0.2 * n);
  const sending = pace(child.stdin, second, 2 * rate, () => isOver);
  const page = await browser.newPage({ viewport: { width: 1100, height: 760 } });
  page.setDefaultTimeout(90_000);
  await page.goto(String(url).trim());
  await page.getByText('about 433.92 MHz').waitFor();
  await expect.poll(() => heightOfLine(page), PATIENCE).toBeCloseTo(0.7, 2);

  // A page can catch up with a short stall, so far more comes during this one than the server keeps for it.
  const stall = () => {
    for (const end = performance.now() + 2500; performance.now() < end; );
  };
  const flood = () => new Promise((written) => child.stdin.write(Buffer.concat(Array(100).fill(second)), written));
  await Promise.all([page.evaluate(stall), sleep(200).then(flood)]);
  await expect.poll(() => page.locator('#dropped').textContent(), PATIENCE).toMatch(/^[\d,]+ samples dropped \(/);

  isOver = true;
  await sending;
  child.stdin.end();
  await page.getByRole('heading', { name: /^live-input-/ }).waitFor();
  await settle(page);
  expect([await fact(page, 'Centre frequency'), await fact(page, 'Sample rate')]).toEqual(['433.92 MHz', '200 kHz']);
  expect(await page.locator('#warnings').textContent()).not.toMatch(/fading|motion/i);
});
