// What the workbench asks the library about a channel, held to the engine. It needs no browser.

import { expect, test } from 'vitest';
import { checkScenario, dopplerMoments } from 'wignerscope';
import { changeChannel, channelGeometry, powerDelayProfile } from 'wignerscope/auto';
import { edgeCurves, shiftsOf } from '../../demo/modes/doppler.js';

const RADIO = { carrierFrequency: 2e9, samplePeriod: 1e-3 };
const WAVELENGTH = 299_792_458 / 2e9;
const RAY = { scattering: { kind: 'none' }, lineOfSight: { kFactor: 1, angle: 2 } };
const ROUTE = { times: [-1, 2, 5, 7], speeds: [8, 12, 5, 9], headings: [0.3, 0, 1.5, 3] };
const FIXED = { kind: 'fixed', position: [30, 12] };
const TRACKSIDE = { kind: 'trackside', spacing: 40, offset: 6 };
const SATELLITE = { kind: 'satellite', altitude: 600e3, maxElevation: 1, closestAt: 100 };

test.each([
  ['a route past a mast', ROUTE, FIXED],
  ['a route under a distant ray', ROUTE, undefined],
  ['a reversal past a mast', { speed: 20, acceleration: -6, heading: 0.7 }, FIXED],
  ['a profile along trackside masts', { times: [1, 4], speeds: [10, 30], heading: -2 }, TRACKSIDE],
])('on %s, the drawn heading and ray give the engine’s shift', (_, motion, transmitter) => {
  const channel = { ...RADIO, ...RAY, motion, transmitter };
  const { times, speed, meanDoppler } = dopplerMoments(channel, { rows: 40, start: -2000, hop: 310 });
  for (const [row, time] of times.entries()) {
    const pose = channelGeometry(channel).poseAt(time);
    const shift = (speed[row] * Math.cos(pose.rayAngle - pose.heading)) / WAVELENGTH;
    expect(shift, `at ${time} s`).toBeCloseTo(meanDoppler[row], 6);
  }
});

test('the drawn satellite closes at the rate of the Doppler lines, and culminates where it is told to', () => {
  const channel = { ...RADIO, motion: { speed: 3 }, transmitter: SATELLITE };
  const sightingAt = (time) => channelGeometry(channel).poseAt(time).satellite;
  const [upper, lower] = edgeCurves(shiftsOf(channel, { rows: 5, duration: 400 }));
  for (const [row, time] of upper.times.entries()) {
    const [before, after] = [-0.005, 0.005].map((step) => sightingAt(time + step).distance);
    const shift = (before - after) / 0.01 / WAVELENGTH;
    expect(upper.values[row]).toBeCloseTo(shift + 3 / WAVELENGTH, 2);
    expect(lower.values[row]).toBeCloseTo(shift - 3 / WAVELENGTH, 2);
  }
  expect(sightingAt(100).elevation).toBeCloseTo(1, 9);
});

test('from any channel that the engine takes, any choice stands and gives another that it takes', () => {
  const choices = Object.entries({
    motion: [{ speed: 5 }, ROUTE],
    scattering: [undefined, RAY.scattering],
    lineOfSight: [undefined, RAY.lineOfSight],
    transmitter: [undefined, FIXED, TRACKSIDE, SATELLITE],
    multipath: [undefined, { profile: 'EVA' }, { profile: 'TDL-D', delaySpread: 1e-7 }],
  });
  const isTaken = (channel) => {
    try {
      return Boolean(checkScenario({ version: 1, channel }));
    } catch {
      return false;
    }
  };
  const channels = choices
    .reduce(
      (all, [name, values]) => all.flatMap((each) => values.map((value) => ({ ...each, [name]: value }))),
      [RADIO],
    )
    .filter(isTaken);
  expect(channels.length).toBeGreaterThan(30);
  for (const before of channels) {
    for (const [name, value] of choices.flatMap(([name, values]) => values.map((value) => [name, value]))) {
      const { changes, notes } = changeChannel(before, { [name]: value });
      const after = { ...before, ...changes };
      expect([isTaken(after), after[name]], JSON.stringify([before, name, value])).toEqual([true, value]);
      expect(notes.length === 0).toBe(isTaken({ ...before, [name]: value }));
    }
  }
});

test('a delay profile has the spread and the K factor that 3GPP states', () => {
  // TS 36.101 table B.2.1-1, and TR 38.901 table 7.7.2-4, whose delays are normalised to a unit spread.
  expect(powerDelayProfile({ multipath: { profile: 'EVA' } }).delaySpread * 1e9).toBeCloseTo(357, 0);
  const { taps, direct, delaySpread } = powerDelayProfile({ multipath: { profile: 'TDL-D', delaySpread: 1 } });
  expect([delaySpread, 10 * Math.log10(direct.share / taps[0].share)]).toEqual(
    [1, 13.3].map((x) => expect.closeTo(x, 1)),
  );
});
