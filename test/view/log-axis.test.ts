import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shiftedBy, snapCell } from '../../src/view/layers/snap.js';
import { Navigation } from '../../src/view/navigation.js';
import { cellUnder, confined, moved } from '../../src/view/region.js';
import { Waterfall } from '../../src/view/waterfall.js';
import { WholeResult } from '../../src/view/whole-result.js';
import { evenBins, gridOf, octaves } from '../support/grids.ts';
import { within } from '../support/plots.ts';

const time = { first: -0.5, last: 2.5 };
const both = (value) => ({ time: value, across: value });
const span = (first, last) => ({ first: within(first, 1e-9), last: within(last, 1e-9) });

function navigate(grid, more = {}) {
  const navigation = new Navigation(() => {});
  const options = { navigation: true, frequencyAxis: 'log', ...more };
  navigation.configure(options, options);
  navigation.meet(new WholeResult(grid).frame, true);
  return navigation;
}

/** From 1 Hz to 10,001 Hz. */
const DECADES = gridOf(evenBins(5000, 2, 2), []);

test('a zoom keeps its frequency in place and halves the decades, and a pan keeps their number', () => {
  const { extent, limits } = navigate(gridOf(evenBins(5000, 2), []), {
    navigation: { extent: { time, across: { first: 1, last: 1e4 } } },
  });
  const zoomed = moved(extent, { factors: both(2), from: both(0.5) }, limits);
  expect(zoomed.across).toMatchObject(span(10, 1000));
  expect(moved(zoomed, { from: both(0.75), to: both(0.5) }, limits).across).toMatchObject(span(10 ** 1.5, 10 ** 3.5));
  expect(moved(zoomed, { from: both(-9), to: both(0.5) }, limits).across).toMatchObject(span(1, 100));
  const { first, last } = confined({ time, across: { first: 100, last: 100.001 } }, limits).across;
  expect(last - first).toBeCloseTo(4 * 2, 6);
});

test('no run of moves leaves the extent, and zooming out gives it exactly', () => {
  const { extent, limits } = navigate(DECADES);
  const pair = (min, max) => fc.record(both(fc.double({ min, max, noNaN: true })));
  const holds = (moves) => {
    const end = moves.reduce((at, next) => moved(at, next, limits), extent);
    expect(end.across.first).toBeGreaterThanOrEqual(1 - 1e-12);
    expect(end.across.last).toBeLessThanOrEqual(10_001 + 1e-8);
    expect(end.across.last).toBeGreaterThan(end.across.first);
    expect(moved(end, { factors: both(1e-9), from: both(0.3) }, limits)).toEqual(extent);
  };
  fc.assert(fc.property(fc.array(fc.record({ factors: pair(0.05, 20), from: pair(0, 1), to: pair(-2, 3) })), holds));
});

test('zooming into logarithmic bins ends at about four of them, high or low', () => {
  const grid = gridOf(
    evenBins(97, 1).map((at) => 20 * 2 ** (at / 12)),
    [],
    { frequencyScale: 'log' },
  );
  for (const share of [0.2, 0.8]) {
    const navigation = navigate(grid, { frequencyAxis: undefined });
    for (let step = 0; step < 12; step++)
      navigation.go(moved(navigation.region, { factors: both(2), from: both(share) }, navigation.limits), 'now');
    const { first, last } = navigation.viewport.across;
    expect(12 * Math.log2(last / first)).toBeCloseTo(4, 0);
  }
});

test('the extent begins above the bin at 0 Hz, and a viewport is cut to what is positive', () => {
  const twoSided = gridOf(evenBins(100, 10, -500), []);
  const sightOf = (first, last) => navigate(twoSided, { viewport: { time, across: { first, last } } }).region.across;
  expect(navigate(twoSided).extent.across).toEqual({ first: 5, last: 495, scale: 'log', positiveOnly: true });
  expect(navigate(gridOf(evenBins(100, 10), [])).extent.across).toEqual({ first: 5, last: 995, scale: 'log' });
  expect(sightOf(-200, 200)).toMatchObject({ first: 5, last: 200 });
  expect(sightOf(-200, -100)).toMatchObject({ first: 5, last: 495 });
  expect(sightOf(0.1, 20)).toMatchObject({ first: 0.1, last: 20 });
  expect(() => navigate(gridOf(evenBins(10, 10, -500), [])).checkScale()).toThrow(/only frequencies above 0 Hz/);
});

test('those who hear of a move get a viewport that an engine takes', () => {
  const heard = [];
  const navigation = navigate(DECADES, { onZoom: (region) => heard.push(region) });
  navigation.go({ time, across: { first: 10, last: 100, scale: 'log' } }, 'now');
  expect(heard).toStrictEqual([{ time, across: { first: 10, last: 100 } }]);
});

async function drawn(grid, sight) {
  const result = new WholeResult(grid);
  const region = { time, across: { ...sight, scale: 'log' } };
  const frame = await result.frameOf(
    result.windowFor(region),
    new AbortController().signal,
    result.warpFor(region.across),
  );
  const read = (across) => result.peakOf(frame, cellUnder(frame, { time: 1, across }, region));
  const snap = (across) => {
    const box = { width: 500, height: 500 };
    const { cell, offset } = snapCell(frame, frame.cells, { time: 1, across }, { ...region, box }, 1e-9);
    return shiftedBy(frame, 'across', result.peakOf(frame, cell).point.across, offset.across);
  };
  return { read, snap };
}

test.each([3000, 30_000])('among %d bins, the lowest are told apart and a high peak is kept', async (bins) => {
  const { read, snap } = await drawn(gridOf(evenBins(bins, 1), [2, 40, 2901]), { first: 0.5, last: bins - 0.5 });
  expect([1.45, 1.55, 2.45, 2.55].map((hertz) => read(hertz).value)).toEqual([0, 1, 1, 0]);
  expect(read(2901)).toEqual({ point: { time: 1, across: 2901 }, value: 1 });
  expect([2.4, 43, 2600].map(snap)).toEqual([2, 40, 2901].map((hertz) => within(hertz, 1e-9)));
});

test('a cursor finds a crest between logarithmic bins', async () => {
  const grid = octaves([]);
  grid.values = grid.values.map((_, at) => Math.exp(-(Math.log2(grid.frequencies[at % 10] / 440) ** 2)));
  expect((await drawn(grid, { first: 10, last: 5000 })).snap(400)).toBeCloseTo(440, 3);
});

test('a waterfall keeps the spacing of its bins, and the edges of those that it joins', () => {
  const joined = new Waterfall({ columns: 4 }).add({ ...gridOf(evenBins(16, 10), [4]), firstRow: 0, rowStep: 1 });
  const sight = { time, across: { first: 5, last: 155, scale: 'log' } };
  const lit = (across) => joined.cells[cellUnder(joined, { time: 1, across }, sight)];
  expect([34, 36, 74, 76].map(lit)).toEqual([0, 1, 1, 0]);
  expect(new Waterfall().add({ ...octaves([1]), firstRow: 0, rowStep: 1 }).acrossScale).toBe('log');
});
