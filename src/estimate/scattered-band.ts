// The band that scattered power fills about the dominant ray, in one short stretch of the record.
import { clamp } from '../core/math.js';
import type { Planes } from '../dsp/stream.js';
import { findBandEdge } from './band-edge.js';
import { measureBins, type Occupied } from './detect.js';
import { turned } from './dominant-ray.js';
import { meanSpectrum, periodograms, type Segment } from './frames.js';
import { mean, quantile, sum } from './statistics.js';

/** Frames at the same times. */
export interface Stretch {
  ray: Segment[];
  rest: Segment[];
  rayFrequency: number;
  /** Power that lies this near the ray is no evidence of motion. */
  near: number;
  /** How many independent observations a bin of their mean spectrum is worth. */
  looks: number;
}

export interface ScatteredBand extends Occupied {
  /** Of half the width, if power arrives from both straight ahead and behind. */
  deviation: number;
  /** The log of the odds on scattered power, against noise and lines alone, for each look. */
  evidence: number;
  noise: number;
  /** The whole spectrum less the noise, and what each bin of it is worth. */
  excess: Float64Array;
  looks: number;
}

const PASSBAND = 0.8; // Of the axis. Beyond it a receiver's filter lowers the noise.
const QUIET = { bins: 16, share: 0.15, ratio: 1.35 }; // The quietest means of so many bins lie this far under the noise.
const MIN_NOISE = 0.003; // Of the power. With less, the window's leakage would pass for signal.
const RIPPLE = 1.15; // Real noise is not quite level, and its level is not known exactly.
const MIN_OUTSIDE = 24; // Bins. Fewer tell the noise less well than the quietest do.
const MAX_LOOKS = 2; // With more, a ripple in the noise would pass for scattered power.
const RAY_BINS = 3; // On each side: what taking the ray out leaves of it.
const LINE = 4; // Times the noise. A bin above this holds a line.

const inPassband = (bin: number, size: number): boolean => Math.abs(bin / size - 0.5) < PASSBAND / 2;

function quietLevel(powers: Float64Array): number {
  const inner = powers.filter((_, bin) => inPassband(bin, powers.length));
  const means = inner.subarray(QUIET.bins).map((_, bin) => mean(inner.subarray(bin, bin + QUIET.bins)));
  return QUIET.ratio * quantile(means, QUIET.share);
}

const SIDEBANDS = { share: 1 / 3, bins: 2, deviations: 1.8 }; // How far to each side to average, and the margin for chance.

/**
 * The power at each distance from the ray that is its own modulation, such as an oscillator's phase noise. Scattered
 * power is shared evenly between the ray's phase and its quadrature, and sidebands lie in only one of them.
 */
async function sidebandsOf({ ray, rest, looks }: Stretch): Promise<Float64Array> {
  const relative = rest.map(({ planes }, frame) => {
    const [x, y] = ray[frame].planes;
    const unit = (plane: Planes[0]): Planes[0] => plane.map((value, n) => value / Math.hypot(x[n], y[n]) || 0);
    return turned(planes, [unit(x), unit(y)], -1);
  });
  const zeros = relative[0][0].map(() => 0);
  const spectrumOf = async (part: number): Promise<Float64Array> =>
    meanSpectrum(await periodograms(relative.map((planes) => ({ first: 0, planes: [planes[part], zeros] }))));
  const parts = [await spectrumOf(0), await spectrumOf(1)].map((powers) => powers.subarray(powers.length / 2));
  return parts[0].map((_, bin) => {
    const reach = SIDEBANDS.bins + Math.round(SIDEBANDS.share * bin);
    const near = parts.map((powers) => powers.subarray(Math.max(0, bin - reach), bin + reach + 1));
    const [weaker, stronger] = near.map(mean).sort((a, b) => a - b);
    const chance = SIDEBANDS.deviations * Math.sqrt(2 / (looks * near[0].length));
    return Math.log(stronger / weaker) > chance ? stronger - weaker : 0;
  });
}

export async function findScatteredBand(stretch: Stretch): Promise<ScatteredBand> {
  const powers = meanSpectrum(await periodograms(stretch.rest));
  const sidebands = await sidebandsOf(stretch);
  const size = powers.length;
  const rayBin = clamp(Math.round((stretch.rayFrequency + 0.5) * size), 0, size - 1);
  const looks = Math.min(MAX_LOOKS, stretch.looks);
  const bandOver = (level: number) => {
    const noise = Math.max(level, MIN_NOISE * mean(powers), Number.MIN_VALUE);
    const ratios = [...powers].map((power, bin) => power / (RIPPLE * noise + (sidebands[Math.abs(bin - rayBin)] ?? 0)));
    const sides = [ratios.slice(0, rayBin).reverse(), ratios.slice(rayBin + 1)];
    const edges = sides.map((side) => findBandEdge(side, looks, Math.max(RAY_BINS, stretch.near * size)));
    return { noise, edges, from: rayBin - edges[0].bins, to: rayBin + edges[1].bins };
  };
  const first = bandOver(quietLevel(powers));
  const outside = powers.filter(
    (power, bin) => (bin < first.from || bin > first.to) && inPassband(bin, size) && power < LINE * first.noise,
  );
  const { noise, edges, from, to } = outside.length < MIN_OUTSIDE ? first : bandOver(mean(outside));
  return {
    ...measureBins(powers, [from, to + 1], noise),
    deviation: Math.hypot(1, ...edges.map(({ deviation }) => deviation)) / 2 / size,
    evidence: sum(edges.map(({ evidence }) => evidence)) / looks,
    noise,
    excess: powers.map((power) => power - noise),
    looks: stretch.looks,
  };
}
