// Apps built by the newest esbuild and webpack, from the registry. Vite's are in test/package/vite-app.test.ts.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium, serveFolder } from '../support/browser.js';
import { ROOT } from '../support/command.js';
import { addPackages, exec, newProject, packBuild, scratchFolder, USER_ENV } from '../support/package.js';

const PATIENCE = { timeout: 60_000, interval: 200 };
const { peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const OLDEST_THREE = /^>=([\d.]+)$/.exec(peerDependencies.three)[1];

const scratch = scratchFolder();
const tools = join(scratch, 'tools');
const browsers = {};
let tarball: string;

beforeAll(async () => {
  tarball = packBuild(scratch);
  newProject(tools, 'esbuild', 'webpack', 'webpack-cli');
  [browsers.webgpu, browsers.plain] = await Promise.all([launchChromium({ webgpu: true }), launchChromium()]);
}, 300_000);
afterAll(() => Promise.all(Object.values(browsers).map((browser) => browser.close())));

function run(app, tool, ...words) {
  const options = { cwd: app, env: USER_ENV, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(join(tools, 'node_modules/.bin', tool), words, options);
  expect(status, stdout + stderr).toBe(0);
  return { stdout, stderr };
}

/** Each builds src/index.js into dist/main.js with no configuration file, and gives its warnings. */
const BUNDLERS = {
  esbuild(app) {
    const { stderr } = run(app, 'esbuild', 'src/index.js', '--bundle', '--outfile=dist/main.js', '--log-level=warning');
    return stderr ? [stderr] : [];
  },
  webpack(app) {
    // Its minifier would take most of the time.
    const flags = ['--mode=production', '--no-optimization-minimize', '--no-performance'];
    const { stdout } = run(app, 'webpack', ...flags, '--stats=errors-warnings', '--json');
    return JSON.parse(stdout).warnings.map(({ message }) => /Can't resolve '([^'/]+)/.exec(message)?.[1] ?? message);
  },
};

let apps = 0;
/** The packages are installed before ours, as in a project that has them already. */
function newApp(script, ...packages) {
  const app = newProject(join(scratch, `app-${apps++}`), ...packages);
  exec(app, 'npm', 'install', '--no-audit', tarball);
  for (const folder of ['src', 'dist']) mkdirSync(join(app, folder));
  writeFileSync(join(app, 'src/index.js'), script);
  writeFileSync(
    join(app, 'dist/index.html'),
    '<!doctype html><div style="height: 90vh"></div><script src="main.js"></script>',
  );
  return app;
}

async function open(browser, app, hash = '') {
  const server = await serveFolder(join(app, 'dist'));
  const page = await browser.newPage({ viewport: { width: 480, height: 360 } });
  onTestFinished(() => page.close().then(server.close));
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(server.url + hash);
  return { page, errors };
}

/** The share of the page that has a strong colour, which neither the background nor the axes have. */
async function colouredShare(page) {
  const { data } = PNG.sync.read(await page.screenshot());
  const isColoured = (at) => Math.max(...data.subarray(at, at + 3)) - Math.min(...data.subarray(at, at + 3)) > 40;
  return data.filter((_, at) => at % 4 === 0 && isColoured(at)).length / (data.length / 4);
}

const CHANNEL = '{ carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } }';

const showing = (view) => `import { createEngine } from 'wignerscope';
  import { ${view} } from 'wignerscope/view';
  const request = requestAnimationFrame;
  window.requests = 0;
  window.requestAnimationFrame = (callback) => (window.requests++, request(callback));
  createEngine({ backend: location.hash ? 'webgpu' : 'cpu' }).then(async (engine) => {
    const frame = await engine.live({ rows: 64, columns: 128 }).spectrum(${CHANNEL}, { duration: 4, maxLag: 63 });
    new ${view}(document.querySelector('div')).show(frame);
  });`;

/** Each row of the spectrum holds all of the power. */
const EVERY_BACKEND = `import { createEngine } from 'wignerscope';
  const powerOn = async ([backend, rows]) => {
    const { values } = await (await createEngine({ backend })).spectrum(${CHANNEL}, { rows, hop: 1 });
    return values.slice(0, 1024).reduce((sum, value) => sum + value / 1.024, 0).toFixed(3);
  };
  Promise.all([['cpu', 8192], ['webgpu', 2], ['webgl', 2]].map(powerOn)).then((powers) => (window.powers = powers));`;

describe.each(Object.entries(BUNDLERS))('with %s', (bundler, build) => {
  // webpack names each optional package that is absent, and no package can stop it.
  const absent = (...names) => (bundler === 'webpack' ? names : []);

  test('a heat map builds and draws with no optional package', async () => {
    const app = newApp(showing('HeatMap'));
    expect(build(app).filter((warning) => !absent('gpu.js', 'three').includes(warning))).toEqual([]);
    const { page, errors } = await open(browsers.plain, app);
    await expect.poll(() => colouredShare(page), PATIENCE).toBeGreaterThan(0.05);
    expect(errors).toEqual([]);
  });

  test('a surface with no three says what to install', async () => {
    const app = newApp(showing('Surface'));
    build(app);
    await (await open(browsers.plain, app)).page.getByText('npm install three').waitFor();
  });

  test('beside gpu.js the root builds with no warning, and every backend runs', async () => {
    const app = newApp(EVERY_BACKEND);
    addPackages(app, 'gpu.js');
    expect(build(app)).toEqual([]);
    const { page } = await open(browsers.webgpu, app);
    await expect.poll(() => page.evaluate('window.powers'), PATIENCE).toEqual(['1.000', '1.000', '1.000']);
  });
});

test.each([
  [OLDEST_THREE, 'webpack'],
  ['latest', 'esbuild'],
])(
  'beside three@%s, under %s, a surface draws through WebGL and WebGPU, and then the page rests',
  async (version, bundler) => {
    const app = newApp(showing('Surface'), `three@${version}`);
    BUNDLERS[bundler](app);
    for (const [name, browser] of Object.entries(browsers)) {
      const { page, errors } = await open(browser, app, name === 'webgpu' ? '#webgpu' : '');
      await expect.poll(() => colouredShare(page), PATIENCE).toBeGreaterThan(0.05);
      const requests = await page.evaluate('window.requests');
      await page.waitForTimeout(500);
      expect([await page.evaluate('window.requests'), errors]).toEqual([requests, []]);
    }
  },
  300_000,
);
