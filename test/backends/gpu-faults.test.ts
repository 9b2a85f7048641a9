import { expect, test } from 'vitest';
import { channel, scatterings } from '../support/channels.js';
import { inHost } from '../support/engines.js';

// Two tasks, so that a fault can strike between them.
const grid = { rows: 1100, bins: 4096 };

test('a lost device is replaced and the job finishes', async () => {
  const outcome = await inHost(
    'chromium',
    async ({ createEngine, sharedEngine, largestError, devices }, channel, grid) => {
      const engine = await createEngine({ backend: 'webgpu' });
      const live = engine.live({ rows: 2, columns: 2 });
      const before = devices.length;
      const onProgress = (fraction) => fraction < 1 && devices[before - 1].destroy();
      const result = await engine.spectrum(channel, { ...grid, rows: 2100 }, { onProgress });
      const error = largestError(
        result,
        await (await sharedEngine({ backend: 'cpu' })).spectrum(channel, { ...grid, rows: 2100 }),
      );
      const first = await live.autocorrelation(channel, { rows: 2, maxLag: 1 });
      first.cells.device.destroy();
      const second = await live.autocorrelation(channel, { rows: 2, maxLag: 1 });
      const [corner] = await live.read();
      engine.dispose();
      return {
        error,
        corner,
        backend: result.backend,
        made: devices.length - before,
        moved: second.cells.device === devices.at(-1),
      };
    },
    channel,
    grid,
  );
  expect(outcome).toMatchObject({ backend: 'webgpu', made: 2, moved: true, corner: 1 });
  expect(outcome.error).toBeLessThan(2e-6);
});

test('a lost device with no replacement falls to cpu under auto, and is an error by name', async () => {
  const [auto, named] = await inHost(
    'chromium',
    async ({ createEngine, patched }, channel) => {
      const outcomes = [];
      for (const backend of ['auto', 'webgpu']) {
        const device = await (await navigator.gpu.requestAdapter()).requestDevice();
        const engine = await createEngine({ backend, device });
        device.destroy();
        const work = () => engine.autocorrelation(channel, { rows: 1, maxLag: 3 }).catch((error) => error);
        outcomes.push(await patched(GPU.prototype, 'requestAdapter', async () => null, work));
        engine.dispose();
      }
      return outcomes;
    },
    channel,
  );
  expect(auto).toMatchObject({ backend: 'cpu', warnings: [expect.stringMatching(/cpu in place of webgpu.*lost/)] });
  expect(auto.real[1]).toBeCloseTo(0.831866172485, 6);
  expect(named).toMatchObject({ name: 'BackendError', message: expect.stringMatching(/lost.*could not be replaced/) });
});

test('running out of GPU memory is a clear error, or cpu under auto, and the next call works', async () => {
  const [named, auto] = await inHost(
    'chromium',
    async ({ createEngine, patched }, channel) => {
      // Within the limit that it is granted, but more than SwiftShader can allocate.
      const exhaust = function (create, descriptor) {
        return create({
          ...descriptor,
          size: descriptor.label.includes('output') ? this.limits.maxBufferSize : descriptor.size,
        });
      };
      const outcomes = [];
      for (const backend of ['webgpu', 'auto']) {
        const adapter = await navigator.gpu.requestAdapter();
        const device = await adapter.requestDevice({ requiredLimits: { maxBufferSize: adapter.limits.maxBufferSize } });
        const engine = await createEngine({ backend, device });
        const work = () => engine.autocorrelation(channel, { rows: 1, maxLag: 3 }).catch((error) => error);
        outcomes.push({
          starved: await patched(GPUDevice.prototype, 'createBuffer', exhaust, work),
          after: await work(),
        });
        engine.dispose();
        device.destroy();
      }
      return outcomes;
    },
    channel,
  );
  expect(named.starved).toMatchObject({ name: 'BackendError', message: expect.stringContaining('out of memory') });
  expect(auto.starved).toMatchObject({ backend: 'cpu', warnings: [expect.stringContaining('out of memory')] });
  for (const result of [auto.starved, auto.after, named.after]) expect(result.real[1]).toBeCloseTo(0.831866172485, 6);
  expect(auto.after.backend).toBe('webgpu');
});

test('a validation error fails the call', async () => {
  const call = inHost(
    'chromium',
    async ({ sharedEngine, patched }, channel) => {
      const engine = await sharedEngine({ backend: 'webgpu' });
      const tooMany = (dispatch) => dispatch(1e9);
      return patched(GPUComputePassEncoder.prototype, 'dispatchWorkgroups', tooMany, () =>
        engine.spectrum(channel, { rows: 1 }),
      );
    },
    channel,
  );
  await expect(call).rejects.toThrow(/WebGPU refused the work/);
});

test.each([
  ['webgpu', 'chromium'],
  ['webgl', 'chromium without WebGPU'],
  ['cpu', 'chromium without WebGPU'],
])('concurrent calls on %s, one of them aborted, do not mix', async (backend, host) => {
  const { errors, aborted } = await inHost(
    host,
    async ({ sharedEngine, largestError }, backend, channel, scatterings) => {
      const [engine, reference] = await Promise.all([
        sharedEngine({ backend }),
        sharedEngine({ backend: 'reference' }),
      ]);
      const control = new AbortController();
      const doomed = engine.spectrum(
        channel,
        { rows: 4000, bins: 4096 },
        { signal: control.signal, onProgress: () => control.abort() },
      );
      const inputs = scatterings.map((scattering, i) => [
        { ...channel, scattering },
        { rows: 300 - 90 * i, bins: 4096 >> (2 * i), hop: 9 },
      ]);
      const [aborted, ...results] = await Promise.all([
        doomed.catch((error) => error.name),
        ...inputs.map((input) => engine.spectrum(...input)),
      ]);
      const errors = [];
      for (const [i, result] of results.entries())
        errors.push(largestError(result, await reference.spectrum(...inputs[i])));
      return { errors, aborted };
    },
    backend,
    channel,
    [{ kind: 'isotropic' }, scatterings.sector, scatterings.table],
  );
  expect(aborted).toBe('AbortError');
  expect(Math.max(...errors)).toBeLessThan(backend === 'webgl' ? 1e-4 : 2e-6);
});

test('a lost WebGL context is replaced', async () => {
  const { result, contexts } = await inHost(
    'chromium without WebGPU',
    async ({ createEngine, patched }, channel) => {
      const contexts = new Set();
      const remember = (getContext, type, options) => {
        const context = getContext(type, options);
        if (options?.depth === false) contexts.add(context);
        return context;
      };
      return patched(HTMLCanvasElement.prototype, 'getContext', remember, async () => {
        const engine = await createEngine({ backend: 'webgl' });
        await engine.autocorrelation(channel, { rows: 2, maxLag: 3 });
        [...contexts][0].getExtension('WEBGL_lose_context').loseContext();
        const result = await engine.autocorrelation(channel, { rows: 2, maxLag: 3 });
        engine.dispose();
        return { result, contexts: contexts.size };
      });
    },
    channel,
  );
  expect([result.backend, contexts]).toEqual(['webgl', 2]);
  expect(result.real[1]).toBeCloseTo(0.831866172485, 4);
});
