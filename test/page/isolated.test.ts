// The other page tests use a plain static host. Ours gives the page shared memory, which a Blob would refuse.
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { createEngine, largestError } from '../../src/index.ts';
import { launchChromium } from '../support/browser.js';
import { channel } from '../support/channels.js';
import { workspace } from '../support/command.js';
import { isColoured, shareOf } from './support.js';
import { exportedArrays, fragmentOf, settle, stageOf } from './workbench.js';

test("on the command's server the page is isolated, and draws and exports a grid of several tiles", async () => {
  const [printed] = await once(workspace().start('serve --port 0 --no-open').child.stdout, 'data');
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const grid = { rows: 1100, hop: 4, bins: 4096 };
  const link = fragmentOf({ version: 1, channel, grid, view: { display: 'heatMap' } });
  await page.goto(`${String(printed).trim()}?backend=cpu${link}`);
  await settle(page);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  expect(shareOf(await stageOf(page), isColoured)).toBeGreaterThan(0.3);
  const { values } = await exportedArrays(page);
  const expected = await (await createEngine({ backend: 'reference' })).spectrum(channel, grid);
  expect(largestError({ ...expected, values: values.data }, expected)).toBeLessThan(2e-6);
});
