// A scenario is settled once, and what is saved of it gives the same cells anywhere.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEngine, dopplerMoments, settleRun } from 'wignerscope';
import {
  chooseAnalysis,
  chooseStreamAnalysis,
  defaults,
  fitViewport,
  ridgesOfAnalysis,
  settleScenario,
  settleView,
  zoomModel,
} from 'wignerscope/auto';
import { phasor } from '../dsp/signals.ts';

const CHANNEL = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } };
const engine = await createEngine({ backend: 'cpu', workers: 0 });

test('rows that would miss the duration are lowered, and the saved scenario names them', () => {
  const { grid, scenario } = settleScenario({ version: 1, channel: CHANNEL, grid: { rows: 1024, duration: 4 } });
  // Four seconds are 8,000 samples, which 1,000 hops of 8 span.
  expect(grid).toEqual({ rows: 1001, start: 0, hop: 8, bins: 1024, maxLag: 511 });
  expect(scenario.grid).toEqual({ rows: 1001, duration: 4 });
});

test('the engine lays a saved scenario’s rows where the settled grid has them', () => {
  const open = (value) => fc.option(value, { nil: undefined });
  const grids = fc.record({
    rows: open(fc.integer({ min: 1, max: 3000 })),
    start: open(fc.integer({ min: -50, max: 500 })),
    duration: open(fc.double({ min: 1e-3, max: 30, noNaN: true })),
  });
  const channels = fc.record({
    carrierFrequency: fc.constant(2e9),
    samplePeriod: open(fc.double({ min: 1e-4, max: 1e-2, noNaN: true })),
    motion: fc.constantFrom(CHANNEL.motion, { speed: 0 }, { times: [0, 3, 7.3], speeds: [0, 14, 2] }),
  });
  const holds = (channel, grid) => {
    const settled = settleScenario({ version: 1, channel, grid });
    const saved = JSON.parse(JSON.stringify(settled.scenario));
    const run = settleRun(saved.channel, saved.grid);
    expect(dopplerMoments(run.channel, run.grid).times).toEqual(dopplerMoments(settled.channel, settled.grid).times);
    expect(settleScenario(saved).grid).toEqual(settled.grid);
  };
  fc.assert(fc.property(channels, grids, holds), { seed: 1, numRuns: 300 });
});

test('the defaults are the engine’s', async () => {
  const { times, frequencies } = await engine.spectrum(CHANNEL);
  const response = await engine.frequencyResponse(CHANNEL, { rows: 1 });
  let realizations: number;
  await engine.ensembleSpectrum(CHANNEL, { rows: 1, bins: 16 }, { onMean: (_, done) => (realizations = done) });
  const { rays, ...sizes } = defaults;
  expect(await engine.simulate(CHANNEL, { samples: 8, rays })).toEqual(await engine.simulate(CHANNEL, { samples: 8 }));
  expect(sizes).toEqual({
    rows: times.length,
    bins: frequencies.length,
    realizations,
    subcarriers: response.frequencies.length,
    spacing: response.frequencies[1] - response.frequencies[0],
  });
});

test('a zoom past the grid has a row for each sample, and bins that divide its band', () => {
  const model = settleScenario({ version: 1, channel: CHANNEL, grid: { duration: 4 } });
  const viewport = { time: { first: 3, last: 3.01 }, across: { first: 100, last: 101 } };
  expect(zoomModel(model, 'spectrum', viewport).grid).toMatchObject({
    start: 6000,
    hop: 1,
    rows: 21,
    bins: 500,
    band: [100.001, 101.001],
  });
});

test('a viewport is slid inside its bounds, and an axis that shows all is left out', () => {
  const all = { first: 0, last: 10 };
  const bounds = { extent: { time: all, across: all }, finest: { time: 1, across: 1 } };
  const asked = { time: { first: 9, last: 12 }, across: { first: -5, last: 50 } };
  expect(fitViewport(asked, bounds)).toEqual({ time: { first: 7, last: 10 } });
});

test('a view passes over names that it does not know, and refuses bad values by their path', () => {
  expect(settleView({ later: 1, quantity: 'response' })).toMatchObject({ scale: 'db', dynamicRange: 40 });
  expect(() => settleView({ viewports: { spectrum: { time: { first: 2, last: 1 } } } })).toThrow(
    /view\.viewports\.spectrum\.time\.last is 1/,
  );
});

test('a stream’s window is as long as asked, and its rows span the seconds in sight', () => {
  const { options, rows, resolution } = chooseStreamAnalysis(
    { sampleRate: 250e3, complex: true },
    { seconds: 8, resolution: 2e-3 },
  );
  expect([(rows * options.hop) / 250e3, resolution.time / 2e-3]).toEqual([8, expect.closeTo(1, 2)]);
});

test('the ridges of a reassigned picture are those of its spectrogram', async () => {
  const signal = { ...phasor(2000, (n) => 0.4 * n - 7.5e-5 * n * n), sampleRate: 1000 };
  const ridgeOf = async (kind) => {
    const { options } = await chooseAnalysis(engine, signal, { given: { kind, rows: 200 }, resolution: 0.05 });
    const spectrum = await engine.analyze(signal, options);
    return (await ridgesOfAnalysis(engine, signal, { options, spectrum }))[0];
  };
  const [sharp, plain] = [await ridgeOf('reassigned'), await ridgeOf('spectrogram')];
  expect(sharp.powers).toEqual(plain.powers);
  expect(sharp.frequencies[100]).toBeCloseTo(400 - 150 * sharp.times[100], 0);
});
