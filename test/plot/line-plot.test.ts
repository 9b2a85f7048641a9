import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type LinePlotOptions, linePlotSvg, type PlotPanel } from '../../src/formats/index.js';
import { tablePlot } from '../../src/plot/table-plot.js';
import { readPlot, textsIn } from '../support/plots.js';

const TIME = { name: 'Time', unit: 's' };
const counting = (length: number): number[] => Array.from({ length }, (_, at) => at);

const draw = (y: ArrayLike<number>, panel: Partial<PlotPanel> = {}, options: LinePlotOptions = {}): string =>
  linePlotSvg({ x: TIME, panels: [{ name: 'Value', series: [{ x: counting(y.length), y }], ...panel }] }, options);
const read = (...plot: Parameters<typeof draw>) => readPlot(draw(...plot))[0];
const rounded = (pieces: number[][][]): number[][][] =>
  pieces.map((piece) => piece.map((point) => point.map((value) => Number(value.toFixed(2)) + 0)));

test.each([
  [{ unit: 's' }, [0.001, 0.004, 0.002], 'Value (ms)', [1, 4, 2]],
  [{ unit: 'Hz' }, [-2000, 0, 3000], 'Value (kHz)', [-2, 0, 3]],
  [{ unit: 'm/s' }, [0.001, 0.004, 0.002], 'Value (10⁻³ m/s)', [1, 4, 2]],
  [{ unit: '1/s' }, [1e4, 4e4, 2e4], 'Value (10³/s)', [10, 40, 20]],
  [{ unit: '1/Hz', scale: 'db' }, [1, 0.5, 0.001], 'Value (dB/Hz)', [0, -3.01, -30]],
  [{ unit: 's', scale: 'log' }, [0.002, 0.03, 0.1], 'Value (ms)', [2, 30, 100]],
  [{ scale: 'log' }, [3, 4, 5], 'Value', [3, 4, 5]],
] as const)('on an axis of %j, %j is read back by its ticks', (axis, values, title, expected) => {
  const { texts, series } = read(values, axis);
  expect(texts).toContain(title);
  expect(rounded(series[0])).toEqual([expected.map((value, at) => [at, value])]);
});

test('any values can be read back, on at least two ticks, at any size', () => {
  const values = fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 2, maxLength: 9 });
  const [exponents, heights] = [fc.integer({ min: -30, max: 30 }), fc.integer({ min: 260, max: 900 })];
  const property = fc.property(values, exponents, heights, (digits, exponent, height) => {
    const y = digits.map((value) => value * 10 ** exponent);
    const { ticks, series } = read(y, { scale: 'log' }, { height, width: 400 });
    expect(new Set(ticks).size).toBeGreaterThan(1);
    // Two ticks do not tell which kind of scale they lie on.
    if (ticks.length > 2) for (const [at, [, drawn]] of series[0][0].entries()) expect(drawn / y[at]).toBeCloseTo(1, 2);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a peak that would flatten the rest makes the axis logarithmic, unless a value is negative', () => {
  expect(read([1, 1, 2, 1000], {}, { height: 260 }).ticks).toEqual([1, 10, 100, 1000]);
  expect(read([-1, 1, 2, 1000]).ticks).toContain(0);
  expect(read([1, 2, 3, 4]).ticks).toContain(0);
});

test('round-off is not drawn as a trend', () => {
  expect(read([94.3, 94.3 + 1e-13, 94.3 - 1e-13]).ticks).toContain(0);
});

test('what has no place leaves a gap and is counted, and a value between two gaps is a dot', () => {
  const { texts, series } = read([1, 2, Infinity, 3, Number.NaN, 4, 5, 0, -1], { scale: 'log' });
  expect(rounded(series[0]).map((piece) => piece.map(([, y]) => y))).toEqual([[1, 2], [4, 5], [3]]);
  expect(texts).toContain('Not drawn: 1 infinite, 1 undefined and 2 zero or negative values');
});

test('a panel with nothing to draw has no ticks, and says why', () => {
  const { texts, ticks, series } = read([Infinity, Infinity]);
  expect({ ticks, series }).toEqual({ ticks: [], series: [[]] });
  expect(texts).toContain('Not drawn: 2 infinite values');
});

test('an axis in decibels stops at its dynamic range', () => {
  const { series } = read([1, 1e-30, 1], { scale: 'db' }, { dynamicRange: 50 });
  expect(Math.min(...series[0].flat().map(([, y]) => y))).toBeCloseTo(-50, 1);
});

test('in decibels a line falls off the panel to a zero or a negative value, and the note counts it', () => {
  const { texts, series } = read([0, 1, -1, 0.01], { scale: 'db' });
  expect(series[0].map((piece) => piece.map(([, y]) => Math.round(y) + 0))).toEqual([
    [-21, 0, -21],
    [-21, -20],
  ]);
  expect(texts).toContain('Not drawn: 2 zero or negative values');
});

test('a million values, with gaps all through, make a small file that keeps one high and one low', () => {
  const y = Float32Array.from({ length: 1e6 }, (_, at) => (at % 3 === 0 ? Number.NaN : Math.sin(at)));
  [y[123_457], y[765_431]] = [7, -5];
  const svg = draw(y);
  expect(svg.length).toBeLessThan(120_000);
  const peaks = readPlot(svg)[0]
    .series[0].flat()
    .filter(([, value]) => Math.abs(value) > 1.01);
  expect(peaks.map(([x, value]) => [Math.round(x / 100), Math.round(value)])).toEqual([
    [1235, 7],
    [7654, -5],
  ]);
});

test('a logarithmic x axis leaves out 0 Hz', () => {
  const series = [{ x: [0, 1, 10, 1000], y: [1, 2, 3, 4] }];
  const plot = { x: { name: 'Frequency', unit: 'Hz', scale: 'log' as const }, panels: [{ name: 'Value', series }] };
  const [panel] = readPlot(linePlotSvg(plot));
  expect(panel.series[0][0].map(([x]) => Math.round(x))).toEqual([1, 10, 1000]);
  expect(panel.texts).toContain('Not drawn: 1 zero or negative value');
});

test('measured points with times of their own share the panel of their quantity', () => {
  const rate = { name: 'Rate', unit: '1/s' };
  const plot = tablePlot([
    { key: 'times', axis: TIME, values: [0, 4] },
    { key: 'rate', axis: rate, label: 'Theory', values: [1, 5] },
    { key: 'length', axis: { name: 'Length', unit: 's' }, values: [2, 1] },
    { key: 'counted', axis: rate, label: 'Measured', style: 'points', x: [1, 3], values: [2.5, 3.5] },
  ]);
  const [rates, lengths] = readPlot(linePlotSvg(plot));
  expect(rates.texts).toEqual(expect.arrayContaining(['Theory', 'Measured', 'Rate (1/s)']));
  expect(rounded(rates.series[1])).toEqual([[[1, 2.5]], [[3, 3.5]]]);
  expect(lengths.series).toHaveLength(1);
});

test('names, labels and notes stay text', () => {
  const text = '<script>&"';
  const svg = draw([], { name: text, note: text, series: [{ x: [1], y: [1], label: text }] }, { title: text });
  expect(textsIn(svg).filter((each) => each === text)).toHaveLength(4);
  expect(svg).not.toContain('<script');
});

test.each([
  [{ series: [] }, /panels\[0\]\.series is/],
  [{ series: [{ x: [1, 2], y: [1] }] }, /series\[0\]\.y is \[1\], but it must be 2 values/],
  [{ series: [{ x: [1], y: ['1'] }] }, /an array of numbers/],
  [{ scale: 'log', range: { first: 0, last: 1 } }, /two rising values above 0/],
  [{ units: 's' }, /Did you mean unit/],
])('a panel of %j is refused', (panel, message) => {
  expect(() => draw([1], panel as PlotPanel)).toThrow(message);
});

test('a mean over each row is drawn level across it, and not as a slope between the middles', () => {
  const { panels } = tablePlot([
    { key: 'times', axis: { name: 'Time' }, values: [5, 15] },
    { key: 'mean', axis: { name: 'Mean' }, values: [6, 2], step: 10 },
  ]);
  const [{ x, y }] = panels[0].series;
  expect([Array.from(x), Array.from(y)]).toEqual([
    [0, 10, 10, 20],
    [6, 6, 2, 2],
  ]);
});
