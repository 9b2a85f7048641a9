import { describe, expect, test } from 'vitest';
import { catalog, createEngine, dopplerMoments, planSampling } from '../../src/index.ts';
import { channel, mean, moving, sum, WAVELENGTH } from '../support/channels.js';
import { localEngine } from '../support/engines.js';

const engine = localEngine({ backend: 'cpu', workers: 0 });
const spreadOf = (delays, powers) => {
  const moment = (order) => sum(delays.map((delay, tap) => powers[tap] * delay ** order)) / sum(powers);
  return Math.sqrt(moment(2) - moment(1) ** 2);
};

// The published spreads, in nanoseconds or in units of the wanted one.
test.each(
  Object.entries({
    'TDL-A': 1.0001,
    'TDL-B': 1,
    'TDL-C': 1,
    'TDL-D': 0.9937,
    'TDL-E': 1.0002,
    TDLA30: 30,
    TDLB100: 100.37,
    TDLC300: 300.29,
    EPA: 43.13,
    EVA: 356.65,
    ETU: 990.94,
    'NTN-TDL-A': 1,
    'NTN-TDL-B': 0.9999,
    'NTN-TDL-C': 1,
    'NTN-TDL-D': 1,
  }),
)('%s has a delay spread of %f', async (profile, spread) => {
  const multipath = { profile, ...(spread < 2 && { delaySpread: 1e-9 }) };
  // One ray has the same power at all times.
  const { delays, real, imag } = await engine.tapGains(
    { ...channel, multipath, lineOfSight: { kFactor: 0 } },
    { rows: 1, rays: 1 },
  );
  const powers = Array.from(real, (part, tap) => part ** 2 + imag[tap] ** 2);
  expect(sum(powers)).toBeCloseTo(1, 5);
  const { direct, powersDb } = catalog.delayProfiles[profile];
  if (direct) powers[0] += 10 ** (direct[0] / 10) / sum(powersDb.map((power) => 10 ** (power / 10)));
  expect((1e9 * spreadOf([...delays], powers)) / spread).toBeCloseTo(1, 3);
});

describe('over many realizations of EVA', async () => {
  const delays = [0, 30, 150, 310, 370, 710, 1090, 1730, 2510].map((delay) => delay * 1e-9);
  const levels = [0, -1.5, -1.4, -3.6, -0.6, -9.1, -7, -12, -16.9].map((power) => 10 ** (power / 10));
  const powers = levels.map((level) => level / sum(levels));
  const draws = async (method, options) => {
    const rows = [];
    for (let realization = 0; realization < 100; realization++) {
      const given = moving({ speed: 20 }, { multipath: { profile: 'EVA' } });
      const { real, imag } = await engine[method](given, { rows: 100, hop: 9973, realization, ...options });
      const width = real.length / 100;
      for (let at = 0; at < real.length; at += width)
        rows.push([real.slice(at, at + width), imag.slice(at, at + width)]);
    }
    return (a, b) => [
      mean(rows.map(([x, y]) => x[a] * x[b] + y[a] * y[b])),
      mean(rows.map(([x, y]) => y[a] * x[b] - x[a] * y[b])),
    ];
  };
  // Four standard errors of a mean of 10,000 products.
  const ALLOWED = 0.04;

  test('the taps have their powers, and are uncorrelated', async () => {
    const covariance = await draws('tapGains');
    for (let a = 0; a < 9; a++) {
      for (let b = 0; b <= a; b++) {
        const [real, imag] = covariance(a, b).map((part) => part / Math.sqrt(powers[a] * powers[b]));
        expect(Math.hypot(real - Number(a === b), imag), `${a}, ${b}`).toBeLessThan(ALLOWED);
      }
    }
  });

  test("the correlation across frequency is the profile's transform", async () => {
    const covariance = await draws('frequencyResponse', { subcarriers: 12, spacing: 200e3 });
    for (let apart = 0; apart < 12; apart++) {
      const [real, imag] = covariance(apart, 0);
      const [x, y] = [Math.cos, Math.sin].map((part) =>
        sum(powers.map((power, tap) => power * part(-2 * Math.PI * apart * 200e3 * delays[tap]))),
      );
      expect(Math.hypot(real - x, imag - y)).toBeLessThan(ALLOWED);
    }
  });
});

test("a profile's direct ray has its K and 0.7 of the Doppler, on any heading, unless the channel has its own", () => {
  const multipath = { profile: 'TDL-D', delaySpread: 1e-7 };
  const meanOf = (motion, rest) => dopplerMoments(moving(motion, { multipath, ...rest }), { rows: 1 }).meanDoppler[0];
  // The first tap's K is 13.3 dB, and that tap is 0.0447 of 0.1207.
  const expected = ((0.7 * 20) / WAVELENGTH) * (0.955 / (0.955 + 0.1207));
  expect(meanOf({ speed: 20, heading: 2 })).toBeCloseTo(expected, 1);
  expect(meanOf({ times: [-1, 1], speeds: [20, 20], headings: [-1, -1] })).toBeCloseTo(expected, 1);
  expect(meanOf({ speed: 20 }, { lineOfSight: { kFactor: 1 } })).toBeCloseTo(10 / WAVELENGTH, 9);
});

test('threads, tiles and a reader change no bit of what is received', async () => {
  const given = moving({ speed: 30 }, { samplePeriod: 1e-7, multipath: { profile: 'ETU' } });
  const real = Float32Array.from({ length: 1.1e6 }, (_, n) => Math.sin(n * n));
  const whole = await engine.transmit({ sampleRate: 1e7, real }, given, { start: 5 });
  const read = async (from, count) => ({ real: real.slice(from, from + count) });
  const threads = await createEngine({ backend: 'cpu', workers: 2 });
  let count = 0;
  for await (const tile of threads.transmitTiles(
    { sampleRate: 1e7, length: real.length, complex: false, read },
    given,
    { start: 5 },
  )) {
    const same = whole.imag.slice(tile.firstSample, tile.firstSample + tile.imag.length);
    expect(Buffer.from(tile.imag.slice().buffer).equals(Buffer.from(same.buffer))).toBe(true);
    count++;
  }
  threads.dispose();
  expect(count).toBe(2);
});

test.each([
  ['NTN-TDL-C', [-0.394, -10.618, -23.373]],
  ['NTN-TDL-D', [-0.284, -11.991, -9.887, -16.771]],
])('the direct ray of %s lies at 0.7 of the largest Doppler shift', (profile, powersDb) => {
  const powers = powersDb.map((power) => 10 ** (power / 10));
  const { meanDoppler } = dopplerMoments(moving({ speed: 20 }, { multipath: { profile, delaySpread: 1e-7 } }), {
    rows: 1,
  });
  expect(meanDoppler[0]).toBeCloseTo((0.7 * (20 / WAVELENGTH) * powers[0]) / sum(powers), 6);
});

describe('warnings about multipath', () => {
  const named = (profile, delaySpread = 1e-7) => ({ profile, delaySpread });
  const taps = (delay) => ({ taps: [0, delay].map((delay) => ({ delay, powerDb: 0 })) });

  test.each([
    [
      named('TDL-D'),
      { kFactor: 3 },
      /K = 3, replaces .* TDL-D.*spread from 99\.\d+ ns to 14[45]\.\d ns.*from 0.7 to 1 of/,
    ],
    [named('TDL-D'), { kFactor: 3, angle: Math.acos(0.7) }, /to 14[45]\.\d ns\.$/],
    [named('TDL-C'), { kFactor: 3 }, /adds a direct ray to TDL-C.*spread from 100 ns to \d\d\.\d+ ns\.$/],
    [named('TDL-C', 300), undefined, /delay spread of 300 s is far more/],
    [named('TDL-C', 3e-4), undefined, /delay spread of 0.0003 s/],
    [taps(110), undefined, /delay spread of 55 s/],
    [named('TDL-D'), undefined, undefined],
    [named('TDL-D'), { kFactor: 7.91, angle: Math.acos(0.7) }, undefined],
    [named('TDL-C', 1e-5), { kFactor: 0 }, undefined],
    [taps(0.002), { kFactor: 3 }, undefined],
  ])('%j with a line of sight of %j', async (multipath, lineOfSight, pattern) => {
    const given = moving({ speed: 20 }, { multipath, lineOfSight });
    const results = [
      await engine.tapGains(given, { rows: 1 }),
      await engine.simulate(given, { samples: 4 }),
      await engine.spectrum(given, { rows: 1, bins: 16 }),
      planSampling(given, { rows: 2 }),
    ];
    for (const { warnings } of results) expect(warnings).toEqual(pattern ? [expect.stringMatching(pattern)] : []);
  });
});
