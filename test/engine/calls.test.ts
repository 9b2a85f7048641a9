import { afterAll, expect, test } from 'vitest';
import { PeakReducer } from '../../src/core/reduce-peaks.ts';
import {
  catalog,
  closedFormSpectrum,
  closedFormSpectrumTiles,
  createEngine,
  largestError,
  planSampling,
} from '../../src/index.ts';
import { channel, largestGap, moving, stopAndGo } from '../support/channels.js';

const engine = await createEngine({ backend: 'cpu' });
afterAll(() => engine.dispose());
const large = { rows: 2500, bins: 4096, hop: 3 };

test('the axes follow the grid', async () => {
  const grid = { rows: 4, bins: 16, start: -10, duration: 0.3004 };
  const { times, frequencies } = await engine.spectrum(channel, grid);
  expect(largestGap(times, [-0.005, 0.095, 0.195, 0.295])).toBeLessThan(1e-15);
  expect([frequencies[0], frequencies[8], frequencies[15]]).toEqual([-500, 0, 437.5]);
  expect([...(await engine.autocorrelation(channel, { rows: 1, duration: 2, maxLag: 2 })).lags]).toEqual([
    0, 0.001, 0.002,
  ]);
});

test('aliasing gives the time at which it starts, and a period that avoids it', async () => {
  const grid = { rows: 3, bins: 16, duration: 8 };
  const [warning] = (await engine.spectrum(channel, grid)).warnings;
  expect(warning).toContain('from t = 5.495 s');
  const samplePeriod = Number(warning.match(/samplePeriod of (\S+) s/)[1]);
  expect((await engine.spectrum({ ...channel, samplePeriod }, grid)).warnings).toEqual([]);
  expect((await engine.spectrum(channel, { ...grid, duration: 5.49 })).warnings).toEqual([]);
});

test('aliasing between two rows of a profile is noticed', async () => {
  const { warnings } = await engine.spectrum(moving({ times: [0, 1, 2], speeds: [0, -150, 0] }), {
    rows: 2,
    bins: 16,
    duration: 2,
  });
  expect(warnings).toEqual([expect.stringContaining('from t = 0.4997 s')]);
});

test('progress rises to 1', async () => {
  const heard = [];
  await engine.spectrum(channel, large, { onProgress: (fraction) => heard.push(fraction) });
  expect(heard.length).toBeGreaterThan(3);
  expect(heard).toEqual(heard.toSorted((a, b) => a - b));
  expect(heard.at(-1)).toBe(1);
});

test('reuse writes the same memory again, and refuses another shape', async () => {
  const first = await engine.spectrum(channel, { rows: 3, bins: 64 });
  const faster = moving({ speed: 50 });
  const second = await engine.spectrum(faster, { rows: 3, bins: 64 }, { reuse: first });
  expect(second.values).toBe(first.values);
  expect(second).toEqual(await engine.spectrum(faster, { rows: 3, bins: 64 }));
  await expect(engine.spectrum(channel, { rows: 4, bins: 64 }, { reuse: first })).rejects.toThrow(
    /reuse.values is a Float32Array of 192 values, but .* 256/,
  );
});

test.each([{ backend: 'cpu' }, { backend: 'cpu', workers: 0 }, { backend: 'reference' }])(
  'an abort from a timer stops %o',
  async (options) => {
    const own = await createEngine(options);
    await expect(own.spectrum(channel, {}, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
    const endless = async () => {
      for await (const _ of own.spectrumTiles(
        channel,
        { rows: 1e12 },
        { signal: AbortSignal.timeout(30), reuse: true },
      ));
    };
    await expect(endless()).rejects.toMatchObject({ name: 'TimeoutError' });
    expect((await own.autocorrelation(channel, { rows: 1, maxLag: 0 })).real[0]).toBeCloseTo(1, 6);
    own.dispose();
  },
);

test('dispose stops a running call and refuses later ones', async () => {
  const own = await createEngine({ backend: 'cpu' });
  await expect(own.spectrum(channel, large, { onProgress: () => own.dispose() })).rejects.toThrow(/disposed/);
  await expect(own.spectrum(channel)).rejects.toThrow(/disposed/);
});

test('changing the input during a call does not change its result', async () => {
  const [changing, grid] = [moving(structuredClone(stopAndGo)), { rows: 400, bins: 4096 }];
  const running = engine.spectrum(changing, grid);
  changing.motion.speeds.fill(70);
  expect(largestError(await running, await engine.spectrum(moving(stopAndGo), grid))).toBe(0);
});

test.each([false, true])('tiles join to the whole result, with reuse %s', async (reuse) => {
  const fiveTiles = { ...large, rows: 4500 };
  const whole = await engine.spectrum(channel, fiveTiles);
  const buffers = new Set();
  let rows = 0;
  for await (const tile of engine.spectrumTiles(channel, fiveTiles, { reuse })) {
    // The next tile is being computed meanwhile, and must not touch this one.
    await new Promise((resolve) => setTimeout(resolve, 30));
    expect(tile).toMatchObject({ firstRow: rows, totalRows: 4500, backend: 'cpu' });
    expect(tile.times).toEqual(whole.times.slice(rows, rows + tile.times.length));
    expect(largestGap(tile.values, whole.values.subarray(rows * 4096))).toBe(0);
    rows += tile.times.length;
    buffers.add(tile.values.buffer);
  }
  // Two buffers take turns, and the last tile has one that stays the caller's.
  expect([rows, buffers.size]).toEqual([4500, reuse ? 3 : 5]);
});

test('the closed form comes in tiles too', async () => {
  const grid = { rows: 20, bins: 262_144, hop: 100 };
  const slow = moving({ speed: 0.1, acceleration: 0.1 });
  const whole = closedFormSpectrum(slow, grid);
  let rows = 0;
  for await (const tile of closedFormSpectrumTiles(slow, grid, { reuse: true })) {
    expect(largestGap(tile.values, whole.values.subarray(tile.firstRow * grid.bins))).toBe(0);
    rows += tile.times.length;
  }
  expect(rows).toBe(20);
});

test('an hour of driving at ten points a second is ordinary', async () => {
  const times = Array.from({ length: 36_001 }, (_, i) => i / 10);
  const drive = moving({ times, speeds: times.map((time) => time / 100) });
  const grid = { rows: 50, start: 2000, duration: 3500, bins: 256 };
  const steady = await engine.spectrum(moving({ speed: 0, acceleration: 0.01 }), grid);
  expect(largestError(await engine.spectrum(drive, grid), steady)).toBeLessThan(2e-6);
});

test('largestError sees a small row, an imaginary part and a NaN', () => {
  const spectrum = (...values) => ({ times: new Float64Array(2), values: Float64Array.from(values) });
  expect(largestError(spectrum(100, 0, 1, 0.5), spectrum(100, 0, 1, 0))).toBe(0.5);
  expect(largestError(spectrum(100, 0, 1, 0.5), spectrum(100, 0, 1, 0), 'grid')).toBe(0.005);
  expect(largestError(spectrum(Number.NaN, 0, 1, 0), spectrum(1, 0, 1, 0))).toBeNaN();
  expect(largestError({ real: [3], imag: [3] }, { real: [3], imag: [4] })).toBeCloseTo(0.2, 15);
});

test.each([12_500, 44_100, 1e5, 2e5, 1e9, 1e6 / 3])('a signal at %d Hz has exactly that rate', async (rate) => {
  expect((await engine.simulate({ ...channel, samplePeriod: 1 / rate }, { samples: 1 })).sampleRate).toBe(rate);
});

test('an engine describes itself the same after dispose', async () => {
  const own = await createEngine({ backend: 'cpu', workers: 3 });
  own.dispose();
  expect(own.description).toContain('3 threads');
});

test('a call has taken its arguments by the time that it returns, though its code loads later', async () => {
  const signal = await engine.simulate(channel, { samples: 300 });
  const calls = {
    simulate: [[channel], { samples: 9, seed: 1 }, { seed: 2 }],
    transmit: [[signal, channel], { seed: 1 }, { seed: 2 }],
    tapGains: [[channel], { rows: 2 }, { rows: 3 }],
    frequencyResponse: [[channel], { rows: 2 }, { rows: 3 }],
    ensembleSpectrum: [[channel], { rows: 2, bins: 16, realizations: 2 }, { rows: 3 }],
    analyze: [[signal], { rows: 2, bins: 16 }, { rows: 3 }],
    ambiguity: [[signal], { maxDelay: 2, bins: 16 }, { maxDelay: 3 }],
  };
  for (const [method, [inputs, options, change]] of Object.entries(calls)) {
    const expected = await engine[method](...inputs, options);
    const pending = engine[method](...inputs, options);
    Object.assign(options, change);
    expect(await pending, method).toEqual(expected);
  }
});

test("a recording's frame, whose code loads first, does not come after a later frame of the model", async () => {
  const live = engine.live();
  const signal = await engine.simulate(channel, { samples: 300 });
  const [earlier, later] = await Promise.all([live.analyze(signal, { rows: 2 }), live.spectrum(channel, { rows: 3 })]);
  expect([earlier, later.rows, (await live.read()).length]).toEqual([undefined, 3, 3 * 1024]);
  live.dispose();
});

test('reuse may share no memory with the signal, in either plane, but may lie beside it', async () => {
  const memory = new Float32Array(4 * 64).map((_, n) => Math.sin(n));
  const plane = (first) => memory.subarray(first, first + 64);
  const signal = { sampleRate: 2000, real: plane(0), imag: plane(64) };
  const expected = await engine.transmit(signal, channel);
  const send = (real, imag) =>
    engine.transmit(signal, channel, {}, { reuse: { real: plane(real), imag: plane(imag) } });
  for (const [real, imag] of [
    [0, 192],
    [192, 64],
    [64, 192],
    [192, 0],
    [127, 192],
    [128, 191],
  ])
    await expect(send(real, imag), `${real}, ${imag}`).rejects.toMatchObject({ field: 'reuse' });
  const reuse = { values: plane(64) };
  await expect(engine.analyze(signal, { rows: 4, bins: 16 }, { reuse })).rejects.toMatchObject({ field: 'reuse' });
  expect(await send(128, 192)).toEqual(expected);
});

test("a change to the catalog's tables changes no result", async () => {
  const eva = { ...channel, multipath: { profile: 'EVA' } };
  const compute = () => Promise.all([engine.tapGains(eva, { rows: 2 }), engine.spectrum(eva, { rows: 2, bins: 16 })]);
  const before = await compute();
  const { powersDb } = catalog.delayProfiles.EVA;
  const windows = catalog.windows.splice(0);
  powersDb.reverse();
  try {
    expect(await compute()).toEqual(before);
  } finally {
    powersDb.reverse();
    catalog.windows.push(...windows);
  }
});

test("a frame's range is that of its cells, and not of those that larger ones replaced", () => {
  const reducer = new PeakReducer({ rows: 2, columns: 2 }, { rows: 1, columns: 2 });
  reducer.add(Float32Array.of(-5, 2, 6, -3), 0);
  expect([[...reducer.values], reducer.min, reducer.max]).toEqual([[6, -3], -3, 6]);
});

test.each([
  [{ speed: 20, acceleration: 10 }, 5e-3, { rows: 256, duration: 4 }],
  [{ speed: 0, acceleration: 30 }, 5e-3, { rows: 256, duration: 1.9 }],
  [{ speed: 90, acceleration: -10 }, 5e-3, { rows: 3, start: 1400, hop: 10 }],
])('no sample period that a warning advises still aliases: %j at %d s on %j', async (motion, period, grid) => {
  const warningsAt = async (samplePeriod) => [
    ...(await engine.spectrum({ ...channel, motion, samplePeriod }, { ...grid, bins: 16 })).warnings,
    ...planSampling({ ...channel, motion, samplePeriod }, grid).warnings,
  ];
  const advised = [...(await warningsAt(period)).join().matchAll(/sample ?period of ([\d.e-]+) s/gi)];
  expect(advised.length).toBeGreaterThanOrEqual(2);
  for (const [, advice] of advised) expect((await warningsAt(Number(advice))).join(), advice).not.toMatch(/aliases/);
});

test('fading is not undersampled at the period that its warning advises', async () => {
  const warningsAt = async (samplePeriod) =>
    (await engine.simulate({ ...channel, samplePeriod }, { samples: Math.round(4 / samplePeriod) })).warnings;
  const [warning] = await warningsAt(5e-3);
  expect(await warningsAt(Number(/under (\S+) s/.exec(warning)[1]))).toEqual([]);
});
