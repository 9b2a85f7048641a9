import { accessSync, constants, existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { delimiter, extname, join, normalize } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

// With fewer of these Chromium still finds an adapter, but loses the device as soon as it draws to a canvas.
const SOFTWARE_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
  '--use-vulkan=swiftshader',
  // Dawn then clears workgroup memory with a loop. SwiftShader unrolls the other way, for seconds per pipeline.
  '--disable-dawn-features=use_vulkan_zero_initialize_workgroup_memory_extension',
];

function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function findChromium() {
  const { CHROME_PATH, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = (CHROME_PATH ? [CHROME_PATH] : [...onPath, ...USUAL_PLACES]).find(isExecutable);
  if (found) return found;
  throw new Error('No Chrome or Chromium found: install one (apt-get install chromium) or point CHROME_PATH at it.');
}

/** Without `webgpu` the browser has WebGL 2 and no WebGPU adapter. */
export function launchChromium({ webgpu = false, args = [] } = {}) {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-quic', ...(webgpu ? SOFTWARE_WEBGPU : []), ...args],
  });
}

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A plain static host, with no cross-origin isolation. */
export async function serveFolder(folder, prefix = '/') {
  if (!existsSync(folder)) throw new Error(`${folder} is missing: run npm run build.`);
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://localhost').pathname;
    const file = join(folder, normalize(`/${path.slice(prefix.length) || 'index.html'}`));
    const body = path.startsWith(prefix) ? await readFile(file).catch(() => null) : null;
    response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' });
    response.end(body);
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  return { url: `http://127.0.0.1:${server.address().port}${prefix}`, close: () => server.close() };
}
