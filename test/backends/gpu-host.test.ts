// What the host asks of a GPU, on a device that only counts. The clock is a simulated one.
import { afterEach, expect, test, vi } from 'vitest';
import { createEngine } from '../../src/index.ts';
import { channel, moving, sum } from '../support/channels.js';
import { countingDevice, drag } from '../support/counting-device.js';

const LARGE = { rows: 4096, bins: 4096 };
const accelerating = (event) => moving({ speed: 20, acceleration: event / 100 });

async function counting(timing) {
  const { device, count } = countingDevice(timing);
  return { device, count, engine: await createEngine({ backend: 'webgpu', device }) };
}

async function dragOn(timing) {
  const { engine, count } = await counting(timing);
  const live = engine.live();
  vi.useFakeTimers();
  await Promise.all([live.spectrum(channel, LARGE), vi.advanceTimersByTimeAsync(1000)]);
  let lags = [];
  const dragging = count(async () => {
    lags = await drag((event) => live.spectrum(accelerating(event), LARGE));
  });
  await vi.advanceTimersByTimeAsync(5000);
  return { ...(await dragging), lags };
}

afterEach(() => vi.useRealTimers());

test('a live frame of 4,096² waits once', async () => {
  const { engine, count } = await counting();
  const live = engine.live();
  await live.spectrum(channel, LARGE);
  expect(await count(() => live.spectrum(accelerating(1), LARGE))).toMatchObject({
    serialWaits: 1,
    readbacks: 1,
    created: 0,
  });
});

test.each([127, 8191, 131_071])(
  'a zoom through a band of %i lags waits once a frame, and creates nothing',
  async (maxLag) => {
    const { engine, count } = await counting();
    const live = engine.live();
    const zoom = (low) => live.spectrum(channel, { rows: 512, band: [low, low + 128_000 / maxLag], maxLag });
    await zoom(-500);
    const { submissions, ...counts } = await count(() => zoom(-499));
    expect(counts).toMatchObject({ serialWaits: 1, readbacks: 1, created: 0 });
    // The last submission only copies the frame to its texture.
    for (const workgroups of submissions.slice(0, -1)) expect(workgroups[0]).toBeGreaterThanOrEqual(128);
  },
);

test('a draft of 2²⁰ rows, or a viewport of 512 of them, asks as much of the GPU as a grid of 512', async () => {
  const { engine, count } = await counting();
  const [live, huge] = [engine.live(), { rows: 2 ** 20, bins: 4096 }];
  const viewport = { time: { first: 300, last: 300 + 511 * channel.samplePeriod } };
  const small = () => count(() => live.spectrum(channel, { rows: 512, bins: 4096 }));
  await small();
  const counts = await small();
  expect(await count(() => live.spectrum(channel, huge, { draft: true }))).toEqual(counts);
  expect(await count(() => live.spectrum(channel, huge, { viewport }))).toEqual(counts);
  expect(await count(() => live.spectrum(channel, { rows: 99 }))).toMatchObject({ serialWaits: 1 });
});

test('where each wait takes 100 ms, a drag still shows nearly every event, and creates nothing', async () => {
  const { lags, created } = await dragOn({ waitMs: 100 });
  expect(lags.length).toBeGreaterThan(100);
  expect(created).toBe(0);
});

test.each([40, 75, 150, 300])('at %i ms a frame, none piles up, and none is finished in vain', async (frameMs) => {
  const { lags, submissions } = await dragOn({ workMs: frameMs });
  expect(lags.length).toBeGreaterThanOrEqual(Math.floor(2000 / frameMs) - 1);
  expect(submissions.length * frameMs).toBeLessThan(2000 + 3 * frameMs);
  expect(Math.max(...lags)).toBeLessThan(2.5 * frameMs);
});

test('a drag shows frames that can be stopped halfway and take longer than an overtaken one is first given', async () => {
  const live = (await counting({ waitMs: 200 })).engine.live();
  vi.useFakeTimers();
  // Three times what is queued between two waits.
  const dragging = drag((event) => live.spectrum(accelerating(event), { rows: 3 * 2 ** 16, bins: 4096 }));
  await vi.advanceTimersByTimeAsync(9000);
  expect((await dragging).length).toBeGreaterThan(0);
});

test('frames of changing shape overlap, and each texture lasts until the next has been given', async () => {
  const { engine, device } = await counting({ waitMs: 100 });
  const [destroyed, createTexture] = [new Set(), device.createTexture];
  device.createTexture = (descriptor) => {
    const texture = { ...createTexture(descriptor), destroy: () => destroyed.add(texture) };
    return texture;
  };
  const [live, usable] = [engine.live(), []];
  vi.useFakeTimers();
  let onScreen = null;
  const dragging = drag(async (event) => {
    const frame = await live.spectrum(channel, { rows: 2 + event });
    if (!frame) return;
    const { texture } = frame.cells;
    usable.push(!destroyed.has(onScreen) && !destroyed.has(texture) && texture.height === frame.rows);
    onScreen = texture;
  });
  await Promise.all([dragging, vi.advanceTimersByTimeAsync(5000)]);
  expect(new Set(usable)).toEqual(new Set([true]));
  expect(usable.length).toBeGreaterThan(100);
  expect(destroyed.size).toBeGreaterThanOrEqual(usable.length - 2);
});

test('a frame that is aborted too late to keep it from the texture is given', async () => {
  const live = (await counting({ waitMs: 100 })).engine.live();
  const [early, late] = [new AbortController(), new AbortController()];
  vi.useFakeTimers();
  const stopped = live.spectrum(channel, {}, { signal: early.signal });
  early.abort();
  await expect(stopped).rejects.toThrow(/abort/);
  const frame = live.spectrum(channel, { rows: 3 }, { signal: late.signal });
  setTimeout(() => late.abort(), 50);
  await vi.advanceTimersByTimeAsync(1000);
  expect(await frame).toMatchObject({ rows: 3 });
});

test('an exception on the host fails that job, and the device is kept', async () => {
  const { engine, device } = await counting();
  vi.spyOn(device.queue, 'writeBuffer').mockImplementationOnce(() => {
    throw new RangeError('Array buffer allocation failed');
  });
  await expect(engine.spectrum(channel, { rows: 1 })).rejects.toThrow(/WebGPU failed: Array buffer allocation/);
  expect((await engine.live().spectrum(channel, { rows: 1 })).cells.device).toBe(device);
});

test('a workgroupSize beyond the device is refused at once, by name', async () => {
  const starting = createEngine({ backend: 'webgpu', device: countingDevice().device, workgroupSize: 512 });
  await expect(starting).rejects.toThrow(/workgroupSize is 512.*at most 256/);
});

test('the strong GPU is asked for, with the limits that a large workgroup needs', async () => {
  const limits = { maxComputeInvocationsPerWorkgroup: 1024, maxComputeWorkgroupSizeX: 1024 };
  const requestDevice = async ({ requiredLimits }) => {
    const { device } = countingDevice();
    return { ...device, limits: { ...device.limits, ...requiredLimits } };
  };
  const requestAdapter = vi.fn(async () => ({ limits, requestDevice }));
  vi.stubGlobal('navigator', { gpu: { requestAdapter } });
  await createEngine({ backend: 'webgpu', workgroupSize: 512 }).finally(() => vi.unstubAllGlobals());
  expect(requestAdapter).toHaveBeenCalledWith({ powerPreference: 'high-performance' });
});

test('that frame uploads under 1 MB with a speed profile of a point a second, at a hop of 4,096', async () => {
  const { engine, count } = await counting();
  const times = Array.from({ length: 8400 }, (_, second) => second);
  const driving = moving({ times, speeds: times.map((second) => 20 + 9 * Math.sin(second / 9)) });
  const { uploadedBytes } = await count(() => engine.live().spectrum(driving, { ...LARGE, hop: 4096 }));
  expect(uploadedBytes).toBeLessThan(1e6);
});

test.each([64, 1000, 8000])('fading of %i rays fills at least 128 workgroups in each submission', async (rays) => {
  const { engine, count } = await counting();
  const { submissions } = await count(() => engine.simulate(channel, { samples: 100_000, rays }));
  expect(Math.min(...submissions.flat())).toBeGreaterThanOrEqual(128);
});

const silence = (length) => ({ sampleRate: 1e6, real: new Float32Array(length), imag: new Float32Array(length) });

test.each([
  [1024, { hop: 1 }],
  [4e5, {}],
  [4e5, { hop: 300, smoothingWindow: 'bartlett' }],
])(
  'wide smoothing of %i samples with %j is summed on the GPU, and read back at most 32 times',
  async (length, rest) => {
    const { engine, count } = await counting();
    const options = { rows: 1024, bins: 4096, smoothing: 2000, ...rest };
    expect((await count(() => engine.analyze(silence(length), options))).readbacks).toBeLessThanOrEqual(32);
  },
);

test.each([
  [4096, { kind: 'choiWilliams', hop: 1, smoothing: 128 }],
  [4e5, { kind: 'choiWilliams', bins: 2048, smoothing: 500 }],
  [1e6, { kind: 'bornJordan' }],
  [4096, { kind: 'reassigned', hop: 1 }],
  [1e6, { kind: 'reassigned' }],
  [1e6, { kind: 'reassigned', reduce: 'max' }],
  [4e5, { kind: 'reassigned', bins: 4096 }],
])('%i samples with %j are read back at most 32 times, from full submissions', async (length, options) => {
  const { engine, count } = await counting();
  const { submissions, readbacks, uploadedBytes } = await count(() => engine.analyze(silence(length), options));
  expect(Math.min(...submissions.map(sum))).toBeGreaterThanOrEqual(128);
  expect(readbacks).toBeLessThanOrEqual(32);
  // A kernel's weights go once with each batch, and not with each task.
  expect(uploadedBytes).toBeLessThan(5e7);
});

test.each([3e4, 1e6, 6e6])('a default analysis of %i samples gives each submission 128 workgroups', async (length) => {
  const { engine, count } = await counting();
  const { submissions, readbacks } = await count(() => engine.analyze(silence(length)));
  if (length <= 1e6) expect((await count(() => engine.live().analyze(silence(length)))).serialWaits).toBe(1);
  expect(Math.min(...submissions.map(sum))).toBeGreaterThanOrEqual(128);
  expect(readbacks).toBeLessThanOrEqual(32);
});

test.each([
  [true, {}],
  [false, {}],
  [false, { kind: 'spectrogram', reduce: 'max', bins: 512 }],
  [true, { band: [1e5, 2e5], smoothing: 100 }],
])('a frame of a recording, complex %s, with %j reads back only its range, in one wait', async (complex, options) => {
  const { engine, count } = await counting();
  const [live, signal] = [engine.live(), { ...silence(3e5), ...(!complex && { imag: undefined }) }];
  await live.analyze(signal, options);
  expect(await count(() => live.analyze(signal, options))).toMatchObject({ serialWaits: 1, readbacks: 1, created: 0 });
});

test.each([
  [2 ** 20, 128e6 / 2 ** 20, 1],
  [2 ** 23, 50, 4],
  [2 ** 16, 5e5, 2],
])(
  'the ambiguity of %i samples to %d Hz is summed on the GPU, in full submissions',
  async (length, maxDoppler, most) => {
    const { engine, count } = await counting();
    const signal = { sampleRate: 1e6, real: new Float32Array(length).fill(1) };
    const { submissions, readbacks } = await count(() =>
      engine.ambiguity(signal, { maxDelay: 255, bins: 256, maxDoppler }),
    );
    expect(Math.min(...submissions.map(sum))).toBeGreaterThanOrEqual(128);
    expect(readbacks).toBeLessThanOrEqual(most);
  },
);

test('fading compiles the matrix product only for antennas or a response', async () => {
  const { engine, device } = await counting();
  const compile = vi.spyOn(device, 'createComputePipelineAsync');
  const hasProduct = () => compile.mock.calls.some(([{ label }]) => label.includes('matrix-product'));
  await engine.simulate(channel, { samples: 64 });
  expect(hasProduct()).toBe(false);
  await engine.frequencyResponse(channel, { rows: 2, subcarriers: 2 });
  expect(hasProduct()).toBe(true);
});
