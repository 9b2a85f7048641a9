// The picture, Save, the link, the exports and the command all come from one settled scenario.
import { expect, test } from 'vitest';
import { uniformFrom } from '../dsp/signals.ts';
import { workspace } from '../support/command.js';
import {
  choose,
  download,
  dropAndSettle,
  exportedArrays,
  field,
  fragmentOf,
  onEachBackend,
  phasors,
  press,
  readAt,
  savedScenario,
  scenarioIn,
  settle,
  textOf,
  type,
} from './workbench.js';

const CHANNEL = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } };
const SMALL = fragmentOf({
  version: 1,
  channel: CHANNEL,
  grid: { rows: 41, bins: 128, duration: 4 },
  simulation: { realizations: 4, rays: 8 },
  view: { display: 'heatMap', response: { subcarriers: 16 } },
});

async function copiedScenario(page) {
  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.getByText(/Link copied.*send other people the file/).waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.evaluate(() => document.querySelector('#notes').replaceChildren());
  return scenarioIn(link);
}
const idle = (page) => page.locator('body:not([data-state="busy"])').waitFor();

/** Runs the saved scenario through the command, in float64, and holds the page's export to what that gives. */
async function expectSameCells(page, folder, command, why = command) {
  folder.write('saved.json', await savedScenario(page));
  folder.succeed(`${command} --scenario saved.json --backend reference --out cells.npz`);
  const [ours, theirs] = [await exportedArrays(page), folder.npz('cells.npz')];
  expect(Object.keys(ours), why).toEqual(Object.keys(theirs));
  for (const [name, { shape, data }] of Object.entries(theirs)) {
    expect(ours[name].shape, why).toEqual(shape);
    const top = data.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const error = data.reduce((most, value, at) => Math.max(most, Math.abs(value - ours[name].data[at])), 0);
    expect(error, `${name} after ${why}`).toBeLessThanOrEqual((shape.length > 1 ? 1e-4 : 1e-12) * top);
  }
  return theirs;
}

/** Some of these are refused, or clash with an earlier one. */
const EDITS = [
  ['Rows', '1024', '7', '300', '', '0'],
  ['Duration', '0.37', '3', '11', ''],
  ['Sample period', '0.3', '1', '', '-1'],
  ['Speed', '3', '90 km/h', '1e12'],
  ['Bins', '100', '64'],
  ['Time span', '0.1 to 0.25 s', ''],
  ['Band', '20 90', ''],
  ['', 'Simulation', 'Theory'],
  ['', 'Response', 'Autocorrelation', 'Spectrum'],
];

onEachBackend((open, backend) => {
  test('after any edits, Save, the link and the command give the cells that are shown and exported', async () => {
    const page = await open(SMALL);
    for (const folder of ['Grid and window', 'Display']) await press(page, folder);
    const [folder, random] = [workspace(), uniformFrom(backend === 'cpu' ? 3 : 8)];
    const pick = (list) => list[Math.floor(random() * list.length)];
    const done = [];
    for (let round = 0; round < 5; round++) {
      for (let edit = 0; edit < 3; edit++) {
        const [name, ...values] = pick(EDITS);
        const value = pick(values);
        const control = name ? field(page, new RegExp(`^${name}`)) : page.getByRole('radio', { name: value });
        if (!(await control.isVisible())) continue;
        done.push([name, value]);
        await (name ? control.fill(value).then(() => control.press('Enter')) : control.click());
        await idle(page);
      }
      const [saved, why] = [await savedScenario(page), JSON.stringify(done)];
      expect(await copiedScenario(page), why).toEqual(saved);
      const command = saved.view.mode === 'simulation' ? 'ensemble' : saved.view.quantity;
      const theirs = await expectSameCells(page, folder, `${command} --zoom`, why);
      const shown = await page.locator('#cursor-time').getAttribute('aria-valuetext');
      const middle = theirs.times.data[Math.round((theirs.times.data.length - 1) / 2)];
      expect(Number.parseFloat(shown) * (shown.endsWith('ms') ? 1e-3 : 1), why).toBeCloseTo(middle, 2);
    }
  });

  test('so it is for a zoom into a response, and into a recording at a typed rate', async () => {
    const [page, samples] = [await open(SMALL), phasors(3000, (n) => 0.1 * n + 2e-5 * n * n)];
    const folder = workspace({ 'x_433.92M_8k.cf32': new Uint8Array(samples) });
    for (const name of ['Response', 'Display']) await press(page, name);
    await type(page, 'Band', '0 50k');
    const { frequencies } = await expectSameCells(page, folder, 'response --zoom');
    expect([...frequencies.data]).toEqual([0, 15e3, 30e3, 45e3]);

    await dropAndSettle(page, { 'x_433.92M_8k.cf32': samples });
    await type(page, 'Sample rate', '10k');
    await type(page, 'Time span', '100 to 120 ms');
    const { times } = await expectSameCells(page, folder, 'analyze x_433.92M_8k.cf32');
    expect(times.data[1] - times.data[0]).toBeCloseTo(1e-4, 12);
  });

  test('the rows that were used are shown and saved, a zoom is told of, and Back undoes only the zoom', async () => {
    const page = await open(SMALL);
    for (const folder of ['Grid and window', 'Display']) await press(page, folder);
    await type(page, 'Rows', '1024');
    await type(page, 'Time span', '1000 to 1500 ms');
    // Four seconds are 8,000 samples, which 1,000 hops of 8 span.
    expect(await field(page, 'Rows').inputValue()).toBe('1001');
    const folder = workspace({ 'saved.json': await savedScenario(page) });
    expect(folder.succeed('spectrum --scenario saved.json --out all.npz').stderr).toMatch(/zoom.*--zoom/);
    expect([folder.npz('all.npz').times.shape, folder.npz('all.npz').times.data.at(-1)]).toEqual([[1001], 4]);
    expect((await readAt(page, 0.5, 0.5))[0]).toBeCloseTo(1.25, 2);

    await type(page, 'Speed', '7');
    await page.goBack();
    await expect.poll(() => field(page, 'Time span').inputValue()).toBe('');
    await settle(page);
    expect(await savedScenario(page)).toMatchObject({ channel: { motion: { speed: 7 } } });
    await type(page, 'Sample period', '2');
    expect(await textOf(page, '#warnings')).toMatch(/A “Sample period” of [\d.]+ ms avoids it/);
  });

  test('a simulation that runs, is cancelled or is refused saves the picture on show', async () => {
    const page = await open(SMALL);
    expect(await page.locator('#live').isVisible()).toBe(false);
    await type(page, 'Speed', '1e12', 'error');
    await press(page, 'Simulation', 'error');
    const [file] = await Promise.all([page.waitForEvent('download'), download(page, 'NPZ')]);
    expect([file.suggestedFilename(), (await savedScenario(page)).view.mode]).toEqual(['spectrum.npz', 'theory']);

    await type(page, 'Speed', '20');
    for (const [name, text] of [
      ['Realizations', '5M'],
      ['Speed', '33'],
    ]) {
      await field(page, name).fill(text);
      await page.keyboard.press('Enter');
    }
    expect(await savedScenario(page)).toMatchObject({
      channel: { motion: { speed: 33 } },
      simulation: { realizations: 5e6 },
    });
    await page.getByRole('button', { name: 'Cancel' }).press('Enter');
    await settle(page);
    expect(await page.evaluate(() => document.activeElement.tagName)).not.toBe('BODY');
    const realizations = Number((await textOf(page, '#stage figcaption')).replace(/\D/g, ''));
    expect(await copiedScenario(page)).toMatchObject({
      channel: { motion: { speed: 33 } },
      simulation: { realizations },
    });
    await expectSameCells(page, workspace(), 'ensemble', 'after Cancel');
  });

  test('a GPS track keeps its own turns as a route, and a unit holds for a whole list', async () => {
    const page = await open(SMALL);
    // 100 m to the north, and then 100 m to the east.
    const points = Array.from({ length: 21 }, (_, second) => {
      const [lat, lon] = [Math.min(second, 10), Math.max(second - 10, 0)].map((steps) =>
        ((10 * steps) / 111_195).toFixed(8),
      );
      return `<trkpt lat="${lat}" lon="${lon}"><time>${new Date(1.7e12 + 1000 * second).toISOString()}</time></trkpt>`;
    });
    await dropAndSettle(page, {
      'a.gpx': `<?xml version="1.0"?><gpx><trk><trkseg>${points.join('')}</trkseg></trk></gpx>`,
    });
    const headings = async () => (await savedScenario(page)).channel.motion.headings;
    await choose(page, 'Motion', 'Route');
    expect([(await headings())[3], (await headings())[17]]).toEqual(
      [Math.PI / 2, 0].map((angle) => expect.closeTo(angle, 2)),
    );
    await choose(page, 'Motion', 'Speed profile');
    await page.reload();
    await settle(page);
    await press(page, 'Route and transmitter');
    await page.getByRole('checkbox', { name: 'GPS track as a route' }).click();
    expect(await textOf(page, '#notes')).toMatch(/No track’s file is open/);
    await choose(page, 'Motion', 'Route');
    expect([...new Set(await headings())]).toEqual([0]);

    await type(page, 'Speeds', `${'0 36 72 '.repeat(7)}km/h`);
    expect((await savedScenario(page)).channel.motion.speeds.slice(0, 3)).toEqual(
      [0, 10, 20].map((speed) => expect.closeTo(speed, 9)),
    );

    await press(page, 'Multipath');
    await choose(page, 'Delay profile', 'Own taps');
    await type(page, 'Tap delays', '0 1 2 us');
    expect((await savedScenario(page)).channel.multipath.taps.map(({ delay }) => delay)).toEqual([0, 1e-6, 2e-6]);
  });
});
