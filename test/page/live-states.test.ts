// The page says what a live input is doing, for as long as it does it.
import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { workspace } from '../support/command.js';
import { cu8Of, pace } from '../support/radio.js';
import { errorOf, field, plotOf, scenarioIn, textOf, type } from './workbench.js';

const RATE = 100_000;
const PATIENCE = { timeout: 60_000, interval: 200 };

async function serve(backend) {
  const line = `serve --port 0 --no-open --input - --datatype cu8 --sample-rate ${RATE} --center-frequency 433.92M`;
  const { child } = workspace().start(line);
  const [[printed], browser] = await Promise.all([
    once(child.stdout, 'data'),
    launchChromium({ webgpu: backend === 'webgpu' }),
  ]);
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ viewport: { width: 1100, height: 760 } });
  context.setDefaultTimeout(60_000);
  const url = String(printed).trim();
  const open = async () => {
    const page = await context.newPage();
    await page.goto(`${url}?backend=${backend}`);
    return page;
  };
  /** Starts the radio, and gives a function that stops it. */
  const send = () => {
    let isOver = false;
    onTestFinished(() => {
      isOver = true;
    });
    const sending = pace(
      child.stdin,
      cu8Of(RATE, (n) => 0.2 * n),
      2 * RATE,
      () => isOver,
    );
    return () => {
      isOver = true;
      return sending;
    };
  };
  return { child, url, open, send };
}

const reaches = (page, ...states) =>
  page.locator(states.map((state) => `#live[data-state="${state}"]`).join()).waitFor();

describe.each(['cpu', 'webgpu'])('on %s', (backend) => {
  test('waiting, stalled, paused and ended each last, a stall is marked, and the settings outlast a reload', async () => {
    const { child, open, send } = await serve(backend);
    const page = await open();
    await reaches(page, 'waiting');
    let stop = send();
    await reaches(page, 'running', 'behind');
    await expect.poll(() => field(page, 'Resolution').inputValue(), PATIENCE).toMatch(/^5\.1 ms/);

    await type(page, 'Band', '1k 2k', 'error');
    expect(await errorOf(page)).toMatch(/from 433\.87 MHz to 433\.97 MHz/);
    await type(page, 'Time in sight', '5000', 'error');
    expect(await errorOf(page)).toMatch(/^“Time in sight” is 5000/);
    await type(page, 'Time in sight', '20');
    await page.locator('#stage canvas').first().waitFor();
    const { x, y, width, height } = await plotOf(page);
    await page.mouse.move(x + width / 2, y + height / 4);
    await page.mouse.wheel(0, -200);
    // Half as wide, about the frequency under the pointer.
    const band = async () =>
      (await field(page, 'Band').inputValue()).split(' ').map((end) => Math.round((end - 433.92e6) / 1000));
    await expect.poll(band, PATIENCE).toEqual([-12.5, 37.5].map((end) => expect.closeTo(end, -0.3)));
    const zoomed = await band();
    await expect.poll(() => scenarioIn(page.url()).view.live.band, PATIENCE).toBeDefined();
    await page.reload();
    await reaches(page, 'running', 'behind');
    await expect.poll(band, PATIENCE).toEqual(zoomed);
    expect(await field(page, 'Time in sight').inputValue()).toBe('20');

    await stop();
    const silent = performance.now();
    await reaches(page, 'stalled');
    expect(await textOf(page, '#live')).not.toMatch(/No samples dropped/);
    const stall = (performance.now() - silent) / 1000;
    stop = send();
    await reaches(page, 'running', 'behind');
    const told = Number(/stalled once, for ([\d.]+) s/.exec(await textOf(page, '#dropped'))[1]);
    expect(Math.abs(told - stall)).toBeLessThan(1);

    await page.getByRole('button', { name: 'Pause' }).click();
    await reaches(page, 'paused');
    await page.locator('.note-list button', { hasText: `stalled for ${told} s` }).waitFor();
    expect(await page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })))).toBe(false);
    await page.locator('#pause', { hasText: 'Resume' }).click();
    await reaches(page, 'running', 'behind');
    await page.locator('#stage canvas').first().waitFor();
    await stop();
    child.stdin.end();
    await reaches(page, 'ended');
  });

  test('a picture that cannot keep up says so', async () => {
    const { open, send } = await serve(backend);
    const [page, stop] = [await open(), send()];
    await reaches(page, 'running', 'behind');
    await field(page, 'Time in sight').fill('0.05');
    await field(page, 'Resolution').fill('10 Hz');
    await page.keyboard.press('Enter');
    await reaches(page, 'behind');
    await expect.poll(() => textOf(page, '#dropped'), PATIENCE).toMatch(/^[\d,]+ samples dropped/);
    await stop();
  });
});

test('a sixth and a seventh tab load and say why they have no stream, and the server’s folders have a front page', async () => {
  const { url, open } = await serve('cpu');
  const first = await open();
  await reaches(first, 'waiting');
  // These stand for four more tabs, which would each draw a surface.
  await first.evaluate(() => {
    for (const place of [1, 2, 3, 4])
      navigator.locks.request(`stream ${place}`, () => fetch('/stream', { method: 'POST' }));
  });
  for (const page of [await open(), await open()]) await page.getByText('5 other tabs show this input').waitFor();
  for (const path of ['manual/', 'manual', 'examples']) expect((await fetch(url + path)).status, path).toBe(200);
});
