// Wide smoothing slides its sums along. `reference` takes every term, and is itself held to the direct sum elsewhere.
import { expect, test } from 'vitest';
import { largestError } from '../../src/index.ts';
import { noise } from '../dsp/signals.js';
import { forEachEngine, localEngine } from '../support/engines.js';
import { sumsOf } from '../support/sums.js';

const reference = localEngine({ backend: 'reference' });
const noisy = { sampleRate: 1000, ...noise(3000, 2) };
const steady = {
  sampleRate: 1000,
  real: new Float32Array(140_000).fill(0.7),
  imag: new Float32Array(140_000).fill(0.1),
};
const grid = { bins: 32, start: 700, smoothing: 600 };

const CASES = [
  ['consecutive rows', noisy, { ...grid, rows: 150, hop: 1 }],
  ['rows that start before the record and end after it', noisy, { ...grid, start: -700, rows: 90, hop: 50 }],
  ['a mean', noisy, { ...grid, rows: 60, hop: 6, reduce: 'mean', smoothingWindow: 'hamming' }],
  ['a maximum', noisy, { ...grid, rows: 5, hop: 45, reduce: 'max', smoothingWindow: 'rectangular' }],
  ['a maximum in a band', noisy, { ...grid, rows: 3, hop: 300, reduce: 'max', band: [-200, 100] }],
  ['a real record', { sampleRate: 1000, real: noisy.real }, { ...grid, rows: 40, hop: 3 }],
  ['three cosines', noisy, { ...grid, rows: 90, hop: 2, smoothingWindow: 'blackmanHarris', oversample: false }],
  ['a Kaiser window', noisy, { ...grid, rows: 200, hop: 1, smoothingWindow: { kind: 'kaiser', beta: 8 } }],
  [
    'a Gaussian mean',
    noisy,
    { ...grid, rows: 150, hop: 2, reduce: 'mean', smoothingWindow: { kind: 'gaussian', sigma: 0.35 } },
  ],
  [
    'the widest window on a constant, where round-off adds up',
    steady,
    { bins: 16, start: 70_000, rows: 20, hop: 30, smoothing: 65_535 },
  ],
];

test.each(CASES)('sums slide for %s, but not on reference', async (_, signal, options) => {
  expect(await sumsOf(signal, options)).toEqual({ cpu: 'sliding', webgpu: 'sliding', reference: 'direct' });
});

const DIRECT = [
  ['rows that only touch the record with their windows’ tails', noisy, { ...grid, start: -690, rows: 100, hop: 1 }],
  [
    'their maximum',
    noisy,
    { ...grid, start: 3600, rows: 4, hop: 33, reduce: 'max', smoothingWindow: 'blackmanHarris' },
  ],
  ['a window that is no sum of cosines', noisy, { ...grid, rows: 40, hop: 9, smoothingWindow: 'bartlett' }],
  [
    'a maximum of more terms than one loop may take',
    steady,
    { bins: 16, start: 9e3, rows: 2, hop: 2, smoothing: 9000, reduce: 'max', smoothingWindow: 'bartlett' },
  ],
];
const expected = new Map();

forEachEngine(
  (engine) => {
    test.each([...CASES, ...DIRECT])('wide smoothing is right for %s', async (name, signal, options) => {
      if (!expected.has(name)) expected.set(name, await reference.analyze(signal, options));
      expect(largestError(await engine.analyze(signal, options), expected.get(name), 'grid')).toBeLessThan(1e-5);
    });
  },
  { reference: false },
);
