// What the GPU is asked to do, by counting. These hold on any adapter.
import { expect, test } from 'vitest';
import { channel, scatterings } from '../support/channels.js';
import { gpuHost, inHost } from '../support/engines.js';

test('a grid whose rows fit workgroup memory takes one dispatch per tile', async () => {
  const counts = await inHost(
    gpuHost,
    async ({ sharedEngine, counted }, channel) => {
      const engine = await sharedEngine({ backend: 'webgpu' });
      let tiles = 0;
      const calls = await counted(async () => {
        for await (const _ of engine.spectrumTiles(channel, { rows: 1100, bins: 4096 })) tiles++;
      });
      return { tiles, ...calls };
    },
    channel,
  );
  expect(counts).toMatchObject({ tiles: 2, dispatchWorkgroups: 2, mapAsync: 2 });
});

// The shader's stores are rewritten to count themselves, on a device of this test's own.
test.each([4, 128])('each cell is written once, at workgroup size %i', async (workgroupSize) => {
  const seen = await inHost(
    gpuHost,
    async ({ createEngine, patched }, workgroupSize, channels) => {
      const counting = (code) =>
        code
          .replace('quads: array<vec4f>', 'quads: array<atomic<u32>>')
          .replace(
            /quads\[([^;=]+)\] = [^;]+;/g,
            'for (var i = 0u; i < 4u; i++) { atomicAdd(&quads[4u * ($1) + i], 1u); }',
          );
      const writes = new Set();
      const rewrite = (create, descriptor) => create({ ...descriptor, code: counting(descriptor.code) });
      await patched(GPUDevice.prototype, 'createShaderModule', rewrite, async () => {
        const engine = await createEngine({ backend: 'webgpu', workgroupSize });
        // The output buffer is used again, so after n runs every cell has counted n.
        let runs = 0;
        for (const channel of channels) {
          for (const bins of [16, 128, 512, 2048, 4096]) {
            const { values } = await engine.spectrum(channel, { rows: 12_288 / bins, bins });
            runs++;
            for (const count of new Uint32Array(values.buffer)) writes.add(count - runs + 1);
          }
        }
        engine.dispose();
      });
      return [...writes];
    },
    workgroupSize,
    [channel, { ...channel, scattering: scatterings.sector }],
  );
  expect(seen).toEqual([1]);
});

test('a thousand live updates read back only their range, and create no buffer, texture or pipeline', async () => {
  const counts = await inHost(
    gpuHost,
    async ({ sharedEngine, counted }, channel) => {
      const live = (await sharedEngine({ backend: 'webgpu' })).live({ rows: 4, columns: 32 });
      const update = (acceleration) =>
        live.spectrum({ ...channel, motion: { speed: 20, acceleration } }, { rows: 8, bins: 64 });
      const first = await update(0);
      let last = null;
      const calls = await counted(async () => {
        for (let i = 1; i <= 1000; i++) last = await update(i / 100);
      });
      live.dispose();
      return { ...calls, sameTexture: first.cells.texture === last.cells.texture };
    },
    channel,
  );
  expect(counts).toEqual({ dispatchWorkgroups: 1000, mapAsync: 1000, sameTexture: true });
});

test('live grids that change shape, and their engine, give back all that they made', async () => {
  const counts = await inHost(
    gpuHost,
    ({ createEngine, counted }, channel) =>
      counted(async () => {
        const engine = await createEngine({ backend: 'webgpu' });
        const live = engine.live();
        for (let rows = 1; rows <= 30; rows++) await live.autocorrelation(channel, { rows, maxLag: 40 * rows });
        await live.read();
        live.dispose();
        await live.read().catch(() => {});
        engine.dispose();
      }),
    channel,
  );
  expect(counts.createTexture).toBe(30);
  expect(counts['GPUTexture.destroy']).toBe(counts.createTexture);
  expect(counts['GPUBuffer.destroy']).toBe(counts.createBuffer);
});

test('an ensemble is summed on the device, and read back once', async () => {
  const counts = await inHost(
    gpuHost,
    async ({ sharedEngine, counted }, channel) => {
      const engine = await sharedEngine({ backend: 'webgpu' });
      return counted(() => engine.ensembleSpectrum(channel, { rows: 8, bins: 64, hop: 40, realizations: 200 }));
    },
    channel,
  );
  expect(counts.mapAsync).toBe(1);
});

test.each([
  ['a mean of frames', { kind: 'spectrogram', rows: 9 }],
  ['a maximum', { rows: 9, hop: 7, reduce: 'max' }],
  ['a long mean, which mixes given lags with products', { rows: 3 }],
])("a real record's ends are folded on the device, and %s is read back once", async (_, options) => {
  const counts = await inHost(
    gpuHost,
    async ({ sharedEngine, counted }, options) => {
      const engine = await sharedEngine({ backend: 'webgpu' });
      const real = new Float32Array(30_000).map((_, n) => Math.sin(1e-5 * n * n));
      return counted(() => engine.analyze({ sampleRate: 1, real }, { ...options, bins: 32 }));
    },
    options,
  );
  expect(counts.mapAsync).toBe(1);
});

test('the longest rows fit the limits of compatibility mode', async () => {
  const { error, invocations } = await inHost(
    'chromium',
    async ({ createEngine, sharedEngine, largestError }, channel) => {
      const device = await (await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' })).requestDevice();
      const engine = await createEngine({ backend: 'webgpu', device, workgroupSize: 128 });
      const grid = { rows: 2, bins: 262_144, hop: 99 };
      const cpu = await sharedEngine({ backend: 'cpu' });
      const error = largestError(await engine.spectrum(channel, grid), await cpu.spectrum(channel, grid));
      await engine.live({ rows: 4096, columns: 4096 }).spectrum(channel, grid);
      engine.dispose();
      return { error, invocations: device.limits.maxComputeInvocationsPerWorkgroup };
    },
    channel,
  );
  expect(invocations).toBe(128);
  expect(error).toBeLessThan(2e-6);
});
