import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { flagOf } from '../../src/cli/flags/flag.js';
import { loadCommands } from '../../src/cli/program.js';
import { limits } from '../../src/index.js';
import { referencePage } from '../../tools/reference/page.js';

const page = await referencePage();

test('docs/reference.md is up to date', () => {
  expect(readFileSync('docs/reference.md', 'utf8'), 'Run `npm run reference`, and commit docs/reference.md').toBe(page);
});

test('the generator leaves out no flag and no limit', async () => {
  const flags = (await loadCommands()).flatMap(({ groups }) => Object.values(groups).flatMap(Object.entries));
  const names = flags.map(([option, { negatable }]) => flagOf(negatable ? `no-${option}` : option));
  const listed = page.match(/^- `[^:(]*/gm).flatMap((start) => start.match(/(?<=`)[\w-]+/g));
  // A kind's parameter is listed by its name in the library.
  const known = [...listed, ...listed.map(flagOf)];
  expect([...names, ...Object.keys(limits)].filter((name) => !known.includes(name))).toEqual([]);
});
