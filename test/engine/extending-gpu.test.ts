// The extensions of extending.test.ts on `webgpu`, in a build of the source whose two lists each have one more entry.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseWgsl, validate } from 'naga-wasm';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { inlinePlugins } from '../../tools/inline-plugins.js';
import { errorOf } from '../analysis/direct-sum.js';
import { launchChromium, serveFolder } from '../support/browser.js';
import { largestGap } from '../support/channels.js';
import { ROOT, workspace } from '../support/command.js';
import { CORRELATION, FLYBY, LAGS, SCALOGRAM, signal, WAVELETS } from './extensions/expected.ts';

const listing = (list, last, name, file) => ({
  name: `list-${name}`,
  enforce: 'pre',
  transform(code, id) {
    if (!id.endsWith(list)) return null;
    const from = JSON.stringify(join(ROOT, 'test/engine/extensions', file));
    return `import { ${name} } from ${from};\n${code.replace(`${last}]`, `${last}, ${name}]`)}`;
  },
});

test('a new transform and a new transmitter run on webgpu, with no shader of their own', async () => {
  const { cwd, path } = workspace({ 'index.html': '<script type="module" src="./main.js"></script>' });
  writeFileSync(
    path('main.js'),
    `import { createEngine } from ${JSON.stringify(join(ROOT, 'src/index.ts'))}; window.createEngine = createEngine;`,
  );
  const plugins = [
    ...inlinePlugins(),
    listing('distributions/index.ts', 'scalogram', 'constantQ', 'constant-q.ts'),
    listing('transmitters/index.ts', 'mobile', 'aircraft', 'aircraft.ts'),
  ];
  await build({ configFile: false, root: cwd, logLevel: 'error', plugins });
  const [browser, site] = await Promise.all([launchChromium({ webgpu: true }), serveFolder(path('dist'))]);
  onTestFinished(() => Promise.all([browser.close(), site.close()]));
  const page = await browser.newPage();
  await page.goto(site.url);

  const { values, frame, real, imag, shaders } = await page.evaluate(
    async ([record, wavelets, channel, lags]) => {
      const shaders = [];
      const { createShaderModule } = GPUDevice.prototype;
      GPUDevice.prototype.createShaderModule = function (module) {
        shaders.push(module.code);
        return createShaderModule.call(this, module);
      };
      const engine = await window.createEngine({ backend: 'webgpu' });
      const { values } = await engine.analyze(record, wavelets);
      const { cells } = await engine.live().analyze(record, wavelets);
      const { real, imag } = await engine.autocorrelation(channel, lags);
      return { values: [...values], frame: [...cells], real: [...real], imag: [...imag], shaders };
    },
    [{ ...signal, real: [...signal.real], imag: [...signal.imag] }, WAVELETS, FLYBY, LAGS],
  );
  expect(Math.max(errorOf(values, SCALOGRAM), errorOf(frame, SCALOGRAM))).toBeLessThan(2e-6);
  expect(Math.max(largestGap(real, CORRELATION[0]), largestGap(imag, CORRELATION[1]))).toBeLessThan(2e-6);
  // No built-in kind asks for complex cells, so only here does Firefox's compiler see their shader.
  expect(shaders.length).toBeGreaterThan(2);
  for (const code of shaders) expect(() => validate(parseWgsl(code))).not.toThrow();
});
