import { afterAll, expect, test } from 'vitest';
import { chooseRidgeWidth, regionOfBox, regionsOfRidge } from '../../src/auto.ts';
import { createEngine } from '../../src/index.ts';
import { loopingReader, noise } from '../dsp/signals.ts';
import { asSignal, chirp, errorDb, largestGap, sampleRate, sum } from './extract.ts';

const engine = await createEngine({ backend: 'cpu', workers: 0 });
afterAll(() => engine.dispose());

const box = (times, low, high) => ({ times, low, high });
const hiss = asSignal(noise(8000, 2), true);

test('a complex record tells a frequency from its mirror image, on its own clock', async () => {
  const [above, below] = [chirp(8000, 700, 0), chirp(8000, -700, 0)];
  const axes = { sampleRate, start: 80_000, centerFrequency: 1e9 };
  const kept = await engine.extract({ ...axes, ...sum(above, below) }, { regions: [box([10.25, 10.75], -900, -500)] });
  expect(kept).toMatchObject(axes);
  expect(errorDb(kept, below, 2500, 5500)).toBeLessThan(-70);
  expect([...kept.real.subarray(0, 1500), ...kept.real.subarray(6500)].some(Boolean)).toBe(false);
});

test('removing leaves the samples away from the regions exactly as they were', async () => {
  const { real } = await engine.extract(hiss, { regions: [box([0.5, 0.75], 0, 900)], remove: true, maxLag: 63 });
  expect(real.subarray(0, 3900)).toEqual(Float32Array.from(hiss.real.subarray(0, 3900)));
  expect(real[5000]).not.toBeCloseTo(hiss.real[5000], 3);
});

test('a region that stops just short of the ends does not fade there', async () => {
  const tone = chirp(8000, 700, 0);
  const kept = await engine.extract(asSignal(tone, true), { regions: [box([0.002, 0.998], 500, 900)] });
  expect(errorDb(kept, tone)).toBeLessThan(-70);
});

test('regions that overlap or touch count once', async () => {
  const of = (...regions) => engine.extract(hiss, { regions, maxLag: 63 });
  const parts = [box([0.2, 0.5], 110, 700), box([0.2, 0.5], 700, 1234), box([0.4, 0.8], 110, 1234)];
  expect(largestGap(await of(...parts), await of(box([0.2, 0.8], 110, 1234)))).toBeLessThan(1e-6);
});

test('the window is long for a hum, and short for a click or a steep sweep', async () => {
  const chosen = async (region) => (await engine.extract(hiss, { regions: [region] })).resolution;
  expect((await chosen(box([0, 1], 45, 55))).frequency).toBeLessThan(5);
  expect((await chosen(box([0.5, 0.505], -4000, 4000))).time).toBeLessThan(0.0025);
  const [flat, steep] = [box([0, 1], -100, 100), box([0, 1], [-3600, 3400], [-3400, 3600])];
  expect((await chosen(steep)).time).toBeLessThan((await chosen(flat)).time / 4);
});

test('the tiles of a long record join with no seam, and it is never read whole', async () => {
  const [wanted, other] = [chirp(8000, 1000, 0), chirp(8000, 2000, 0)];
  const reader = loopingReader(asSignal(sum(wanted, other), false), 2 ** 20 + 5000);
  const options = { regions: [box([0, 1000], 1500, 2500)], remove: true, maxLag: 255 };
  const [places, heard] = [[], []];
  for await (const tile of engine.extractTiles(reader, options, { reuse: true, onProgress: (at) => heard.push(at) })) {
    places.push([tile.firstSample, tile.start, tile.totalSamples]);
    const real = tile.real.map((_, n) => wanted.real[(tile.firstSample + n) % 8000]);
    expect(largestGap(tile, { real })).toBeLessThan(1e-4);
  }
  expect(places).toEqual([0, 2 ** 20].map((first) => [first, first, reader.length]));
  expect(reader.asked.longest).toBeLessThanOrEqual(2 ** 16);
  expect(heard.at(-1)).toBe(1);
});

test('a region that covers nothing is told why', async () => {
  const warnings = async (region) =>
    (await engine.extract({ ...hiss, centerFrequency: 1e8 }, { regions: [region] })).warnings;
  expect(await warnings(box([0, 1], 1e8 + 100, 1e8 + 900))).toEqual([expect.stringMatching(/Subtract 100000000 Hz/)]);
  expect(await warnings(box([2, 3], 100, 900))).toEqual([expect.stringMatching(/from its centre frequency.$/)]);
  expect(await warnings(box([0, 1], 50, 50))).toEqual([expect.stringMatching(/^The region has no width/)]);
  await expect(warnings(box([0, 1], '1kHz', 2000))).rejects.toThrow(/low is "1kHz", but it must be a number/);
});

test('a region outside the record, or finer than the window, gets a warning', async () => {
  const warnings = async (regions, maxLag) => (await engine.extract(hiss, { regions, maxLag })).warnings.join(' ');
  expect(await warnings([box([2, 3], 0, 100)])).toMatch(/^The region covers nothing .* 0 to 1 s and -4000 to 4000 Hz/);
  expect(await warnings([box([0, 1], 0, 900), box([0, 1], 5000, 6000)])).toMatch(/^Region 2 covers nothing/);
  expect(await warnings([box([0, 1], 45, 55)], 63)).toMatch(/finer than the window's 0.0107 s or 93.[78] Hz/);
  expect(await warnings([box([0.5, 0.501], 0, 900)], 63)).toMatch(/finer than/);
});

test.each([
  [[], /regions is \[\], but it must be a list of 1 to 10,000 regions/],
  [[box([1], 0, 1)], /regions\[0\].times is \[1\], but it must be at least two times/],
  [[box([1, 1], 0, 1)], /times\[1\] is 1, but it must be greater than/],
  [[box([0, 1], [0, 1, 2], 5)], /low is a list of 3, but .* one for each of the 2 times/],
  [[box([0, 1], [0, 9], 5)], /high is 5, but it must be at least low\[1\], which is 9/],
  [[box([0, 1], 0, [1, Number.NaN])], /high\[1\] is NaN/],
])('the regions %j are refused', (regions, message) =>
  expect(engine.extract(hiss, { regions })).rejects.toThrow(message),
);

test('a ridge gives a region for each stretch, no wider than the way to its neighbour', () => {
  const times = Float64Array.of(0, 1, 2, 3, 4);
  const ridge = { times, frequencies: Float64Array.of(100, 110, Number.NaN, Number.NaN, 140) };
  expect(regionsOfRidge(ridge, 20)).toEqual([
    box([-1, 0, 1, 2], [90, 90, 100, 100], [110, 110, 120, 120]),
    box([3, 4, 5], [130, 130, 130], [150, 150, 150]),
  ]);
  const neighbour = { times, frequencies: ridge.frequencies.map((hertz) => hertz + 25) };
  const resolution = { time: 0.1, frequency: 10 };
  expect([[ridge], [ridge, neighbour]].map((all) => chooseRidgeWidth(ridge, all, resolution))).toEqual([40, 25]);
  expect(regionOfBox({ sampleRate: 10, start: 20, length: 50, complex: true }, {})).toEqual(box([2, 7], -5, 5));
});
