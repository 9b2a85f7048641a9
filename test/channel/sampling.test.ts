import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chooseSamplePeriod, closedFormSpectrum, planSampling } from '../../src/index.ts';
import { channel, largestGap, WAVELENGTH } from '../support/channels.js';

const open = (motion) => ({ carrierFrequency: 2e9, motion });

test("the paper's example: 200 Hz needs 2.5 ms, which oversamples 100 Hz twofold", () => {
  const plan = planSampling(open({ speed: 100 * WAVELENGTH, acceleration: 100 * WAVELENGTH }), { duration: 1 });
  expect(plan.maxDoppler).toBeCloseTo(200, 9);
  expect(plan.nyquistPeriod).toBeCloseTo(2.5e-3, 12);
  expect(plan.aliasFreePeriod).toBeCloseTo(1.25e-3, 12);
  expect(plan.fixed.maxOversampling).toBeCloseTo(2, 12);
  expect(plan.fixed.meanOversampling).toBeCloseTo(4 / 3, 12);
  expect([plan.fixed.samples, plan.adaptive.samples]).toEqual([401, 301]);
  // 100t + 50t² wavelengths have passed by time t.
  const wanted = Array.from({ length: 301 }, (_, i) => Math.sqrt(1 + i / 100) - 1);
  expect(largestGap(wanted, plan.adaptive.instants)).toBeLessThan(1e-12);
});

test('it says when the given period starts to alias', () => {
  expect(planSampling(channel, { duration: 10 }).aliasingStartsAt).toBeCloseTo((500 * WAVELENGTH - 20) / 10, 12);
  expect(planSampling(channel, { duration: 5 }).aliasingStartsAt).toBeNull();
  expect(planSampling(channel, { duration: 14 }).undersamplingStartsAt).toBeCloseTo((1000 * WAVELENGTH - 20) / 10, 12);
  expect(planSampling(channel, { duration: 10 }).undersamplingStartsAt).toBeNull();
  expect(planSampling({ ...channel, samplePeriod: 5e-3 }, { duration: 1 }).aliasingStartsAt).toBe(0);
});

test('adaptive instants go on through a reversal and skip a halt', () => {
  const reversal = planSampling(open({ speed: 2 * WAVELENGTH, acceleration: -2 * WAVELENGTH }), { duration: 2 });
  expect(largestGap([0, 1 - Math.SQRT1_2, 1, 1 + Math.SQRT1_2, 2], reversal.adaptive.instants)).toBeLessThan(1e-7);
  expect(reversal.fixed.maxOversampling).toBe(Infinity);
  const halt = planSampling(open({ times: [0, 1, 9, 10], speeds: [1.2, 0, 0, 2].map((speed) => speed * WAVELENGTH) }));
  expect(halt.to).toBe(10);
  expect(
    largestGap([0, 1 - Math.sqrt(1 / 6), 9 + Math.sqrt(0.4), 9 + Math.sqrt(0.9)], halt.adaptive.instants),
  ).toBeLessThan(1e-12);
});

test('a mobile at rest needs one sample', () => {
  expect(planSampling(open({ speed: 0 }), { duration: 5 })).toMatchObject({
    nyquistPeriod: Infinity,
    aliasingStartsAt: null,
    undersamplingStartsAt: null,
    fixed: { samples: 1 },
    adaptive: { samples: 1 },
  });
});

test('a chosen period never aliases, keeps the duration, and wastes little of the axis', () => {
  const spacing = fc.oneof(
    fc.record({ hop: fc.integer({ min: 1, max: 500 }) }),
    fc.record({ duration: fc.integer({ min: 1, max: 9000 }).map((n) => n / 100) }),
  );
  const motion = fc.record({
    speed: fc.integer({ min: -90, max: 90 }),
    acceleration: fc.integer({ min: -20, max: 20 }),
  });
  const property = fc.property(motion, spacing, fc.integer({ min: 2, max: 40 }), (motion, spacing, rows) => {
    const grid = { ...spacing, rows, bins: 16 };
    const { warnings, times } = closedFormSpectrum(
      { ...open(motion), samplePeriod: chooseSamplePeriod(open(motion), grid) },
      grid,
    );
    expect(warnings).toEqual([]);
    if (grid.duration) expect(Math.abs(times.at(-1) / grid.duration - 1)).toBeLessThanOrEqual(0.0201);
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
  const plan = planSampling(open(channel.motion), { duration: 4 });
  expect(plan.samplePeriod / plan.aliasFreePeriod).toBeGreaterThan(0.6);
});
