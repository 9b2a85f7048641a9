import { expect, test } from 'vitest';
import { fingersOn, pictureOf, useSite } from './support.js';

const openSite = useSite('.');

/** Where a point of a frame of 101 × 201 cells lies in the page's 640 × 420 host. */
const pixel = (time, across) => [76 + ((time + 0.05) / 10.1) * 548, 52 + ((100.5 - across) / 201) * 326];
const near = (time, across) => ({ time: expect.closeTo(time, 1), across: expect.closeTo(across, -0.3) });
const span = (first, last, digits) => ({ first: expect.closeTo(first, digits), last: expect.closeTo(last, digits) });
const box = (t0, t1, f0, f1) => ({ time: span(t0, t1, 1), across: f0 === undefined ? undefined : span(f0, f1, -0.3) });

/** Shows a ridge that rises from −50 Hz by 10 Hz/s, and a pulse at 2 s and 80 Hz. Boxes are kept as a page would. */
async function open(options, context) {
  const page = await openSite('test/page/views.html', context);
  await page.evaluate(async (options) => {
    document.body.style.height = '3000px';
    Object.assign(window, { measured: [], boxes: options.boxes ?? [] });
    const select = (index) => {
      window.boxes = boxes.map((box, at) => ({ ...box, selected: at === index }));
      view.configure({ boxes });
    };
    const onBoxChange = (box, index = boxes.length) => {
      boxes.splice(index, 1, ...(box ? [box] : []));
      select(box && index);
    };
    const onMeasure = (cursors, { moving }) => moving || measured.push(cursors ?? 'none');
    window.view = new HeatMap(host, { navigation: true, onMeasure, onBox: select, onBoxChange, ...options });
    view.show(frameOf(101, 201, (row, column) => Number(column === row + 50 || (row === 20 && column === 180))));
    await view.drawn();
  }, options);
  const drag = async (from, to, during) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await during?.();
    await page.mouse.up();
  };
  const measured = () => page.waitForFunction(() => measured.shift()).then((found) => found.jsonValue());
  const boxes = () => page.evaluate(() => view.drawn().then(() => boxes));
  return { page, drag, measured, boxes };
}

test('cursors snap to a ridge and to a pulse, can be dragged and keyed, and are free under Alt', async () => {
  const { page, drag, measured } = await open({ tool: 'measure' });
  await drag(pixel(3, -15), pixel(8, 24));
  const onRidge = (time, across) => ({ time: expect.closeTo(time, 1), across: expect.closeTo(across, 9) });
  expect(await measured()).toEqual([
    { ...onRidge(3, -20), drawn: near(3, -15) },
    { ...onRidge(8, 30), drawn: near(8, 24) },
  ]);
  await drag(pixel(3, -20), pixel(2, 75));
  expect((await measured())[0]).toMatchObject(onRidge(2, 80));
  await drag(pixel(8, 30), pixel(5, 60), () => page.keyboard.press('Escape'));
  expect((await measured())[1]).toMatchObject(onRidge(8, 30));

  await page.keyboard.press('ArrowRight');
  expect((await measured())[1]).toMatchObject({ time: expect.closeTo(8.1, 9), across: expect.closeTo(31, 9) });
  await page.keyboard.press('Enter');
  await measured();
  await page.keyboard.press('ArrowDown');
  expect((await measured())[0]).toEqual(near(2, 77.5));

  await page.keyboard.down('Alt');
  await drag(pixel(4, -5), pixel(6, -4));
  const [a, b] = await measured();
  expect([a, b]).toEqual([near(4, -5), { ...near(6, -5), across: a.across }]);
  await page.keyboard.up('Alt');
  await page.keyboard.press('Escape');
  expect(await measured()).toBe('none');
  expect(await page.evaluate(() => view.viewport)).toBeUndefined();
});

test('a finger measures and draws without scrolling the page', async () => {
  const { page, measured, boxes } = await open({ tool: 'measure' }, { hasTouch: true });
  const { slide } = await fingersOn(page);
  await slide([...pixel(1, -36), ...pixel(1.5, 50)]);
  expect(await measured()).toMatchObject([near(1, -40), near(1.5, 50)]);
  await page.evaluate(() => view.configure({ tool: 'box' }));
  await slide([...pixel(6, -90), ...pixel(7, 90)]);
  await expect.poll(boxes).toMatchObject([box(6, 7, -90, 90)]);
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

test('boxes are drawn, moved, resized and deleted, and other tools only select them', async () => {
  const given = { time: { first: 1, last: 9 }, across: { first: -80, last: 80 }, label: 'given' };
  const { page, drag, boxes } = await open({ tool: 'box', boxes: [given] });
  await drag(pixel(5, 40), pixel(3, 0));
  expect(await boxes()).toMatchObject([given, { ...box(3, 5, 0, 40), selected: true }]);
  await drag(pixel(4, 20), pixel(5, -10));
  await drag(pixel(6, 10), pixel(8, 60));
  expect((await boxes())[1]).toMatchObject(box(4, 8, -30, 60));
  await drag(pixel(4, 0), pixel(9, 50));
  expect((await boxes())[1]).toMatchObject(box(8, 9, -30, 60));
  await page.keyboard.press('Delete');
  await drag(pixel(2, 0), pixel(3, 1));
  expect(await boxes()).toMatchObject([given, box(2, 3)]);

  await page.mouse.click(...pixel(7, 0));
  expect(await boxes()).toMatchObject([{ selected: true }, { selected: false }]);
  await page.keyboard.press('Escape');
  await page.evaluate(() => view.configure({ tool: 'pan' }));
  await page.mouse.click(...pixel(1.3, 85));
  await drag(pixel(5, 0), pixel(6, 9));
  expect((await boxes())[0]).toEqual({ ...given, selected: true });
});

test('the waveform lies under the picture, and follows the viewport', async () => {
  const { page } = await open({});
  const inkAt = async (shares) => {
    await page.evaluate(() => view.drawn());
    const picture = await pictureOf(page.locator('#host'));
    return shares.map((share) => picture.at(Math.round(76 + share * 548), 342)[0] < 220);
  };
  await page.evaluate(() => {
    const high = Array.from({ length: 101 }, (_, step) => Number(step >= 60 && step <= 80));
    view.configure({ waveform: { time: { first: 0, last: 10 }, low: high.map((value) => -value), high } });
  });
  expect(await inkAt([0.3, 0.55, 0.7, 0.9])).toEqual([false, false, true, false]);
  await page.evaluate(() => view.zoomBy({ time: 2 }, { time: 10.05 }));
  expect(await inkAt([0.3, 0.55, 0.7, 0.9])).toEqual([true, true, false, false]);
});
