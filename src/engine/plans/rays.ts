// Where a realization's rays are summed: from which origin, and at how many of the samples.
import { type Path, topRate } from '../../channel/path.js';
import { topAcceleration } from '../../channel/trajectory.js';
import { limits } from '../../core/limits.js';
import { TURN } from '../../core/math.js';

export const LONGEST_BLOCK = 2 ** 20;
const [SHORTEST_STRIDE, LONGEST_STRIDE] = [8, 4096];
/** The radians that a ray may rotate from knot to knot, and that acceleration may add. Each costs the cubic about 1e-7. */
const [KNOT_ROTATION, KNOT_BEND] = [0.04, 1e-6];

/**
 * The block that holds sample n. Phases are exact at its first sample and counted on from there. Blocks lie at fixed
 * places, whatever was asked for, which is why chunks join exactly.
 */
export function blockAt(path: Path, n: number, longest = LONGEST_BLOCK): { origin: number; end: number } {
  for (let size = longest; ; size /= 2) {
    const origin = Math.floor(n / size) * size;
    const fits = size * topRate(path, origin, origin + size) <= limits.phaseWavelengths;
    if (fits || size === 1) return { origin, end: origin + size };
  }
}

/** The samples from one sum of the rays to the next within a block, if its gains are slow enough to skip any. */
export function strideOf(path: Path, origin: number, end: number): number | undefined {
  if (path.transmitter || end - origin < LONGEST_BLOCK) return undefined;
  const [first, last] = [origin - 4 * LONGEST_STRIDE, end + 4 * LONGEST_STRIDE];
  const { trajectory, period, wavelength } = path;
  const bend = (topAcceleration(trajectory, first * period, last * period) * period ** 2) / wavelength;
  const most = Math.min(
    LONGEST_STRIDE,
    KNOT_ROTATION / (TURN * topRate(path, first, last)),
    Math.sqrt(KNOT_BEND / (TURN * bend)),
  );
  return most < SHORTEST_STRIDE ? undefined : 2 ** Math.floor(Math.log2(most));
}
