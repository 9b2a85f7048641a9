import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { channel } from '../support/channels.js';
import { swiftShaderEnvironment } from '../support/hosts/launch.js';

test('the shaders run in Node with the webgpu package, and the script exits by itself', () => {
  const script = `import { createEngine, largestError } from './dist/lib/index.js';
    const input = [${JSON.stringify(channel)}, { rows: 5, bins: 4096, hop: 1000 }];
    const [gpu, reference] = await Promise.all(['webgpu', 'reference'].map((backend) => createEngine({ backend })));
    await gpu.spectrum(...input);
    gc();
    const result = await gpu.spectrum(...input);
    console.log(JSON.stringify([result.backend, largestError(result, await reference.spectrum(...input))]));`;
  const options = { encoding: 'utf8', timeout: 100_000, env: swiftShaderEnvironment() };
  const [backend, error] = JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script], options),
  );
  expect(backend).toBe('webgpu');
  expect(error).toBeLessThan(2e-6);
});
