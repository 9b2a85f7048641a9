// The link statistics of the channels whose correlation is not one scattering's. The expected values come from their
// autocorrelation on `reference`, which the vectors hold to SciPy, and from closed forms.
import { expect, test } from 'vitest';
import { createEngine, dopplerMoments, linkStatistics, predictionError } from '../../src/index.ts';
import { corner, moving, scatterings, WAVELENGTH } from '../support/channels.js';

const reference = await createEngine({ backend: 'reference' });
const cdl = (letter) => ({ profile: `CDL-${letter}`, delaySpread: 3e-7 });
const sideways = { receive: { pattern: '38.901', bearing: 1, slants: [0.7] } };
const other = {
  kind: 'mobile',
  position: [20, 6],
  scattering: scatterings.vonMises,
  motion: { speed: 9, acceleration: -4, heading: 3 },
};
const taps = [
  { shift: -20, spread: 30 },
  { shift: 9, spread: 50 },
].map((doppler, tap) => ({ delay: 0, powerDb: -tap, doppler }));

const CHANNELS = [
  ['CDL-C round a corner', moving(corner, { multipath: cdl('C') })],
  ['CDL-D beside a sector antenna', moving({ speed: 12, heading: 0.5 }, { multipath: cdl('D'), antennas: sideways })],
  ['two vehicles', moving(corner, { transmitter: other, lineOfSight: { kFactor: 0.3 } })],
  ['a vehicle heard at a standstill', moving({ speed: 0 }, { transmitter: other, lineOfSight: { kFactor: 0.3 } })],
  ['the ionosphere', moving({ speed: 0 }, { multipath: { taps } })],
];

/** |Φ| and Re Φ between t = 1 s and so many seconds later, for a gain of unit power. */
async function correlationOf(channel, later) {
  const steps = Math.round(2 / later);
  const { real, imag } = await reference.autocorrelation(
    { ...channel, samplePeriod: later / 2 },
    { rows: 1, start: steps + 1, maxLag: 1 },
  );
  return { size: Math.hypot(real[1], imag[1]) / real[0], real: real[1] / real[0], time: (steps * later) / 2 };
}

test.each(CHANNELS)('holding a pilot of %s errs by 2 − 2·Re Φ, near and far', async (_, channel) => {
  for (const horizon of [0.004, 0.2]) {
    const { hold } = predictionError(channel, { rows: 1, start: 2000 }, { horizon, snrDb: 30 });
    expect(hold[0]).toBeCloseTo(2.001 - 2 * (await correlationOf(channel, horizon)).real, 8);
  }
});

test.each(CHANNELS)('%s decorrelates where its autocorrelation first falls to the threshold', async (_, channel) => {
  const [later] = linkStatistics(channel, { rows: 1, start: 2000 }, { threshold: 0.7 }).decorrelationTime;
  const sizes = await Promise.all(
    [0.25, 0.5, 0.75, 1].map(async (share) => (await correlationOf(channel, share * later)).size),
  );
  expect(Math.min(...sizes.slice(0, 3))).toBeGreaterThan(0.7);
  // The row lies up to half a step from t = 1 s.
  expect(sizes[3]).toBeCloseTo(0.7, 2);
});

test("with no direct ray, the crossing rate is Rice's for the Doppler spread", () => {
  const rateOf = (channel) => linkStatistics(channel, { rows: 1, start: 2000 }, { levelDb: 0 }).crossingRate[0];
  const rice = (spread) => (2 * Math.sqrt(Math.PI) * spread) / Math.E;
  const vehicles = moving({ speed: 3 }, { transmitter: { kind: 'mobile', motion: { speed: 4 } } });
  expect(rateOf(vehicles)).toBeCloseTo(rice(5 / WAVELENGTH / Math.SQRT2), 8);
  expect(rateOf(moving({ speed: 0 }, { multipath: { profile: 'CCIR-poor' } }))).toBeCloseTo(rice(0.5), 8);
  const [[, clustered]] = CHANNELS;
  expect(rateOf(clustered)).toBeCloseTo(rice(dopplerMoments(clustered, { rows: 1, start: 2000 }).dopplerSpread[0]), 8);
});
