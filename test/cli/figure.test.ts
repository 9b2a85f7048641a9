import { readFileSync } from 'node:fs';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { figureSvg } from '../../src/formats/index.js';
import { workspace } from '../support/command.js';

const VIRIDIS_TOP = [253, 231, 37];
const axis = (length, first, step) => Float64Array.from({ length }, (_, at) => first + at * step);

function spectrumOf(rows, bins, valueAt) {
  const values = Float32Array.from({ length: rows * bins }, (_, at) => valueAt(Math.floor(at / bins), at % bins));
  return {
    times: axis(rows, 0, 4 / rows),
    frequencies: axis(bins, -500, 1000 / bins),
    values,
    backend: 'cpu',
    warnings: [],
  };
}

const heatMapIn = (svg) => PNG.sync.read(Buffer.from(/base64,([^"]+)/.exec(svg)[1], 'base64'));
const pixelAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
const columnOf = (image, x) => Array.from({ length: image.height }, (_, y) => pixelAt(image, x, y));

function textsIn(svg) {
  expect(XMLValidator.validate(svg)).toBe(true);
  return new XMLParser({ parseTagValue: false, htmlEntities: true }).parse(svg).svg.text;
}

test('a figure names its axes and colour bar, with units', () => {
  const texts = textsIn(figureSvg(spectrumOf(8, 16, () => 0.5)));
  expect(texts).toEqual(expect.arrayContaining(['Time (s)', 'Frequency (Hz)', 'Power density (1/Hz)', '−400']));
});

test('a ridge one bin wide is unbroken, and level with its tick, however much the grid is reduced', () => {
  const svg = figureSvg(spectrumOf(50, 20_000, (_, bin) => Number(bin === 14_000)));
  const image = heatMapIn(svg);
  const top = Number(/<image x="\S+" y="(\S+)"/.exec(svg)[1]);
  const tick = Number(/y="(\S+)"[^>]*>200</.exec(svg)[1]);
  for (let x = 0; x < image.width; x += 97) {
    const y = columnOf(image, x).findIndex((pixel) => `${pixel}` === `${VIRIDIS_TOP}`);
    expect(Math.abs(top + y / 2 - tick)).toBeLessThan(1);
  }
});

test('a title stays text', () => {
  const svg = figureSvg(
    spectrumOf(2, 16, () => 1),
    { title: '<script>"a" & b\u0000</script>' },
  );
  expect(textsIn(svg)).toContain('<script>"a" & b </script>');
  expect(svg).not.toContain('<script');
});

test('one cell of zero still makes a figure', () => {
  expect(
    figureSvg(
      spectrumOf(1, 1, () => 0),
      { scale: 'db' },
    ),
  ).not.toMatch(/NaN |NaN"|Infinity|undefined/);
});

test('the command draws the same figure from many tiles as figureSvg does from the whole grid', () => {
  const folder = workspace();
  const job = 'spectrum --rows 3000 --bins 4096 --duration 4';
  folder.succeed(`${job} --scale db --out w.svg`);
  folder.succeed(`${job} --out w.npz`);
  const arrays = Object.entries(folder.npz('w.npz')).map(([name, { data }]) => [name, data]);
  expect(folder.text('w.svg') === figureSvg(Object.fromEntries(arrays), { scale: 'db' })).toBe(true);
});

test('the scale turns to decibels when a standstill would leave the rest dark, unless told not to', () => {
  const folder = workspace();
  const barTitle = (flags) => {
    folder.succeed(`spectrum ${flags} --width 400 --out w.svg`);
    return textsIn(folder.text('w.svg')).at(-1);
  };
  expect(barTitle('--speed 20')).toMatch(/1\/Hz/);
  expect(barTitle('--speed 0 --acceleration 10')).toMatch(/dB/);
  // It stands for the first 60% of the run, which leaves 40% of the rows dark.
  folder.write('wait.csv', 'time (s),speed (m/s)\n0,0\n6,0\n6.1,20\n10,20\n');
  expect(barTitle('--profile wait.csv')).toMatch(/dB/);
  expect(barTitle('--speed 0 --acceleration 10 --scale linear')).toMatch(/1\/Hz/);
});

test("a PNG shows Clarke's spectrum widening, with its labels drawn", () => {
  const folder = workspace();
  folder.succeed('spectrum --carrier-frequency 2GHz --speed 72km/h --acceleration 10 --duration 4 --out figure.png');
  const image = PNG.sync.read(readFileSync(folder.path('figure.png')));
  expect([image.width, image.height]).toEqual([1800, 1200]);
  const ridgeGap = (x) => {
    const greens = columnOf(image, x)
      .slice(50, 1050)
      .map(([, green]) => green);
    const [upper, lower] = [greens.slice(0, 500), greens.slice(500)].map((half) => half.indexOf(Math.max(...half)));
    return 500 + lower - upper;
  };
  expect(ridgeGap(1450) / ridgeGap(220)).toBeGreaterThan(2.5);
  expect(columnOf(image, 34).filter(([red]) => red < 100).length).toBeGreaterThan(50);
});

const span = (first, last) => ({ first, last });
const imagesIn = (svg) =>
  [...svg.matchAll(/base64,([^"]+)/g)].map(([, data]) => PNG.sync.read(Buffer.from(data, 'base64')));
const marksIn = (svg) => {
  expect(XMLValidator.validate(svg)).toBe(true);
  const options = { ignoreAttributes: false, attributeNamePrefix: '', parseAttributeValue: true, htmlEntities: true };
  return new XMLParser({ ...options, isArray: (name) => /^(rect|path|text|circle)$/.test(name) }).parse(svg).svg.svg;
};

test('two pictures share one colour bar, and a given range sets its ends and its map', () => {
  const [bright, faint] = [4, 0.1].map((value) => spectrumOf(4, 16, () => value));
  const svg = figureSvg(faint, { caption: 'Recording', beside: { grid: bright, caption: 'Theory' } });
  const [left, right, ...bars] = imagesIn(svg);
  expect([bars.length, pixelAt(right, 9, 9)]).toEqual([1, VIRIDIS_TOP]);
  expect(pixelAt(left, 9, 9)[1]).toBeLessThan(20);
  expect(svg).toMatch(/>Recording<.*>Theory</s);
  // ColorBrewer's RdBu ends in #67001f.
  expect(pixelAt(heatMapIn(figureSvg(faint, { range: { min: -0.1, max: 0.1 } })), 9, 9)).toEqual([103, 0, 31]);
});

test('a viewport shows the true cells in it, and nothing where the grid ends', () => {
  const grid = spectrumOf(4, 20_000, (_, bin) => (bin === 14_000 ? 1 : bin === 5 ? 100 : 0));
  // Twenty bins, and a second more than the rows' edges.
  const image = heatMapIn(figureSvg(grid, { viewport: { time: span(-0.5, 4.5), across: span(199.725, 200.725) } }));
  const lit = columnOf(image, 5).flatMap((pixel, y) => (`${pixel}` === `${VIRIDIS_TOP}` ? [1 - y / image.height] : []));
  expect([lit[0], lit.at(-1)]).toEqual([expect.closeTo(0.3, 2), expect.closeTo(0.25, 2)]);
  expect([0.79, 0.81].map((share) => image.data[4 * Math.round(share * image.width) + 3])).toEqual([255, 0]);
});

test('a crowd of boxes is counted, and not drawn over the picture', () => {
  const boxes = Array.from({ length: 3000 }, (_, at) => ({ time: span(at / 1000, at / 1000) }));
  const drawn = (last) =>
    marksIn(
      figureSvg(
        spectrumOf(4, 16, () => 1),
        { boxes, viewport: { time: span(0, last), across: span(0, 1) } },
      ),
    );
  expect(drawn(3).text[0]['#text']).toBe('3,000 boxes, too many to draw');
  expect(drawn(1).rect.length).toBeGreaterThan(1000);
});

test('curves, boxes and cursors lie where the axes put them, and labels stay text', () => {
  const svg = figureSvg(
    spectrumOf(4, 16, () => 1),
    {
      viewport: { time: span(0, 2), across: span(-400, 400) },
      curves: [{ times: [0, 1, 1e9], values: [-400, 0, 0] }],
      boxes: [{ time: span(0.5, 1.5), across: span(0, 200), label: '<a>&' }, { time: span(7, 8) }],
      measurement: [
        { time: 1.5, across: -300 },
        { time: 1, across: -100 },
      ],
      power: 0.5,
    },
  );
  const { width, height, path, rect, circle, text } = marksIn(svg);
  const near = (value) => expect.closeTo(value, 0);
  const places = [0, height, width / 2, height / 2, width + 2, height / 2];
  expect(path[0].d.match(/[\d.]+/g).map(Number)).toEqual(places.map(near));
  expect(rect[0]).toMatchObject({
    x: near(width / 4),
    y: near(height / 4),
    width: near(width / 2),
    height: near(height / 4),
  });
  expect(circle[0]).toMatchObject({ cx: near(0.75 * width), cy: near(0.875 * height) });
  expect(text.map((each) => each['#text'])).toEqual([
    '<a>&',
    'Δt = 500 ms (1/Δt = 2 Hz)',
    'Δf = −200 Hz',
    'Slope = −400 Hz/s',
    'Power = 0.500 (−3.01 dB)',
  ]);
});

test.each([
  [200, -100],
  [400, -400],
  [-400, 400],
])('the label of a wide measurement from %d Hz to %d Hz covers neither cursor', (from, to) => {
  const measurement = [
    { time: 0.1, across: from },
    { time: 1.9, across: to },
  ];
  const viewport = { time: { first: 0, last: 2 }, across: { first: -420, last: 420 } };
  const { rect, circle } = marksIn(
    figureSvg(
      spectrumOf(4, 16, () => 1),
      { viewport, measurement },
    ),
  );
  const { x, y, width, height } = rect.at(-1);
  const isCovered = ({ cx, cy }) => cx > x - 5 && cx < x + width + 5 && cy > y - 5 && cy < y + height + 5;
  expect(circle.map(isCovered)).toEqual([false, false]);
});

test('a narrow figure has ticks on both sides of 0 Hz', () => {
  const folder = workspace();
  folder.succeed('spectrum --rows 16 --width 500 --out narrow.svg');
  for (const label of ['−400', '400']) expect(folder.text('narrow.svg')).toContain(`>${label}<`);
});

test("a scenario's locked colours and radio axis reach the figure of the picture that they were saved with", () => {
  const channel = { carrierFrequency: 915e6, samplePeriod: 1e-3, motion: { speed: 20 } };
  const view = { radioAxis: true, range: { min: 0, max: 50 }, scale: 'linear' };
  const folder = workspace({
    'model.json': JSON.stringify({ version: 1, channel, grid: { rows: 8, bins: 64 }, view }),
    'file.json': JSON.stringify({ version: 1, channel, view: { ...view, mode: 'recording' } }),
    'one.cf32': new Uint8Array(new Float32Array(2000).fill(1).buffer),
  });
  const drawn = (command) => {
    const { stderr } = folder.succeed(`${command} --out a.svg`);
    const texts = textsIn(folder.text('a.svg')).map((text) => text['#text'] ?? text);
    return [texts.includes('50'), /Hz from (\d+) MHz/.exec(texts.join())?.[1], stderr];
  };
  const analyze = 'analyze one.cf32 --sample-rate 1k --center-frequency 433M --scenario';
  expect(drawn('spectrum --scenario model.json')).toEqual([true, '915', '']);
  expect(drawn(`${analyze} file.json`)).toEqual([true, '433', '']);
  expect(drawn(`${analyze} model.json`)).toEqual([false, '433', expect.stringMatching(/locked on another kind/)]);
});
