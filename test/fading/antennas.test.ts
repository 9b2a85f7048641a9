import { afterAll, expect, test } from 'vitest';
import { suitedOptions } from '../../src/auto.ts';
import { closedFormSpectrum, createEngine, dopplerMoments } from '../../src/index.ts';
import covariances from '../fixtures/covariances.json';
import { corner, largest, largestGap, moving, sum, WAVELENGTH } from '../support/channels.js';

const engine = await createEngine({ backend: 'cpu' });
afterAll(() => engine.dispose());

const cdl = (letter) => ({ profile: `CDL-${letter}`, delaySpread: 3e-7 });
const clustered = moving({ speed: 20 }, { multipath: cdl('C') });
const vehicles = moving(
  { speed: 12, acceleration: 3 },
  { transmitter: { kind: 'mobile', motion: { speed: 9, heading: 2 } } },
);

/** The mean over realizations of each pair's gain at the last time, times the conjugate of each one's at the first. */
function covarianceOf({ shape: [realizations, receive, transmit, times, taps], real, imag }, tap) {
  const pairs = receive * transmit;
  const [x, y] = [0, 1].map(() => new Float64Array(pairs * pairs));
  for (let first = 0; first < realizations * pairs; first += pairs) {
    for (let cell = 0; cell < x.length; cell++) {
      const a = ((first + Math.floor(cell / pairs) + 1) * times - 1) * taps + tap;
      const b = (first + (cell % pairs)) * times * taps + tap;
      x[cell] += (real[a] * real[b] + imag[a] * imag[b]) / realizations;
      y[cell] += (imag[a] * real[b] - real[a] * imag[b]) / realizations;
    }
  }
  return [...x, ...y];
}

test.each(covariances)(
  'the covariance of $name is that of the oracle',
  async ({ channel, samples = [1, 0], taps, real, imag }) => {
    const [realizations, rows] = [4000, taps ? 2 : 1];
    const gains = await engine.tapGains(channel, {
      realizations,
      rows,
      start: samples[1],
      hop: samples[0] - samples[1],
    });
    const cells = real.length / (taps?.length ?? 1);
    for (const [at, tap] of (taps ?? [0]).entries()) {
      const expected = [real, imag].flatMap((plane) => plane.slice(at * cells, (at + 1) * cells));
      // Four standard errors, and a little more for the power that the lag has taken from the largest entry.
      expect(largestGap(covarianceOf(gains, tap), expected) / largest(expected)).toBeLessThan(
        4.5 / Math.sqrt(realizations),
      );
    }
  },
);

test('the direct ray reaches every pair of correlated antennas alike', async () => {
  const antennas = { receive: 2, transmit: 2, correlation: 'medium' };
  const gains = await engine.tapGains(moving({ speed: 9 }, { antennas, lineOfSight: { kFactor: 3 } }), {
    realizations: 4000,
    rows: 1,
  });
  expect(
    largestGap(
      covarianceOf(gains, 0).slice(0, 4),
      [1, 0.3, 0.9, 0.27].map((r) => 0.75 + r / 4),
    ),
  ).toBeLessThan(0.04);
});

test.each([
  [
    'CDL-D round a corner',
    moving(corner, { multipath: cdl('D'), antennas: { receive: { pattern: '38.901', slants: [0.5] } } }),
  ],
  ['two vehicles', { ...vehicles, scattering: { kind: 'vonMises', concentration: 3 }, motion: corner }],
])('the ensemble of %s converges on its spectrum, whose moments are dopplerMoments', async (_, channel) => {
  const grid = { rows: 3, bins: 32, start: 1000, hop: 900 };
  const { values } = await engine.spectrum(channel, grid);
  const errorOf = async (realizations) => {
    const mean = await engine.ensembleSpectrum(channel, { ...grid, realizations });
    return Math.hypot(...mean.values.map((value, cell) => value - values[cell])) / Math.hypot(...values);
  };
  // With no bias, 64 times the realizations leave an eighth of the error.
  const [few, many] = [await errorOf(64), await errorOf(4096)];
  expect(many).toBeLessThan(Math.min(0.06, few / 5));

  // By the first two derivatives of the autocorrelation at no lag.
  const exact = await createEngine({ backend: 'reference' });
  const [fine, instant] = [
    { ...channel, samplePeriod: 5e-6 },
    { rows: 1, start: 1.9e5 },
  ];
  const { real, imag } = await exact.autocorrelation(fine, { ...instant, maxLag: 1 });
  const { meanDoppler, dopplerSpread } = dopplerMoments(fine, instant);
  expect(meanDoppler[0]).toBeCloseTo(Math.atan2(imag[1], real[1]) / (2 * Math.PI * 1e-5), 1);
  expect(dopplerSpread[0]).toBeCloseTo(
    Math.sqrt(2 - (2 * Math.hypot(real[1], imag[1])) / real[0]) / (2 * Math.PI * 1e-5),
    1,
  );
});

test('the largest Doppler shift of two vehicles is the sum of theirs', () => {
  expect(dopplerMoments(vehicles, { rows: 1, start: 2000 }).maxDoppler[0]).toBeCloseTo(24 / WAVELENGTH, 9);
});

test("the closed form of a clustered delay line is its spectrum's limit, with the antennas' gain", async () => {
  const channel = { ...clustered, antennas: { transmit: { pattern: '38.901' } } };
  const [closed, long] = [
    closedFormSpectrum(channel, { rows: 1, bins: 8192 }),
    await engine.spectrum(channel, { rows: 1, bins: 8192 }),
  ];
  const bands = ({ values }) =>
    Array.from({ length: 64 }, (_, band) => sum(values.subarray(128 * band, 128 * (band + 1))));
  expect(largestGap(bands(closed), bands(long)) / largest(bands(long))).toBeLessThan(0.02);
});

test.each([
  ['whole realizations', { realizations: 9, rows: 60 }, [4, 2, 2, 60, 2048]],
  ['some of the antennas', { realizations: 2, rows: 400 }, [1, 1, 2, 400, 2048]],
  ['some of the times', { rows: 1100 }, [1, 1, 1024, 2048]],
])('tiles of %s make up the whole data set', async (_, size, firstShape) => {
  const channel = moving(
    { speed: 9 },
    { multipath: { profile: 'EPA' }, antennas: { receive: 2, transmit: 2, correlation: 'high' } },
  );
  const grid = { ...size, subcarriers: 2048, rays: 4 };
  const whole = await engine.frequencyResponse(channel, grid);
  let cells = 0;
  for await (const tile of engine.frequencyResponseTiles(channel, grid, { reuse: true })) {
    if (cells === 0) expect(tile.shape).toEqual(firstShape);
    expect(tile.totalShape).toEqual(whole.shape);
    expect(tile.offsets.reduce((place, index, dimension) => place * whole.shape[dimension] + index)).toBe(cells);
    expect(tile.times[0]).toBe(whole.times[tile.offsets.at(-2)]);
    expect(largestGap(tile.imag, whole.imag.subarray(cells))).toBe(0);
    cells += tile.imag.length;
  }
  expect(cells).toBe(whole.real.length);
});

test('each receiving antenna has noise of its own, and a list can be used again', async () => {
  const channel = moving({ speed: 9 }, { antennas: { receive: 2, transmit: 2 } });
  const silence = { sampleRate: 2000, real: new Float32Array(20_000) };
  const received = await engine.transmit([silence, silence], channel, { snrDb: 0 });
  const meanOf = (a, b) => sum(a.real.map((x, n) => x * b.real[n] + a.imag[n] * b.imag[n])) / 20_000;
  expect(largestGap([meanOf(...received), ...received.map((each) => meanOf(each, each))], [0, 1, 1])).toBeLessThan(
    0.03,
  );
  const again = await engine.transmit([silence, silence], channel, {}, { reuse: received });
  expect(again[1].imag).toBe(received[1].imag);
  expect(largest(again[1].imag)).toBe(0);
});

const tone = { sampleRate: 2000, real: new Float32Array(9) };
const array = moving({ speed: 9 }, { antennas: { receive: 2, transmit: 2 } });
const sampled = (channel, options) => () => engine.simulate(channel, { samples: 9, ...options });

test.each([
  ['channel.scattering', sampled({ ...clustered, scattering: { kind: 'isotropic' } })],
  ['channel.lineOfSight', sampled({ ...clustered, lineOfSight: { kFactor: 1 } })],
  ['channel.transmitter', sampled({ ...clustered, transmitter: vehicles.transmitter })],
  ['channel.antennas.correlation', sampled({ ...clustered, antennas: { correlation: 'high' } })],
  ['options.rays', sampled(clustered, { rays: 20 })],
  ['options.generator', sampled(clustered, { generator: 'gaussian' })],
  ['options.generator', sampled(vehicles, { generator: 'gaussian' })],
  ['channel.antennas.receive', sampled({ ...array, antennas: { receive: { rows: 2 } } })],
  ['channel.antennas.transmit', sampled({ ...array, antennas: { receive: 32, transmit: 64 } })],
  ['channel.transmitter.position', sampled({ ...vehicles, lineOfSight: { kFactor: 1 } })],
  ['channel.transmitter', async () => closedFormSpectrum(vehicles)],
  ['grid.pair', () => engine.tapGains(array, { pair: [0, 2] })],
  ['grid.realizations', () => engine.frequencyResponse(array, { realizations: 1e6 })],
  ['signal', () => engine.transmit(tone, array)],
  ['signal', () => engine.transmit([tone], array)],
  ['signal[1].length', () => engine.transmit([tone, { ...tone, real: new Float32Array(8) }], array)],
])('what is not defined is refused, naming %s', async (field, call) => {
  await expect(call()).rejects.toMatchObject({ name: 'InputError', field });
});

test("a scenario's generator is set aside only where the channel refuses it", () => {
  const saved = { seed: 1, generator: 'gaussian', rays: 8 };
  expect([array, vehicles, clustered].map((channel) => suitedOptions(channel, saved))).toEqual([
    saved,
    { seed: 1, rays: 8 },
    { seed: 1 },
  ]);
});

test('two isotropic ends stay coherent until J₀·J₀ is a half', () => {
  const alike = moving({ speed: 9 }, { transmitter: { kind: 'mobile', motion: { speed: 9, heading: 1 } } });
  // SciPy's root of J₀(x) = √½.
  expect(dopplerMoments(alike, { rows: 1 }).coherenceTime[0]).toBeCloseTo(
    (1.1263642393772588 * WAVELENGTH) / (2 * Math.PI * 9),
    10,
  );
});
