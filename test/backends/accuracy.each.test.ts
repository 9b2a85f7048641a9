import { expect, test } from 'vitest';
import { largestError } from '../../src/index.ts';
import { BOUNDS, channel, moving, scatterings, stopAndGo } from '../support/channels.js';
import { forEachEngine, localEngine } from '../support/engines.js';

const reference = localEngine({ backend: 'reference' });
const answers = new Map();
/** Reference is the slowest, so the engines share its answers. */
function expected(method, ...input) {
  const key = JSON.stringify([method, input]);
  if (!answers.has(key)) answers.set(key, reference[method](...input));
  return answers.get(key);
}

const lineOfSight = { kFactor: 5, angle: 2.2 };
const busy = moving({ ...stopAndGo, heading: -0.7 }, { scattering: scatterings.table, lineOfSight });

const HARD_CASES = {
  'zero speed': [moving({ speed: 0 }), { rows: 2, bins: 4096 }],
  'a reversal': [moving({ speed: 0.05, acceleration: -10 }), { rows: 21, bins: 4096 }],
  'tiny Doppler': [moving({ speed: 1e-9, acceleration: 1e-3 }), { rows: 9, hop: 4000, bins: 4096 }],
  'huge Doppler': [
    moving({ speed: 3e7, acceleration: 1e5 }, { carrierFrequency: 3e11 }),
    { rows: 4, hop: 17, bins: 4096 },
  ],
  'billions of samples in': [channel, { rows: 4, start: 7e9, hop: 1e9, bins: 2048 }],
  'billions of samples before the start': [
    channel,
    { rows: 4, start: -7e9, hop: 3, bins: 1024, window: 'rectangular' },
  ],
  'a single lag': [channel, { rows: 3, bins: 16, maxLag: 0 }],
  'a single cell': [busy, { rows: 1, bins: 16, maxLag: 0 }],
  'rows that do not fill a workgroup': [channel, { rows: 301, hop: 30, bins: 32 }],
  'a line of sight at huge Doppler': [
    moving({ speed: 9e4, acceleration: -7e3 }, { lineOfSight }),
    { rows: 3, hop: 999, bins: 4096 },
  ],
  'a line of sight dead ahead': [
    moving(channel.motion, { lineOfSight: { kFactor: 1e3 } }),
    { rows: 3, hop: 99, bins: 512 },
  ],
  'a narrow beam through a reversal': [
    moving({ speed: 30, acceleration: -20 }, { scattering: scatterings['narrow vonMises'] }),
    { rows: 7, hop: 1000, bins: 4096 },
  ],
  'a sector far past aliasing': [moving({ speed: 4000 }, { scattering: scatterings.sector }), { rows: 2, bins: 512 }],
  'a profile in overlapping rows': [busy, { rows: 60, start: -300, hop: 90, bins: 256 }],
  'a profile in rows far apart': [busy, { rows: 9, start: -700, hop: 700, bins: 64, maxLag: 30 }],
  'a profile billions of samples in': [moving(stopAndGo), { rows: 3, start: 3e9, hop: 2e9, bins: 1024 }],
};

forEachEngine(
  (engine, backend) => {
    if (backend === 'reference') {
      test('gives finite values in every hard case', async () => {
        for (const input of Object.values(HARD_CASES))
          expect((await engine.spectrum(...input)).values.every(Number.isFinite)).toBe(true);
      });
      return;
    }
    const errorOf = async (method, ...input) =>
      largestError(await engine[method](...input), await expected(method, ...input));

    test.each(Object.keys(HARD_CASES))('keeps its bound with %s', async (name) => {
      expect(await errorOf('spectrum', ...HARD_CASES[name])).toBeLessThan(BOUNDS[backend]);
      expect(await errorOf('autocorrelation', ...HARD_CASES[name])).toBeLessThan(BOUNDS[backend]);
    });

    const masts = [
      { kind: 'fixed', position: [40, 10, 5] },
      { kind: 'trackside', spacing: 300, offset: 2 },
    ];
    // webgl takes no transmitter.
    test.each(backend === 'webgl' ? [] : masts)(
      'keeps it for 10⁸ wavelengths at 28 GHz, past a $kind mast',
      async (transmitter) => {
        const far = {
          carrierFrequency: 28e9,
          samplePeriod: 1e-4,
          motion: { speed: 20 },
          lineOfSight: { kFactor: 10 },
          transmitter,
        };
        for (const method of ['spectrum', 'autocorrelation'])
          expect(await errorOf(method, far, { rows: 4, start: 5.35e8, hop: 1001, bins: 512 })).toBeLessThan(
            BOUNDS[backend],
          );
      },
    );

    const sizes = Array.from({ length: backend === 'webgl' ? 9 : 15 }, (_, i) => 16 * 2 ** i);
    test.each(sizes)('keeps its bound at %i bins', async (bins) => {
      const grid = { rows: bins > 16_384 ? 2 : 5, hop: 1100, bins };
      expect(await errorOf('spectrum', channel, grid)).toBeLessThan(BOUNDS[backend]);
      expect(await errorOf('spectrum', busy, grid)).toBeLessThan(BOUNDS[backend]);
    });

    test('takes any maxLag for the autocorrelation', async () => {
      const grid = { rows: 2, hop: 50, maxLag: backend === 'webgl' ? 4001 : 300_001 };
      expect(await errorOf('autocorrelation', moving(channel.motion, { lineOfSight }), grid)).toBeLessThan(
        BOUNDS[backend],
      );
    });
  },
  { webgl: true },
);
