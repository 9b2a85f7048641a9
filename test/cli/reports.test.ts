import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';

// A wavelength of 0.1 m makes the Doppler shift ten times the speed.
const CARRIER = '--carrier-frequency 2.99792458GHz';
const RUN = `${CARRIER} --speed 10 --acceleration 2.5 --duration 4 --rows 5 --sample-period 2ms`;

test("plan gives the paper's example: 200 Hz needs 2.5 ms, which oversamples 100 Hz twofold", () => {
  const folder = workspace();
  const plan = folder.json(`plan ${RUN}`);
  expect(plan.maxDoppler).toBeCloseTo(200, 9);
  expect(plan.nyquistPeriod).toBeCloseTo(2.5e-3, 12);
  expect(plan.fixed.maxOversampling).toBeCloseTo(2, 9);
  expect(plan.aliasingStartsAt).toBeCloseTo(1, 9);
  expect(plan.adaptive.instants).toHaveLength(60 / 0.05 + 1);
  expect(folder.succeed(`plan ${RUN}`).stdout).toMatch(/200 Hz\nNyquist period +2\.5 ms[\s\S]*from 1 s/);
  // At 2 ms the fading is sampled up to 250 Hz, or 25 m/s.
  expect(folder.succeed(`plan ${RUN} --duration 8`).stdout).toContain(
    'from 1 s in the spectrum, and from 6 s in the fading',
  );
});

test('an ensemble says what it averaged', () => {
  const { stdout } = workspace().succeed('ensemble --rows 2 --bins 16 --seed 3 --rays 8 --out mean.npz');
  expect(stdout).toMatch(/100 realizations of seed 3\nGenerator +8 rays.*\nTime/);
});

test("plan's adaptive instants lie half a wavelength of travel apart", () => {
  const folder = workspace();
  folder.succeed(`plan ${RUN} --out instants.csv`);
  const time = Number(folder.text('instants.csv').split('\n')[1 + 100]);
  expect(10 * time + 1.25 * time ** 2).toBeCloseTo(100 * 0.05, 9);
});

test('a standstill is valid JSON, with null for an endless period', () => {
  expect(workspace().json('plan --speed 0')).toMatchObject({ maxDoppler: 0, nyquistPeriod: null });
});

test('moments follow the speed, with a spread of f_D/√2 when isotropic', () => {
  const folder = workspace();
  expect(folder.succeed(`moments ${RUN} --out m.npz`).stdout).toMatch(/\n4 +20 +200 +0 +141\.42 /);
  const { times, dopplerSpread } = folder.npz('m.npz');
  expect([...times.data]).toEqual([0, 1, 2, 3, 4]);
  expect(dopplerSpread.data[2]).toBeCloseTo(150 / Math.SQRT2, 6);
});

test('negative values, degrees and decibels are read as people type them', () => {
  const flags = '--speed -36km/h --heading -30deg --k-factor 10dB --los-angle=30° --rows 1';
  const { meanDoppler } = workspace().json(`moments ${CARRIER} ${flags}`);
  expect(meanDoppler[0]).toBeCloseTo(-100 * Math.cos(Math.PI / 3) * (10 / 11), 6);
});

test('the command warns of a duration that it misses, but not of one that nobody gave', () => {
  const folder = workspace();
  for (const command of ['spectrum --bins 16', 'moments', 'plan']) {
    const { stderr } = folder.succeed(`${command} --speed 2 --sample-period 0.5ms --duration 4 --rows 6000`);
    expect(stderr).toMatch(/warning: .*span 3 s.* use 4001 rows/);
  }
  for (const command of ['spectrum --rows 1', 'plan --speed 1 --sample-period 5ms']) {
    expect(folder.succeed(command).stderr).toBe('');
  }
});
