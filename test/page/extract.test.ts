// Keep and Remove, on a box and on a clicked ridge.
import { parseTar } from 'nanotar';
import { expect, test } from 'vitest';
import { chirp, errorDb, sum } from '../analysis/extract.ts';
import {
  choose,
  download,
  dragOver,
  dropAndSettle,
  FLAT,
  interleaved,
  plotOf,
  press,
  saveWith,
  settle,
  textOf,
  type,
  useWorkbench,
} from './workbench.js';

const open = useWorkbench({ webgpu: false });

async function samplesOnShow(page) {
  const [, meta, { data }] = parseTar(new Uint8Array((await saveWith(page, 'Save samples')).bytes));
  expect(JSON.parse(meta.text).captures[0]['core:frequency']).toBe(433.92e6);
  const floats = new Float32Array(data.slice().buffer);
  return { real: floats.filter((_, at) => at % 2 === 0), imag: floats.filter((_, at) => at % 2) };
}

test('a box is removed and a ridge is kept, each in a recording that can be saved and undone', async () => {
  const page = await open(`?backend=cpu${FLAT}`);
  const [rising, falling] = [chirp(8000, 500, 3000), chirp(8000, -500, -3000, 0.5)];
  await dropAndSettle(page, { 'two_433.92M_8k.cf32': interleaved(sum(rising, falling)) });

  await press(page, 'Measure');
  await dragOver(page, [0.2, 0.5], [0.8, 0.99]);
  const psd = page.getByRole('img', { name: 'PSD of the selection' });
  await psd.waitFor();
  await settle(page);
  await choose(page, 'Strip', 'Frequency');
  expect(String(await download(page, 'SVG'))).toMatch(/>frequency</);
  await choose(page, 'Strip', 'Waveform');
  await press(page, 'Remove');
  expect(await psd.count()).toBe(0);
  expect(await textOf(page, '#title')).toBe('two_433.92M_8k-rest.sigmf');
  const rest = await samplesOnShow(page);
  expect(errorDb(rest, falling, 2400, 5600)).toBeLessThan(-60);
  expect(errorDb(rest, sum(rising, falling), 0, 1000)).toBeLessThan(-120);
  await press(page, 'Undo');
  expect(await textOf(page, '#title')).toBe('two_433.92M_8k.cf32');

  await press(page, 'Move');
  await choose(page, 'Ridges', 'Two');
  const { x, y, width, height } = await plotOf(page);
  await page.mouse.click(x + width / 2, y + 0.75 * height);
  await page.locator('#selection p', { hasText: 'A band along ridge 2' }).waitFor();
  await type(page, 'Width of the band', '-3', 'error');
  await type(page, 'Width of the band', '0.6 kHz');
  await press(page, 'Keep');
  expect(errorDb(await samplesOnShow(page), falling)).toBeLessThan(-40);
  await page.goBack();
  await page.getByRole('heading', { name: 'two_433.92M_8k.cf32' }).waitFor();
  await settle(page);
});
