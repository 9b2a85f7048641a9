import { expect, test } from 'vitest';
import { chooseSamplePeriod, closedFormSpectrum, dopplerMoments, largestError, planSampling } from '../../src/index.ts';
import {
  channel,
  corner,
  geometries,
  indexOfPeak,
  largestGap,
  moving,
  rowOf,
  scatterings,
  sum,
  WAVELENGTH,
} from '../support/channels.js';
import { localEngine } from '../support/engines.js';

const engine = localEngine({ backend: 'cpu', workers: 0 });
const alone = { scattering: { kind: 'none' }, lineOfSight: { kFactor: 1 } };
const overhead = moving({ speed: 0 }, { transmitter: { kind: 'satellite', altitude: 600e3 } });

/** The mean Doppler shift at a time, and its slope. */
function dopplerAt(given, time) {
  const { meanDoppler } = dopplerMoments(
    { ...given, samplePeriod: 1e-6 },
    { rows: 3, start: Math.round(time * 1e6) - 1 },
  );
  return [meanDoppler[1], (meanDoppler[2] - meanDoppler[0]) / 2e-6];
}

test("3GPP's train starts at 749.933 Hz, and passes zero at 1.8 s at −31,250 Hz/s", () => {
  const transmitter = { kind: 'trackside', spacing: 300, offset: 2 };
  const train = moving({ speed: 300 / 3.6 }, { ...alone, transmitter, carrierFrequency: 9 * 299_792_458 });
  expect(dopplerAt(train, 0)[0]).toBeCloseTo(749.933, 3);
  expect(dopplerAt(train, 1.8)).toEqual([expect.closeTo(0, 6), expect.closeTo(-31_250, 1)]);
  expect(dopplerAt(train, 5.4)).toEqual([expect.closeTo(0, 6), expect.closeTo(31_250, 1)]);
});

test('a satellite at 600 km rises at −385.285 s with 46,104.5 Hz, and passes zero at −581.05 Hz/s', () => {
  expect(dopplerAt(overhead, -385.285)[0]).toBeCloseTo(46_104.5, 1);
  expect(dopplerAt(overhead, 0)[1]).toBeCloseTo(-581.05, 2);
  const horizon = (duration) => dopplerMoments(overhead, { rows: 2, duration }).warnings;
  expect([horizon(385.28), horizon(385.29)]).toEqual([[], [expect.stringContaining('from t = -385.3 s to 385.3 s')]]);
});

test("the plan, the chosen period and the warnings count a satellite's Doppler", async () => {
  const driven = { ...overhead, motion: { speed: 30 }, samplePeriod: undefined };
  const plan = planSampling(driven, { duration: 385.285 });
  expect(plan.maxDoppler).toBeCloseTo(46_104.5 + 30 / WAVELENGTH, 0);
  expect(chooseSamplePeriod(driven, { duration: 385.285 })).toBe(4e-6);
  // ±500 Hz is reached at 581.05 Hz/s.
  expect(planSampling(overhead, { duration: 4 }).aliasingStartsAt).toBeCloseTo(500 / 581.05, 3);
  expect((await engine.spectrum(overhead, { rows: 2, duration: 4 })).warnings[0]).toContain(
    'aliases from t = 0.8606 s',
  );
  expect((await engine.simulate(overhead, { samples: 8000 })).warnings[0]).toContain('undersampled');
});

test("a route's speed is that of its velocity vector, and scattering stays on the ground as it turns", () => {
  const motion = { times: [0, 2], speeds: [10, 10], headings: [0, Math.PI / 2] };
  const beam = moving(motion, { scattering: { kind: 'sector', halfWidth: 1e-4 } });
  const { speed, meanDoppler } = dopplerMoments(beam, { rows: 3, duration: 2 });
  expect(largestGap(speed, [10, Math.sqrt(50), 10])).toBeLessThan(1e-12);
  expect(largestGap(meanDoppler, [10 / WAVELENGTH, 5 / WAVELENGTH, 0])).toBeLessThan(1e-6);
  // The length of the parabola (10t − 2.5t², 2.5t²).
  const metres = 10 + Math.sqrt(50) * Math.asinh(1);
  expect(planSampling(beam).adaptive.samples).toBe(Math.floor(metres / (WAVELENGTH / 2)) + 1);
});

test.each(Object.entries(geometries))(
  'the closed form of a %s has the moments, and says that it is local',
  (_, given) => {
    const grid = { rows: 4, duration: 1.5, bins: 4096 };
    const [closed, moments] = [closedFormSpectrum(given, grid), dopplerMoments(given, grid)];
    const width = closed.frequencies[1] - closed.frequencies[0];
    for (let row = 0; row < 4; row++) {
      const moment = (of) => sum(rowOf(closed, row).map((value, bin) => value * width * of(closed.frequencies[bin])));
      expect(moment(() => 1)).toBeCloseTo(1, 9);
      expect(Math.abs(moment((f) => f) - moments.meanDoppler[row])).toBeLessThan(width);
      expect(
        Math.abs(moment((f) => (f - moments.meanDoppler[row]) ** 2) ** 0.5 - moments.dopplerSpread[row]),
      ).toBeLessThan(width);
    }
    expect(closed.warnings.at(-1)).toContain('local approximation');
  },
);

test.each(['mast', 'satellite'])("the spectrum's line from a %s is where the closed form has it", async (name) => {
  const [given, grid] = [
    { ...geometries[name], ...alone },
    { rows: 3, start: 3000, hop: 9000, bins: 128 },
  ];
  const [exact, closed] = [await engine.spectrum(given, grid), closedFormSpectrum(given, grid)];
  for (let row = 0; row < 3; row++) expect(indexOfPeak(rowOf(exact, row))).toBe(indexOfPeak(rowOf(closed, row)));
});

test.each(Object.entries(geometries))('the ensemble of a %s converges on the theory', async (_, given) => {
  const grid = { rows: 3, hop: 900, start: 900, bins: 64 };
  const theory = await engine.spectrum(given, grid);
  const errorOf = async (realizations) =>
    largestError(await engine.ensembleSpectrum(given, { ...grid, realizations, rays: 8 }), theory, 'grid');
  const [few, many] = [await errorOf(25), await errorOf(6400)];
  expect(many).toBeLessThan(Math.min(few / 4, 4 / Math.sqrt(6400)));
});

const mast = { kind: 'fixed', position: [1, 2] };
test.each([
  ['motion.heading', { motion: { ...corner, heading: 1 } }],
  ['motion.headings', { motion: { ...corner, headings: [0] } }],
  ['lineOfSight', { transmitter: mast }],
  ['lineOfSight', { scattering: { kind: 'none' } }],
  ['transmitter', { ...geometries.train, motion: corner }],
  ['transmitter.position', { ...alone, transmitter: { ...mast, position: [1] } }],
  ['transmitter.altitude', { transmitter: { kind: 'satellite', altitude: 600 } }],
  ['multipath', { ...alone, multipath: { profile: 'EVA' } }],
  ['multipath.delaySpread', { multipath: { profile: 'EVA', delaySpread: 1e-7 } }],
  ['multipath.delaySpread', { multipath: { profile: 'TDL-A' } }],
  ['multipath.profile', { multipath: { profile: 'EVA', taps: [{ delay: 0, powerDb: 0 }] } }],
  ['multipath.taps[0].delay', { multipath: { taps: [{ delay: -1e-9, powerDb: 0 }] } }],
  [
    'scattering.clusters[0].scattering.kind',
    { scattering: { kind: 'mixture', clusters: [{ weight: 1, scattering: { kind: 'none' } }] } },
  ],
])('channel.%s is named where the model defines nothing', async (field, change) => {
  await expect(engine.spectrum({ ...channel, ...change })).rejects.toMatchObject({ field: `channel.${field}` });
});

test('what is past a limit is refused by name', async () => {
  const fast = moving({ ...corner, speeds: [400, 400, 400, 400] }, { scattering: scatterings.sector });
  await expect(engine.spectrum(fast)).rejects.toThrow('a route whose scattering is not isotropic allows 1,200');
  const late = { ...channel, multipath: { taps: [{ delay: 40, powerDb: 0 }] } };
  await expect(engine.transmit({ sampleRate: 2000, real: [1] }, late)).rejects.toThrow(
    'a tap delay of 80,000 samples (40 s) is over the limit of 65,536',
  );
  await expect(
    engine.simulate({ ...channel, multipath: { profile: 'EVA' } }, { samples: 1, rays: 900 }),
  ).rejects.toThrow('at most 888 with 9 taps');
});
