// Clarke's Doppler spectrum (Bell System Technical Journal 47(6), 1968), at the speed of each instant.
import type { Spectrum } from '../core/results.js';
import { instantsOf } from './doppler.js';
import { type Path, refuseTwoMovingEnds } from './path.js';
import { dopplerPowerOf } from './scattering/doppler-power.js';

/** Past so many aliases at each edge of the Doppler spread, the rest fold to an even floor. */
const EXACT_FOLDS = 128;
const EXACT_BINS = 2 ** 19;

/**
 * Fills rows of the spectrum for an unbounded lag window, as each bin's mean, with aliases folded in.
 * @param band What the bins divide, in place of the whole axis.
 */
export function closedForm(
  path: Path,
  bins: number,
  band?: [low: number, high: number],
): (spectrum: Spectrum, index: number) => void {
  refuseTwoMovingEnds(path, 'The closed form');
  const { period, wavelength, direct } = path;
  const [power, instantAt] = [dopplerPowerOf(path.scattered), instantsOf(path)];

  // Frequencies count in bins, which keeps the whole axis's edges exact. The spectrum repeats after `repeat` of them.
  const perHertz = band ? bins / (band[1] - band[0]) : 2 * bins * period;
  const repeat = band ? perHertz / (2 * period) : bins;
  const lowest = (band ? band[0] * perHertz : -(bins >> 1)) - 0.5;
  const turnsTo = (frequency: number): number => Math.round(frequency / repeat);
  const [turns, edges] = [new Float64Array(bins + 1), new Float64Array(bins + 1)];
  const placeEdges = (from: number): void => {
    for (let edge = 0; edge <= bins; edge++) {
      turns[edge] = turnsTo(from + edge);
      edges[edge] = from + edge - turns[edge] * repeat;
    }
  };
  placeEdges(lowest);
  const exact = Math.max(EXACT_FOLDS, Math.ceil(EXACT_BINS / bins));

  return ({ times, values }, index) => {
    const row = values.subarray(index * bins, (index + 1) * bins);
    const { speed, scattered, cosine, shift: common } = instantAt(times[index]);
    // What a satellite adds to every ray is taken off the axis.
    if (path.transmitter) placeEdges(lowest - common * perHertz);
    const shift = (speed / wavelength) * perHertz;
    const spread = Math.abs(shift);
    const powerBelow = (frequency: number): number => {
      if (frequency <= -spread) return 0;
      if (frequency >= spread) return 1;
      const offset = Math.acos(frequency / shift);
      const within = scattered.kind === 'isotropic' ? offset / Math.PI : power.powerWithin(offset, scattered.heading);
      return shift < 0 ? within : 1 - within;
    };
    /** Adds one turn of the axis, given the power below each of its frequencies. */
    const add = (share: number, below: (frequency: number) => number): void => {
      const whole = below(repeat / 2) - below(-repeat / 2);
      let before = below(edges[0]);
      for (let bin = 0; bin < bins; bin++) {
        const after = below(edges[bin + 1]);
        row[bin] += path.power * share * perHertz * Math.max(0, (turns[bin + 1] - turns[bin]) * whole - before + after);
        before = after;
      }
    };

    row.fill(0);
    const folds = turnsTo(spread);
    for (let inwards = 0; inwards <= Math.min(folds, exact); inwards++)
      for (const fold of new Set([folds - inwards, inwards - folds]))
        add(1 - direct.share, (frequency) => powerBelow(fold * repeat + frequency));
    const inner = (folds - exact - 0.5) * repeat;
    if (inner > 0)
      add((1 - direct.share) * (powerBelow(inner) - powerBelow(-inner)), (frequency) => frequency / repeat);
    const line = shift * cosine - turnsTo(shift * cosine) * repeat;
    if (direct.share > 0) add(direct.share, (frequency) => Math.ceil((frequency - line) / repeat));
  };
}
