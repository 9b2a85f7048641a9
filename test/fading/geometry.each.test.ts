import { expect, test } from 'vitest';
import { largestError } from '../../src/index.ts';
import { BOUNDS, channel, complexGap, corner, geometries, moving, WAVELENGTH } from '../support/channels.js';
import { forEachEngine, localEngine } from '../support/engines.js';

const reference = localEngine({ backend: 'reference' });
const turned = ({ real, imag }, turnsAt) => {
  const angles = Array.from(real, (_, n) => 2 * Math.PI * (turnsAt(n) % 1));
  return {
    real: angles.map((angle, n) => real[n] * Math.cos(angle) - imag[n] * Math.sin(angle)),
    imag: angles.map((angle, n) => real[n] * Math.sin(angle) + imag[n] * Math.cos(angle)),
  };
};

forEachEngine((engine, backend) => {
  const bound = Math.max(BOUNDS[backend], 1e-7);

  test("a mast's ray is exp(−iη·r) round a corner", async () => {
    // 10 m/s east, turning evenly to 10 m/s north within a second.
    const motion = { times: [0, 1], speeds: [10, 10], headings: [0, Math.PI / 2] };
    const alone = { scattering: { kind: 'none' }, lineOfSight: { kFactor: 0 } };
    const mast = moving(motion, { ...alone, transmitter: { kind: 'fixed', position: [4, 1.9, 0.2] } });
    const gain = await engine.simulate(mast, { samples: 2000 });
    const rangeAt = (t) => Math.hypot(10 * t - 5 * t * t - 4, 5 * t * t - 1.9, 0.2);
    const still = turned(gain, (n) => rangeAt(n * 5e-4) / WAVELENGTH);
    expect(Math.hypot(still.real[0], still.imag[0])).toBeCloseTo(1, 5);
    expect(
      complexGap(still, { real: still.real.map(() => still.real[0]), imag: still.real.map(() => still.imag[0]) }),
    ).toBeLessThan(bound);
  });

  test('a satellite multiplies the whole channel by exp(−iη·D), an hour in too', async () => {
    const ground = moving({ speed: 30 }, { samplePeriod: 2 ** -17, lineOfSight: { kFactor: 3, angle: 1 } });
    const run = { samples: 3000, start: 3600 * 2 ** 17, seed: 4 };
    const [earth, orbit] = [6371e3, 6971e3];
    const angleAt = (n) => Math.sqrt(3.986004418e14 / orbit ** 3) * (n * 2 ** -17 + 100);
    const rangeAt = (n) => Math.hypot(orbit * Math.sin(angleAt(n)), orbit * Math.cos(angleAt(n)) - earth);
    const expected = turned(await reference.simulate(ground, run), (n) => -rangeAt(n) / WAVELENGTH);
    const transmitter = { kind: 'satellite', altitude: 600e3, closestAt: 3500 };
    // Two distances of 10⁶ m in float64 are themselves no better than 3e-7 of a radian.
    expect(complexGap(await engine.simulate({ ...ground, transmitter }, run), expected)).toBeLessThan(
      Math.max(bound, 5e-7),
    );
  });

  if (backend === 'reference') return;

  test.each(Object.entries(geometries))('a %s fades as on reference, and its chunks join exactly', async (_, given) => {
    for (const start of [1500, Math.round(3600 / given.samplePeriod)]) {
      const run = { samples: 3000, start, seed: 2 };
      const whole = await engine.simulate(given, run);
      expect(complexGap(whole, await reference.simulate(given, run))).toBeLessThan(bound);
      const part = await engine.simulate(given, { ...run, start: start + 1234, samples: 77 });
      expect(part.real).toEqual(whole.real.slice(1234, 1311));
    }
  });

  test.each([
    ['a chord of 100,000 wavelengths', moving({ ...corner, speeds: [1e5, 3e4, 1e5, 9e4] }), { maxLag: 127, hop: 900 }],
    ['a standstill', moving({ ...corner, speeds: [0, 0, 1, 0] }), { maxLag: 300, hop: 1000 }],
    [
      'a mast on the road',
      { ...geometries.mast, motion: { speed: 20 }, transmitter: { kind: 'fixed', position: [20, 0] } },
      { hop: 900 },
    ],
    [
      'the widest angular quadrature',
      moving({ ...corner, speeds: [2700, 2700, 2700, 2700] }, { scattering: { kind: 'sector', halfWidth: 0.01 } }),
      { rows: 1, maxLag: 63, start: 2000 },
    ],
  ])('the lags hold with %s', async (_, given, options) => {
    const grid = { rows: 4, ...options };
    expect(
      complexGap(await engine.autocorrelation(given, grid), await reference.autocorrelation(given, grid)),
    ).toBeLessThan(bound);
  });

  test.each([-50, 3600])("a low satellite's phase holds at 20 GHz, at t = %i s", async (time) => {
    const transmitter = { kind: 'satellite', altitude: 4e5, closestAt: time - 100 };
    const given = { ...channel, carrierFrequency: 2e10, samplePeriod: 2e-4, motion: { speed: 0.3 }, transmitter };
    const rows = { rows: 3, start: time * 5000, hop: 3000 };
    for (const method of ['autocorrelation', 'tapGains'])
      expect(complexGap(await engine[method](given, rows), await reference[method](given, rows))).toBeLessThan(bound);
  });

  test('an ensemble with geometry and taps is that of reference', async () => {
    const given = { ...geometries.satellite, multipath: { profile: 'EPA' } };
    const grid = { rows: 3, hop: 5000, bins: 64, realizations: 3, rays: 8 };
    const [own, expected] = [await engine.ensembleSpectrum(given, grid), await reference.ensembleSpectrum(given, grid)];
    expect(largestError(own, expected, 'grid')).toBeLessThan(bound);
  });

  test.each([
    ['steadily', channel.motion],
    ['through sharp changes of acceleration', { times: [0, 0.002, 0.0021, 0.004], speeds: [1, 1.02, 1.019, 1.03] }],
    ['round a corner', { ...corner, times: [0, 0.001, 0.3, 1] }],
  ])('slow gains, which are summed only now and then, hold when moving %s', async (_, motion) => {
    const [slow, run] = [moving(motion, { samplePeriod: 1e-6 }), { samples: 6000, start: -1000, seed: 5 }];
    const whole = await engine.simulate(slow, run);
    expect(complexGap(whole, await reference.simulate(slow, run))).toBeLessThan(bound);
    expect((await engine.simulate(slow, { ...run, start: -3, samples: 9 })).imag).toEqual(whole.imag.slice(997, 1006));
  });
});
