import { afterAll, expect, test } from 'vitest';
import { createEngine } from '../../src/index.ts';

const engine = await createEngine({ backend: 'cpu', workers: 0 });
afterAll(() => engine.dispose());

const channel = { carrierFrequency: 2e9, samplePeriod: 1e-3, motion: { speed: 3 } };
const steady = (amplitude) => ({ sampleRate: 1000, real: new Float32Array(500).fill(amplitude) });
const warningsOf = async (amplitude, options) => (await engine.transmit(steady(amplitude), channel, options)).warnings;

test('snrDb tells the real ratio of a signal that lacks unit power', async () => {
  expect(await warningsOf(0.1, { snrDb: 10 })).toEqual([
    expect.stringContaining('real ratio is -10.0 dB. For 10 dB, give snrDb 30.0.'),
  ]);
  expect(await warningsOf(0, { snrDb: 10 })).toEqual([expect.stringContaining('is silent')]);
  const two = { ...channel, antennas: { transmit: 2 } };
  const [{ warnings }] = await engine.transmit([steady(1), steady(1)], two, { snrDb: 10 });
  expect(warnings).toEqual([expect.stringContaining('real ratio is 13.0 dB')]);
});

test.each([
  [1.1, { snrDb: 10 }],
  [0.1, {}],
  [0.1, { snrDb: 10, signalPower: 0.01 }],
  [0.1, { snrDb: 10, noiseBandwidth: 1000 }],
])('an amplitude of %s with %j gets no warning', async (amplitude, options) => {
  expect(await warningsOf(amplitude, options)).toEqual([]);
});

test('a very long signal is judged by blocks from all of its length', async () => {
  const length = 2 ** 36;
  let samplesRead = 0;
  const read = async (offset, count) => {
    samplesRead += count;
    return { real: new Float32Array(count).fill(offset < length / 2 ? 0 : 1) };
  };
  const tiles = engine.transmitTiles({ sampleRate: 1000, length, complex: false, read }, channel, { snrDb: 10 });
  const { value: first } = await tiles.next();
  await tiles.return();
  expect(first.warnings).toContainEqual(expect.stringContaining('real ratio is 7.0 dB'));
  expect(samplesRead).toBeLessThan(2 ** 26);
});
