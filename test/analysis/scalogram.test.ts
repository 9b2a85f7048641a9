import { afterAll, expect, test } from 'vitest';
import { chooseAnalysis, chooseStreamAnalysis, resolutionOf, settleRecording, zoomAnalysis } from '../../src/auto.ts';
import { coneOfInfluence, createEngine, largestError } from '../../src/index.ts';
import { channel, largestGap } from '../support/channels.js';
import { countingDevice } from '../support/counting-device.js';
import { hiss, SCALOGRAM } from './scalogram.ts';

const engine = await createEngine({ backend: 'cpu' });
afterAll(() => engine.dispose());

const sound = { sampleRate: 48_000, real: Float32Array.from(hiss(2 ** 18, 1)) };
const shape = { sampleRate: 48_000, complex: false, length: 2 ** 18 };
const bandOf = ({ frequencies }) => [frequencies[0], frequencies.at(-1)];

test('the bins run from one end of the band to the other in even ratios', async () => {
  const result = await engine.analyze(sound, { ...SCALOGRAM, band: [125, 8000], bins: 7, rows: 1, hop: 1 });
  expect(largestGap(result.frequencies, [125, 250, 500, 1000, 2000, 4000, 8000])).toBeLessThan(1e-9);
  expect([...bandOf(result), result.frequencyScale, result.warnings]).toEqual([125, 8000, 'log', []]);
});

test.each([false, true])('white noise is flat, at the spectrogram’s power per hertz (complex %s)', async (complex) => {
  const signal = { ...sound, imag: complex ? hiss(2 ** 18, 2) : undefined };
  const { values } = await engine.analyze(signal, { ...SCALOGRAM, band: [2000, 24_000], bins: 8, rows: 1 });
  const plain = await engine.analyze(signal, { kind: 'spectrogram', bins: 16, rows: 1 });
  // A real record's power of 1 lies in half the rate, and a complex one's of 2 in all of it.
  for (const value of [...values, plain.values[9]]) expect(Math.abs(value * 24_000 - 1)).toBeLessThan(0.05);
});

test('with no options it shows the whole record over ten octaves, and no click falls between rows', async () => {
  const real = new Float32Array(2 ** 19);
  real[200_001] = 1;
  const { times, frequencies, values, warnings } = await engine.analyze({ sampleRate: 48_000, real }, SCALOGRAM);
  expect([times.length, ...bandOf({ frequencies }).map(Math.round), warnings]).toEqual([1024, 17, 16_943, []]);
  // Summed over time, each bin has the click's energy per hertz: 2·Ts².
  for (const bin of [0, 100, frequencies.length - 1]) {
    const total = times.reduce((sum, _, row) => sum + values[row * frequencies.length + bin], 0);
    expect((total * (times[1] - times[0]) * 48_000 ** 2) / 2).toBeCloseTo(1, 4);
  }
});

test('a short record’s band begins where the cone leaves half of it, and a stream’s has all ten octaves', async () => {
  const short = { sampleRate: 1000, real: sound.real.subarray(0, 1000) };
  const { frequencies, cone } = await engine.analyze(short, SCALOGRAM);
  expect(cone.periods / frequencies[0]).toBeCloseTo(0.25, 2);
  for await (const rows of engine.analyzeStream([short], SCALOGRAM))
    expect(rows.frequencies.at(-1) / rows.frequencies[0]).toBeCloseTo(1024);
});

test('with no hop, a stream’s rows are means, so a click between them keeps its energy', async () => {
  const real = new Float32Array(2048);
  real[900] = 1;
  let energy = 0;
  for await (const { values } of engine.analyzeStream([{ sampleRate: 1, real }], { ...SCALOGRAM, band: [0.2, 0.3] }))
    for (let at = 0; at < values.length; at += 64) energy += 256 * values[at];
  expect(energy).toBeCloseTo(2, 4);
});

test('on the cone of influence, a click at either end has fallen by e²', async () => {
  const real = new Float32Array(2001);
  real[0] = real[2000] = 1;
  const options = { ...SCALOGRAM, band: [5, 40], bins: 4, cycles: 7, hop: 1 };
  const { times, frequencies, values, cone } = await engine.analyze({ sampleRate: 1000, start: 3000, real }, options);
  const edge = coneOfInfluence(cone, times);
  expect([cone.start, cone.end, edge[0], edge[2000]]).toEqual([3, 5, Infinity, Infinity]);
  for (const [bin, frequency] of frequencies.entries())
    for (const row of [edge.findIndex((at) => at < frequency), edge.findLastIndex((at) => at < frequency)])
      expect(Math.log(values[bin] / values[4 * row + bin])).toBeCloseTo(2.05, 0.8);
});

test('tiles and a viewport’s frame have the cells and the cone of the whole', async () => {
  const options = { ...SCALOGRAM, band: [100, 16_000], bins: 70, hop: 2, rows: 70_000 };
  const whole = await engine.analyze(sound, options);
  const firstRows = [];
  for await (const { values, cone, firstRow } of engine.analyzeTiles(sound, options)) {
    const same = whole.values.subarray(70 * firstRow, 70 * firstRow + values.length);
    expect(largestError({ values }, { values: same }, 'grid')).toBeLessThan(1e-6);
    expect(cone).toEqual(whole.cone);
    firstRows.push(firstRow);
  }
  expect(firstRows).toHaveLength(2);
  const between = (axis, first, last) => ({ first: axis[first], last: axis[last] });
  const viewport = { time: between(whole.times, 901, 903), across: between(whole.frequencies, 2, 5) };
  const frame = await engine.live().analyze(sound, options, { viewport });
  expect(frame).toMatchObject({ rows: 3, columns: 4, acrossScale: 'log', cone: whole.cone, ...viewport });
  const cells = frame.cells.map((_, at) => whole.values[70 * (901 + (at >> 2)) + 2 + (at % 4)]);
  expect(largestError({ values: frame.cells }, { values: cells }, 'grid')).toBeLessThan(1e-6);
});

test.each([
  [{ band: [0, 100] }, /grid.band is \[0, 100\].*above 0 Hz/],
  [{ band: [-200, -100] }, /above 0 Hz/],
  [{ band: [100, 24_001] }, /half the sample rate, which is 24000 Hz/],
  [{ band: [1e-5, 100] }, /above 0.00242 Hz.*longer than the limit of 67,108,864 samples/],
  [{ cycles: 1 }, /cycles is 1.*2 to 200/],
  [{ cycles: 200, bins: 100_000 }, /bins is 100000.*taps/],
  [{ maxLag: 100 }, /maxLag does not apply/],
  [{ smoothing: 4 }, /reduce to "mean"/],
  [{ kind: 'spectrogram', cycles: 6 }, /belongs to scalogram/],
])('%j is refused', async (options, message) => {
  for (const signal of [sound, { ...sound, imag: sound.real }])
    await expect(engine.analyze(signal, { ...SCALOGRAM, ...options })).rejects.toThrow(message);
});

test.each([
  [{ band: [100, 22_000] }, /Above 18,900 Hz.*half the sample rate/],
  [{ band: [0.1, 100] }, /Below 0.495 Hz.*too short/],
])('%j gets a warning', async (options, message) => {
  expect((await engine.analyze(sound, { ...SCALOGRAM, ...options, rows: 1, hop: 1 })).warnings.join()).toMatch(message);
});

test('resolutionOf gives the noise bandwidth that a tone shows at the band’s centre', async () => {
  const options = { ...SCALOGRAM, band: [250, 4000], bins: 3, cycles: 9, start: 4000, rows: 1 };
  const { at, frequency, time } = resolutionOf(shape, options);
  const real = new Float32Array(8000).map((_, n) => Math.SQRT2 * Math.cos((2 * Math.PI * n) / 48));
  const { values } = await engine.analyze({ sampleRate: 48_000, real }, options);
  expect([at, values[1] * frequency, time * frequency]).toEqual([1000, expect.closeTo(1, 4), expect.closeTo(1, 12)]);
});

test.each([
  [100, 400, [100, 400]],
  // This leaves out five octaves, and little of the span in hertz.
  [600, 16_900, [600, 16_900]],
  [-50, 400, [1, 400]],
  [0, 24_000, [17, 16_943]],
  [-900, -100, [17, 16_943]],
])('a zoom to %d..%d Hz has the band %j, by hand and automatically', async (first, last, band) => {
  const viewport = { time: { first: 1, last: 1.5 }, across: { first, last } };
  const radio = { ...sound, imag: sound.real };
  const choice = await chooseAnalysis(engine, radio, { ...SCALOGRAM, viewport });
  expect(choice).toMatchObject({ scale: 'db', description: 'Scalogram' });
  for (const options of [choice.options, zoomAnalysis({ ...shape, complex: true }, SCALOGRAM, viewport)]) {
    const result = await engine.analyze(radio, options);
    expect(bandOf(result).map(Math.round)).toEqual(band);
    expect([result.times[0], result.times.at(-1)]).toEqual([expect.closeTo(1, 1), expect.closeTo(1.5, 1)]);
  }
});

test('given cycles choose the kind and stand, and a view’s form chooses it for a recording and a stream', async () => {
  const given = { cycles: 12, band: [50, 5000], bins: 33 };
  expect((await chooseAnalysis(engine, sound, { given })).options).toMatchObject({ ...SCALOGRAM, ...given });
  await expect(chooseAnalysis(engine, sound, { given, resolution: 0.01 })).rejects.toThrow(
    /resolution and grid.cycles/,
  );
  const form = { ...SCALOGRAM, tapered: true, smoothed: false };
  const reader = { ...shape, read: async (at, count) => ({ real: sound.real.subarray(at, at + count) }) };
  const { options } = await settleRecording(engine, reader, { version: 1, channel, view: { auto: true, form } });
  expect((await engine.analyze(sound, options)).frequencyScale).toBe('log');
  const stream = engine.analyzeStream([sound], chooseStreamAnalysis(shape, { form }).options);
  expect((await stream.next()).value.frequencyScale).toBe('log');
});

test('a GPU gets a long record about twice over, and a frame of it takes one wait', async () => {
  const { device, count } = countingDevice();
  const gpu = await createEngine({ backend: 'webgpu', device });
  const live = gpu.live();
  await live.analyze(sound, SCALOGRAM);
  const { serialWaits, uploadedBytes, submissions } = await count(() => live.analyze(sound, SCALOGRAM));
  gpu.dispose();
  expect(serialWaits).toBe(1);
  expect(uploadedBytes / sound.real.byteLength).toBeLessThan(2.2);
  expect(submissions.flat().length).toBeLessThan(40);
});
