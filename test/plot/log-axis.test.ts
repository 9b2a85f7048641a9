import { describe, expect, test } from 'vitest';
import { cutPlot, figureSvg, linePlotSvg, surfaceSvg } from '../../src/formats/index.js';
import { frameAxis } from '../../src/plot/axes.js';
import { toFrame } from '../../src/plot/to-frame.js';
import { powerWithin } from '../../src/view/power.js';
import { evenBins, gridOf, octaves } from '../support/grids.ts';
import { readPicture, readPlot, textsIn, within } from '../support/plots.ts';

const LOG = { frequencyAxis: 'log' } as const;
const band = (low, high, share = 0.01) => [within(low, share), within(high, share)];
const inSight = (first, last) => ({ time: { first: 0, last: 2 }, across: { first, last } });

describe('ticks', () => {
  const axisOf = (first, last, count = 6) =>
    frameAxis({ quantity: 'spectrum', across: { first, last, scale: 'log' } }, 'across', count);
  const labelsOf = (...range) => axisOf(...range).ticks.flatMap(({ label }) => label || []);

  test('are labelled at 1, 2 and 5, at fewer where there is no room, and at more within a decade', () => {
    expect(labelsOf(20, 2000).join(' ')).toBe('20 50 100 200 500 1000 2000');
    expect(labelsOf(1, 1e4, 3).join(' ')).toBe('1 10 100 1000 10000');
    expect(labelsOf(105, 520).join(' ')).toBe('150 200 300 500');
    expect(labelsOf(430, 450, 4).join(' ')).toBe('430 435 440 445 450');
  });

  test.each([
    [20, 2000],
    [105, 520],
    [300, 800],
    [440.01, 440.05],
  ])('from %d to %d Hz lie where the logarithm says', (first, last) => {
    for (const { label, position } of axisOf(first, last).ticks.filter((tick) => tick.label)) {
      const offset = last - first < 0.1 && Number(label) < 1 ? 440 : 0;
      expect(position).toBeCloseTo(Math.log((offset + Number(label)) / first) / Math.log(last / first), 6);
    }
  });
});

describe('a figure', () => {
  test('of even bins has each between its own edges, from the top of the one at 0 Hz, and loses no narrow peak', () => {
    const { bands, span } = readPicture(figureSvg(gridOf(evenBins(20_000, 1), [0, 2, 10, 15_001]), LOG));
    expect(bands).toEqual([band(1.5, 2.5), band(9.5, 10.5), band(15_001, 15_001, 0.015)]);
    expect(span).toEqual(band(0.5, 19_999, 1e-3));
  });

  test('shows the bin at 0 Hz where it is asked to go that low', () => {
    const svg = figureSvg(gridOf(evenBins(8, 100), [0]), { ...LOG, viewport: inSight(1, 700) });
    expect(readPicture(svg).bands).toEqual([band(1, 50)]);
  });

  test('of a frame whose cells stand for several bins has their edges', () => {
    // Of six bins in four cells, the third cell has bins 3 and 4.
    const frame = toFrame(gridOf(evenBins(6, 100), [3]), { rows: 3, columns: 4 });
    const svg = figureSvg({ ...frame, full: { rows: 3, columns: 6 } }, LOG);
    expect(readPicture(svg).bands).toEqual([band(250, 450)]);
  });

  test.each([undefined, 'linear'])('of logarithmic bins has their edges half an octave out, on the axis %s', (axis) => {
    for (const viewport of [undefined, inSight(500, 3000)]) {
      const { bands, valueAt } = readPicture(figureSvg(octaves([7]), { frequencyAxis: axis, viewport }));
      const unit = bands[0][0] < 10 ? 1000 : 1;
      expect(bands).toEqual([band(1280 / Math.SQRT2 / unit, (1280 * Math.SQRT2) / unit)]);
      const [a, b, c] = [100, 200, 300].map(valueAt);
      expect(axis ? (a - b) / (b - c) : (a * c) / b ** 2).toBeCloseTo(1, 6);
    }
  });

  test('has its curves and boxes at their frequencies, and those that reach 0 Hz run off its foot', () => {
    const curves = [{ times: [0, 1, 2], values: [30, 300, 0] }];
    const boxes = [{ time: { first: 0, last: 1 }, across: { first: -5, last: 70 } }];
    const svg = figureSvg(gridOf(evenBins(100, 10), [1]), { ...LOG, curves, boxes });
    const { valueAt, top } = readPicture(svg);
    const ys = /<path d="M([^"]+)"/
      .exec(svg)[1]
      .split('L')
      .map((pair) => valueAt(top + Number(pair.split(' ')[1])));
    expect(ys.slice(0, 2)).toEqual(band(30, 300));
    expect(ys[2]).toBeLessThan(5);
    const [, y, height] = /<rect x="\S+" y="(\S+)" width="\S+" height="(\S+)"[^>]*stroke-width="1.5"/
      .exec(svg)
      .map(Number);
    expect(valueAt(top + y)).toEqual(within(70, 0.01));
    expect(valueAt(top + y + height)).toBeLessThan(5);
  });

  test.each([
    ['heat map', figureSvg],
    ['surface', surfaceSvg],
    ['cut', (grid, options) => linePlotSvg(cutPlot(grid, options))],
  ])('as a %s says what it leaves out and where it counts from, and refuses what it cannot draw', (_, draw) => {
    const twoSided = gridOf(evenBins(64, 10, -320), [40]);
    expect(textsIn(draw(gridOf(evenBins(64, 10), [4]), LOG))).toContain('Frequency (Hz)');
    expect(textsIn(draw(twoSided, LOG))).toContain('Frequency, positive only (Hz)');
    expect(textsIn(draw(twoSided, { ...LOG, centerFrequency: 2.4e9 }))).toContain('Frequency above 2.4 GHz (Hz)');
    expect(() => draw(gridOf(evenBins(8, 10, -70), [1]), LOG)).toThrow(/only frequencies above 0 Hz/);
    expect(() => draw(twoSided, { frequencyAxis: 'mel' })).toThrow(/frequencyAxis/);
    const { times, frequencies: lags, values } = gridOf(evenBins(8, 1), [1]);
    expect(() => draw({ times, lags, real: values, imag: values }, LOG)).toThrow(/axis is Lag/);
  });
});

test('a surface has its ridge between the edges of its bin', () => {
  const viewFrom = { azimuth: Math.PI / 2, elevation: 0.5 };
  const svg = surfaceSvg(gridOf(evenBins(1000, 1), [4]), { ...LOG, viewFrom });
  const xOf = (label) => Number(new RegExp(`<text x="(\\S+)"[^>]*>${label}<`).exec(svg)[1]);
  const hertzAt = (x) => 10 ** (1 + (x - xOf(10)) / (xOf(100) - xOf(10)));
  const crest = [...svg.matchAll(/<path d="M([^"]+)Z" fill="([^"]+)"/g)]
    .filter(([, , fill]) => /fde725|253, ?231, ?37/.test(fill))
    .flatMap(([, path]) => path.split('L').map((pair) => hertzAt(Number(pair.split(' ')[0]))));
  expect([Math.min(...crest), Math.max(...crest)]).toEqual(band(3.5, 4.5, 0.02));
});

test('a cut has its peak at its frequency, with either spacing of bins on either axis', () => {
  for (const grid of [gridOf(evenBins(64, 10), [16]), octaves([4])]) {
    for (const frequencyAxis of ['linear', 'log'] as const) {
      const plot = cutPlot(grid, { frequencyAxis, scale: 'linear' });
      expect(plot.x.scale ?? 'linear').toBe(frequencyAxis);
      const svg = linePlotSvg(plot);
      const [hertz] = readPlot(svg)[0]
        .series[0].flat()
        .find(([, y]) => y > 0.99);
      expect(hertz * (svg.includes('(kHz)') ? 1000 : 1)).toEqual(within(160, 0.01));
      expect(svg).not.toMatch(/Not drawn/);
    }
  }
});

test('the power in logarithmic bins counts each by its own width', () => {
  const time = { first: 0, last: 2 };
  const white = octaves([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(powerWithin(white, { time, across: { first: 33, last: 1033 } })).toBeCloseTo(1000, 9);
  expect(powerWithin(octaves([5]), { time })).toBeCloseTo(320 * (Math.SQRT2 - Math.SQRT1_2), 9);
});

test('cursors on a logarithmic axis give their ratio too', () => {
  const measurement = [
    { time: 1.5, across: 440 },
    { time: 0.5, across: 660 },
  ];
  const textsOn = (frequencyAxis) => textsIn(figureSvg(octaves([1]), { frequencyAxis, measurement, width: 400 }));
  expect(textsOn('log')).toContain('Ratio = 0.66667 (−0.585 octaves)');
  expect(textsOn('linear').join()).not.toMatch(/Ratio/);
});

describe('the cone of influence', () => {
  const grid = { ...octaves([1]), cone: { start: 0, end: 2, periods: 20 } };

  test.each(['log', 'linear'])(
    'is drawn where an end is 20 periods away, and hatched below, on a %s axis',
    (frequencyAxis) => {
      const svg = figureSvg(grid, { frequencyAxis, viewport: inSight(10, 200), width: 500 });
      const { valueAt, top } = readPicture(svg);
      const width = Number(/<image x="\S+" y="\S+" width="(\S+)"/.exec(svg)[1]);
      /** For each point of a path, the periods to the nearer end. */
      const periodsAlong = (name) =>
        [...new RegExp(`d="([^"]+)"[^>]*class="${name}"`).exec(svg)[1].matchAll(/[ML](\S+) ([^ML]+)/g)].map(
          ([, x, y]) => valueAt(top + Number(y)) * (1 - Math.abs((2 * x) / width - 1)),
        );
      const [edge, hatch] = [periodsAlong('cone'), periodsAlong('hatch')];
      expect([Math.min(...edge), Math.max(...edge), Math.max(...hatch)]).toEqual(
        [20, 20, 20].map((all) => within(all, 0.02)),
      );
      expect(Math.min(...hatch)).toBeLessThan(1);
    },
  );

  test('is hatched on a surface', () => {
    const svg = surfaceSvg({ ...grid, values: grid.values.map(() => 0) });
    // Each facet's middle is 0.5 s from an end, so those under 40 Hz are affected: two in each of the two rows.
    expect(svg.match(/fill="url\(#hatch\)"/g)).toHaveLength(4);
  });

  test('is absent where no end reaches, and a cut says how far it does', () => {
    const middle = { time: { first: 0.9, last: 1.1 }, across: { first: 100, last: 200 } };
    expect(figureSvg(grid, { viewport: middle, width: 400 })).not.toMatch(/class="(cone|hatch)"/);
    expect(cutPlot(grid).panels[0].note).toMatch(/all at t = 0 s; below 20 Hz at t = 1 s; all at t = 2 s/);
  });
});

test('bins that are said to be logarithmic must be positive', () => {
  expect(() => figureSvg(gridOf(evenBins(4, 1), [], { frequencyScale: 'log' }))).toThrow(/above 0 Hz/);
});
