import { expect, test } from 'vitest';
import { noise } from '../dsp/signals.ts';
import { forEachEngine } from '../support/engines.js';
import { asSignal, chirp, errorDb, largestGap, sum } from './extract.ts';

forEachEngine((engine, backend) => {
  test.each([false, true])(
    'kept and removed add up to the input, and so do two halves (complex: %s)',
    async (complex) => {
      for (const length of [1, 3, 5001]) {
        const signal = asSignal(noise(length, 1), complex);
        const band = (low, high) => ({ regions: [{ times: [0, 1], low, high }], maxLag: 100, window: 'hamming' });
        const under = await engine.extract(signal, band(-4000, [500, 2500]));
        expect([under.backend, under.real.length, 'imag' in under]).toEqual([backend, length, complex]);
        const rest = await engine.extract(signal, { ...band(-4000, [500, 2500]), remove: true });
        const over = await engine.extract(signal, band([500, 2500], 4000));
        for (const other of [rest, over]) expect(largestGap(sum(under, other), signal)).toBeLessThan(2e-6);
      }
    },
  );

  test.each([false, true])(
    'a weak chirp comes back from beside a strong one, to its ends (complex: %s)',
    async (complex) => {
      const weak = chirp(16_000, 1100, 1000, 0.1);
      const regions = [{ times: [0, 2], low: [800, 2800], high: [1400, 3400] }];
      const kept = await engine.extract(asSignal(sum(weak, chirp(16_000, 500, 1000)), complex), { regions });
      expect(kept.warnings).toEqual([]);
      expect(errorDb(kept, weak)).toBeLessThan(-75);
    },
  );
});
