// Faults that users have met in other simulators, each looked for in the samples themselves.
import { expect, test } from 'vitest';
import { channel, largest, largestGap, moving, scatterings, stopAndGo, WAVELENGTH } from '../support/channels.js';
import { forEachEngine, localEngine } from '../support/engines.js';

const reference = localEngine({ backend: 'reference' });
/** One ray, from a known direction. */
const beam = { scattering: { kind: 'sector', meanAngle: 1.4, halfWidth: 1e-6 } };
const turnBetween = ({ real, imag }, n) =>
  Math.atan2(imag[n + 1] * real[n] - real[n + 1] * imag[n], real[n + 1] * real[n] + imag[n + 1] * imag[n]);
const ratesOf = (signal) =>
  Array.from(
    { length: signal.real.length - 1 },
    (_, n) => (turnBetween(signal, n) * signal.sampleRate) / (2 * Math.PI),
  );

forEachEngine(
  (engine, backend) => {
    test.each([
      ['at the start', channel, {}],
      ['at sample 5e8 of a steady acceleration', channel, { start: 5e8 }],
      ['before time 0, with the most rays', moving({ speed: 3 }), { start: -4e9, rays: 8000, samples: 1024 }],
      [
        'in a profile with a line of sight',
        moving(stopAndGo, { scattering: scatterings.table, lineOfSight: { kFactor: 2, angle: 1 } }),
        { start: -100 },
      ],
      ['with noise', channel, { snrDb: 3, realization: 5 }],
    ])('one seed gives the channel that reference gives, %s', async (_, input, options) => {
      const run = { samples: 5001, seed: 11, ...options };
      const [own, expected] = [await engine.simulate(input, run), await reference.simulate(input, run)];
      expect(own).toMatchObject({ backend, sampleRate: 2000, start: options.start ?? 0, centerFrequency: 2e9 });
      expect(Math.max(largestGap(own.real, expected.real), largestGap(own.imag, expected.imag))).toBeLessThan(2e-5);
    });
  },
  { reference: false },
);

forEachEngine((engine, backend) => {
  test.each([0, 2 ** 29 - 500])("a ray's phase rate is v(t)·cos(β − φ)/λ from sample %i", async (start) => {
    const acceleration = start === 0 ? 10 : 1e-4;
    const signal = await engine.simulate(moving({ speed: 20, acceleration, heading: 0.4 }, beam), {
      samples: 1000,
      start,
      rays: 1,
    });
    const wanted = (n) => ((20 + acceleration * (start + n + 0.5) * 5e-4) * Math.cos(1)) / WAVELENGTH;
    expect(largest(ratesOf(signal).map((rate, n) => rate - wanted(n)))).toBeLessThan(2e-3);
  });

  test('phase is continuous where trillions of turns have passed', async () => {
    // Sample 2^29 begins a block, and the acceleration alone sets how the rate changes from one sample to the next.
    const signal = await engine.simulate(moving({ speed: 20, acceleration: 10, heading: 0.4 }, beam), {
      samples: 200,
      start: 2 ** 29 - 100,
      rays: 1,
    });
    const rates = ratesOf(signal);
    const change = (10 * 5e-4 * Math.cos(1)) / WAVELENGTH;
    expect(largest(rates.slice(1).map((rate, n) => rate - rates[n] - change))).toBeLessThan(2e-3);
  });

  test('phase is continuous across the corners of a profile', async () => {
    const { times, speeds } = stopAndGo;
    const speedAt = (time) => {
      const i = times.findLastIndex((knot) => knot <= time);
      return i < 0 || i === times.length - 1
        ? speeds[Math.max(i, 0)]
        : speeds[i] + ((speeds[i + 1] - speeds[i]) * (time - times[i])) / (times[i + 1] - times[i]);
    };
    const signal = await engine.simulate(moving({ ...stopAndGo, heading: 0.4 }, beam), {
      samples: 5000,
      start: -200,
      rays: 1,
    });
    expect(
      largest(ratesOf(signal).map((rate, n) => rate - (speedAt((n - 199.5) * 5e-4) * Math.cos(1)) / WAVELENGTH)),
    ).toBeLessThan(2e-3);
  });

  test.each([
    ['across a block', channel, 2 ** 20 - 700],
    ['in a profile', moving(stopAndGo), -300],
  ])('chunks join to equal one run, noise included, %s', async (_, input, start) => {
    const run = { seed: 5, snrDb: 10 };
    const whole = await engine.simulate(input, { ...run, start, samples: 2000 });
    for (const [from, to] of [
      [0, 1],
      [1, 698],
      [698, 1303],
      [1303, 2000],
    ]) {
      const chunk = await engine.simulate(input, { ...run, start: start + from, samples: to - from });
      expect([chunk.real, chunk.imag]).toEqual([whole.real.slice(from, to), whole.imag.slice(from, to)]);
    }
  });

  test('a standstill gives a constant gain', async () => {
    const { real, imag } = await engine.simulate(moving({ speed: 0 }), { samples: 500, start: 2 ** 20 - 250, seed: 2 });
    expect([new Set(real).size, new Set(imag).size]).toEqual([1, 1]);
    expect(Math.hypot(real[0], imag[0])).toBeGreaterThan(0.01);
  });

  test('with no noise the output is exactly h[n]·s[n]', async () => {
    const real = Float32Array.from({ length: 300 }, (_, n) => Math.cos(n * n));
    const imag = Float32Array.from({ length: 300 }, (_, n) => Number(n % 7 === 0));
    const h = await engine.simulate(channel, { samples: 300, start: 40, seed: 3 });
    const sent = await engine.transmit({ sampleRate: 2000, real, imag, start: 40 }, channel, { seed: 3 });
    // A GPU has no float64, so it rounds each of the two products and their sum.
    const rounding = backend === 'webgpu' ? 2 ** -23 * (largest(h.real) + largest(h.imag)) : 0;
    expect(
      largestGap(
        sent.real,
        h.real.map((value, n) => value * real[n] - h.imag[n] * imag[n]),
      ),
    ).toBeLessThanOrEqual(rounding);
    expect(
      largestGap(
        sent.imag,
        h.real.map((value, n) => value * imag[n] + h.imag[n] * real[n]),
      ),
    ).toBeLessThanOrEqual(rounding);
    const realOnly = await engine.transmit({ sampleRate: 2000, real }, channel, { seed: 3, start: 40 });
    expect(
      largestGap(
        realOnly.imag,
        h.imag.map((value, n) => value * real[n]),
      ),
    ).toBe(0);
  });

  test.each([
    ['overlapping rows', { rows: 6, hop: 9, start: -20 }],
    ['rows far apart', { rows: 3, hop: 1500, start: 7 }],
  ])('an ensemble of %s is the mean distribution of its realizations', async (_, rows) => {
    const input = moving(stopAndGo, { scattering: scatterings.vonMises });
    const {
      values,
      frequencies,
      backend: used,
    } = await engine.ensembleSpectrum(input, {
      ...rows,
      bins: 32,
      window: 'bartlett',
      realizations: 3,
      seed: 9,
      rays: 8,
    });
    const wanted = new Float64Array(values.length);
    for (let realization = 0; realization < 3; realization++) {
      const { real, imag } = await reference.simulate(input, {
        start: rows.start - 15,
        samples: rows.rows * rows.hop + 31,
        seed: 9,
        rays: 8,
        realization,
      });
      for (let cell = 0; cell < wanted.length; cell++) {
        for (let k = -15, n = 15 + Math.floor(cell / 32) * rows.hop; k <= 15; k++) {
          const [a, b, angle] = [n + k, n - k, 4 * Math.PI * frequencies[cell % 32] * k * 5e-4];
          const term =
            (real[a] * real[b] + imag[a] * imag[b]) * Math.cos(angle) +
            (imag[a] * real[b] - real[a] * imag[b]) * Math.sin(angle);
          wanted[cell] += (1e-3 * (1 - Math.abs(k) / 16) * term) / 3;
        }
      }
    }
    expect(used).toBe(backend);
    expect(largestGap(values, wanted) / largest(wanted)).toBeLessThan(backend === 'reference' ? 1e-9 : 1e-5);
  });
});
