import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { COMMAND, parseNpy, workspace } from '../support/command.js';

const SMALL = 'spectrum --rows 4 --bins 16';

test.each([
  ['SIGINT', 'spectrum --backend reference --rows 65536 --out old.npy'],
  ['SIGTERM', 'spectrum --closed-form --rows 65536 --out old.csv'],
  ['SIGINT', 'simulate --speed 1 --samples 5e7 --rays 1024 --out old.sigmf-meta'],
])('%s during %s leaves no partial file and keeps the old ones', async (signal, line) => {
  const names = ['old.csv', 'old.npy', 'old.sigmf-data', 'old.sigmf-meta'];
  const folder = workspace(Object.fromEntries(names.map((name) => [name, 'precious'])));
  const { child, ended } = folder.start(line);
  await vi.waitUntil(() => folder.list().length > names.length, { timeout: 60_000, interval: 5 });
  child.kill(signal);
  expect((await ended).signal).toBe(signal);
  expect(folder.list()).toEqual(names);
  expect(names.map(folder.text)).toEqual(names.map(() => 'precious'));
});

test('a NaN late in the input leaves both halves of an old SigMF pair as they were', () => {
  const samples = new Float32Array(2e6).fill(Number.NaN, -1);
  const folder = workspace({ 'in.cf32': samples, 'old.sigmf-data': 'data', 'old.sigmf-meta': 'meta' });
  folder.refuse('convert in.cf32 --sample-rate 1k --quiet --out old.sigmf-meta', /NaN/);
  expect([folder.text('old.sigmf-data'), folder.text('old.sigmf-meta')]).toEqual(['data', 'meta']);
});

test('a write that the system cuts short is reported, and the old file stays', () => {
  const folder = workspace({ 'old.npy': 'precious' });
  const script = 'ulimit -f 64; exec "$0" "$1" spectrum --backend cpu --out old.npy';
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND], { cwd: folder.cwd });
  expect(String(stderr)).toBe('error: Cannot write old.npy: file too large.\n');
  expect([status, folder.list(), folder.text('old.npy')]).toEqual([1, ['old.npy'], 'precious']);
});

test('writing through a link keeps the link, and the permissions of the old file', () => {
  const folder = workspace({ 'real.npy': 'old' });
  chmodSync(folder.path('real.npy'), 0o600);
  symlinkSync('real.npy', folder.path('link.npy'));
  folder.succeed(`${SMALL} --out link.npy`);
  expect(lstatSync(folder.path('link.npy')).isSymbolicLink()).toBe(true);
  expect(statSync(folder.path('real.npy')).mode & 0o777).toBe(0o600);
  expect(folder.npy('real.npy').shape).toEqual([4, 16]);
});

test('standard output carries the data and nothing else', () => {
  const { stdout } = workspace().succeed(`${SMALL} --out - --format npy`, { encoding: 'buffer' });
  expect(parseNpy(stdout).data).toHaveLength(64);
});

test.each([
  'spectrum --rows 4096 --backend cpu --quiet --out - --format csv',
  'plan --duration 100 --acceleration 10 --json',
])('%s ends quietly when its reader closes the pipe', async (line) => {
  const { child, ended } = workspace().start(line);
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
});

test('a summary to a pipe that is already closed is quiet too', async () => {
  const { child, ended } = workspace().start('moments');
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
});

test.each([
  ['sigmf-meta', 'f.sigmf-meta', 'f.sigmf-meta'],
  ['sigmf-meta', 'f.sigmf-data', 'f.sigmf-data'],
  ['sigmf-data', 'f', 'f.sigmf-data'],
])('--format %s --out %s writes the pair f, and says so', (format, out, written) => {
  const folder = workspace();
  const { stdout } = folder.succeed(`simulate --samples 4 --format ${format} --out ${out}`);
  expect([folder.list(), stdout.trim().split(' ').at(-1)]).toEqual([['f.sigmf-data', 'f.sigmf-meta'], written]);
});

test('the members of an archive have one extension each, with --format too', () => {
  const folder = workspace();
  folder.succeed('simulate --samples 4 --format sigmf --out f.sigmf');
  expect(folder.text('f.sigmf')).toContain('\0f/f.sigmf-meta\0');
});
