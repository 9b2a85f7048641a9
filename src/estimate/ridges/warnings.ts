import { median } from '../statistics.js';
import type { Ridge } from './trace-ridges.js';

/** In cells of resolution. A ridge of a train's whistle or a bat's call bends by 0.5 or less, and one of noise by over 1. */
const MAX_BEND = 0.8;
/** The same for the power, in decibels. A vibrato may bend as sharply as noise, but keeps its level. */
const MAX_FLICKER = 3;
/** With fewer windows along a ridge, its median bend is mostly chance. */
const LEAST_WINDOWS = 20;

/**
 * A warning for each ridge that may be noise. Noise in a narrow band stands above its surroundings as a tone does.
 * But its crest lies anywhere in that band from one window to the next, so the second difference of its frequency is
 * large, where that of a sweep is small.
 * @param resolution The analysis's, as `resolutionOf` gives it, or only its time in seconds.
 */
export function ridgeWarnings(ridges: Ridge[], resolution: number | { time: number; at?: number }): string[] {
  const { time, at: centre } = typeof resolution === 'number' ? { time: resolution, at: undefined } : resolution;
  return ridges.flatMap(({ times, frequencies, powers }, at) => {
    // A wavelet is as long as the ridge's own frequency makes it.
    const window = centre ? (time * centre) / median(frequencies.filter(Number.isFinite)) : time;
    const step = Math.max(1, Math.ceil(window / (times[1] - times[0])));
    const bendOf = (values: Float64Array): number => {
      const bends = values
        .map((value, row) => Math.abs(values[row - step] - 2 * value + values[row + step]))
        .filter(Number.isFinite);
      return bends.length >= LEAST_WINDOWS * step ? median(bends) : 0;
    };
    const flickers = bendOf(powers.map((power) => 10 * Math.log10(power))) > MAX_FLICKER;
    if (!(flickers && bendOf(frequencies) * window > MAX_BEND)) return [];
    return [
      `Ridge ${at + 1} jumps about by more than the resolution from one window to the next. It may be a band of noise, or a signal that changes faster than this analysis shows.`,
    ];
  });
}
