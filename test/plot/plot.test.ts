import fc from 'fast-check';
import { expect, test } from 'vitest';
import { figureSvg } from '../../src/formats/figure/figure-svg.js';
import { formatQuantity, labelAxis, valueAxis } from '../../src/plot/axes.js';
import { colourTable } from '../../src/plot/colour-maps.js';
import { describeMeasurement } from '../../src/plot/marks.js';
import { paintCells, positionOn, valueScale } from '../../src/plot/value-scale.js';

const labels = (axis) => axis.ticks.map((tick) => tick.label);

test('viridis runs between its published end colours, and the diverging map from blue to red', () => {
  expect([...colourTable('viridis').slice(0, 4)]).toEqual([0x44, 0x01, 0x54, 255]);
  expect([...colourTable('viridis').slice(-4)]).toEqual([0xfd, 0xe7, 0x25, 255]);
  expect([...colourTable('diverging').slice(0, 3)]).toEqual([5, 48, 97]);
  expect([...colourTable('diverging').slice(-4, -1)]).toEqual([103, 0, 31]);
});

test('notable negative values get the diverging map, centred on zero', () => {
  const scale = valueScale({ min: -0.4, max: 1 });
  expect(scale.colourMap).toBe('diverging');
  expect(positionOn(scale, 0)).toBe(0.5);
  expect(valueScale({ min: -0.02, max: 1 })).toEqual({ db: false, low: 0, high: 1, colourMap: 'viridis' });
});

test('a decibel scale counts power, and puts zero and negative values on the floor', () => {
  const scale = valueScale({ min: -1, max: 10 }, { scale: 'db', dynamicRange: 40 });
  expect([10, 0.1, 0, -1].map((value) => positionOn(scale, value))).toEqual([1, 0.5, 0, 0]);
});

test('an unknown scale or colour map is refused by name', () => {
  expect(() => valueScale({ min: 0, max: 1 }, { colourMap: 'jet' })).toThrow(/colourMap is "jet".*viridis/);
  expect(() => valueScale({ min: 0, max: 1 }, { scale: 'log' })).toThrow(/scale is "log".*"linear", "db"/);
});

test('cells are painted with time to the right and frequency upwards', () => {
  const cells = Float32Array.of(0, 0, 0, 0, 0, 1);
  const pixels = paintCells({ rows: 2, columns: 3, cells }, valueScale({ min: 0, max: 1 }));
  expect([0, 1, 2, 3, 4, 5].map((pixel) => pixels[4 * pixel])).toEqual([0x44, 0xfd, 0x44, 0x44, 0x44, 0x44]);
});

test('quantities take the prefix that people use', () => {
  expect(formatQuantity(2.4e9, 'Hz')).toBe('2.4 GHz');
  expect(formatQuantity(5e-4, 's')).toBe('500 µs');
  expect(formatQuantity(3600, 's')).toBe('3600 s');
  expect(formatQuantity(-999.99, 'Hz')).toBe('−1 kHz');
  expect(formatQuantity(0, 's')).toBe('0 s');
});

test('a narrow band at a high frequency is labelled from an offset', () => {
  const axis = labelAxis({ first: 433.92e6 - 200, last: 433.92e6 + 200 }, 'Frequency', 'Hz', 4);
  expect(axis.title).toBe('Frequency (Hz from 433.92 MHz)');
  expect(labels(axis)).toEqual(['−200', '−100', '0', '100', '200']);
});

test('small densities move their power of ten into the title', () => {
  const axis = valueAxis('spectrum', valueScale({ min: 0, max: 4e-6 }), 4);
  expect(axis.title).toBe('Power density (10⁻⁶/Hz)');
  expect(labels(axis)).toEqual(['0', '1', '2', '3', '4']);
});

test('any axis has at least two short, distinct labels that lie on it', () => {
  const range = fc.tuple(
    fc.double({ min: -1e10, max: 1e10, noNaN: true }),
    fc.double({ min: -2, max: 9, noNaN: true }),
  );
  const check = ([first, exponent], count) => {
    const axis = labelAxis({ first, last: first + 10 ** exponent }, 'Frequency', 'Hz', count);
    expect(new Set(labels(axis)).size).toBe(axis.ticks.length);
    expect(axis.ticks.length).toBeGreaterThanOrEqual(2);
    for (const { position, label } of axis.ticks) {
      expect(Math.abs(position - 0.5)).toBeLessThan(0.5001);
      expect(label.length).toBeLessThanOrEqual(8);
    }
  };
  fc.assert(fc.property(range, fc.integer({ min: 2, max: 10 }), check), { seed: 1, numRuns: 500 });
});

test('at any zoom, a label with its title says where its tick is', () => {
  const FACTORS = { p: 1e-12, n: 1e-9, µ: 1e-6, m: 1e-3, '': 1, k: 1e3, M: 1e6, G: 1e9 };
  const numberOf = (text, prefix = '') => Number(text.replace('−', '-')) * FACTORS[prefix];
  for (const [unit, first, origin, widest, narrowest] of [
    ['s', 3600.123456789, 0, 3, -8],
    ['Hz', -1234.56789, 2.4e9, 7, -2],
    ['Hz', 0.000123, 0, 7, -7],
  ]) {
    for (let exponent = widest; exponent >= narrowest; exponent -= 0.25) {
      const span = 10 ** exponent;
      const { title, ticks } = labelAxis({ first, last: first + span }, 'A', unit, 8, origin);
      const [, prefix, from = '0', itsPrefix] = title.match(/^A \((.?)(?:s|Hz)(?: from (\S+) (.?)(?:s|Hz))?\)$/);
      expect(new Set(ticks.map(({ label }) => label)).size).toBeGreaterThan(3);
      for (const { position, label } of ticks) {
        const said = numberOf(from, itsPrefix) - origin + numberOf(label, prefix);
        expect((said - first) / span, `${label} in ${title}`).toBeCloseTo(position, 3);
        expect(label.length).toBeLessThanOrEqual(8);
      }
    }
  }
});

test("a figure's centre frequency moves the labels of frequencies, and not those of lags", () => {
  const axes = { time: { first: 0, last: 1 }, across: { first: -0.5, last: 0.5 } };
  const frame = { quantity: 'spectrum', rows: 2, columns: 2, cells: new Float32Array(4), min: 0, max: 1, ...axes };
  expect(figureSvg(frame, { centerFrequency: 2.4e9 })).toContain('>Frequency (Hz from 2.4 GHz)<');
  const lags = { ...frame, quantity: 'autocorrelation' };
  expect(figureSvg(lags, { centerFrequency: 2.4e9 })).toBe(figureSvg(lags));
  expect(() => figureSvg(frame, { centerFrequency: '2.4G' })).toThrow(/centerFrequency is "2.4G"/);
});

test('cursors that have snapped give the size of the selection too, of which the power is', () => {
  const from = { time: 0.1289, across: -2e5 };
  const drawn = { time: 0.1665, across: 2e5 };
  const lines = (to) => describeMeasurement('spectrum', [from, to], 1);
  expect(lines({ time: 0.1701, across: 2e5, drawn })).toEqual([
    'Δt = 41.2 ms (1/Δt = 24.27 Hz)',
    'Δf = 400 kHz',
    'Slope = 9.709 MHz/s',
    'Selection = 37.6 ms × 400 kHz',
    'Power = 1.00 (0.00 dB)',
  ]);
  expect(lines({ ...drawn, drawn: { ...drawn, across: -2e5 } })).toContain('Selection = 37.6 ms');
  expect(lines(drawn).join()).not.toMatch(/Selection/);
});
