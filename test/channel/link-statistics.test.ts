import { describe, expect, test } from 'vitest';
import { expectedFading } from '../../src/auto.ts';
import { checkScenario, dopplerMoments, linkStatistics, predictionError } from '../../src/index.ts';
import fixture from '../fixtures/link-statistics.json';
import { channel, moving, stopAndGo, WAVELENGTH } from '../support/channels.js';

const ONE = { rows: 1 };
const decibels = (power) => 10 * Math.log10(power);
const steadily = (rest) => moving({ speed: 20 }, rest);
const expectWithin = (got, wanted, share) =>
  expect(Math.abs(got / wanted - 1), `${got} for ${wanted}`).toBeLessThan(share);
/** Where J₀ is a half, and a tenth of a percent. */
const [HALF, THOUSANDTH] = [1.5211440576687651, 2.4029000928984625];
const clarkeRate = (speed, level) => Math.sqrt(2 * Math.PI) * (speed / WAVELENGTH) * level * Math.exp(-(level ** 2));

describe.each(fixture.cases)('$name', ({ channel, grid, statistics, prediction, expected }) => {
  // The oracle's Doppler shifts are finite differences.
  test('has the errors that SciPy gives', () => {
    const errors = predictionError(channel, grid, prediction);
    for (const key of ['hold', 'best', 'steady'])
      for (const [row, value] of expected[key].entries())
        expectWithin(errors[key][row], value, key === 'steady' ? 1e-5 : 1e-7);
  });

  if (statistics)
    test('has the statistics that SciPy gives', () => {
      const found = linkStatistics(channel, grid, statistics);
      for (const key of ['crossingRate', 'fadeDuration', 'decorrelationTime'])
        for (const [row, value] of expected[key].entries()) {
          if (value === null) expect(found[key][row]).toBe(Infinity);
          else expectWithin(found[key][row], value, 1e-7);
        }
    });
});

describe('linkStatistics', () => {
  test("gives Clarke's rate and duration at the speed of the moment, by default at −10 dB", () => {
    const { times, crossingRate, fadeDuration, warnings } = linkStatistics(channel, { rows: 3, duration: 4 });
    expect([[...times], warnings]).toEqual([[0, 2, 4], []]);
    for (const [row, speed] of [20, 40, 60].entries()) {
      expectWithin(crossingRate[row], clarkeRate(speed, Math.sqrt(0.1)), 1e-12);
      expectWithin(fadeDuration[row] * crossingRate[row], 1 - Math.exp(-0.1), 1e-12);
    }
  });

  test('a car that pulls away decorrelates in 41.6 ms, where its coherence time is infinite', () => {
    const car = moving({ speed: 0, acceleration: 3 }, { carrierFrequency: 28e9 });
    const found = linkStatistics(car, ONE);
    expectWithin(found.decorrelationTime[0], Math.sqrt((HALF * WAVELENGTH) / 14 / (3 * Math.PI)), 1e-10);
    expect((1000 * found.decorrelationTime[0]).toFixed(1)).toBe('41.6');
    expect([found.crossingRate[0], found.fadeDuration[0]]).toEqual([0, Infinity]);
    expect(dopplerMoments(car, ONE).coherenceTime[0]).toBe(Infinity);
  });

  test('a parked car never decorrelates, and one that waits a day does', () => {
    expect(linkStatistics(moving({ speed: 0 }), ONE).decorrelationTime[0]).toBe(Infinity);
    const waiting = moving({ times: [0, 86_400, 86_401], speeds: [0, 0, 3] });
    const pulling = Math.sqrt((HALF * WAVELENGTH) / (3 * Math.PI));
    expectWithin(linkStatistics(waiting, ONE).decorrelationTime[0] - 86_400, pulling, 1e-8);
  });

  test.each([1 + 1e-5, 1 - 1e-5])('a car that turns back at %f of the distance is seen to reach it or not', (share) => {
    const distance = (HALF * WAVELENGTH) / (2 * Math.PI);
    // It stops after 1 s, and is then 1 − (t − 1)²/share of the way.
    const motion = { speed: 2 * share * distance, acceleration: -2 * share * distance };
    const wanted = share > 1 ? 1 - Math.sqrt(1 - 1 / share) : 1 + Math.sqrt(1 + 1 / share);
    // A mast with no power takes the search that serves any path.
    const mast = { lineOfSight: { kFactor: 1e-14 }, transmitter: { kind: 'fixed', position: [5, 5] } };
    for (const rest of [{}, mast])
      expectWithin(linkStatistics(moving(motion, rest), ONE).decorrelationTime[0], wanted, 1e-8);
  });

  test('the narrow dip at the first zero of J₀ is not stepped over', () => {
    const [seconds] = linkStatistics(steadily(), ONE, { threshold: 0.001 }).decorrelationTime;
    expectWithin(seconds, (THOUSANDTH * WAVELENGTH) / (40 * Math.PI), 1e-7);
  });

  test('a pencil beam straight ahead has the spread and the time of its limit', () => {
    // 1 − cos β is σ²/2 times a chi-squared variable, so |C| = (1 + x²σ⁴)^(−1/4).
    const spread = 1e-4;
    const found = linkStatistics(steadily({ scattering: { kind: 'gaussian', spread } }), ONE);
    expectWithin(found.crossingRate[0], clarkeRate(20, Math.sqrt(0.1)) * spread ** 2, 1e-6);
    expectWithin(found.decorrelationTime[0], (Math.sqrt(15) / spread ** 2) * (WAVELENGTH / (40 * Math.PI)), 1e-6);
  });

  test('under a very strong direct ray fades are too rare for float64, and still have a length', () => {
    const [kFactor, level] = [1e6, Math.sqrt(0.1)];
    const found = linkStatistics(steadily({ lineOfSight: { kFactor, angle: Math.PI / 2 } }), ONE);
    // The envelope is Gaussian there, with a tail that gives 1/(2√π·σ·gap).
    const gap = Math.sqrt(kFactor) * (1 - level);
    expectWithin(found.fadeDuration[0], 1 / (2 * Math.sqrt(Math.PI) * (20 / WAVELENGTH / Math.SQRT2) * gap), 1e-5);
    expect([found.crossingRate[0], found.decorrelationTime[0], found.warnings]).toEqual([0, Infinity, []]);
  });

  test('warns where the direct ray alone is at the threshold, and where the search gives up', () => {
    const ahead = { scattering: { kind: 'vonMises', concentration: 20 } };
    const level = linkStatistics(steadily({ ...ahead, lineOfSight: { kFactor: 1 } }), ONE);
    expect([level.decorrelationTime[0], level.warnings]).toEqual([Infinity, [expect.stringContaining('faint ripple')]]);
    const slow = linkStatistics(steadily(ahead), ONE, { threshold: 0.001 });
    expect([slow.decorrelationTime[0], slow.warnings]).toEqual([NaN, [expect.stringContaining('too slowly')]]);
  });

  test('multipath has the statistics of its gain at the carrier', () => {
    const grid = { rows: 3, duration: 1 };
    const of = (rest) => {
      const [{ crossingRate, fadeDuration }, { steady }] = [linkStatistics, predictionError].map((call) =>
        call({ ...channel, ...rest }, grid),
      );
      return [...crossingRate, ...fadeDuration, ...steady];
    };
    expect(of({ multipath: { profile: 'EVA' } })).toEqual(of({}));
    // TR 38.901, table 7.7.2-4: a ray of −0.2 dB at 0.7 of the top Doppler, and these taps.
    const taps = [-13.5, -18.8, -21, -22.8, -17.9, -20.1, -21.9, -22.9, -27.8, -23.6, -24.8, -30, -27.7];
    const kFactor = 10 ** -0.02 / taps.reduce((sum, power) => sum + 10 ** (power / 10), 0);
    const flat = of({ lineOfSight: { kFactor, angle: Math.acos(0.7) } });
    for (const [at, value] of of({ multipath: { profile: 'TDL-D', delaySpread: 1e-7 } }).entries())
      expectWithin(value, flat[at], 1e-9);
  });
});

describe('predictionError', () => {
  test('gives the check values, by default for 16 pilots 1 ms apart at 30 dB, 5 ms ahead', () => {
    const { hold, best, steady } = predictionError(channel, ONE);
    const [stale] = predictionError(channel, ONE, { age: 0.2 }).steady;
    expect([hold[0], best[0], steady[0], stale].map((error) => decibels(error).toFixed(2))).toEqual([
      '4.40',
      '-2.70',
      '-2.69',
      '2.31',
    ]);
  });

  test("no predictor of Clarke's process from 256 samples passes −1.53 dB", () => {
    const fast = moving({ speed: 10 }, { carrierFrequency: 28e9 });
    const { best, steady } = predictionError(fast, ONE, { pilots: 256, spacing: 2.5e-4, horizon: 2e-3, age: 5 });
    expect(decibels(best[0]).toFixed(2)).toBe('-1.53');
    expectWithin(steady[0], best[0], 1e-9);
  });

  test('warns of pilots further apart than 1/(2·f_D), and advises a spacing that is not', () => {
    const warningsAt = (spacing) => predictionError(channel, { rows: 5, duration: 4 }, { spacing }).warnings;
    // At 2 ms the limit is 250 Hz, which is passed at 1.75 s. The run ends at 400.3 Hz.
    expect(warningsAt(2e-3)).toEqual([expect.stringMatching(/t = 2 s.*800\.6 Hz wide.*under 0\.00124 s/)]);
    const nyquist = WAVELENGTH / 120;
    expect([0.00124, 0.999 * nyquist, 1.001 * nyquist].map((spacing) => warningsAt(spacing).length)).toEqual([0, 0, 1]);
  });

  test('a narrow beam is predicted well from such pilots, and gets no warning', () => {
    const beam = steadily({ scattering: { kind: 'sector', halfWidth: 0.3 } });
    const { best, warnings } = predictionError(beam, ONE, { spacing: 0.01 });
    expect(decibels(best[0])).toBeLessThan(-25);
    expect(warnings).toEqual([]);
  });

  test('at a standstill the best predictor averages the pilots', () => {
    const { hold, best, steady } = predictionError(moving(stopAndGo), { rows: 1, start: 2800 }, { snrDb: 20 });
    expectWithin(hold[0], 0.01, 1e-9);
    for (const error of [best[0], steady[0]]) expectWithin(error, 1 / 1601, 1e-9);
  });

  test('is as exact ten years into a run as at its start', () => {
    const rest = { scattering: { kind: 'vonMises', concentration: 3 }, lineOfSight: { kFactor: 1, angle: 2 } };
    const { best } = predictionError(steadily(rest), { rows: 2, hop: 6e11 }, { snrDb: 80 });
    expectWithin(best[1], best[0], 1e-9);
  });
});

test('expectedFading averages the rate over each row', () => {
  const counted = { times: Float64Array.of(1, 3), rowDuration: 2, levelDb: 0 };
  // The first row turns back in its middle, where the rate itself is 0.
  const { crossingRate, fadeDuration } = expectedFading(moving({ speed: -10, acceleration: 10 }), counted);
  for (const [row, meanSpeed] of [5, 20].entries()) {
    expectWithin(crossingRate[row], clarkeRate(meanSpeed, 1), 1e-9);
    expectWithin(fadeDuration[row], (1 - Math.exp(-1)) / clarkeRate(meanSpeed, 1), 1e-9);
  }
});

const bare = steadily({ scattering: { kind: 'none' }, lineOfSight: { kFactor: 1 } });
const beam = steadily({ scattering: { kind: 'sector', halfWidth: 1 } });

test.each([
  ['channel.scattering', /never fades/, () => linkStatistics(bare)],
  ['options.threshold', /from 0.001 to 0.9999/, () => linkStatistics(channel, ONE, { threshold: 1 })],
  ['options.levelDb', /NaN/, () => linkStatistics(channel, ONE, { levelDb: NaN })],
  ['options.level', /Did you mean levelDb/, () => linkStatistics(channel, ONE, { level: 0.3 })],
  ['grid.rows', /whole number/, () => linkStatistics(channel, { rows: 1e9 })],
  ['options.pilots', /1 to 1,024/, () => predictionError(channel, ONE, { pilots: 0 })],
  ['options.spacing', /positive/, () => predictionError(channel, ONE, { spacing: 0 })],
  ['options.horizon', /from 0/, () => predictionError(channel, ONE, { horizon: -1 })],
  ['options.age', /from 0/, () => predictionError(channel, ONE, { age: -1 })],
  ['options.snrDb', /to 100 dB/, () => predictionError(channel, ONE, { snrDb: Infinity })],
  ['options.horizon', /10,000 wavelengths/, () => predictionError(beam, ONE, { horizon: 100 })],
  ['grid.rows', /with these 1024 pilots/, () => predictionError(channel, { rows: 1000 }, { pilots: 1024 })],
  ['prediction.pilots', /whole number/, () => checkScenario({ version: 1, channel, prediction: { pilots: 1.5 } })],
])('refuses %s: %s', (field, message, call) => {
  expect(call).toThrow(expect.objectContaining({ name: 'InputError', field, message: expect.stringMatching(message) }));
});

test('a scenario keeps the options of both', () => {
  const scenario = { version: 1, channel, statistics: { levelDb: -3 }, prediction: { horizon: 0.01, age: 1 } };
  expect(checkScenario(scenario)).toEqual(scenario);
});
