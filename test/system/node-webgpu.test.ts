import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { channel } from '../support/channels.js';
import { swiftShaderEnvironment } from '../support/hosts/launch.js';

function inNode(script) {
  const options = { encoding: 'utf8', timeout: 100_000, env: swiftShaderEnvironment() };
  const source = `import { createEngine, largestError } from './dist/lib/index.js'; ${script}`;
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', source], options));
}

test('the shaders run in Node with the webgpu package, and the script exits by itself', () => {
  const script = `const input = [${JSON.stringify(channel)}, { rows: 5, bins: 4096, hop: 1000 }];
    const [gpu, reference] = await Promise.all(['webgpu', 'reference'].map((backend) => createEngine({ backend })));
    await gpu.spectrum(...input);
    gc();
    const result = await gpu.spectrum(...input);
    console.log(JSON.stringify([result.backend, largestError(result, await reference.spectrum(...input))]));`;
  const [backend, error] = inNode(script);
  expect(backend).toBe('webgpu');
  expect(error).toBeLessThan(2e-6);
});

test('long signals reach the GPU whole, through staging buffers that are used again', () => {
  const errors =
    inNode(`const engines = await Promise.all(['webgpu', 'cpu'].map((backend) => createEngine({ backend })));
    const errors = [];
    for (const length of [1_300_001, 70_001, 1_100_000]) {
      const [real, imag] = [1, 2].map((part) => new Float32Array(length).map((_, n) => Math.sin((part * n * n) / length)));
      const send = (engine) => engine.transmit({ sampleRate: 2000, real, imag }, ${JSON.stringify(channel)}, { rays: 1 });
      errors.push(largestError(...(await Promise.all(engines.map(send))), 'grid'));
    }
    console.log(JSON.stringify(errors));`);
  expect(errors).toHaveLength(3);
  for (const error of errors) expect(error).toBeLessThan(2e-5);
});
