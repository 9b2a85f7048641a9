import { expect, test } from 'vitest';
import { createEngine } from '../../src/index.ts';
import { channel } from '../support/channels.js';
import { inHost } from '../support/engines.js';

const autoChoice = async ({ createEngine }) => {
  const engine = await createEngine();
  engine.dispose();
  return engine.backend;
};

test.each(['chromium', 'chromium without WebGPU'])('auto passes over the software adapters of %s', async (host) => {
  expect(await inHost(host, autoChoice)).toBe('cpu');
});

test('auto takes an adapter that calls itself hardware', async () => {
  const backend = await inHost('chromium', async ({ createEngine, patched }) => {
    const disguise = async (request, options) =>
      Object.defineProperty(await request(options), 'info', { value: { vendor: 'acme' } });
    const engine = await patched(GPU.prototype, 'requestAdapter', disguise, () => createEngine());
    engine.dispose();
    return engine.backend;
  });
  expect(backend).toBe('webgpu');
});

test('with no WebGPU, auto takes hardware WebGL 2 and sends the jobs beyond it to cpu', async () => {
  const results = await inHost(
    'chromium without WebGPU',
    async ({ createEngine, patched }, channel) => {
      const UNMASKED_RENDERER = 0x9246;
      const disguise = (get, name) => (name === UNMASKED_RENDERER ? 'Acme 3000' : get(name));
      const engine = await patched(WebGL2RenderingContext.prototype, 'getParameter', disguise, () => createEngine());
      const results = [
        await engine.spectrum(channel, { rows: 2, bins: 4096 }),
        await engine.spectrum(channel, { rows: 2, bins: 8192 }),
        await engine.simulate(channel, { samples: 10 }),
      ];
      engine.dispose();
      return results.map(({ backend, warnings }) => [backend, ...warnings]);
    },
    channel,
  );
  expect(results).toEqual([
    ['webgl'],
    ['cpu', expect.stringContaining('at most 4096')],
    ['cpu', expect.stringContaining('computes only')],
  ]);
});

test('a backend asked for by name fails with the reason', async () => {
  await expect(createEngine({ backend: 'webgl' })).rejects.toThrow(/WebGL 2 is not available/);
  const missing = inHost('chromium without WebGPU', ({ createEngine }) => createEngine({ backend: 'webgpu' }));
  await expect(missing).rejects.toMatchObject({ name: 'BackendError', message: expect.stringContaining('WebGPU') });
});
