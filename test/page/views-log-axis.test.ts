// The views on a logarithmic axis, by their pixels and by what they read back.
import { expect, test } from 'vitest';
import { within } from '../support/plots.ts';
import { isYellow, pictureOf, useSite } from './support.js';
import { readingOf } from './workbench.js';

const openSite = useSite('.', { webgpu: true });

/** The heat map's place in the page's 640 × 420 host. */
const [TOP, HEIGHT, MIDDLE] = [52, 326, 350];
const logY = (low, high) => (hertz) => TOP + (HEIGHT * Math.log(high / hertz)) / Math.log(high / low);
const evenY = (low, high) => (hertz) => TOP + (HEIGHT * (high - hertz)) / (high - low);

/** `even` is 2,000 bins of 5 Hz from 0, lit at 10 Hz, 100 Hz and 7,005 Hz. `octaves` is 10 Hz to 5,120 Hz, lit at 1,280 Hz. */
async function open(view, bins, options, onGpu = false) {
  const page = await openSite('test/page/views.html');
  await page.evaluate(
    async ([name, bins, options, onGpu]) => {
      const [columns, lit, axis] = {
        even: [2000, [2, 20, 1401], { across: { first: 0, last: 9995 } }],
        octaves: [10, [7], { across: { first: 10, last: 5120 }, acrossScale: 'log' }],
      }[bins];
      const frame = { ...frameOf(11, columns, (_, column) => Number(lit.includes(column))), ...axis };
      window.heard = [];
      const onMeasure = (cursors, { moving }) => moving || heard.push(cursors);
      const onBoxChange = (box) => heard.push(box);
      const read = async () => frame.cells;
      window.view = new window[name](host, { navigation: true, read, onMeasure, onBoxChange, ...options });
      window.view.show(onGpu ? onDevice(await newDevice(), frame) : frame);
      await window.view.drawn();
    },
    [view, bins, options, onGpu],
  );
  return page;
}

/** The lower and upper edge of each yellow band, in pixels. */
async function bandsOn(page) {
  await page.evaluate(() => view.drawn());
  const picture = await pictureOf(page.locator('#host'));
  const isLit = (y) => isYellow(picture.at(MIDDLE, y));
  const bands = [];
  for (let y = TOP + HEIGHT - 1; y >= TOP; y--) {
    if (isLit(y) && isLit(y + 1)) bands.at(-1)[1] = y;
    else if (isLit(y)) bands.push([y + 1, y]);
  }
  return bands;
}

const edges = (yOf, ...bands) => bands.map((band) => band.map((hertz) => expect.closeTo(yOf(hertz), -0.38)));

async function hertzAt(page, x, y) {
  await page.mouse.move(x, y);
  return readingOf(await page.getByRole('tooltip').textContent()).slice(1);
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

test.each([false, true])('each spacing of bins lies true on each axis, on the GPU: %s', async (onGpu) => {
  const even = await open('HeatMap', 'even', { frequencyAxis: 'log' }, onGpu);
  const yOf = logY(2.5, 9997.5);
  expect(await bandsOn(even)).toEqual(edges(yOf, [7.5, 12.5], [97.5, 102.5], [7005, 7005]));
  expect(await hertzAt(even, MIDDLE, yOf(12))).toEqual([10, 1]);
  await even.evaluate(() => view.configure({ frequencyAxis: 'linear' }));
  expect((await bandsOn(even)).at(-1)).toEqual(edges(evenY(-2.5, 9997.5), [7005, 7005])[0]);

  const octaves = await open('HeatMap', 'octaves', {}, onGpu);
  const [extent, lit] = [
    [10 / Math.SQRT2, 5120 * Math.SQRT2],
    [1280 / Math.SQRT2, 1280 * Math.SQRT2],
  ];
  expect(await bandsOn(octaves)).toEqual(edges(logY(...extent), lit));
  await octaves.evaluate(() => view.configure({ frequencyAxis: 'linear' }));
  expect(await bandsOn(octaves)).toEqual(edges(evenY(...extent), lit));
  expect(await hertzAt(octaves, MIDDLE, evenY(...extent)(1750))).toEqual([1280, 1]);
});

test('a box, a drag, the wheel and the overview all move by ratios', async () => {
  const page = await open('HeatMap', 'even', { frequencyAxis: 'log', tool: 'zoom' });
  const across = () => page.evaluate(() => view.drawn().then(() => Object.values(view.viewport.across)));
  const about = (...ends) => ends.map((end) => within(end, 0.04));
  await drag(page, [200, logY(2.5, 9997.5)(5)], [500, logY(2.5, 9997.5)(500)]);
  let [low, high] = await across();
  expect([low, high]).toEqual(about(5, 500));
  expect(await bandsOn(page)).toEqual(edges(logY(low, high), [7.5, 12.5], [97.5, 102.5]));

  await page.evaluate(() => view.configure({ tool: 'pan' }));
  await drag(page, [MIDDLE, logY(low, high)(100)], [MIDDLE, logY(low, high)(25)]);
  expect(await across()).toEqual(about(20, 2000));
  await page.mouse.wheel(0, -200);
  await expect.poll(across).toEqual(about(100 * 0.2 ** 0.5, 100 * 20 ** 0.5));

  const strip = await page.locator('[data-overview]').boundingBox();
  await page.mouse.click(strip.x + 3, strip.y + 2);
  [low, high] = await across();
  expect([low, high]).toEqual(about(1000, 9997.5));
  expect(await bandsOn(page)).toEqual(edges(logY(low, high), [7005, 7005]));
});

test('cursors snap to their hertz, and a note keeps its octaves when it is moved', async () => {
  const page = await open('HeatMap', 'even', { frequencyAxis: 'log', tool: 'measure' });
  const heard = () => page.waitForFunction(() => window.heard.shift()).then((found) => found.jsonValue());
  const yOf = logY(2.5, 9997.5);
  await drag(page, [200, yOf(120)], [500, yOf(6000)]);
  expect((await heard()).map(({ across }) => across)).toEqual([within(100, 1e-9), within(7005, 1e-9)]);
  const box = { time: { first: 2, last: 8 }, across: { first: 20, last: 200 }, selected: true };
  await page.evaluate((box) => view.configure({ tool: 'box', boxes: [box], measurement: undefined }), box);
  await drag(page, [MIDDLE, yOf(50)], [MIDDLE, yOf(500)]);
  expect((await heard()).across).toEqual({ first: within(200, 0.03), last: within(2000, 0.03) });
});

test.each([false, true])('the surface has its ridges where its readout finds them, on the GPU: %s', async (onGpu) => {
  const camera = { azimuth: 0, elevation: 1.5, zoom: 1 };
  const page = await open('Surface', 'even', { frequencyAxis: 'log', camera }, onGpu);
  const picture = await pictureOf(page.locator('#host'));
  const lit = Array.from({ length: 640 }, (_, x) => x).filter((x) => isYellow(picture.at(x, 220)));
  const starts = lit.filter((x) => !lit.includes(x - 1));
  const ends = lit.filter((x) => !lit.includes(x + 1));
  const [a, b, c] = starts.map((start, at) => (start + ends[at] + 1) / 2);
  expect(starts).toHaveLength(3);
  expect((b - a) / (c - b)).toBeCloseTo(Math.log(100 / Math.sqrt(7.5 * 12.5)) / Math.log(7005 / 100), 1);
  expect(await hertzAt(page, a, 220)).toEqual([10, 1]);
  expect(await hertzAt(page, b, 220)).toEqual([100, 1]);
});

test.each(['HeatMap', 'Surface'])('the %s hatches the cone of influence, and its readout names it', async (name) => {
  const page = await open(name, 'octaves', { camera: { azimuth: Math.PI / 2, elevation: 1.5, zoom: 1 } });
  await page.evaluate(() => {
    const axis = { across: { first: 10, last: 5120 }, acrossScale: 'log' };
    // From 0 s to 10 s, every frequency is affected in the first half and none in the second.
    view.show({ ...frameOf(101, 10, () => 0), ...axis, cone: { start: 5, periods: 1e-3 } });
    return view.drawn();
  });
  const picture = await pictureOf(page.locator('#host'));
  const places = [];
  for (const x of [250, 400]) {
    await page.mouse.move(x, 220);
    const reading = await page.getByRole('tooltip').textContent();
    const greens = Array.from({ length: 20 }, (_, step) => picture.at(x + step, 220)[1]);
    places.push([readingOf(reading)[0] < 5, reading.includes('edge'), Math.max(...greens) > 50]);
  }
  expect(places.sort()).toEqual([Array(3).fill(false), Array(3).fill(true)]);
});
