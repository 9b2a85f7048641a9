import { afterAll, expect, test } from 'vitest';
import { chooseScale, extractionOfLogBox, settleRecording } from '../../src/auto.ts';
import { createEngine } from '../../src/index.ts';

const engine = await createEngine({ backend: 'cpu', workers: 0 });
afterAll(() => engine.dispose());

const real = new Float32Array(441).map((_, n) => Math.sin((2 * Math.PI * 440 * n) / 44_100));
const read = async (offset, count) => ({ real: real.slice(offset, offset + count) });
const signal = { sampleRate: 44_100, length: real.length, complex: false, read };

function settle(kind, analysis, across) {
  const view = { auto: true, form: { kind, tapered: true, smoothed: false }, viewports: { recording: { across } } };
  return settleRecording(engine, signal, { version: 1, analysis, view });
}

test('a scalogram keeps its cycles while its band follows the zoom, and another kind drops them', async () => {
  const analysis = { kind: 'scalogram', cycles: 11, band: [100, 200] };
  const across = { first: 2000, last: 4000 };
  expect((await settle('scalogram', analysis, across)).options).toMatchObject({
    cycles: 11,
    band: [expect.closeTo(2000), expect.closeTo(4000)],
  });
  expect((await settle('spectrogram', analysis, across)).options.cycles).toBeUndefined();
});

test('a tone in the lowest bins of a scalogram is not taken for an offset', async () => {
  const { options, choice } = await settle('scalogram', {}, undefined);
  expect(chooseScale(await engine.analyze(signal, options), choice).range).toBeUndefined();
});

test('a box of many octaves keeps a tone just over its foot, and none just under it', async () => {
  const powerKept = async (hertz) => {
    const tone = {
      sampleRate: 16_000,
      real: new Float32Array(48_000).map((_, n) => Math.sin((Math.PI * hertz * n) / 8000)),
    };
    const box = { time: { first: 1, last: 2 }, across: { first: 100, last: 7000 } };
    const kept = await engine.extract(tone, extractionOfLogBox({ ...tone, length: 48_000, complex: false }, box));
    return kept.real.subarray(20_000, 28_000).reduce((sum, value) => sum + value ** 2, 0) / 4000;
  };
  expect(await powerKept(125)).toBeCloseTo(1, 2);
  expect(await powerKept(75)).toBeLessThan(1e-3);
});
