// The workbench on a logarithmic axis, with even bins and with a scalogram's.
import { expect, test } from 'vitest';
import { wav } from '../formats/files.js';
import { workspace } from '../support/command.js';
import { readPicture, within } from '../support/plots.ts';
import { difference } from './support.js';
import {
  choose,
  download,
  dragOver,
  dropAndSettle,
  exportedArrays,
  FLAT,
  fact,
  field,
  plotOf,
  press,
  readAt,
  savedScenario,
  settle,
  slide,
  stageOf,
  textOf,
  tone,
  type,
  useWorkbench,
} from './workbench.js';

const RATE = 8000;
const sine = (hertz, amplitude) => (n) => amplitude * Math.sin((2 * Math.PI * hertz * n) / RATE);
const [low, high] = [sine(100, 0.4), sine(1600, 0.2)];
const FILE = {
  'two.wav': wav(Buffer.from(Int16Array.from({ length: 2 * RATE }, (_, n) => 2 ** 15 * (low(n) + high(n))).buffer), {
    rate: RATE,
  }),
};

const shareIn = (first, last) => (hertz) => Math.log(hertz / first) / Math.log(last / first);
const toggle = (page) => page.getByRole('checkbox', { name: 'Logarithmic frequency' });
const spoken = (page) => page.locator('#selection').textContent();
const exported = async (page) => readPicture(String(await download(page, 'SVG')));

async function wheelAt(page, right, up, delta) {
  const { x, y, width, height } = await plotOf(page);
  await page.mouse.move(x + right * width, y + (1 - up) * height);
  const before = page.url();
  await page.mouse.wheel(0, delta);
  await page.waitForURL((url) => url.href !== before);
  await settle(page);
}

const openPage = useWorkbench({ webgpu: false });
const open = () => openPage(`?backend=cpu${FLAT}`);

test('a spectrogram is read, zoomed, exported and linked on a logarithmic axis', async () => {
  const page = await open();
  await dropAndSettle(page, FILE);
  await choose(page, 'Distribution', 'Spectrogram');
  await press(page, 'Display');
  await toggle(page).check();
  await settle(page);
  const up = shareIn(4000 / 2048, 4000);
  expect((await readAt(page, 0.5, up(100)))[1]).toEqual(within(100, 0.03));
  await page.getByRole('slider', { name: 'Frequency' }).fill(String(Math.round(500 * up(100)) / 500));
  expect(Number.parseFloat(await textOf(page, '#cursor-across + span'))).toEqual(within(100, 0.03));

  await wheelAt(page, 0.5, up(100), -200);
  const scenario = await savedScenario(page);
  const { first, last } = scenario.view.viewports.recording.across;
  expect([first, last]).toEqual([4000 / 2048, 4000].map((end) => within(Math.sqrt(100 * end), 0.03)));
  const folder = workspace({ ...FILE, 's.json': scenario });
  folder.succeed('analyze two.wav --scenario s.json --out a.svg');
  for (const { span, bands } of [await exported(page), readPicture(folder.text('a.svg'))]) {
    expect(span).toEqual([within(first, 0.01), within(last, 0.01)]);
    expect(bands.map(([from, to]) => (from + to) / 2)).toEqual([within(100, 0.02)]);
  }

  await page.reload();
  await settle(page);
  await dropAndSettle(page, FILE);
  expect((await readAt(page, 0.5, shareIn(first, last)(100)))[1]).toEqual(within(100, 0.02));
  for (let turn = 0; turn < 2 && (await savedScenario(page)).view.viewports.recording; turn++)
    await wheelAt(page, 0.5, 0.5, 200);
  expect((await savedScenario(page)).view.viewports).toEqual({});
});

test('a scalogram is chosen, zoomed, measured, traced and cut', async () => {
  const page = await open();
  await dropAndSettle(page, FILE);
  await choose(page, 'Distribution', 'Scalogram');
  await press(page, 'Grid and window');
  expect(await field(page, 'Longest lag').count()).toBe(0);
  await type(page, 'Cycles', '12');
  const { frequencies } = await exportedArrays(page);
  const up = shareIn(frequencies.data[0], frequencies.data.at(-1));
  expect((await readAt(page, 0.5, up(1600)))[1]).toEqual(within(1600, 0.02));
  await readAt(page, 0.01, 0.02);
  expect(await page.getByRole('tooltip').textContent()).toMatch(/record’s edge/);
  expect(String(await download(page, 'SVG'))).toMatch(/class="cone"/);

  await wheelAt(page, 0.5, up(100), -200);
  const { analysis, view } = await savedScenario(page);
  expect(analysis).toMatchObject({ cycles: 12, band: Object.values(view.viewports.recording.across) });
  await press(page, 'Whole');
  // Unzoomed, the sound is the file's own but for a fade of 5 ms at each end.
  const middleOf = (file) => Buffer.from(file).subarray(-2 * RATE, -200);
  expect(middleOf(await download(page, 'WAV sound')).equals(middleOf(FILE['two.wav']))).toBe(true);

  await press(page, 'Measure');
  await dragOver(page, [0.3, up(92)], [0.7, up(1750)]);
  await settle(page);
  // Half the squares of the two amplitudes make 0.1.
  expect(await spoken(page)).toMatch(/Ratio = (16|16\.0\d*|15\.9\d*) \(4\.00 octaves\).*Power = 0\.(100|099)/);
  await press(page, 'Clear');
  await press(page, 'Move');

  await choose(page, 'Ridges', 'Two');
  const ridges = [await fact(page, 'Ridge 1'), await fact(page, 'Ridge 2')];
  expect(ridges.map(Number.parseFloat)).toEqual([within(100, 0.05), within(1.6, 0.05)]);
  expect(Number(/median (\S+) Hz/.exec(ridges[0])[1])).toEqual(within(100, 0.005));
  const { x, y, width, height } = await plotOf(page);
  await page.mouse.click(x + width / 2, y + (1 - up(100)) * height);
  await press(page, 'Remove');
  const folder = workspace();
  folder.write('rest.sigmf', await download(page, 'SigMF samples'));
  const rest = folder.json('psd rest.sigmf --start 2000 --duration 1s');
  const total = rest.values.reduce((sum, value) => sum + value) * (rest.frequencies[1] - rest.frequencies[0]);
  expect(total).toEqual(within(0.02, 0.02));
});

test('a scalogram of a complex record says what it leaves out, and goes on a linear axis too', async () => {
  const page = await open();
  await dropAndSettle(page, { 'a_8k.cf32': tone(8000, 1 / 8) });
  await choose(page, 'Distribution', 'Scalogram');
  expect(await textOf(page, '#warnings')).toMatch(/only positive frequencies/);
  await page.getByRole('button', { name: 'Copy link' }).click();
  const [note, warning] = await Promise.all(['#notes p', '#warnings'].map((part) => page.locator(part).boundingBox()));
  expect(note.y + note.height).toBeLessThan(warning.y);
  await press(page, 'Display');
  await type(page, 'Band', '500 3500');
  await toggle(page).uncheck();
  await settle(page);
  expect((await readAt(page, 0.5, 1 / 6))[1]).toEqual(within(1000, 0.01));
  expect((await savedScenario(page)).view.frequencyAxis).toBe('linear');
});

test('the PNG of a surface leaves out the slices’ lines, which the page keeps', async () => {
  const page = await open();
  await press(page, 'Surface');
  const [exported, shown] = [await download(page, 'PNG'), await stageOf(page)];
  await slide(page, 'Time', 0.8);
  await settle(page);
  expect((await download(page, 'PNG')).equals(exported)).toBe(true);
  expect(difference(await stageOf(page), shown)).toBeGreaterThan(0);
});
