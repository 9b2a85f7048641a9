import { expect, test } from 'vitest';
import { traceRidges } from '../../src/index.ts';
import { BIN, errorsOf, LENGTH, ridgesOf, SPECTROGRAM, sweep, vibrato } from './ridges.ts';

const worst = (ridge, component) => Math.max(...errorsOf(ridge, component).map(Math.abs));

function spanOf({ times, frequencies }) {
  const present = times.filter((_, row) => !Number.isNaN(frequencies[row]));
  return [present[0], present.at(-1)];
}

test("a clean chirp is traced to a fiftieth of a bin, and a tone's height is its power over the noise bandwidth", async () => {
  const [chirp, tone] = [sweep(-0.4, -0.1), sweep(0.2017, 0.2017, () => 0.5)];
  const ridges = await ridgesOf([chirp, tone]);
  expect(worst(ridges[0], chirp)).toBeLessThan(0.02);
  expect(worst(ridges[1], tone)).toBeLessThan(0.02);
  expect(ridges[1].powers[128] / (0.25 / (1.5 * BIN))).toBeCloseTo(1, 1);
});

test.each([
  ['equal chirps', sweep(-0.3, 0.3), sweep(0.3, -0.3, () => 0.99)],
  ['chirps at a shallow angle', sweep(-0.03, 0.03), sweep(0.02, -0.02, () => 0.9)],
  [
    'a fading chirp and a growing one',
    sweep(-0.2, 0.2, (n) => 1.6 - n / LENGTH),
    sweep(0.2, -0.2, (n) => 0.5 + n / LENGTH),
  ],
  ['a vibrato and a tone', vibrato, sweep(0.015, 0.015, () => 0.5)],
  ['a chirp and one 30 dB weaker', sweep(-0.3, 0.3), sweep(0.3, -0.3, () => 0.03)],
])('%s keep to their own paths where they cross', async (_, strong, weak) => {
  for (const seed of [1, 2, 3]) {
    const ridges = await ridgesOf([strong, weak], { snrDb: 10 - 20 * Math.log10(weak.amplitude(0)), seed });
    expect(Math.max(worst(ridges[0], strong), worst(ridges[1], weak))).toBeLessThan(1.5);
  }
});

test('a chord that comes back a step lower is not joined where one note lands on another', async () => {
  const chord = (pitch, isOn) =>
    [0.1, 0.125, 0.19, 0.27, 0.41].map((turns, at) =>
      sweep(pitch * turns, pitch * turns, (n) => Number(isOn(n)) * (at < 2 ? 1 : 0.6)),
    );
  const ridges = await ridgesOf([...chord(1, (n) => n < 1500), ...chord(0.8, (n) => n >= 2600)], {
    count: 4,
    snrDb: 20,
  });
  const isHeard = ({ times, frequencies }, isDuring) =>
    frequencies.some((value, row) => !Number.isNaN(value) && isDuring(row / times.length));
  const halves = ridges.map(
    (ridge) => [(share) => share < 0.4, (share) => share > 0.6].filter((half) => isHeard(ridge, half)).length,
  );
  expect(halves).toEqual([1, 1, 1, 1]);
});

test.each([
  ['tone', 0.1, 0.1],
  ['chirp', -0.2, 0.2],
])('a %s that pauses is one ridge, which is absent in the pause', async (_, from, to) => {
  const paused = sweep(from, to, (n) => Number(n < 1500 || n >= 2600));
  const [ridge, other] = await ridgesOf([paused], { count: 2, snrDb: 10 });
  const errors = errorsOf(ridge, paused);
  const during = (first, last) => errors.slice((first - 128) / 16, (last - 128) / 16);
  expect([...during(128, 1440), ...during(2656, 4000)].every((error) => Math.abs(error) < 0.5)).toBe(true);
  expect(during(1696, 2400).every(Number.isNaN)).toBe(true);
  expect([...ridge.powers].map(Number.isNaN)).toEqual([...ridge.frequencies].map(Number.isNaN));
  expect(other.frequencies.every(Number.isNaN)).toBe(true);
});

test('a horn that sounds again as it passes keeps its ridge, and does not take on the overtone that falls to its pitch', async () => {
  const pass = (n) => 1 - 0.1 * (1 + Math.tanh((n - 2500) / 250));
  const sounding = (n) => Number(n < 1500 || n >= 2200);
  const [horn, overtone] = [1, 1.25].map((ratio, at) => ({
    at: (n) => 0.2 * ratio * pass(n),
    amplitude: (n) => sounding(n) / (1 + at),
  }));
  const ridges = await ridgesOf([horn, overtone], { snrDb: 20 });
  for (const [at, component] of [horn, overtone].entries()) {
    const errors = errorsOf(ridges[at], component).filter((_, row) => row < 80 || row > 138);
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.5);
  }
});

test('a lone line does not join one of another height that later takes its frequency', async () => {
  const [first, second] = [sweep(0.1, 0.1, (n) => Number(n < 1500)), sweep(0.1, 0.1, (n) => 0.3 * Number(n >= 2600))];
  const spans = (await ridgesOf([first, second], { snrDb: 20 })).map(spanOf);
  expect(spans).toEqual([0, 2600].map((start) => [start, start + 1500].map((n) => expect.closeTo(n, -2.5))));
});

test('a ridge that goes through a burst of noise to a lower chord comes out on its own note, or ends', async () => {
  const chord = (pitch, isOn) =>
    [0.1, 0.125, 0.19, 0.27].map((turns) => sweep(pitch * turns, pitch * turns, (n) => Number(isOn(n))));
  const lines = [...chord(1, (n) => n < 1900), ...chord(0.8, (n) => n >= 2250)];
  for (const seed of [1, 2, 3, 4]) {
    const ridges = await ridgesOf(lines, { snrDb: -13, seed, noiseAt: (n) => (n > 1800 && n < 2350 ? 1 : 0.02) });
    for (const { frequencies } of ridges) {
      const [before, after] = [frequencies[60], frequencies[200]];
      if (!Number.isNaN(before + after)) expect(after / before).toBeCloseTo(0.8, 2);
    }
    expect(
      ridges
        .slice(0, 4)
        .map(spanOf)
        .every(([first, last]) => last - first > 1400),
    ).toBe(true);
  }
});

test('a keyed tone is one ridge beside a sweep and a hum, and so is a tone that noise often hides', async () => {
  const keyed = sweep(0.1, 0.1, (n) => Number(n % 1024 < 600));
  const ridges = await ridgesOf([keyed, sweep(-0.4, -0.1, () => 0.5), sweep(0.3, 0.3, () => 0.4)], { snrDb: 15 });
  expect(spanOf(ridges[0])).toEqual([0, 3672].map((n) => expect.closeTo(n, -2.5)));
  const weak = sweep(0.1, 0.1);
  for (const seed of [1, 2, 3, 4]) {
    const errors = errorsOf((await ridgesOf([weak], { snrDb: -11, seed }))[0], weak);
    expect(errors.filter((error) => Math.abs(error) < 1.5).length).toBeGreaterThan(0.9 * errors.length);
  }
});

test('noise has no ridge, nor has silence, nor have side lobes', async () => {
  const none = [
    await ridgesOf([], { count: 1, snrDb: -1e-9 }),
    await ridgesOf([], { count: 1, snrDb: Infinity }),
  ].flat();
  none.push((await ridgesOf([sweep(0.1013, 0.1013)], { count: 2, options: { ...SPECTROGRAM, bins: 1024 } }))[1]);
  for (let seed = 2; seed < 12; seed++) none.push(...(await ridgesOf([], { count: 1, snrDb: 0, seed })));
  expect(none.map(({ frequencies }) => frequencies.filter(Number.isFinite).length)).toEqual(none.map(() => 0));
});

test('in a Wigner-Ville distribution the cross-term, which is the highest, is not taken for a component', async () => {
  const [lower, upper] = [sweep(-0.3, -0.1), sweep(0.0513, 0.3, () => 0.8)];
  const ridges = await ridgesOf([lower, upper], { options: { ...SPECTROGRAM, kind: 'wigner' } });
  expect(Math.max(worst(ridges[0], lower), worst(ridges[1], upper))).toBeLessThan(0.1);
});

test('crossing chirps are traced in a reassigned spectrogram too', async () => {
  const pair = [sweep(-0.3, 0.3), sweep(0.3, -0.3, () => 0.8)];
  const ridges = await ridgesOf(pair, { snrDb: 10, options: { ...SPECTROGRAM, kind: 'reassigned' } });
  expect(Math.max(worst(ridges[0], pair[0]), worst(ridges[1], pair[1]))).toBeLessThan(1.5);
});

test('the finest rows and bins give the same ridges as coarse ones', async () => {
  const pair = [sweep(-0.3, 0.3), sweep(0.3, -0.3, () => 0.8)];
  const ridges = await ridgesOf(pair, { snrDb: 0, options: { ...SPECTROGRAM, bins: 1024, hop: 2 } });
  expect(Math.max(worst(ridges[0], pair[0]), worst(ridges[1], pair[1]))).toBeLessThan(1.5);
});

test('one row gives no ridge, and what is no spectrum is refused', () => {
  const spectrum = {
    times: Float64Array.of(0),
    frequencies: Float64Array.of(0, 1, 2),
    values: Float32Array.of(0, 1, 0),
  };
  expect([...traceRidges(spectrum)[0].frequencies]).toEqual([NaN]);
  expect(() => traceRidges({ ...spectrum, values: Float32Array.of(1) })).toThrow(/a value for each time and frequency/);
  expect(() => traceRidges(undefined)).toThrow(/spectrum is missing/);
  expect(() => traceRidges(spectrum, { count: 0 })).toThrow(/count is 0/);
});
