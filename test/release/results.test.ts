import { afterAll, describe, expect, test } from 'vitest';
import * as auto from '../../src/auto.ts';
import * as formats from '../../src/formats/index.ts';
import * as root from '../../src/index.ts';
import { BAD_CALLS, ENGINE_CALLS, FUNCTION_CALLS, failureOf } from './calls.js';
import { departures, digest } from './digest.js';
import { RELEASES } from './recorded.js';

const engine = await root.createEngine({ backend: 'reference' });
const cpu = await root.createEngine({ backend: 'cpu', workers: 0 });
const library = { ...root, ...auto, ...formats, engine };
afterAll(() => {
  engine.dispose();
  cpu.dispose();
});

/** The filter that makes a real signal analytic is no promise, beyond its flatness in the middle of the band. */
const toleranceOf = (name, usual) => (name.startsWith('analyze, real') ? 1e-4 : usual);
const CPU_BOUNDS = {
  spectrum: 2e-6,
  autocorrelation: 2e-6,
  simulate: 2e-5,
  transmit: 2e-5,
  ensemble: 1e-5,
  analyze: 1e-5,
  ambiguity: 1e-4,
  tapGains: 2e-5,
  frequencyResponse: 2e-5,
};

describe.each(RELEASES)('release $commit', ({ recorded }) => {
  describe.each(Object.entries(recorded('engine')))('%s', (name, result) => {
    test('is as released on reference', async () => {
      expect(departures(digest(await ENGINE_CALLS[name](engine)), result, toleranceOf(name, 1e-9))).toEqual([]);
    });

    test('is as released on cpu', async () => {
      const expected = { ...result, backend: 'cpu' };
      for (const plane of ['values', 'real', 'imag']) {
        if (plane in result) expected[plane] = { ...result[plane], array: 'Float32Array' };
      }
      const tolerance = toleranceOf(name, CPU_BOUNDS[name.split(',')[0]]);
      expect(departures(digest(await ENGINE_CALLS[name](cpu)), expected, tolerance)).toEqual([]);
    });
  });

  test.each(Object.entries(recorded('functions')))('%s is as released', async (name, result) => {
    const tolerance = name.startsWith('live') ? 2e-7 : 1e-9;
    expect(departures(digest(await FUNCTION_CALLS[name](library)), result, tolerance)).toEqual([]);
  });

  test.each(Object.entries(recorded('errors')))(
    'a bad %s throws the released class and field',
    async (name, failure) => {
      expect(await failureOf(BAD_CALLS[name], library)).toMatchObject(failure);
    },
  );

  test('no limit has tightened, no error bound has loosened, and no format has gone', () => {
    const { limits, errorBounds, signalExtensions, gridExtensions } = recorded('constants');
    for (const [name, limit] of Object.entries(limits)) {
      if (name.startsWith('min')) expect(root.limits[name], name).toBeLessThanOrEqual(limit);
      else expect(root.limits[name], name).toBeGreaterThanOrEqual(limit);
    }
    for (const [name, bound] of Object.entries(errorBounds)) expect(root.errorBounds[name]).toBeLessThanOrEqual(bound);
    expect(formats.signalExtensions).toEqual(expect.arrayContaining(signalExtensions));
    expect(formats.gridExtensions).toEqual(expect.arrayContaining(gridExtensions));
  });
});

test('the comparison sees each kind of change, and lets a new field pass', () => {
  const values = Float64Array.from({ length: 500 }, (_, n) => Math.cos(n));
  const result = { values, start: 3, backend: 'cpu', warnings: [] };
  const after = (change) => departures(digest({ ...result, ...change }), digest(result), 1e-9);
  expect(after({ more: 1, warnings: ['new'] })).toEqual([]);
  for (const change of [
    { values: values.with(1, 0.55) },
    { values: values.toReversed() },
    { values: values.subarray(1) },
    { values: Float32Array.from(values) },
    { start: 3.0001 },
    { start: Number.NaN },
    { backend: 'webgl' },
    { warnings: undefined },
  ]) {
    expect(after(change), Object.keys(change)[0]).not.toEqual([]);
  }
});
