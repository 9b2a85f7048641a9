import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stretchesOf } from '../../src/backends/wave-windows.ts';

const [LENGTH, SAMPLES, CUT] = [16, 300, 111];
const eighths = (most) => fc.integer({ min: -8 * most, max: 8 * most }).map((value) => value / 8);
const parabola = fc.tuple(eighths(40), eighths(40), eighths(3), eighths(1));
const axis = fc.record({ whole: fc.integer({ min: -1e9, max: 1e9 }), parabolas: fc.tuple(parabola, parabola) });

test('each sample is given the windows that hold it, also where the mobile turns back or skips some', () => {
  fc.assert(
    fc.property(fc.array(axis, { minLength: 1, maxLength: 2 }), (axes) => {
      const place = axes.map(({ whole }) => ({ whole, fraction: 0.25 }));
      const terms = axes.map(({ parabolas }) =>
        parabolas.flatMap(([first, base, rate, curve], at) => [
          at * CUT,
          at ? SAMPLES : CUT,
          first,
          base,
          rate,
          curve / 32,
        ]),
      );
      const found = stretchesOf(
        LENGTH,
        { place },
        terms.map((term) => Float64Array.from(term)),
      ).flatMap(({ from, to, windows }) => Array(to - from).fill(windows));
      const expected = Array.from({ length: SAMPLES }, (_, sample) => {
        const [xs, ys] = terms.map((term, along) => {
          const [at, , first, base, rate, curve] = term.slice(sample < CUT ? 0 : 6);
          const m = first + sample - at;
          const below = Math.floor((axes[along].whole + 0.25 + base + m * rate + m * m * curve) / (LENGTH / 2));
          return below % 2 ? [below + 1, below] : [below, below + 1];
        });
        return ys ? ys.flatMap((y) => xs.map((x) => [x, y])) : xs.map((x) => [x]);
      });
      expect(found).toEqual(expected);
    }),
    { seed: 1 },
  );
});
