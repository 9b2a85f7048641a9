import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { launchChromium, serveFolder } from '../support/browser.js';
import { ROOT } from '../support/command.js';
import { addPackages, exec, newProject, packBuild, scratchFolder, snippetsIn, USER_ENV } from '../support/package.js';

const VITE = join(ROOT, 'node_modules/vite/bin/vite.js');
const PATIENCE = { timeout: 60_000, interval: 200 };
const [LIVE_SURFACE] = snippetsIn('README.md', 'html');

const scratch = scratchFolder();
const browsers = {};
let tarball: string;

beforeAll(async () => {
  tarball = packBuild(scratch);
  [browsers.webgpu, browsers.plain] = await Promise.all([launchChromium({ webgpu: true }), launchChromium()]);
});
afterAll(() => Promise.all(Object.values(browsers).map((browser) => browser.close())));

let apps = 0;
function newApp(html, ...peers) {
  const app = newProject(join(scratch, `app-${apps++}`), '--offline', tarball);
  addPackages(app, ...peers);
  writeFileSync(join(app, 'index.html'), html);
  return app;
}

const HOSTS = {
  async development(app) {
    const vite = spawn(process.execPath, [VITE, '--host', '127.0.0.1', '--port', '0'], {
      cwd: app,
      env: { ...USER_ENV, NO_COLOR: '1' },
    });
    onTestFinished(() => void vite.kill());
    let printed = '';
    vite.stdout.on('data', (chunk) => {
      printed += chunk;
    });
    return vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(printed)?.[0], PATIENCE);
  },
  async production(app) {
    exec(app, process.execPath, VITE, 'build');
    const server = await serveFolder(join(app, 'dist'));
    onTestFinished(() => void server.close());
    return server.url;
  },
};

async function open(browser, url) {
  const page = await browser.newPage({ viewport: { width: 480, height: 360 } });
  onTestFinished(() => page.close());
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('response', (response) => response.status() >= 500 && errors.push(`${response.url()} failed`));
  await page.goto(url);
  return { page, errors };
}

/** The share of the canvas that has a strong colour, which neither the background nor the axes have. */
async function colouredShare(page) {
  const { data } = PNG.sync.read(await page.locator('canvas').first().screenshot());
  let coloured = 0;
  for (let at = 0; at < data.length; at += 4) {
    const channels = data.subarray(at, at + 3);
    if (Math.max(...channels) - Math.min(...channels) > 40) coloured++;
  }
  return coloured / (data.length / 4);
}

/** Computes on every backend, with workers, and shows the sum of a row or the reason why not. */
const EVERY_BACKEND = `<script type="module">
  import { createEngine } from 'wignerscope';
  const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20 } };
  const outcomes = {};
  for (const [backend, rows] of [['cpu', 8192], ['webgpu', 2], ['webgl', 2], ['reference', 2]]) {
    outcomes[backend] = await createEngine({ backend })
      .then((engine) => engine.spectrum(channel, { rows }))
      .then(({ values }) => values.slice(-1024).reduce((sum, value) => sum + value / 1.024, 0).toFixed(3))
      .catch((error) => error.message);
  }
  window.outcomes = outcomes;
</script>`;

describe.each(Object.entries(HOSTS))('in a fresh Vite app in %s', (mode, host) => {
  test("the README's fifteen lines draw a surface that follows the slider", async () => {
    expect(LIVE_SURFACE.trim().split('\n').length).toBeLessThanOrEqual(15);
    const browser = mode === 'development' ? browsers.plain : browsers.webgpu;
    const { page, errors } = await open(browser, await host(newApp(LIVE_SURFACE, 'three')));
    await expect.poll(() => colouredShare(page), PATIENCE).toBeGreaterThan(0.05);
    const before = await colouredShare(page);
    await page.locator('#acceleration').fill('-4');
    await expect.poll(() => colouredShare(page), PATIENCE).not.toBe(before);
    expect(errors).toEqual([]);
  });

  test('every backend runs once gpu.js is installed, and the webgpu package does no harm', async () => {
    const { page } = await open(browsers.webgpu, await host(newApp(EVERY_BACKEND, 'gpu.js', 'webgpu')));
    const outcomes = await (
      await page.waitForFunction('window.outcomes', null, { timeout: PATIENCE.timeout })
    ).jsonValue();
    expect(outcomes).toEqual({ cpu: '1.000', webgpu: '1.000', webgl: '1.000', reference: '1.000' });
  });

  test('with no optional peer the page still runs, and says what to install', async () => {
    const { page } = await open(browsers.plain, await host(newApp(LIVE_SURFACE + EVERY_BACKEND)));
    await page.getByText('npm install three').waitFor();
    const outcomes = await (await page.waitForFunction('window.outcomes')).jsonValue();
    expect(outcomes).toMatchObject({ cpu: '1.000', webgl: expect.stringContaining('npm install gpu.js') });
  });
});

test("the recipe's own three.js scene draws", async () => {
  const app = newApp(snippetsIn('docs/recipes.md', 'html')[0], 'three');
  const { page, errors } = await open(browsers.plain, await HOSTS.production(app));
  await expect.poll(() => colouredShare(page), PATIENCE).toBeGreaterThan(0.05);
  expect(errors).toEqual([]);
});

/** The grid is large enough for `cpu` to start its workers. */
const firstSpectrum = (backend) => `<script type="module">
  import { createEngine } from 'wignerscope';
  const engine = await createEngine({ backend: '${backend}' });
  const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20 } };
  window.used = (await engine.spectrum(channel, { rows: 2048 })).backend;
</script>`;

test.each([
  ['cpu', 'plain', 'cpu'],
  ['webgpu', 'webgpu', 'webgpu'],
  ['auto', 'plain', 'cpu'],
])('on %s, a page fetches at most 70 kB gzipped before its first spectrum', async (backend, browser, used) => {
  const app = newApp(firstSpectrum(backend));
  const { page } = await open(browsers[browser], await HOSTS.production(app));
  expect(await (await page.waitForFunction('window.used')).jsonValue()).toBe(used);
  const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const paths = urls.map((url) => new URL(url).pathname).filter((path) => path.startsWith('/assets/'));
  const files = [...new Set(paths)].map((path) => readFileSync(join(app, 'dist', path)));
  const bytes = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
  console.log(`${backend}: ${bytes} bytes in ${files.length} files`);
  expect(bytes).toBeGreaterThan(10_000);
  expect(bytes).toBeLessThanOrEqual(70_000);
  // The other backend, the transforms of recordings and the fading stay on the server.
  const holds = (text) => files.some((file) => file.includes(text));
  expect(['@compute', 'needs WebAssembly SIMD'].map(holds)).toEqual([used === 'webgpu', used === 'cpu']);
  expect(['ONE_SIDED', 'Every row lies outside', 'The fading is undersampled'].filter(holds)).toEqual([]);
});
