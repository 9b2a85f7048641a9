import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  countGpuCalls,
  difference,
  gpuCallsDuring,
  holdWaits,
  isColoured,
  isYellow,
  pictureOf,
  shareOf,
  useSite,
} from './support.js';

const openSite = useSite('.', { webgpu: true });

/** Leaves `view`, and `put(frame)`, which shows a frame from an array or from a texture and waits for the drawing. */
async function open(kind, source, options = {}) {
  const page = await openSite('test/page/views.html', { before: countGpuCalls });
  await page.evaluate(
    async ([kind, source, options]) => {
      window.device = source === 'texture' ? await newDevice() : undefined;
      window.view = new window[kind](host, { ...options, read: async () => window.last.cells });
      window.put = (frame) => {
        const fits = window.texture?.width === frame.columns && window.texture?.height === frame.rows;
        if (!fits) window.texture?.destroy();
        const shown = device ? onDevice(device, frame, fits ? window.texture : undefined) : frame;
        Object.assign(window, { last: frame, texture: shown.cells.texture });
        view.show(shown);
        return view.drawn();
      };
    },
    [kind, source, options],
  );
  return { page, host: page.locator('#host') };
}

/** High from 7 to 9 s and from 40 to 80 Hz. */
const showBlock = (page) =>
  page.evaluate(() => put(frameOf(11, 21, (row, column) => Number(row > 6 && row < 10 && column > 13 && column < 19))));
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

function middleOfYellow({ colours, width }) {
  const found = colours.flatMap((colour, index) =>
    index > 55 * width && isYellow(colour) && colour[0] > 250 ? [index] : [],
  );
  const mean = (of) => found.reduce((sum, index) => sum + of(index), 0) / found.length;
  return { x: mean((index) => index % width), y: mean((index) => Math.floor(index / width)) };
}

describe.each(['array', 'texture'])('with %s cells', (source) => {
  test.each(['Surface', 'HeatMap'])('the %s draws a peak where its readout says it is', async (kind) => {
    const { page, host } = await open(kind, source);
    await showBlock(page);
    const { x, y } = middleOfYellow(await pictureOf(host));
    expect(x).toBeGreaterThan(400);
    expect(y).toBeLessThan(210);
    await page.mouse.move(x, y);
    expect(await page.getByRole('tooltip').textContent()).toBe('t = 8 s\nf = 60 Hz\nW = 1.00 /Hz');
  });

  test.each([
    [0.01, 'W = −20.0 dB/Hz'],
    [-0.01, '|W| = −20.0 dB/Hz, W < 0'],
    [0, 'W = −∞ dB/Hz'],
  ])('in decibels, a cell of %d reads as %s', async (value, text) => {
    const { page } = await open('HeatMap', source, { scale: 'db' });
    await page.evaluate((value) => put(frameOf(8, 8, (row) => (row === 0 ? 1 : value))), value);
    await page.mouse.move(400, 200);
    await expect.poll(async () => (await page.getByRole('tooltip').textContent()).split('\n')[2]).toBe(text);
  });

  test('a ridge one cell wide is unbroken on a heat map with far fewer pixels than cells', async () => {
    const { page, host } = await open('HeatMap', source);
    await page.evaluate(() => put(frameOf(700, 3000, (row, column) => Number(column === 900 + Math.floor(1.7 * row)))));
    const picture = await pictureOf(host);
    const gaps = range(64, 622).filter((x) => !range(55, 375).some((y) => isYellow(picture.at(x, y))));
    expect(gaps).toEqual([]);
  });

  test('a ridge one cell wide keeps a level crest on the surface, and no comb', async () => {
    const { page, host } = await open('Surface', source, {
      camera: { azimuth: Math.PI / 2, elevation: 0.05, zoom: 1 },
    });
    await page.evaluate(() =>
      put(frameOf(512, 1024, (row, column) => Number(column === 400 + Math.floor(0.37 * row)))),
    );
    const picture = await pictureOf(host);
    const crest = range(160, 480).map((x) => range(32, 375).find((y) => isColoured(picture.at(x, y))));
    expect(crest.every((y, index) => isYellow(picture.at(160 + index, y + 2)))).toBe(true);
    expect(Math.max(...crest.slice(1).map((y, index) => Math.abs(y - crest[index])))).toBeLessThanOrEqual(1);
  });
});

describe.each(['Surface', 'HeatMap'])('the %s', (kind) => {
  const update = (page, times, shapes) =>
    page.evaluate(
      async ([times, shapes]) => {
        for (let step = 0; step < times; step++)
          await put(frameOf(2 + (step % shapes), 16, (_, column) => (column + step) % 2));
      },
      [times, shapes],
    );

  test('updates with no readback or allocation, leaks nothing, rests when idle and frees all when disposed', async () => {
    const { page, host } = await open(kind, 'texture');
    await host.evaluate((element) => Object.assign(element.style, { width: '200px', height: '150px' }));
    await update(page, 2, 1);
    expect(await gpuCallsDuring(page, () => update(page, 20, 1))).toEqual(['submit']);

    const held = await page.evaluate(() => alive.size);
    await update(page, 40, 3);
    expect(await page.evaluate(() => alive.size)).toBe(held);

    const idle = async () => {
      window.calls = {};
      view.show(undefined);
      await new Promise((resume) => setTimeout(resume, 300));
      return calls;
    };
    expect(await page.evaluate(idle)).toEqual({});

    await page.evaluate(() => [view.dispose(), texture.destroy()]);
    await expect.poll(() => page.evaluate(() => [...alive].map((object) => object.label))).toEqual([]);
    expect(await host.innerHTML()).toBe('');
  });

  test('has a new frame on its canvas once drawn, without a wait for the GPU', async () => {
    const { page } = await open(kind, 'texture');
    await page.evaluate(holdWaits);
    const middles = await page.evaluate(async () => {
      const copy = new OffscreenCanvas(640, 420).getContext('2d', { willReadFrequently: true });
      const middles = [];
      for (const value of [1, 0, 1, 0]) {
        await put(frameOf(4, 4, () => value));
        copy.reset();
        const canvases = [...host.querySelectorAll('canvas')];
        copy.drawImage(canvases.at(-2), 0, 0, 640, 420);
        middles.push([...copy.getImageData(320, 215, 1, 1).data.subarray(0, 3)]);
      }
      return middles;
    });
    expect(middles.map(isYellow)).toEqual([true, false, true, false]);
    expect(await page.evaluate(() => held)).toEqual([]);
  });

  test('lets only two redrawings wait on a GPU that has stalled, and then draws the newest', async () => {
    const { page, host } = await open(kind, 'texture');
    await showBlock(page);
    const first = await pictureOf(host);
    await page.evaluate(holdWaits);
    const outcome = await page.evaluate(async () => {
      for (let max = 12; max >= 1; max--) {
        view.configure({ range: { min: 0, max } });
        await new Promise(requestAnimationFrame);
      }
      return Promise.race([view.drawn(), new Promise(requestAnimationFrame).then(() => held)]);
    });
    expect(outcome).toEqual(['work', 'work']);
    await page.evaluate(() => [resume(), view.drawn()][1]);
    expect(difference(first, await pictureOf(host))).toBe(0);
  });

  test('follows its frames to a new device, and on to an array, when devices are lost', async () => {
    const { page, host } = await open(kind, 'texture');
    await showBlock(page);
    const first = await pictureOf(host);
    for (const replaced of [true, false]) {
      await page.evaluate(() => put(frameOf(11, 21, () => 0)));
      await page.evaluate(async (replaced) => {
        device.destroy();
        await device.lost;
        Object.assign(window, { device: replaced ? await newDevice() : undefined, texture: undefined });
      }, replaced);
      await showBlock(page);
      expect(difference(first, await pictureOf(host))).toBeLessThan(0.005);
    }
  });

  test('takes a whole result, finds a height by itself, and follows the size of its element', async () => {
    const { page, host } = await open(kind, 'array');
    await page.evaluate(() => {
      host.style.height = '';
      view.show({ times: Float64Array.of(3), lags: Float64Array.of(0, 1), real: [1, -1], imag: [0, 0], warnings: [] });
      return view.drawn();
    });
    expect((await host.boundingBox()).height).toBe(400);
    await host.evaluate((element) => Object.assign(element.style, { width: '400px' }));
    await expect
      .poll(() => host.evaluate((element) => [...element.querySelectorAll('canvas')].at(-1).width), { timeout: 30_000 })
      .toBe(400);
    await page.evaluate(() => view.drawn());
    expect(shareOf(await pictureOf(host), isColoured)).toBeGreaterThan(0.05);
  });
});

test('a surface that drew an array on a device redraws it unasked when that device goes', async () => {
  const { page, host } = await open('Surface', 'texture');
  await showBlock(page);
  const first = await pictureOf(host);
  await page.evaluate(async () => {
    view.show(last);
    await view.drawn();
    device.destroy();
    await device.lost;
    await view.drawn();
  });
  expect(difference(first, await pictureOf(host))).toBeLessThan(0.005);
});

test('surfaces leave the caller’s error handler on the device, and it still hears errors', async () => {
  const { page } = await open('Surface', 'texture');
  const outcome = await page.evaluate(async () => {
    const { promise: heard, resolve } = Promise.withResolvers();
    const handler = (event) => {
      event.preventDefault();
      resolve(event.error.constructor.name);
    };
    device.onuncapturederror = handler;
    const frame = onDevice(
      device,
      frameOf(2, 2, () => 1),
    );
    const views = [view, new Surface(host)];
    for (const each of views) each.show(frame);
    await Promise.all(views.map((each) => each.drawn()));
    if (device.onuncapturederror !== handler) return 'replaced';
    device.createBuffer({ size: 4, usage: 0 });
    device.queue.submit([]);
    return heard;
  });
  expect(outcome).toBe('GPUValidationError');
});

test('the surface draws and rests on a three whose private members have other names', async () => {
  const { page, host } = await open('Surface', 'array');
  const body = readFileSync('node_modules/three/build/three.webgpu.js', 'utf8').replace(/\._animation\b/g, '._moved');
  let isAltered = false;
  await page.route('**/three.webgpu.js', (route) => {
    isAltered = true;
    return route.fulfill({ body, contentType: 'text/javascript' });
  });
  await showBlock(page);
  expect(shareOf(await pictureOf(host), isYellow)).toBeGreaterThan(0.002);
  await page.evaluate(() => (window.calls = {}));
  await page.waitForTimeout(300);
  expect([isAltered, await page.evaluate(() => calls)]).toEqual([true, {}]);
});

test.each([
  ['flex columns', 'display:flex', 'flex:1;height:500px', [300, 500]],
  ['grid columns', 'display:grid;grid-template-columns:1fr 1fr;height:500px', '', [300, 500]],
  ['columns with no height', 'display:flex', 'flex:1', [300, 187.5]],
  ['elements with a height alone', 'display:flex', 'height:100px', [160, 100]],
])('two views fit side by side in %s', async (_, outer, inner, size) => {
  const page = await openSite('test/page/views.html');
  const sizes = await page.evaluate(
    ([outer, inner]) => {
      host.style.cssText = `width:600px;${outer}`;
      host.innerHTML = `<div style="${inner}"></div>`.repeat(2);
      [HeatMap, Surface].map((View, index) => new View(host.children[index]));
      const boxes = [...host.querySelectorAll('[role=group]')].map((view) => view.getBoundingClientRect());
      return boxes.map(({ width, height }) => [width, height]);
    },
    [outer, inner],
  );
  expect(sizes).toEqual([size, size]);
});

test('bad input to a view is refused by name', async () => {
  const { page } = await open('Surface', 'array');
  const refusals = await page.evaluate(() =>
    [
      () => new HeatMap(null),
      () => view.show(Promise.resolve()),
      () => view.configure({ colourMap: 'jet' }),
      () => view.configure({ curves: Array(5).fill({ times: [0], values: [0] }) }),
      () => view.configure({ camera: { azimuth: Number.NaN, elevation: 1, zoom: 1 } }),
    ].map((attempt) => {
      try {
        return attempt();
      } catch (error) {
        return `${error.name} ${error.field}`;
      }
    }),
  );
  expect(refusals).toEqual(['element', 'grid', 'colourMap', 'curves', 'camera'].map((field) => `InputError ${field}`));
});
