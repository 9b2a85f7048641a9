// The scattered power over its Doppler shift as a share of the largest, which is the cosine of its angle to the heading.
// It comes from a density over angle, from the rays of a clustered delay line, or from the ionosphere's Gaussian spectra.
import { lastAtMost } from '../../core/math.js';
import { firstPairOf } from '../clusters/directions.js';
import { AngularPower, type GaussianSpectrum, type Scattered, type Visit } from './angular-power.js';
import { chebyshevTerms, NODE_COSINES, weightsAtNodes } from './chebyshev-nodes.js';
import { integrateArc } from './quadrature.js';

export interface DopplerPower {
  /** Visits cosines whose weighted sum of exp(ix·cosine) is C(x), for any |x| up to `phase`. */
  integrate(phase: number, visit: Visit): void;
  /** The power whose cosine is at least that of `offset`. */
  powerWithin(offset: number, heading?: number): number;
}

/** In standard deviations. What lies further out is 3e-12 of a Gaussian. */
export const GAUSSIAN_REACH = 7;

/** The share of a Gaussian below so many standard deviations, by the series of DLMF 7.6.2. */
export function gaussianBelow(z: number): number {
  if (!(Math.abs(z) < GAUSSIAN_REACH)) return Number(z > 0);
  let sum = 0;
  for (let odd = 3, term = z; sum + term !== sum; odd += 2) {
    sum += term;
    term *= (z * z) / odd;
  }
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

function ofSpectra(spectra: GaussianSpectrum[]): DopplerPower {
  const density = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  return {
    integrate(phase, visit) {
      for (const { share, mean, sigma } of spectra)
        for (let from = -GAUSSIAN_REACH; from < GAUSSIAN_REACH; from += 2)
          integrateArc({ from, to: from + 2, density }, phase * sigma, (z, power) =>
            visit(mean + sigma * z, share * power),
          );
    },
    powerWithin: (offset) =>
      spectra.reduce(
        (sum, { share, mean, sigma }) => sum + share * gaussianBelow((mean - Math.cos(offset)) / sigma),
        0,
      ),
  };
}

function ofArrivals(values: Float64Array, ownHeading: number): DopplerPower {
  const powers = values.filter((_, at) => at % 4 === 0);
  const cosinesAt = (heading: number): Float64Array => {
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    return powers.map((_, ray) => values[4 * ray + 2] * cos + values[4 * ray + 3] * sin);
  };
  const own = cosinesAt(ownHeading);
  let weights: Float64Array | undefined;
  let sorted: { heading: number; cosines: Float64Array; below: Float64Array } | undefined;
  return {
    integrate(phase, visit) {
      if (phase > NODE_COSINES.length / 2) return own.forEach((cosine, ray) => void visit(cosine, powers[ray]));
      weights ??= weightsAtNodes(momentsOf(own, powers));
      for (const [node, weight] of weights.entries()) visit(NODE_COSINES[node], weight);
    },
    powerWithin(offset, heading = ownHeading) {
      if (sorted?.heading !== heading) {
        const cosines = cosinesAt(heading);
        const order = Uint16Array.from(powers.keys()).sort((a, b) => cosines[a] - cosines[b]);
        const below = Float64Array.from(order, (ray) => powers[ray]);
        for (let at = 1; at < below.length; at++) below[at] += below[at - 1];
        sorted = { heading, cosines: cosines.sort(), below };
      }
      return 1 - (sorted.below[lastAtMost(sorted.cosines, Math.cos(offset))] ?? 0);
    },
  };
}

function momentsOf(cosines: Float64Array, powers: Float64Array): Float64Array {
  const [moments, terms] = [0, 1].map(() => new Float64Array(NODE_COSINES.length));
  for (let ray = 0; ray < cosines.length; ray++) {
    chebyshevTerms(cosines[ray], powers[ray], terms);
    for (let order = 0; order < terms.length; order++) moments[order] += terms[order];
  }
  return moments;
}

export function dopplerPowerOf(scattered: Scattered): DopplerPower {
  const { spectra, clusters, heading } = scattered;
  if (spectra) return ofSpectra(spectra);
  return clusters ? ofArrivals(firstPairOf(clusters).arrivals.values, heading) : new AngularPower(scattered);
}
