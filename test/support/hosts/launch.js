// The places where the library runs under test. Each takes a request for guest.js and gives its answer.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';
import { launchChromium, serveFolder } from '../browser.js';
import { decode, encode } from './wire.js';

const here = fileURLToPath(new URL('.', import.meta.url));

/** A minified production build, on a static host with no cross-origin isolation. */
async function inChromium(root, webgpu) {
  const outDir = await mkdtemp(join(tmpdir(), 'wignerscope-host-'));
  await build({ configFile: false, root, logLevel: 'error', build: { outDir, emptyOutDir: true, minify: true } });
  const [site, browser] = await Promise.all([serveFolder(outDir), launchChromium({ webgpu })]);
  const page = await browser.newPage();
  await page.goto(site.url);
  return {
    answer: (request) => page.evaluate((text) => globalThis.answer(text), request),
    async close() {
      await browser.close();
      site.close();
      await rm(outDir, { recursive: true });
    },
  };
}

/** The Vulkan driver is named outright, so that a test is of that implementation and no other. */
function environmentWith(drivers, remedy) {
  const driver = drivers.find(existsSync);
  if (!driver) throw new Error(`No Vulkan driver at ${drivers.join(' or ')}: ${remedy}.`);
  return { XDG_RUNTIME_DIR: tmpdir(), ...process.env, VK_ICD_FILENAMES: driver, DENO_NO_UPDATE_CHECK: '1' };
}

const LAVAPIPE = ['x86_64.', 'aarch64.', ''].map((machine) => `/usr/share/vulkan/icd.d/lvp_icd.${machine}json`);
const SWIFTSHADER = ['/usr/lib/chromium', '/opt/google/chrome'].map((folder) => `${folder}/vk_swiftshader_icd.json`);

export const swiftShaderEnvironment = () => environmentWith(SWIFTSHADER, 'install chromium');

function inDeno(guest) {
  const env = environmentWith(LAVAPIPE, 'install mesa-vulkan-drivers');
  const deno = createRequire(import.meta.url).resolve('deno/bin.cjs');
  const flags = '--allow-all --no-lock --no-config --node-modules-dir=manual --unstable-webgpu'.split(' ');
  const child = spawn(process.execPath, [deno, 'run', ...flags, join(here, 'deno-guest.js'), guest], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async answer(request) {
      child.stdin.write(`${request}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error('Deno has ended.');
      return value;
    },
    close: () => child.stdin.end(),
  };
}

/** Each takes a folder with an index.html and its guest.js. */
export const HOSTS = {
  chromium: (folder = here) => inChromium(folder, true),
  'chromium without WebGPU': (folder = here) => inChromium(folder, false),
  deno: (folder = here) => inDeno(pathToFileURL(join(folder, 'guest.js')).href),
};

/** Runs a self-contained function in a host. It gets the library, then the arguments. */
export async function evaluateIn(host, work, ...args) {
  const { value, error } = decode(await host.answer(encode({ source: String(work), args })));
  if (error) throw error;
  return value;
}
