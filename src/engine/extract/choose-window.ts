// A window blurs a region's edges in time and in frequency, and a sloping edge in both. The best blurs the least of it.
import { limits } from '../../core/limits.js';
import type { PlacedRegion } from './mask.js';

/** The rms spread of a Hann window's energy, in samples and in cycles per sample, for each sample of its half-length. */
const [SPREAD_IN_TIME, SPREAD_IN_FREQUENCY] = [0.2828, 0.2887];

/** Half-lengths of 8, 12, 16, 24 and so on, which a hop of a quarter of the window divides. */
const HALVES = Array.from({ length: 2 * Math.log2(limits.maxBins / 16) + 1 }, (_, step) =>
  Math.round((step % 2 ? 12 : 8) * 2 ** (step >> 1)),
);

/** The square of the share of a region that a window of this half-length blurs, up to 1. */
function blurOf(region: PlacedRegion, width: number, half: number): number {
  const spread = SPREAD_IN_TIME * half;
  const probes = region.probes();
  // Taken across the window, so that the jitter of a traced ridge does not pass for a slope.
  let sweep = 0;
  for (const instant of probes) {
    const [before, after] = [region.bandAt(instant - spread), region.bandAt(instant + spread)];
    sweep += (Math.abs(after[0] - before[0]) + Math.abs(after[1] - before[1])) / (4 * probes.length);
  }
  const across = Math.hypot(SPREAD_IN_FREQUENCY / half, sweep) / width;
  return Math.min(1, across ** 2 + (spread / (region.to - region.from)) ** 2);
}

/** The `maxLag` that suits these regions, of which the longer count for more. */
export function chooseMaxLag(regions: PlacedRegion[]): number {
  const blurs = HALVES.map(() => 0);
  for (const region of regions) {
    const width = region.width();
    for (const [at, half] of HALVES.entries()) blurs[at] += (region.to - region.from) * blurOf(region, width, half);
  }
  return HALVES[blurs.indexOf(Math.min(...blurs))] - 1;
}
