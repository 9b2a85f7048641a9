import { closeSync, linkSync, openSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCommands } from '../../src/cli/program.js';
import { channel } from '../support/channels.js';
import { workspace } from '../support/command.js';

const COMMANDS = await loadCommands();

const lines = Array.from({ length: 4000 }, (_, n) => `${n / 1000},${Math.cos(n)},${Math.sin(n)}`);
const meta = { global: { 'core:datatype': 'cf32_le', 'core:sample_rate': 1000 }, captures: [], annotations: [] };
const FILES = {
  'rec.csv': ['time_s,i,q', ...lines].join('\n'),
  'scenario.json': { version: 1, channel, grid: { rows: 2, bins: 16 } },
  'drive.csv': 'time_s,speed_mps\n0,1\n2,1\n',
  'angles.csv': 'angle_deg,power_dB\n0,0\n180,-10\n',
  'pair.sigmf-meta': meta,
  'pair.sigmf-data': new Float32Array(8000).fill(1),
};

/** Runs `act` among the files, and expects each to be as it was. */
function keepsFiles(act) {
  const folder = workspace(FILES);
  symlinkSync('drive.csv', folder.path('link.csv'));
  symlinkSync('.', folder.path('here'));
  symlinkSync('drive.csv', folder.path('half.sigmf-data'));
  linkSync(folder.path('drive.csv'), folder.path('hard.csv'));
  const contents = () => Object.keys(FILES).map(folder.text);
  const before = contents();
  act(folder);
  expect(contents()).toEqual(before);
}

/** Every command that writes, also one that is added later, with its own input as the place to write. */
const ontoItself = COMMANDS.flatMap(({ name, file, groups }) => {
  const flags = Object.assign({}, ...Object.values(groups));
  if (!flags.out) return [];
  if (!file) return `${name} --scenario scenario.json --format csv --out scenario.json`;
  // Beside a motion's flags, a carrier would ask for the theory too.
  return `${name} rec.csv ${flags.carrierFrequency && !flags.speed ? '--carrier-frequency 2GHz' : ''} --out rec.csv`;
});

test.each([
  ...ontoItself,
  'plan --profile drive.csv --out link.csv',
  'plan --profile link.csv --out here/drive.csv',
  'moments --profile drive.csv --out hard.csv',
  'moments --angular-table angles.csv --out angles.csv',
  'simulate --profile drive.csv --samples 4 --out half.sigmf-meta',
  'simulate --input pair.sigmf-data --out pair.sigmf-meta',
  'estimate pair.sigmf-meta --carrier-frequency 2GHz --format csv --out pair.sigmf-data',
])('%s is refused', (line) => {
  keepsFiles((folder) => folder.refuse(line, /Cannot write .*: this run reads that file/));
});

test.each([
  ['convert rec.csv --format csv --out -', 'rec.csv', [1]],
  ['moments --profile link.csv', 'drive.csv', [1]],
  ['convert pair.sigmf-meta', 'pair.sigmf-data', [1, 2]],
])('%s is refused when appended to %s on streams %j', (line, name, streams) => {
  keepsFiles((folder) => {
    const fd = openSync(folder.path(name), 'a');
    const { status, stderr } = folder.run(line, { stdio: [0, 1, 2].map((at) => (streams.includes(at) ? fd : 'pipe')) });
    closeSync(fd);
    expect(status).toBe(2);
    if (!streams.includes(2)) expect(stderr).toMatch(/^error: .*output is redirected into it\.\n$/);
  });
});

test('every file of the user passes through the two modules that keep inputs safe', () => {
  const sources = readdirSync('src/cli', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const importsOf = (name) => readFileSync(join('src/cli', name), 'utf8').match(/import [^;]*'(node:)?fs\b.*/g) ?? [];
  const using = (calls) => sources.filter((name) => calls.test(importsOf(name).join())).sort();
  expect(using(/import \w|\*|write|append|rename|copy|\bcp|truncate|link\b|unlink|\brm/i)).toEqual([
    join('output', 'write-files.ts'),
  ]);
  // The last three read only the package's own files.
  expect(using(/\bopen|\bread(File|Sync|\b)|ReadStream/)).toEqual(
    ['input/files.ts', 'output/write-files.ts', 'commands/serve.ts', 'output/write-svg.ts', 'program.ts']
      .map((name) => join(name))
      .sort(),
  );
});
