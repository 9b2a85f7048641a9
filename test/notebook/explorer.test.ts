import { afterAll, expect, test } from 'vitest';
import { screenCells, settleRecording } from '../../src/auto.ts';
import { createEngine } from '../../src/index.ts';
import { openExplorer } from '../../src/notebook/explorer.ts';
import { unpack } from '../../src/notebook/picture.ts';

const engine = await createEngine({ backend: 'cpu', workers: 0 });
afterAll(() => engine.dispose());

const sampleRate = 8000;
const span = (first, last) => ({ first, last });

/** Tones of unit power, made as they are read. */
function tones(length, ...frequencies) {
  const reader = {
    ...{ sampleRate, length, complex: true, samplesRead: 0 },
    async read(offset, count) {
      reader.samplesRead += count;
      const plane = (wave) =>
        new Float32Array(count).map((_, at) =>
          frequencies.reduce((sum, hertz) => sum + wave((2 * Math.PI * hertz * (offset + at)) / sampleRate), 0),
        );
      return { real: plane(Math.cos), imag: plane(Math.sin) };
    },
  };
  return reader;
}

async function pictureOf(explorer, viewport, draft = false, control = {}) {
  const { header, cells } = await explorer.picture(JSON.stringify({ viewport, draft }), control);
  return unpack(JSON.parse(header), cells);
}

/** The frequencies of the middle row's local maxima that reach half of its highest. */
function peaksOf({ frame: { rows, columns, cells, across } }) {
  const row = cells.subarray((rows >> 1) * columns, ((rows >> 1) + 1) * columns);
  const isPeak = (at) => row[at] > row[at - 1] && row[at] >= row[at + 1] && row[at] > Math.max(...row) / 2;
  return [...row.keys()].filter(isPeak).map((at) => across.first + (at * (across.last - across.first)) / (columns - 1));
}

test('a zoom is computed afresh, and parts two tones that share a cell of the whole', async () => {
  const explorer = openExplorer(engine, { signal: tones(2 ** 17, 1000, 1002) });
  expect(peaksOf(await pictureOf(explorer))).toHaveLength(1);
  const zoomed = await pictureOf(explorer, { time: span(2, 14), across: span(990, 1010) });
  expect(peaksOf(zoomed)).toEqual([expect.closeTo(1000, 0.5), expect.closeTo(1002, 0.5)]);
});

test('a draft of eight gigabytes reads about a hundredth of them', async () => {
  const signal = tones(2 ** 30);
  const { frame, draft } = await pictureOf(openExplorer(engine, { signal }), undefined, true);
  expect(draft).toBe(true);
  expect(frame.time.last).toBeGreaterThan((0.8 * signal.length) / sampleRate);
  expect(signal.samplesRead).toBeLessThan(2 ** 24);
});

test('a finished picture is kept for the next view, and a draft does not stand in for one', async () => {
  const signal = tones(2 ** 14, 1000);
  const explorer = openExplorer(engine, { signal });
  await pictureOf(explorer, undefined, true);
  expect((await pictureOf(explorer)).draft).toBe(false);
  signal.samplesRead = 0;
  expect((await pictureOf(explorer, undefined, true)).draft).toBe(false);
  expect(signal.samplesRead).toBe(0);
});

test('given options stay through a zoom, and those that place the picture bound it', async () => {
  const options = { kind: 'choiWilliams', band: [500, 1500], start: 4000, duration: 1, dynamicRange: 30 };
  const explorer = openExplorer(engine, { signal: tones(2 ** 14, 1000) }, options);
  const { bounds, settings } = JSON.parse(explorer.setup());
  expect(bounds.extent).toEqual({ time: span(0.5, 1.5), across: span(500, 1500) });
  expect(settings).toMatchObject({ display: 'heatMap', scale: 'db', dynamicRange: 30 });
  const { frame, caption } = await pictureOf(explorer, { time: span(0.7, 0.9), across: span(900, 1100) });
  expect(caption).toMatch(/^Choi-Williams/);
  expect(frame.time).toEqual(span(expect.closeTo(0.7, 2), expect.closeTo(0.9, 2)));
  expect(frame.across).toEqual(span(expect.closeTo(900, -1), expect.closeTo(1100, -1)));
});

test('a recording gets the window and the bins that the workbench chooses', async () => {
  const signal = tones(2 ** 17, 1000, 1002);
  const { frame } = await pictureOf(openExplorer(engine, { signal }));
  const { options } = await settleRecording(engine, signal, { version: 1, view: { auto: true } }, screenCells.full);
  const { times, frequencies, values } = await engine.analyze(signal, options);
  expect(frame.full ?? frame).toMatchObject({ rows: times.length, columns: frequencies.length });
  expect(frame.max / values.reduce((most, value) => Math.max(most, value))).toBeCloseTo(1, 5);
});

test('an offset above the top colour gets a warning', async () => {
  const real = Float32Array.from({ length: 2 ** 14 }, (_, at) => 100 + Math.cos(at));
  const signal = { sampleRate, real, imag: new Float32Array(real.length) };
  const { frame } = await pictureOf(openExplorer(engine, { signal }));
  expect(frame.warnings).toContainEqual(expect.stringContaining('above the top colour'));
});

test('a scalogram fills its bounds, and a zoom has logarithmic bins about the tone', async () => {
  const explorer = openExplorer(engine, { signal: tones(2 ** 14, 1000) }, { kind: 'scalogram', cycles: 20 });
  const { across } = JSON.parse(explorer.setup()).bounds.extent;
  const whole = await pictureOf(explorer, undefined, true);
  expect(whole.frame.across).toEqual(span(expect.closeTo(across.first), expect.closeTo(across.last)));
  expect(whole.frame.warnings).toContainEqual(expect.stringContaining('negative frequencies'));
  const { frame, caption } = await pictureOf(explorer, { time: span(0.9, 1.1), across: span(500, 2000) });
  expect([frame.acrossScale, caption]).toEqual(['log', expect.stringMatching(/ at 1 kHz$/)]);
  const row = frame.cells.subarray(0, frame.columns);
  expect(row.indexOf(Math.max(...row)) / (frame.columns - 1)).toBeCloseTo(0.5, 1);
});

test('the model has its ridges at the Doppler shift of the time in sight, in a frame of bounded size', async () => {
  const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } };
  const explorer = openExplorer(engine, { channel }, { rows: 2001, duration: 4, bins: 2048, maxLag: 255 });
  const { frame } = await pictureOf(explorer);
  expect([frame.rows, frame.columns, frame.full]).toEqual([1280, 1024, { rows: 2001, columns: 2048 }]);
  const [ridge] = peaksOf(await pictureOf(explorer, { time: span(1.9, 2.1), across: span(250, 290) }));
  // It lies inside the edge by up to the window's resolution.
  const inside = (40 * 2e9) / 299_792_458 - ridge;
  expect(inside).toBeGreaterThan(0);
  expect(inside).toBeLessThan(3);
  const beyond = await pictureOf(explorer, { time: span(0, 0.1), across: span(480, 490) });
  expect(beyond.frame.warnings).toEqual([expect.stringContaining('round-off')]);
});

test.each([
  ['4 s', 5e-4, {}, 4],
  ['its own hop', 5e-4, { hop: 2 }, 0.255],
  ['its rows, where they last longer', 0.1, {}, 25.5],
])('a channel with a sample period spans %s', (_, samplePeriod, grid, seconds) => {
  const channel = { carrierFrequency: 1e6, samplePeriod, motion: { speed: 20, acceleration: 10 } };
  const { time } = JSON.parse(openExplorer(engine, { channel }, grid).setup()).bounds.extent;
  expect(time.last / seconds).toBeCloseTo(1, 1);
});

test('a channel that is sampled too fast to show its spectrum says so', async () => {
  const warningsAt = async (samplePeriod) => {
    const channel = { carrierFrequency: 2e9, samplePeriod, motion: { speed: 30 } };
    return (await pictureOf(openExplorer(engine, { channel }))).frame.warnings;
  };
  expect(await warningsAt(1 / 30.72e6)).toEqual([expect.stringMatching(/at most 200 Hz.*Leave out samplePeriod/)]);
  expect(await warningsAt(5e-4)).toEqual([]);
});

test('the caption explains the rings, where there are any', async () => {
  const real = Float32Array.from({ length: 2 ** 20 }, (_, at) => (Math.abs(at - 5e5) < 200 ? Math.cos(at) : 0));
  const burst = await pictureOf(
    openExplorer(engine, { signal: { sampleRate, real } }, { kind: 'spectrogram', bins: 256 }),
  );
  expect(burst.caption).toMatch(/Rings mark/);
  expect((await pictureOf(openExplorer(engine, { signal: tones(2 ** 14, 1000) }))).caption).not.toMatch(/Rings/);
});

test('a picture that is called off leaves the explorer usable', async () => {
  const explorer = openExplorer(engine, { signal: tones(2 ** 14, 1000) });
  await expect(pictureOf(explorer, undefined, false, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
  expect(peaksOf(await pictureOf(explorer))).toEqual([expect.closeTo(1000, -1)]);
});

test.each([
  [{ knd: 'wigner' }, /knd/],
  [{ scale: 'log' }, /scale/],
  [{ band: [0, 9000] }, /band/],
  [{ resolution: 0.1, maxLag: 63 }, /give only one/],
])('%j is refused at once', (options, message) => {
  expect(() => openExplorer(engine, { signal: tones(1000, 1000) }, options)).toThrow(message);
});
