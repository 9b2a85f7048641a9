// The table that the kernels read C from: for each quarter wavelength, a complex polynomial of degree 7 in
// t = −1..1, lowest power first. That is 64 bytes a lookup, and within 3e-8 before rounding.

import { LruCache } from '../../core/lru-cache.js';
import { fftInPlace } from '../../dsp/fft.js';
import type { Scattered } from './angular-power.js';
import { correlationCurve, gaussianTaps, knotsFor, TAPS } from './correlation-curve.js';
import { type DopplerPower, dopplerPowerOf } from './doppler-power.js';

const TERMS = 8;
export const FLOATS_PER_CELL = 2 * TERMS;

/** Each tap as a polynomial, by Lagrange interpolation at the Chebyshev nodes. Indexed by power, then tap. */
function tapPolynomials(): Float64Array {
  const nodes = Array.from({ length: TERMS }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / TERMS));
  const bank = new Float64Array(TERMS * TAPS);
  for (const node of nodes) {
    let basis = [1];
    for (const other of nodes.filter((candidate) => candidate !== node)) {
      basis = [...basis, 0].map((term, power) => ((basis[power - 1] ?? 0) - other * term) / (node - other));
    }
    const taps = gaussianTaps((node + 1) / 2, new Float64Array(TAPS));
    for (let i = 0; i < bank.length; i++) bank[i] += basis[Math.floor(i / TAPS)] * taps[i % TAPS];
  }
  return bank;
}

function tabulate(power: DopplerPower, knots: number): Float32Array {
  const heights = correlationCurve(
    knots,
    (phase, visit) => power.integrate(phase, visit),
    (data) => {
      fftInPlace(data);
      return data;
    },
  );
  const bank = tapPolynomials();
  const table = new Float32Array((knots - TAPS + 1) * FLOATS_PER_CELL);
  for (let term = 0; term < table.length / 2; term++) {
    const first = 2 * Math.floor(term / TERMS);
    const row = (term % TERMS) * TAPS;
    let real = 0;
    let imag = 0;
    for (let tap = 0; tap < TAPS; tap++) {
      real += bank[row + tap] * heights[first + 2 * tap];
      imag += bank[row + tap] * heights[first + 2 * tap + 1];
    }
    table[2 * term] = real;
    table[2 * term + 1] = imag;
  }
  return table;
}

const tables = new LruCache<Float32Array>(3);

/** The table out to at least `reach` wavelengths, or none where the kernels' own J₀ serves. */
export function correlationTable(scattered: Scattered, reach: number): Float32Array | undefined {
  if (scattered.kind === 'isotropic') return undefined;
  const knots = knotsFor(reach);
  return tables.get([scattered, knots], () => tabulate(dopplerPowerOf(scattered), knots));
}
