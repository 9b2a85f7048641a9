// What one realization of Gaussian fading must show. These run on cpu, and the other backends give the same samples.
import besselJ0 from '@stdlib/math-base-special-besselj0';
import { afterAll, expect, test } from 'vitest';
import { wavesOf } from '../../src/channel/gaussian.ts';
import { compileChannel } from '../../src/channel/path.ts';
import { createEngine } from '../../src/index.ts';
import { cornersOf, densityOf, integrate } from '../channel/densities.js';
import {
  channel,
  complexGap,
  geometries,
  largest,
  largestGap,
  mean,
  moving,
  scatterings,
  WAVELENGTH,
} from '../support/channels.js';
import { meanProduct, trainedError } from './predictor.ts';

const engine = await createEngine({ backend: 'cpu' });
afterAll(() => engine.dispose());

const TURN = 2 * Math.PI;
const gaussian = { generator: 'gaussian', seed: 3 };
/** So many wavelengths a sample. */
const stepping = (step, rest) => moving({ speed: (step * WAVELENGTH) / 5e-4 }, rest);
/** A long, slow bend. */
const bending = (speed) => ({ times: [0, 1000], speeds: [speed, speed], headings: [0.3, 0.31] });
const powersOf = ({ real, imag }) => real.map((x, n) => x ** 2 + imag[n] ** 2);

function correlationOf(scattering, wavelengths) {
  const density = densityOf(scattering);
  return [Math.cos, Math.sin].map((part) =>
    integrate((angle) => density(angle) * part(TURN * wavelengths * Math.cos(angle)), cornersOf(scattering), 3000),
  );
}

test.each([
  ['a straight line', { speed: 10 }],
  ['a route', bending(10)],
])('on %s a trained predictor reaches the Wiener bound and no further, where it learns 64 rays', async (_, motion) => {
  const input = { carrierFrequency: 28e9, samplePeriod: 2.5e-4, motion };
  const errorWith = async (generator) => {
    const run = { samples: 2 ** 16, seed: 1, generator };
    const [noisy, { real, imag }] = [
      await engine.simulate(input, { ...run, snrDb: 30 }),
      await engine.simulate(input, run),
    ];
    const scaled = (plane) => plane.map((value) => value * Math.sqrt(1000));
    return trainedError(noisy, { real: scaled(real), imag: scaled(imag) }, 256, 8);
  };
  // SciPy's solution of the Wiener-Hopf equations for Clarke's process.
  expect(Math.abs((await errorWith('gaussian')) - -1.53)).toBeLessThan(0.4);
  expect(await errorWith('rays')).toBeLessThan(-10);
});

test.each([
  ['isotropic', { kind: 'isotropic' }],
  ['a pencil beam', { kind: 'sector', meanAngle: 1.2345, halfWidth: 1e-6 }],
  ...Object.entries(scatterings),
])('the waves and their windows have the correlation within 0.005 to 20 wavelengths: %s', (_, scattering) => {
  const { window, sizes } = wavesOf(compileChannel({ ...channel, scattering }));
  const angleAt = (place) => (Math.PI / 2) * Math.sin((Math.PI * place) / window) ** 2;
  for (const x of [0, 0.38, 3.1, 20]) {
    // The windows are steepest halfway between their middles.
    const taper = Math.cos(angleAt(window / 4 + x / 2) - angleAt(window / 4 - x / 2));
    const own = [Math.cos, Math.sin].map((part) =>
      sizes[0].reduce((sum, size, m) => sum + taper * size ** 2 * part(TURN * x * (1 - m / window)), 0),
    );
    const [real, imag] = correlationOf(scattering, x);
    expect(Math.hypot(own[0] - real, own[1] - imag)).toBeLessThan(0.005);
  }
});

test.each([
  ['isotropic', { kind: 'isotropic' }],
  ['vonMises', scatterings.vonMises],
  ['laplacian', scatterings.laplacian],
])('one long realization has that correlation, and is circular: %s', async (_, scattering) => {
  const signal = await engine.simulate(stepping(0.4, { scattering }), { samples: 2 ** 22, ...gaussian });
  for (const lag of [0, 1, 3, 10, 50])
    expect(largestGap(meanProduct(signal, signal, lag), correlationOf(scattering, 0.4 * lag))).toBeLessThan(0.005);
  expect(largest(meanProduct(signal, { ...signal, imag: signal.imag.map((y) => -y) }, 0))).toBeLessThan(0.005);
});

test.each([
  ['a straight line', stepping(0.02), 2 ** 22, 0.02],
  ['a route', moving(bending((0.05 * WAVELENGTH) / 5e-4)), 2 ** 18, 0.05],
])("on %s it has Rayleigh's kurtosis and Rice's crossing rate", async (_, input, samples, step) => {
  const powers = powersOf(await engine.simulate(input, { samples, ...gaussian }));
  // Three standard errors, for about two independent fades a wavelength.
  const bound = 3 / Math.sqrt(samples * step);
  expect(Math.abs(mean(powers.map((power) => power ** 2)) / mean(powers) ** 2 - 2)).toBeLessThan(2 * bound);
  let crossings = 0;
  for (let n = 1; n < samples; n++) crossings += powers[n - 1] < 1 && powers[n] >= 1;
  expect(Math.abs(crossings / (samples * step * Math.sqrt(TURN) * Math.exp(-1)) - 1)).toBeLessThan(bound);
});

test('its power is the same all along a window, and realizations and taps are independent', async () => {
  const input = stepping(256, {
    multipath: {
      taps: [
        { delay: 0, powerDb: 0 },
        { delay: 1e-6, powerDb: 0 },
      ],
    },
  });
  const taps = async (realization) => {
    const { real, imag } = await engine.tapGains(input, { rows: 16_000, realization, ...gaussian });
    return [0, 1].map((tap) => ({
      real: real.filter((_, at) => at % 2 === tap),
      imag: imag.filter((_, at) => at % 2 === tap),
    }));
  };
  const [[first, second], [other]] = [await taps(0), await taps(1)];
  for (const place of [0, 1, 2, 3])
    expect(mean(powersOf(first).filter((_, n) => n % 4 === place))).toBeCloseTo(0.5, 1.5);
  for (const apart of [second, other]) expect(largest(meanProduct(first, apart, 0))).toBeLessThan(0.01);
  // The FFT of a window repeats after 2,048 wavelengths, and the fading must not.
  expect(largest(meanProduct(first, first, 8))).toBeLessThan(0.01);
});

test.each([
  ['a reversal', { speed: 300, acceleration: -300 }],
  ['a route that comes back', { times: [0, 2], speeds: [300, 300], headings: [1, 1 + Math.PI] }],
])('%s retraces the fading', async (_, motion) => {
  const { real, imag } = await engine.simulate(moving(motion), { samples: 4001, ...gaussian });
  expect(complexGap({ real, imag }, { real: real.toReversed(), imag: imag.toReversed() })).toBeLessThan(2e-5);
});

test('on a route the correlation follows the chord', async () => {
  // A quarter turn in one second, at 3 wavelengths a second along each axis: the chord is 1.5·√2.
  const motion = { times: [0, 1], speeds: [3 * WAVELENGTH, 3 * WAVELENGTH], headings: [0, Math.PI / 2] };
  const grid = { rows: 2, hop: 2000, ...gaussian };
  const products = [];
  for (let realization = 0; realization < 1500; realization++) {
    const { real, imag } = await engine.tapGains(moving(motion), { ...grid, realization });
    products.push(real[0] * real[1] + imag[0] * imag[1]);
  }
  expect(Math.abs(mean(products) - besselJ0(TURN * 1.5 * Math.SQRT2))).toBeLessThan(0.06);
});

test.each([
  ['accelerating', channel],
  [
    'of a table, with a line of sight',
    { ...channel, scattering: scatterings.table, lineOfSight: { kFactor: 1, angle: 2 } },
  ],
  ['on a directed route', geometries['directed route']],
  ['past a mast', geometries.mast],
  ['under a satellite', geometries.satellite],
])('the ensemble converges on the spectrum, %s', async (_, input) => {
  const grid = { rows: 2, start: 1900, hop: 900, bins: 64 };
  const { values } = await engine.spectrum(input, grid);
  const own = await engine.ensembleSpectrum(input, { ...grid, realizations: 1600, ...gaussian });
  // One realization's distribution is off by one to three times the spectrum's own size.
  const error = Math.hypot(...own.values.map((value, at) => value - values[at])) / Math.hypot(...values);
  expect(error).toBeLessThan(3 / Math.sqrt(1600));
});

test('the gain at the carrier is the sum of the taps, and the response is what is sent through', async () => {
  const input = { ...channel, multipath: { profile: 'TDL-D', delaySpread: 1e-7 } };
  const { real, imag } = await engine.frequencyResponse(input, { rows: 50, start: 7, subcarriers: 1, ...gaussian });
  expect(complexGap({ real, imag }, await engine.simulate(input, { samples: 50, start: 7, ...gaussian }))).toBeLessThan(
    2e-5,
  );
});

test('tiles join exactly', async () => {
  const [input, run] = [stepping(0.01), { samples: 5e6, ...gaussian }];
  const whole = await engine.simulate(input, run);
  const firsts = [];
  for await (const tile of engine.simulateTiles(input, run)) {
    firsts.push(tile.firstSample);
    expect(largestGap(tile.real, whole.real.subarray(tile.firstSample))).toBe(0);
  }
  expect(firsts.length).toBeGreaterThan(1);
});

test('it warns of what it ignores or tapers, and an unknown generator is refused by name', async () => {
  const warningsOf = async (options) =>
    (await engine.ensembleSpectrum(stepping(0.2), { rows: 1, realizations: 1, ...gaussian, ...options })).warnings;
  expect(await warningsOf({})).toEqual([]);
  expect(await warningsOf({ rays: 8 })).toEqual([expect.stringMatching(/no use for rays, so 8 was ignored/)]);
  expect(await warningsOf({ bins: 4096 })).toEqual([expect.stringMatching(/spans 819 wavelengths/)]);
  await expect(engine.simulate(channel, { samples: 1, generator: 'jakes' })).rejects.toThrow(
    /generator.*rays.*gaussian/,
  );
});

test('with no scattering the two generators give the same ray', async () => {
  const input = { ...channel, scattering: { kind: 'none' }, lineOfSight: { kFactor: 1, angle: 1 } };
  const [rays, own] = await Promise.all(
    ['rays', 'gaussian'].map((generator) => engine.simulate(input, { samples: 99, generator })),
  );
  expect(complexGap(own, rays)).toBe(0);
  expect(mean(powersOf(own))).toBeCloseTo(1, 5);
});
