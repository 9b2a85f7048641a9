import { afterAll, expect, test } from 'vitest';
import { catalog, createEngine, largestError } from '../../src/index.ts';
import { noise } from '../dsp/signals.ts';
import { movedShare } from './direct-sum.js';
import { cutUp } from './stream.ts';

const engine = await createEngine({ backend: 'cpu', workers: 0 });
afterAll(() => engine.dispose());

const complex = { sampleRate: 8000, start: -7.5, ...noise(24_000, 4) };
const real = { sampleRate: 8000, real: complex.real };

async function joined(tiles) {
  const [times, values] = [[], []];
  for await (const tile of tiles) {
    expect(tile.firstRow).toBe(times.length);
    times.push(...tile.times);
    for (const value of tile.values) values.push(value);
  }
  return { times, values: Float64Array.from(values) };
}

const CASES = [
  { hop: 97 },
  { hop: 150, reduce: 'mean', start: -300 },
  { hop: 40, reduce: 'max', rows: 150, bins: 45 },
  { hop: 210, band: [900, 1900] },
  { hop: 333, band: [0, 1500], reduce: 'mean' },
  { hop: 5000, reduce: 'mean', oversample: false },
];

/** A logarithmic axis cannot start at 0 Hz. */
const casesOf = ({ kind, frequencyScale }) =>
  CASES.map(({ band, ...options }) => ({
    ...{ kind, bins: 32, ...options },
    band: band && frequencyScale ? [band[0] || 30, band[1]] : band,
  }));

test.each(catalog.distributions.flatMap(casesOf))(
  'however it is cut, a stream has the rows of the whole: %j',
  async (options) => {
    for (const signal of [complex, real]) {
      const whole = await engine.analyze(signal, options);
      const { times, values } = await joined(engine.analyzeStream(cutUp(signal, [1, 911, 64, 7, 300]), options));
      expect(times).toEqual([...whole.times]);
      if (options.kind === 'reassigned') expect(movedShare(values, whole.values)).toBeLessThan(1e-4);
      else expect(largestError({ values }, whole, 'grid')).toBeLessThan(1e-5);
    }
  },
);

test.each([{ smoothing: 900 }, { smoothing: 900, smoothingWindow: 'rectangular', band: [-500, 500] }])(
  'so has one with wide smoothing: %j',
  async (wide) => {
    const options = { bins: 32, hop: 61, ...wide };
    const streamed = await joined(engine.analyzeStream(cutUp(complex, [500, 33]), options));
    expect(largestError(streamed, await engine.analyze(complex, options), 'grid')).toBeLessThan(1e-5);
  },
);

test('a row comes with the last sample of its window, and no chunk is pulled before its rows are taken', async () => {
  let pulled = 0;
  const ones = (function* () {
    for (;;) {
      pulled++;
      yield { sampleRate: 1, real: Float32Array.of(1), imag: Float32Array.of(0) };
    }
  })();
  const tiles = engine.analyzeStream(ones, { kind: 'spectrogram', bins: 32, maxLag: 15, hop: 10 });
  expect(pulled).toBe(0);
  for (let row = 0; row < 4; row++) {
    const { value } = await tiles.next();
    expect([value.times[0], value.rowStep, pulled]).toEqual([10 * row, 10, 10 * row + 16]);
  }
  await tiles.return();
  await expect.poll(() => ones.next().done).toBe(true);
});

test('a chunk may be written over once the next is asked for', async () => {
  const [chunk, options] = [
    { sampleRate: 8000, real: new Float32Array(100) },
    { bins: 64, hop: 500 },
  ];
  function* reusing() {
    for (let at = 0; at < real.real.length; at += 100) {
      chunk.real.set(real.real.subarray(at, at + 100));
      yield chunk;
    }
  }
  const streamed = await joined(engine.analyzeStream(reusing(), options));
  expect(largestError(streamed, await engine.analyze(real, options), 'grid')).toBeLessThan(1e-5);
});

test('a start that jumps ahead leaves zeros between', async () => {
  const [first, , third] = cutUp(real, [8000]);
  const options = { kind: 'spectrogram', bins: 32, hop: 400 };
  const streamed = await joined(engine.analyzeStream([first, { ...third, start: 16_000 }], options));
  const holed = { ...real, real: real.real.slice().fill(0, 8000, 16_000) };
  expect(largestError(streamed, await engine.analyze(holed, options), 'grid')).toBeLessThan(1e-5);
});

test('a live grid gives the same rows as frames, cut to a band', async () => {
  const options = { kind: 'spectrogram', bins: 32, hop: 100 };
  const whole = await engine.analyze(complex, options);
  const viewport = { across: { first: 0, last: 4000 } };
  let rows = 0;
  for await (const frame of engine.live({ rows: 16 }).analyzeStream(cutUp(complex, [5000]), options, { viewport })) {
    expect([frame.firstRow, frame.time.first, frame.columns]).toEqual([rows, whole.times[rows], 16]);
    expect(frame.cells[3] / whole.values[32 * rows + 19]).toBeCloseTo(1, 5);
    rows += frame.rows;
  }
  expect(rows).toBe(240);
});

test('an abort ends a wait for a chunk that never comes', async () => {
  const stop = new AbortController();
  const silent = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => stop.abort(new Error('enough'))) }) };
  await expect(engine.analyzeStream(silent, {}, { signal: stop.signal }).next()).rejects.toThrow('enough');
});

const [head, tail] = cutUp(real, [12_000]);

test.each([
  [[head, { ...tail, sampleRate: 9000 }], {}, /chunk.sampleRate is 9000.*the first, 8000/],
  [[head, complex], {}, /chunk.complex is true/],
  [[head, { ...tail, start: 11_000 }], {}, /chunk.start is 11000.*after the end/],
  [[head, { ...tail, real: Float32Array.of(0, NaN) }], {}, /chunk.real\[1\] is NaN/],
  [[head], { duration: 1 }, /duration is 1.*left out for a stream/],
  [head, {}, /chunks is .*an iterable of signals/],
])('what is no stream is refused: %#', async (chunks, options, message) => {
  await expect(joined(engine.analyzeStream(chunks, { bins: 16, ...options }))).rejects.toThrow(message);
});

test('no chunks give no rows, and empty ones are passed over', async () => {
  const empty = { sampleRate: 1, real: new Float32Array(0) };
  expect((await joined(engine.analyzeStream([empty]))).times).toEqual([]);
});

test.each([
  ['the engine', () => engine],
  ['a live grid', () => engine.live()],
])('a stream on %s tells how far it has come, where its end is known', async (_, owner) => {
  const heardOf = async (chunks, options = {}) => {
    const heard = [];
    for await (const _ of owner().analyzeStream(
      chunks,
      { hop: 100, ...options },
      { onProgress: (share) => heard.push(share) },
    ));
    expect(heard).toEqual([...new Set(heard)].sort((a, b) => a - b));
    return heard;
  };
  const chunks = [...cutUp(complex, [2400])];
  for (const heard of [await heardOf(chunks), await heardOf(chunks.values(), { rows: 240 })]) {
    expect(heard.some((share) => share > 0.4 && share < 0.6)).toBe(true);
    expect(heard.at(-1)).toBe(1);
  }
  expect(await heardOf(chunks.values())).toEqual([1]);
});
