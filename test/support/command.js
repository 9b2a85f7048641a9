import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const COMMAND = join(ROOT, 'dist/cli/wignerscope.js');

export const makeFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'wignerscope-')));
export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true });

const wordsOf = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

/** Parses .npy with none of our own code. Complex values come interleaved. */
export function parseNpy(bytes) {
  const dataStart = 10 + bytes[8] + 256 * bytes[9];
  const header = Buffer.from(bytes.subarray(10, dataStart)).toString();
  const [, type] = /'descr': '<(\w+)'/.exec(header);
  const shape = /\((.*)\)/.exec(header)[1].match(/\d+/g).map(Number);
  if (type.startsWith('U')) {
    const text = String.fromCodePoint(...new Uint32Array(Uint8Array.from(bytes.subarray(dataStart)).buffer));
    const names = text.match(new RegExp(`.{${type.slice(1)}}`, 'g'));
    return { type, shape, data: names.map((name) => name.replaceAll('\0', '')) };
  }
  const Floats = type === 'f4' || type === 'c8' ? Float32Array : Float64Array;
  return { type, shape, data: new Floats(Uint8Array.from(bytes.subarray(dataStart)).buffer) };
}

/** An empty folder for one test, in which to run the built command as a user would. */
export function workspace(files = {}) {
  const cwd = makeFolder();
  onTestFinished(() => removeFolder(cwd));
  const path = (name) => join(cwd, name);
  const write = (name, contents) =>
    writeFileSync(path(name), contents.constructor === Object ? JSON.stringify(contents) : contents);
  for (const [name, contents] of Object.entries(files)) write(name, contents);

  const run = (line, options) => {
    const result = spawnSync(process.execPath, [COMMAND, ...wordsOf(line)], {
      cwd,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      ...options,
    });
    // Whether a job lasts long enough to show its progress depends on the machine.
    if (typeof result.stderr === 'string') result.stderr = result.stderr.replace(/^.* \[[#-]{30}\] .*\n/gm, '');
    return result;
  };
  const succeed = (line, options) => {
    const result = run(line, options);
    expect(result.status, String(result.stderr)).toBe(0);
    return result;
  };
  return {
    cwd,
    path,
    write,
    run,
    succeed,
    json: (line) => JSON.parse(succeed(`${line} --json`).stdout),
    list: () => readdirSync(cwd).sort(),
    text: (name) => readFileSync(path(name), 'utf8'),
    npy: (name) => parseNpy(readFileSync(path(name))),
    npz: (name) =>
      Object.fromEntries(
        Object.entries(unzipSync(readFileSync(path(name)))).map(([key, bytes]) => [key.slice(0, -4), parseNpy(bytes)]),
      ),
    /** Expects exit code 2, one line of error, and no new file. */
    refuse(line, message) {
      const before = readdirSync(cwd);
      const { status, stdout, stderr } = run(line);
      expect(stderr).toMatch(/^error: [^\n]+\n$/);
      expect(stderr).toMatch(message);
      expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
      expect(readdirSync(cwd)).toEqual(before);
    },
    start(line, options) {
      const child = spawn(process.execPath, [COMMAND, ...wordsOf(line)], { cwd, ...options });
      onTestFinished(() => child.kill('SIGKILL'));
      let stderr = '';
      child.stderr.on('data', (chunk) => {
        stderr += chunk;
      });
      return { child, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, stderr })) };
    },
  };
}
