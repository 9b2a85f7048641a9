// What is the same on every backend: defaults, refusals, tiles and reading.
import { afterAll, expect, test } from 'vitest';
import { createEngine } from '../../src/index.ts';
import { echoOf, noise, RATE, summed } from './ambiguity-sum.ts';

const engine = await createEngine({ backend: 'cpu', workers: 2 });
afterAll(() => engine.dispose());

const signal = noise(100, 1);

test('by default the delays start at 0, and the Dopplers lie half of the resolution apart', async () => {
  const short = await engine.ambiguity(signal);
  expect([short.quantity, short.delays.length, short.dopplers.length, short.dopplers[0]]).toEqual([
    'ambiguity',
    100,
    1024,
    -500,
  ]);
  expect(short.values[512]).toBeCloseTo(1, 5);
  const { delays, dopplers } = await engine.ambiguity(noise(4000, 1), { bins: 8 });
  expect([delays.length, dopplers[5]]).toEqual([1024, 1 / 8]);
});

test('bins that lie further apart than a peak is wide get a warning, whose remedy finds the peak', async () => {
  const reference = noise(2000, 1);
  // 1 Hz from the nearest bins, where its two whole beats sum to nothing.
  const turn = (n, part) => part((2 * Math.PI * 11 * n) / RATE);
  const echo = {
    sampleRate: RATE,
    real: reference.real.map((real, n) => real * turn(n, Math.cos) - reference.imag[n] * turn(n, Math.sin)),
    imag: reference.real.map((real, n) => real * turn(n, Math.sin) + reference.imag[n] * turn(n, Math.cos)),
  };
  const mapOf = (bins) => engine.ambiguity(echo, { reference, maxDelay: 0, maxDoppler: 64, bins });
  const coarse = await mapOf(64);
  expect(Math.max(...coarse.values)).toBeLessThan(0.01);
  expect(coarse.warnings).toEqual([expect.stringMatching(/2 Hz apart, but a peak is only 0.5 Hz wide.* 512 bins/)]);
  const fine = await mapOf(512);
  expect([Math.max(...fine.values), fine.warnings]).toEqual([expect.closeTo(1, 3), []]);
});

test.each([
  [
    { reference: { ...signal, sampleRate: 2000 } },
    /sample rate of options.reference is 2000.*that of the signal, 1000 Hz/,
  ],
  [{ reference: { sampleRate: RATE, real: [1, Number.NaN] } }, /options.reference.real\[1\] is NaN/],
  [{ reference: { sampleRate: RATE, real: [0, 0] } }, /options.reference is all zeros/],
  [{ reference: 'sent.wav' }, /options.reference is "sent.wav"/],
  [{ minDelay: 5, maxDelay: 4 }, /maxDelay is 4.*at least the least delay, 5/],
  [{ maxDelay: 0.002 }, /maxDelay is 0.002.*whole number/],
  [{ maxDelay: 1e9 }, /maxDelay.*ask for tiles/],
  [{ maxDoppler: 501 }, /maxDoppler is 501.*half the sample rate, 500 Hz/],
  [{ maxDoppler: 0 }, /maxDoppler is 0.*positive/],
  [{ window: 'hann' }, /options.window.*not a known field/],
])('%j is refused by name', async (options, message) => {
  await expect(engine.ambiguity(signal, options)).rejects.toThrow(message);
});

test('records tuned apart are warned of', async () => {
  const tuned = (centerFrequency) => ({ ...signal, centerFrequency });
  const warningsOf = async (reference) => (await engine.ambiguity(tuned(1e8), { reference, bins: 1 })).warnings;
  expect(await warningsOf(tuned(1e8 - 50))).toEqual([expect.stringMatching(/centred 50 Hz above its reference/)]);
  expect([await warningsOf(tuned(1e8)), await warningsOf(signal)]).toEqual([[], []]);
});

test('so are delays at which the records never meet', async () => {
  const warningsAt = async (delay) => (await engine.ambiguity(signal, { minDelay: delay, maxDelay: delay })).warnings;
  for (const delay of [-100, 100]) expect(await warningsAt(delay)).toEqual([expect.stringMatching(/from -99 to 99/)]);
  for (const delay of [-99, 99]) expect(await warningsAt(delay)).toEqual([]);
});

test('tiles that take several passes hold the sums, and progress rises to 1', async () => {
  const [expected, fractions] = [summed(signal, signal), []];
  const options = { minDelay: -30, maxDelay: 9, maxDoppler: 2, bins: 2 ** 17 };
  const firstRows = [];
  for await (const tile of engine.ambiguityTiles(signal, options, { onProgress: (done) => fractions.push(done) })) {
    firstRows.push(tile.firstRow);
    for (const [row, delay] of tile.delays.entries())
      expect(Math.sqrt(tile.values[row * 2 ** 17])).toBeCloseTo(expected(Math.round(delay * RATE), -2 / RATE), 4);
  }
  expect([firstRows, fractions.at(-1)]).toEqual([[0, 32], 1]);
});

function readerOf({ real, imag }) {
  const reader = { sampleRate: RATE, length: real.length, complex: true, samplesRead: 0, longestRead: 0 };
  reader.read = async (offset, count) => {
    reader.samplesRead += count;
    reader.longestRead = Math.max(reader.longestRead, count);
    return { real: real.slice(offset, offset + count), imag: imag.slice(offset, offset + count) };
  };
  return reader;
}

test('long readers are each gone through once, in pieces, and can be stopped', async () => {
  const sent = noise(1_200_000, 2);
  const readers = [echoOf(sent, 17, -0.04), sent].map(readerOf);
  const options = { reference: readers[1], maxDelay: 63, maxDoppler: 0.04, bins: 32 };
  expect(Math.sqrt((await engine.ambiguity(readers[0], options)).values[17 * 32])).toBeCloseTo(1, 4);
  for (const { samplesRead, longestRead, length } of readers) {
    expect(samplesRead / length).toBeLessThan(1.05);
    expect(longestRead).toBeLessThanOrEqual(2 ** 16);
  }
  const stop = new AbortController();
  const stopped = engine.ambiguity(readers[0], options, { signal: stop.signal, onProgress: () => stop.abort() });
  await expect(stopped).rejects.toThrow(/abort/);
});
