import expected from '@stdlib/math-base-special-besselj0';
import { expect, test } from 'vitest';
import { besselJ0 } from '../../src/channel/scattering/bessel.ts';

test('the reference’s J₀ is that of @stdlib, from zero to 1e15', () => {
  const near = Array.from({ length: 6000 }, (_, step) => step / 100);
  const far = Array.from({ length: 1400 }, (_, step) => 10 ** (1 + step / 100));
  expect(Math.max(...[...near, ...far].map((x) => Math.abs(besselJ0(x) - expected(x))))).toBeLessThan(2e-15);
});
