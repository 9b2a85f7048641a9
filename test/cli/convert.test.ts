import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixture, sigmfMeta } from '../formats/files.js';
import { workspace } from '../support/command.js';

test('convert keeps the metadata in SigMF, and elsewhere says what is lost', () => {
  const meta = sigmfMeta({ author: 'me' }, [{ sample_start: 0, frequency: 1e9 }], [{ sample_start: 1, label: 'L' }]);
  const folder = workspace({ 'a.sigmf-meta': meta, 'a.sigmf-data': new Uint8Array(4) });
  expect(folder.succeed('convert a.sigmf-meta --out b.sigmf-meta').stderr).toBe('');
  const written = JSON.parse(readFileSync(folder.path('b.sigmf-meta'), 'utf8'));
  expect(written).toMatchObject({ global: { 'core:author': 'me' }, annotations: [{ 'core:label': 'L' }] });
  expect(folder.succeed('convert a.sigmf-meta --out b.csv').stderr).toMatch(
    /not keep the centre frequency, the annotations or core:author/,
  );
});

test('a .mat file keeps the centre frequency and the start, and no warning says otherwise', () => {
  const folder = workspace({ 'a.csv': fixture('instruments/tek_iq.csv') });
  expect(folder.succeed('convert a.csv --out b.mat').stderr).toBe('');
  expect(folder.succeed('convert b.mat --out c.npy').stderr).toMatch(/not keep the centre frequency or the start/);
});

test('metadata that only shares the stem of the input may be written over', () => {
  const folder = workspace({
    'a.cu8': new Uint8Array(4),
    'a.sigmf-meta': sigmfMeta({}),
    'a.sigmf-data': new Uint8Array(1),
  });
  folder.succeed('convert a.cu8 --sample-rate 5 --out a.sigmf-meta');
  expect(folder.succeed('convert a.sigmf-meta').stdout).toMatch(/2 complex samples/);
});

test('convert cuts out a stretch and a band, and refuses those that the file does not hold', () => {
  const folder = workspace({ 'a.cs8': new Uint8Array(8000) });
  const convert = 'convert a.cs8 --sample-rate 1kHz --center-frequency 1MHz';
  folder.succeed(`${convert} --start 800 --duration 2s --band 138.75,261.24 --out b.sigmf-meta`);
  const { global, captures } = JSON.parse(readFileSync(folder.path('b.sigmf-meta'), 'utf8'));
  expect(global).toMatchObject({ 'core:sample_rate': 125, 'wignerscope:start': 100 });
  expect(captures[0]['core:frequency']).toBeCloseTo(1_000_200, 1);
  expect(readFileSync(folder.path('b.sigmf-data'))).toHaveLength(250 * 8);
  expect(folder.run(`${convert} --start 4000`).stderr).toMatch(/--start is 4000.*0 to 3999/);
  expect(folder.run(`${convert} --band 400,600`).stderr).toMatch(/--band .*within the -500 to 500 Hz/);
});
