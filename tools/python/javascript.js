// Puts the JavaScript that the wheel holds into the Python package: the command, whose `rpc` it runs.
import { copyFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

export const JAVASCRIPT = 'python/src/wignerscope/_js';

/** Matplotlib draws there, so the wheel goes without the command's PNG renderer and its font. */
const isWanted = (path) => !/\.(wasm|ttf)$/.test(path);

export function copyCommand() {
  rmSync(JAVASCRIPT, { recursive: true, force: true });
  cpSync('dist/cli', `${JAVASCRIPT}/dist/cli`, { recursive: true, filter: isWanted });
  copyFileSync('LICENSE', `${JAVASCRIPT}/LICENSE`);
  const { name, version, description, type, engines } = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(`${JAVASCRIPT}/package.json`, JSON.stringify({ name, version, description, type, engines }));
}
