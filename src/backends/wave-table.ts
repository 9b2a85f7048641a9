// On a straight line a window's waves are summed by one FFT, at four points a wavelength, and the gain at any place is
// taken from the eight points around it. This is the non-uniform FFT of gridding.ts, with its kernel as polynomials.
import { LruCache } from '../core/lru-cache.js';
import { dividedByKernel, kernelAt, TAPS } from './gridding.js';
import type { Transform } from './jobs.js';

const POINTS_PER_WAVELENGTH = 4;
/** Of each tap's polynomial, which is then within 3e-8 of the kernel. */
const TERMS = 10;

const transforms = new LruCache<Transform>(1);

/** The FFT of a window of this length, whose weights make up for the kernel. Wave m is at k = m − length. */
export const tableTransform = (length: number): Transform =>
  transforms.get(length, () => dividedByKernel(new Float64Array(length + 1).fill(1), POINTS_PER_WAVELENGTH * length));

/** The coefficients, lowest power first, of the polynomial through a function at Chebyshev's nodes in ±½. */
function polynomialThrough(at: (t: number) => number): number[] {
  const nodes = Array.from({ length: TERMS }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / TERMS) / 2);
  const sum = new Array<number>(TERMS).fill(0);
  for (const node of nodes) {
    let basis = [at(node)];
    for (const other of nodes.filter((each) => each !== node))
      basis = [0, ...basis].map((lower, power) => (lower - other * (basis[power] ?? 0)) / (node - other));
    for (const [power, term] of basis.entries()) sum[power] += term;
  }
  return sum;
}

let polynomials: Float32Array | undefined;

/**
 * The weights of the eight points from 3 before a place's own, as polynomials in its distance from halfway to the next.
 * Each power has one coefficient for each point, and the highest is first.
 */
export function kernelPolynomials(): Float32Array {
  if (!polynomials) {
    const taps = Array.from({ length: TAPS }, (_, tap) => polynomialThrough((t) => kernelAt(t + (TAPS - 1) / 2 - tap)));
    polynomials = new Float32Array(TERMS * TAPS).map((_, at) => taps[at % TAPS][TERMS - 1 - Math.floor(at / TAPS)]);
  }
  return polynomials;
}
