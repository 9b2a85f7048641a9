import { expect, test } from 'vitest';
import { countInPageWords } from '../../demo/labels.js';
import { blobSource, openRecording } from '../../src/formats/index.js';
import { measureFading } from '../../src/index.js';
import { gaussianFading } from '../estimate/gaussian-fading.js';
import { largestGap } from '../support/channels.js';
import { localEngine } from '../support/engines.js';
import {
  download,
  dropAndSettle,
  errorOf,
  fact,
  fragmentOf,
  interleaved,
  press,
  savedScenario,
  settle,
  type,
  useWorkbench,
} from './workbench.js';

const open = useWorkbench();
const reference = localEngine({ backend: 'reference' });
const PULLING_AWAY = {
  version: 1,
  channel: { carrierFrequency: 28e9, samplePeriod: 2e-4, motion: { speed: 0, acceleration: 3 } },
  grid: { rows: 101, bins: 256, duration: 2 },
  simulation: { realizations: 4 },
  view: { display: 'heatMap', cursor: { time: 0, across: 0 } },
};

const card = (page, title) => page.locator('.card:visible', { has: page.getByRole('heading', { name: title }) });
const unfold = (page, name) => page.getByRole('button', { name: new RegExp(`^\\W*${name}$`) }).click();

test('the theory gives the time to decorrelate beside the coherence time, and keeps its options', async () => {
  const page = await open(fragmentOf(PULLING_AWAY));
  expect(await fact(page, 'Coherence time')).toMatch(/^∞/);
  expect([await fact(page, 'Time to decorrelate'), await fact(page, 'Fade duration')]).toEqual(['41.6 ms', '∞']);

  await unfold(page, 'Fades');
  await unfold(page, 'Prediction');
  // J₀ is 0.9 at 0.6406.
  await type(page, 'Threshold', '0.9');
  expect(await fact(page, 'Time to decorrelate')).toBe('27 ms');
  await type(page, 'Age of the design', '100');
  await type(page, 'Horizon', '2');
  expect(await card(page, 'Error of predicting 2 ms ahead').locator('canvas').count()).toBe(1);
  expect(await savedScenario(page)).toMatchObject({ statistics: { threshold: 0.9 }, prediction: { horizon: 0.002 } });
  await type(page, 'Threshold', '2', 'error');
  expect(await errorOf(page)).toContain('“Threshold” is 2');
});

test('what is not defined is said on its own card, and the picture stays', async () => {
  const channel = { ...PULLING_AWAY.channel, scattering: { kind: 'none' }, lineOfSight: { kFactor: 1 } };
  const page = await open(fragmentOf({ ...PULLING_AWAY, channel, prediction: { horizon: 1e5 } }));
  expect(await card(page, 'Fades at').textContent()).toContain('a direct ray alone never fades');
  expect(await card(page, 'Error of predicting').textContent()).toContain('“Horizon” is');
});

test('a simulation that is sampled too slowly to count in is not called noisy', async () => {
  const channel = { carrierFrequency: 2e9, samplePeriod: 5e-3, motion: { speed: 20, acceleration: 10 } };
  const page = await open(fragmentOf({ ...PULLING_AWAY, channel, grid: { rows: 201, hop: 1, maxLag: 20 } }));
  await press(page, 'Simulation');
  expect(await card(page, 'Crossings of −10 dB').textContent()).not.toMatch(/Noise|undersampled/);
});

test('fades are counted in a simulation and in the example, and in another file when asked', async () => {
  const page = await open(fragmentOf(PULLING_AWAY));
  await press(page, 'Simulation');
  expect(await card(page, 'Crossings of −10 dB').locator('.key').textContent()).toBe('CountedTheory');
  await press(page, 'Recording');
  expect(await card(page, 'Fades under −10 dB').locator('.key').textContent()).toContain('estimated motion');

  await dropAndSettle(page, {
    'noisy_1k.cf32': interleaved(gaussianFading({ doppler: 0.02, snrDb: 15, length: 8192 })),
  });
  expect(await card(page, 'Crossings of').count()).toBe(0);
  await unfold(page, 'Fades');
  await press(page, 'Count fades in this band');
  await type(page, 'Fade level', '-3');
  expect(await card(page, 'Crossings of −3 dB').textContent()).toContain('Noise crosses the level');
});

test("a simulation's samples are exported, its cards advise only what the page offers, and one ray has no error card", async () => {
  const simulation = { realizations: 4, seed: 7, snrDb: 45 };
  const channel = { ...PULLING_AWAY.channel, carrierFrequency: 1e9 };
  const page = await open(fragmentOf({ ...PULLING_AWAY, channel, simulation }));
  await press(page, 'Simulation');
  const recording = await openRecording(blobSource(new File([await download(page, 'SigMF fading')], 'fading.sigmf')));
  expect(recording).toMatchObject({ length: 10_001, sampleRate: 5000, centerFrequency: 1e9 });
  const wanted = await reference.simulate(channel, { samples: 10_001, seed: 7, snrDb: 45 });
  expect(largestGap((await recording.read(0, 10_001)).imag, wanted.imag)).toBeLessThan(1e-3);

  const advice = await card(page, 'Crossings of').locator('.remarks').textContent();
  expect(advice).toContain('Raise the “SNR”');
  expect(advice).toContain('or a “Fade level” nearer');
  expect(advice).not.toContain('band');
  const [sparse] = (await measureFading(gaussianFading({ doppler: 0.02, length: 4096 }), { rows: 8 })).warnings;
  expect([sparse, countInPageWords(sparse)].map((text) => text.includes('fewer rows'))).toEqual([true, false]);

  expect(await card(page, 'Error against the theory').count()).toBe(1);
  await page.locator('#presets').selectOption({ label: 'Passing a mast' });
  await settle(page);
  expect(await card(page, 'Error against the theory').count()).toBe(0);
});
