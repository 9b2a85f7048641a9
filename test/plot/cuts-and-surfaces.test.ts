import { expect, test } from 'vitest';
import { cutGrid, cutPlot, linePlotSvg, surfaceSvg } from '../../src/formats/index.js';
import { readPlot, readSurface } from '../support/plots.js';

const counting = (length: number): Float64Array => Float64Array.from({ length }, (_, at) => at);

const spectrumOf = (rows: number, bins: number, valueAt: (row: number, bin: number) => number) => ({
  times: counting(rows),
  frequencies: counting(bins),
  values: Float32Array.from({ length: rows * bins }, (_, at) => valueAt(Math.floor(at / bins), at % bins)),
  backend: 'cpu' as const,
  warnings: [] as string[],
});

test('a cut takes the nearest rows and every warning from tiles that share their memory', async () => {
  function* tiles() {
    const tile = spectrumOf(2, 2, () => 0);
    for (const firstRow of [0, 2, 4]) {
      tile.times.set([firstRow, firstRow + 1]);
      tile.values.set([0, 1, 10, 11].map((value) => 10 * firstRow + value));
      yield { ...tile, firstRow, totalRows: 6, warnings: firstRow === 4 ? ['late'] : [] };
    }
  }
  const { times, values, warnings } = await cutGrid(tiles(), [4.6, 1.4, 1.6]);
  expect([[...times], [...values], warnings]).toEqual([[5, 1, 2], [50, 51, 10, 11, 20, 21], ['late']]);
  await expect(cutGrid(tiles(), [7])).rejects.toThrow('no cut at 7 s');
  await expect(cutGrid(tiles(), [Number.NaN])).rejects.toThrow('times is');
});

test('taps are drawn as points of power, in any order of delay', () => {
  const [real, imag] = [Float32Array.of(0.6, 0), Float32Array.of(0.8, 0.1)];
  const taps = { quantity: 'tapGains' as const, times: counting(1), delays: Float64Array.of(2e-6, 1e-6), real, imag };
  expect(readPlot(linePlotSvg(cutPlot(taps)))[0].series).toEqual([
    [[[expect.closeTo(2), expect.closeTo(0)]], [[expect.closeTo(1), expect.closeTo(-20)]]],
  ]);
});

test('a closed form at other times is refused', () => {
  const closedForm = { ...spectrumOf(1, 4, () => 1), times: Float64Array.of(1) };
  expect(() =>
    cutPlot(
      spectrumOf(1, 4, () => 1),
      { closedForm },
    ),
  ).toThrow('closedForm is');
});

test.each([-1, 0.7, 2.2, 4])('from an azimuth of %d, a surface is painted from the back to the front', (azimuth) => {
  const level = spectrumOf(5, 5, () => 1);
  const { facets } = readSurface(surfaceSvg(level, { viewFrom: { azimuth, elevation: 0.5 } }));
  // On a level surface, what is lower on the page is nearer. Only a facet's neighbours could hide it.
  const depths = facets.map(({ corners }) => corners.reduce((sum, [, y]) => sum + y, 0));
  expect(depths).toHaveLength(16);
  for (const [at, depth] of depths.entries()) {
    if (at % 4 > 0) expect(depth).toBeGreaterThan(depths[at - 1]);
    if (at >= 4) expect(depth).toBeGreaterThan(depths[at - 4]);
  }
});

test('a long surface is reduced, and keeps one high cell and one slightly negative at their heights', () => {
  const special: Record<string, number> = { '3000,3': 1, '600,1': -0.08 };
  const { pixelOf, facets } = readSurface(surfaceSvg(spectrumOf(6000, 5, (row, bin) => special[`${row},${bin}`] ?? 0)));
  expect(facets.length).toBeLessThan(6000);
  const corners = facets.flatMap((facet) => facet.corners);
  const gapTo = ([x, y]: number[]): number => Math.min(...corners.map(([a, b]) => Math.hypot(a - x, b - y)));
  expect(gapTo(pixelOf(3000, 3, 1))).toBeLessThan(0.5);
  expect(gapTo(pixelOf(600, 1, -0.08))).toBeLessThan(0.5);
  expect(gapTo(pixelOf(1500, 1, -0.08))).toBeGreaterThan(3);
});
