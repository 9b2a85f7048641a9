import { expect, test } from 'vitest';
import { BOUNDS, complexGap, corner, geometries, moving } from '../support/channels.js';
import { forEachEngine, localEngine } from '../support/engines.js';

const reference = localEngine({ backend: 'reference' });
const accelerating = { speed: 20, acceleration: 10, heading: 0.4 };
const cdl = (letter) => ({ profile: `CDL-${letter}`, delaySpread: 1e-6 });
const taps = { taps: [0, 1.3e-6, 4e-6].map((delay, tap) => ({ delay, powerDb: -tap })) };
const crossed = { rows: 2, slants: [0.8, -0.8], pattern: '38.901' };
const rician = { lineOfSight: { kFactor: 2, angle: 1 } };
const correlated = { receive: 2, transmit: 3, correlation: 'mediumA' };
const doppler = { taps: taps.taps.map((tap, at) => ({ ...tap, doppler: { shift: 30 * at, spread: 9 + at } })) };
const vehicle = { kind: 'mobile', position: [30, 4], motion: corner };

const CHANNELS = [
  ['CDL-C', moving(accelerating, { multipath: cdl('C'), antennas: { receive: 2, transmit: crossed } }), {}],
  ['CDL-D round a corner', moving(corner, { multipath: cdl('D'), antennas: { receive: crossed, transmit: 2 } }), {}],
  [
    'CDL-E under a satellite',
    moving(accelerating, {
      multipath: cdl('E'),
      antennas: { transmit: 2 },
      transmitter: geometries.satellite.transmitter,
    }),
    {},
  ],
  [
    'independent antennas',
    moving(accelerating, { multipath: taps, antennas: { receive: 2, transmit: 2 } }),
    { rays: 5 },
  ],
  ['correlated antennas past a mast', { ...geometries.mast, multipath: taps, antennas: correlated }, { rays: 5 }],
  ['correlated antennas with no delays', moving(accelerating, { ...rician, antennas: correlated }), { rays: 5 }],
  [
    'correlated taps at one delay',
    moving(accelerating, {
      ...rician,
      multipath: { taps: [0, -3].map((powerDb) => ({ delay: 0, powerDb })) },
      antennas: correlated,
    }),
    { rays: 5 },
  ],
  ['two vehicles', moving(accelerating, { ...rician, transmitter: vehicle, antennas: correlated }), { rays: 5 }],
  [
    'Gaussian fading',
    moving(accelerating, { ...rician, antennas: { receive: 2, correlation: 'high' } }),
    { generator: 'gaussian' },
  ],
  ['the ionosphere', moving(accelerating, { multipath: doppler, antennas: { receive: 2 } }), { generator: 'gaussian' }],
];

const part = ({ real, imag }, index, size) => ({
  real: real.slice(index * size, (index + 1) * size),
  imag: imag.slice(index * size, (index + 1) * size),
});

forEachEngine((engine, backend) => {
  test.each(CHANNELS)('with %s a realization is the same alone, and a pair is too', async (_, channel, draw) => {
    const grid = { ...draw, rows: 5, start: 1700, hop: 3, seed: 2, subcarriers: 10, spacing: 1e5 };
    const all = await engine.frequencyResponse(channel, { ...grid, realization: 4, realizations: 3 });
    const [, receive, transmit] = all.shape;
    expect(all.dimensions).toEqual(['realization', 'receive', 'transmit', 'time', 'subcarrier']);
    const alone = await engine.frequencyResponse(channel, { ...grid, realization: 6 });
    expect(alone.shape).toEqual([receive, transmit, 5, 10]);
    expect(alone).toMatchObject(part(all, 2, alone.real.length));
    const last = await engine.frequencyResponse(channel, {
      ...grid,
      realization: 6,
      pair: [receive - 1, transmit - 1],
    });
    // The sector pattern has a gain of up to 8 dB at each end.
    const bound = 3 * BOUNDS[backend];
    expect(complexGap(last, part(alone, receive * transmit - 1, 50))).toBeLessThan(bound);
    const carrier = await engine.simulate(channel, { ...draw, samples: 1, start: 1700, seed: 2, realization: 6 });
    expect(complexGap(carrier, part(alone, 5, 1))).toBeLessThan(bound);
    if (backend === 'reference') return;
    expect(complexGap(alone, await reference.frequencyResponse(channel, { ...grid, realization: 6 }))).toBeLessThan(
      bound,
    );
  });

  test.each(CHANNELS)('through %s, tones come out as frequencyResponse says', async (_, given, draw) => {
    const [channel, length, sampleRate] = [{ ...given, samplePeriod: 1e-6 }, 90, 1e6];
    const run = { ...draw, start: 2 ** 20 - 50, seed: 3 };
    const { shape, real, imag } = await engine.frequencyResponse(channel, {
      ...run,
      rows: length,
      subcarriers: 5,
      spacing: 2e5,
    });
    const angleAt = (antenna, n) => 2 * Math.PI * 0.2 * (antenna - 2) * n;
    const tones = Array.from({ length: shape[1] }, (_, antenna) => ({
      sampleRate,
      real: Float64Array.from({ length }, (_, n) => Math.cos(angleAt(antenna, n))),
      imag: Float64Array.from({ length }, (_, n) => Math.sin(angleAt(antenna, n))),
    }));
    const received = await engine.transmit(tones, channel, run);
    expect(received).toHaveLength(shape[0]);
    for (const [receiver, signal] of received.entries()) {
      // Away from the ends, by the filters' reach and the longest delay.
      for (let n = 53; n < length - 32; n++) {
        let [x, y] = [0, 0];
        for (const [antenna, tone] of tones.entries()) {
          const at = ((receiver * shape[1] + antenna) * length + n) * 5 + antenna;
          x += real[at] * tone.real[n] - imag[at] * tone.imag[n];
          y += real[at] * tone.imag[n] + imag[at] * tone.real[n];
        }
        expect(Math.hypot(signal.real[n] - x, signal.imag[n] - y)).toBeLessThan(1e-4);
      }
    }
  });

  test.each([1, 2, 5, 6, 7, 8, 9, 33])(
    '%i subcarriers are the sum of the taps, across the end of a block',
    async (subcarriers) => {
      const [[, channel], grid] = [CHANNELS[3], { rows: 3, start: -1, realizations: 2, rays: 5 }];
      const gains = await engine.tapGains(channel, grid);
      const response = await engine.frequencyResponse(channel, { ...grid, subcarriers, spacing: 7e4 });
      const sumOf = (term) =>
        Array.from(response.real, (_, cell) =>
          gains.delays.reduce((sum, delay, tap) => {
            const at = 3 * Math.floor(cell / subcarriers) + tap;
            return (
              sum +
              term(gains.real[at], gains.imag[at], -2 * Math.PI * response.frequencies[cell % subcarriers] * delay)
            );
          }, 0),
        );
      const expected = {
        real: sumOf((x, y, angle) => x * Math.cos(angle) - y * Math.sin(angle)),
        imag: sumOf((x, y, angle) => x * Math.sin(angle) + y * Math.cos(angle)),
      };
      expect(complexGap(response, expected)).toBeLessThan(BOUNDS[backend]);
      const last = await engine.tapGains(channel, { rows: 2, realization: 1, pair: [1, 1], rays: 5 });
      expect(complexGap(last, part(gains, 11, 6))).toBeLessThan(BOUNDS[backend]);
    },
  );

  test.skipIf(backend !== 'webgpu')('Gaussian fading takes more windows than are kept at once', async () => {
    // Correlated antennas are not split between tasks.
    const antennas = { receive: 2, transmit: 256, correlation: { transmit: 0, receive: 0.5 } };
    const [channel, grid] = [moving(accelerating, { ...rician, antennas }), { rows: 2, generator: 'gaussian' }];
    const last = await reference.tapGains(channel, { ...grid, pair: [1, 255] });
    expect(complexGap(last, part(await engine.tapGains(channel, grid), 511, 2))).toBeLessThan(BOUNDS[backend]);
  });

  test.each([
    [
      'CDL-C',
      { multipath: cdl('C'), antennas: { receive: 8, transmit: { rows: 4, columns: 8, slants: [0.8, -0.8] } } },
    ],
    ['correlated taps', { multipath: taps, antennas: { receive: 64, transmit: 8, correlation: 'mediumA' } }],
  ])('%s takes 64 antennas at one end and 8 at the other', async (_, rest) => {
    const channel = moving(accelerating, rest);
    const all = await engine.frequencyResponse(channel, { rows: 2, subcarriers: 8 });
    const pair = [all.shape[0] - 1, all.shape[1] - 1];
    const last = await reference.frequencyResponse(channel, { rows: 2, subcarriers: 8, pair });
    expect(all.real).toHaveLength(512 * 16);
    expect(complexGap(last, part(all, 511, 16))).toBeLessThan(BOUNDS[backend]);
  });
});
