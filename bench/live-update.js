// The main thread's cost of one live update, while the acceleration slider of the built page is dragged.
import { fileURLToPath } from 'node:url';
import { launchChromium, serveFolder } from '../test/support/browser.js';

const WARM_UP = 30;
const UPDATES = 40;

/** Resolves in the page when the update that the last move began has been drawn. */
function untilDrawn() {
  return new Promise((resolve) => {
    const check = () => document.body.dataset.state !== 'busy' && resolve(document.body.dataset.state);
    new MutationObserver((_, observer) => check() !== false && observer.disconnect()).observe(document.body, {
      attributes: true,
    });
    check();
  });
}

/** Milliseconds of script per update, with `?backend=webgpu`: the event, the engine's call and the drawing together. */
export async function measureLiveUpdate() {
  const site = await serveFolder(fileURLToPath(new URL('../dist/page', import.meta.url)));
  const browser = await launchChromium({ webgpu: true });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(`${site.url}?backend=webgpu`);
    await page.waitForSelector('body[data-state="ready"][data-backend="webgpu"]', { timeout: 120_000 });
    const { x, y, width, height } = await page.getByRole('slider', { name: 'Acceleration' }).boundingBox();
    const drag = async (updates) => {
      for (let step = 1; step <= updates; step++) {
        await page.mouse.move(x + width * (0.8 - (0.4 * step) / updates), y + height / 2);
        if ((await page.evaluate(untilDrawn)) !== 'ready') throw new Error(await page.getByRole('alert').textContent());
      }
    };
    await page.mouse.move(x + 0.8 * width, y + height / 2);
    await page.mouse.down();
    await drag(WARM_UP);

    await browser.startTracing(page, { categories: ['devtools.timeline', 'v8.execute'] });
    await drag(UPDATES);
    return scriptTimeIn(JSON.parse(await browser.stopTracing()).traceEvents) / UPDATES;
  } finally {
    await browser.close();
    site.close();
  }
}

/**
 * A trace, since Performance.getMetrics leaves out promise callbacks, where nearly all of an update runs. It counts the
 * thread's own processor time: a software adapter competes for the cores, and its turns are not the page's script.
 */
function scriptTimeIn(events) {
  const input = events.find((event) => event.name === 'EventDispatch' && event.args.data.type === 'input');
  const scripts = events
    .filter(
      ({ pid, tid, name, ph }) =>
        pid === input.pid && tid === input.tid && ph === 'X' && /^(FunctionCall|RunMicrotasks)$/.test(name),
    )
    .sort((a, b) => a.ts - b.ts || b.dur - a.dur);
  let [microseconds, countedTo] = [0, 0];
  for (const { ts, dur, tdur = dur } of scripts) {
    if (ts < countedTo) continue;
    microseconds += tdur;
    countedTo = ts + dur;
  }
  return microseconds / 1000;
}
