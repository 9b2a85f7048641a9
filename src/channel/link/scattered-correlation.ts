// The scattered power's correlation across any one displacement, for each way in which a path can say where it comes from.
import { oncePerKey } from '../../core/lru-cache.js';
import { firstPairOf } from '../clusters/directions.js';
import type { Path } from '../path.js';
import type { RayTable } from '../ray-table.js';
import type { GaussianSpectrum } from '../scattering/angular-power.js';
import { chebyshevTerms, NODE_COSINES, weightsAtNodes } from '../scattering/chebyshev-nodes.js';
import { type Complex, SpatialCorrelation } from '../scattering/spatial-correlation.js';

/** A displacement in radians, or a velocity: x and y in the mobile's axes, and then those of a transmitter that moves. */
export type Travel = number[];

/** As `SpatialCorrelation` describes them. */
export interface ScatteredCorrelation {
  mean(travel: Travel): number;
  spread(travel: Travel): number;
  at(travel: Travel): Complex;
  costAt(travel: Travel): number;
}

/** In terms of a Bessel series: one sine and its cosine. */
const PHASOR_COST = 16;

function ofSpectra(spectra: GaussianSpectrum[]): ScatteredCorrelation {
  const sumOf = (term: (spectrum: GaussianSpectrum) => number): number =>
    spectra.reduce((sum, spectrum) => sum + spectrum.share * term(spectrum), 0);
  const middle = sumOf(({ mean }) => mean);
  const spread = Math.sqrt(sumOf(({ mean, sigma }) => (mean - middle) ** 2 + sigma ** 2));
  const part = (x: number, of: (angle: number) => number): number =>
    sumOf(({ mean, sigma }) => Math.exp(-((sigma * x) ** 2) / 2) * of(mean * x));
  return {
    mean: ([x]) => middle * x,
    spread: ([x]) => spread * Math.abs(x),
    at: ([x]) => [part(x, Math.cos), part(x, Math.sin)],
    costAt: () => PHASOR_COST * spectra.length,
  };
}

const NODES = NODE_COSINES.length;

/** Those of a square of nodes, row by row, which stands for the thousands of rays as each side does for a line of them. */
const squareOf = oncePerKey(({ values }: RayTable): Float64Array[] => {
  const moments = Array.from({ length: NODES }, () => new Float64Array(NODES));
  const [along, across] = [new Float64Array(NODES), new Float64Array(NODES)];
  for (let at = 0; at < values.length; at += 4) {
    chebyshevTerms(values[at + 2], values[at], along);
    chebyshevTerms(values[at + 3], 1, across);
    for (let j = 0; j < NODES; j++) for (let k = 0, row = moments[j]; k < NODES; k++) row[k] += along[j] * across[k];
  }
  const rows = moments.map(weightsAtNodes);
  return rows.map((_, node) => weightsAtNodes(Float64Array.from(rows, (row) => row[node])));
});

/** @param arrivals With powers for amplitudes, and factors for the ground's x and y. */
function ofRays(arrivals: RayTable, heading: number): ScatteredCorrelation {
  const { values } = arrivals;
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const onGround = ([x, y]: Travel): Travel => [x * cos - y * sin, x * sin + y * cos];
  const meanOf = (term: (x: number, y: number) => number): number => {
    let sum = 0;
    for (let at = 0; at < values.length; at += 4) sum += values[at] * term(values[at + 2], values[at + 3]);
    return sum;
  };
  const [east, north] = [meanOf((x) => x), meanOf((_, y) => y)];
  const [xx, xy, yy] = [0, 1, 2].map((order) => meanOf((x, y) => (x - east) ** (2 - order) * (y - north) ** order));
  const isNear = (travel: Travel): boolean => Math.hypot(...travel) <= NODES / 2;

  function onSquare(p: number, q: number): Complex {
    const [cosines, sines] = [Math.cos, Math.sin].map((part) => NODE_COSINES.map((node) => part(p * node)));
    let [real, imag] = [0, 0];
    for (const [row, weights] of squareOf(arrivals).entries()) {
      let [x, y] = [0, 0];
      for (let node = 0; node < NODES; node++) {
        x += weights[node] * cosines[node];
        y += weights[node] * sines[node];
      }
      const [u, v] = [Math.cos(q * NODE_COSINES[row]), Math.sin(q * NODE_COSINES[row])];
      real += x * u - y * v;
      imag += x * v + y * u;
    }
    return [real, imag];
  }

  return {
    mean(travel) {
      const [p, q] = onGround(travel);
      return p * east + q * north;
    },
    spread(travel) {
      const [p, q] = onGround(travel);
      return Math.sqrt(Math.max(0, xx * p * p + 2 * xy * p * q + yy * q * q));
    },
    at(travel) {
      const [p, q] = onGround(travel);
      if (isNear(travel)) return onSquare(p, q);
      return [meanOf((x, y) => Math.cos(p * x + q * y)), meanOf((x, y) => Math.sin(p * x + q * y))];
    },
    costAt: (travel) => (isNear(travel) ? NODES ** 2 : (PHASOR_COST * values.length) / 4),
  };
}

/** A ray leaves and arrives at angles that are independent. */
function ofTwoEnds(here: ScatteredCorrelation, there: ScatteredCorrelation): ScatteredCorrelation {
  const both = <Value>(travel: Travel, of: (end: ScatteredCorrelation, own: Travel) => Value): Value[] => [
    of(here, travel.slice(0, 2)),
    of(there, travel.slice(2)),
  ];
  const sum = ([a, b]: number[]): number => a + b;
  return {
    mean: (travel) => sum(both(travel, (end, own) => end.mean(own))),
    spread: (travel) => Math.hypot(...both(travel, (end, own) => end.spread(own))),
    at(travel) {
      const [[a, b], [c, d]] = both(travel, (end, own) => end.at(own));
      return [a * c - b * d, a * d + b * c];
    },
    costAt: (travel) => sum(both(travel, (end, own) => end.costAt(own))),
  };
}

export function scatteredCorrelationOf({ scattered, otherEnd }: Path): ScatteredCorrelation {
  const { spectra, clusters, heading } = scattered;
  if (spectra) return ofSpectra(spectra);
  if (clusters) return ofRays(firstPairOf(clusters).arrivals, heading);
  const own = new SpatialCorrelation(scattered);
  return otherEnd ? ofTwoEnds(own, scatteredCorrelationOf(otherEnd)) : own;
}
