// The second release's page wrote these two, and they must open for ever. Never change them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkScenario } from '../../src/index.ts';
import { drop, FLAT, field, savedScenario, settle, useWorkbench } from './workbench.js';

const open = useWorkbench();
const SAVED = readFileSync('test/fixtures/release-a2a90f8/scenario.json', 'utf8');
const LINK = readFileSync('test/fixtures/release-a2a90f8/link.txt', 'utf8').trim();

test('a scenario with a route, a mast, taps and a band is still a scenario', () => {
  expect(checkScenario(JSON.parse(SAVED))).toEqual(JSON.parse(SAVED));
});

test.each(['file', 'link'])('such a %s opens whole, with its viewports and its other settings', async (kind) => {
  const page = await open(kind === 'link' ? LINK : FLAT);
  if (kind === 'file') await drop(page, { 'scenario.json': SAVED });
  await settle(page);
  expect(await savedScenario(page)).toMatchObject(JSON.parse(SAVED));
  expect(await field(page, 'Carrier').inputValue()).toBe('3.5');
});
