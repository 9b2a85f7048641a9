// A first look at the record: the noise level, and in each short frame where the power lies.
import { yieldToEventLoop } from '../core/event-loop.js';
import { middleOf, type Segment, sizeOf, spectrogram, WINDOW_VARIANCE } from './frames.js';
import { type IndexRange, significantRuns, spanOf, spanWithoutSpurs } from './occupied-bins.js';
import { mean, median, quantile, sum } from './statistics.js';
import type { Zoomed } from './zoom.js';

/** The part of a spectrum that stands above the noise. */
export interface Occupied {
  /** The edges of the occupied band. The window's leakage puts each a bin or two too far out. */
  low: number;
  high: number;
  /** Of what is left between the edges when the noise is taken off. */
  power: number;
  centroid: number;
  variance: number;
}

/** One frame in which something stands above the noise. */
export interface Detection extends Occupied {
  time: number;
  frame: Segment;
  /** The frame's whole spectrum. */
  powers: Float64Array;
}

export const MIN_DETECTED = 1 / 2; // Of the frames. A median of them needs a majority.

export interface Detections {
  /** Samples in a frame. */
  size: number;
  frameCount: number;
  noise: number;
  /** Power that stands apart may be a spur, or one edge of weak or sparse fading, so frames are measured both ways. */
  withSpurs: Detection[];
  withoutSpurs: Detection[];
}

const SIZE_FACTOR = 1.3; // Times √(length / bandwidth): an edge that crosses the band moves a bin or two in a frame.
const MAX_SIZE = 2048; // Bounds the work. The fit goes on to longer frames.
const MIN_NOISE = 0.01; // Of the power. With less, the window's leakage would pass for signal.
const TILE = 8; // Frames by bins. The mean of a tile scatters far less than a single bin does.
const NOISE_QUANTILES = [0.5, 0.2, 0.05]; // The median tile is noise, unless the fading fills most of the axis.
const CLEAR = { ratio: 3, share: 0.8 }; // A level is the noise if this share of the power above it is this far above.
const QUIETEST = { quantile: 0.01, ratio: 1.5 }; // The quietest tiles of plain noise lie a third below its mean.
/** A bin's expected SNR, from the record's: the signal fills only part of the axis, and the weak bins count too. */
const BIN_SNR = { gain: 1.5, min: 1, max: 8 };

function tileMeans(spectra: Float64Array[]): Float64Array {
  const across = spectra[0].length / TILE;
  const means = new Float64Array(Math.floor(spectra.length / TILE) * across);
  for (let frame = 0; frame < (means.length / across) * TILE; frame++) {
    const [row, powers] = [Math.floor(frame / TILE) * across, spectra[frame]];
    for (let bin = 0; bin < powers.length; bin++) means[row + Math.floor(bin / TILE)] += powers[bin] / TILE ** 2;
  }
  return means;
}

function guessNoise(tiles: Float64Array): number {
  const above = (level: number, threshold: number): number => sum(tiles.map((p) => (p > threshold ? p - level : 0)));
  const levels = NOISE_QUANTILES.map((share) => quantile(tiles, share));
  const clear = levels.find((level) => above(level, CLEAR.ratio * level) > CLEAR.share * above(level, level));
  return clear ?? QUIETEST.ratio * quantile(tiles, QUIETEST.quantile);
}

/** The mean power beyond all the runs, if any bin lies there. */
function levelOutside(spectra: Float64Array[], runs: IndexRange[][]): number | undefined {
  let [bins, total] = [0, 0];
  for (const [frame, powers] of spectra.entries()) {
    const [from, to] = runs[frame].length ? spanOf(runs[frame]) : [0, 0];
    bins += powers.length - (to - from);
    total += sum(powers.subarray(0, from)) + sum(powers.subarray(to));
  }
  return bins > 0 ? total / bins : undefined;
}

export function measureBins(powers: Float64Array, [from, to]: IndexRange, noise: number): Occupied {
  const size = powers.length;
  const excess = powers.slice(from, to).map((power) => power - noise);
  const total = sum(excess);
  const middle = sum(excess.map((power, bin) => power * bin)) / total;
  const square = sum(excess.map((power, bin) => power * (bin - middle) ** 2)) / total;
  const variance = Math.max(0, square - WINDOW_VARIANCE) / size ** 2;
  const [low, high, centroid] = [from, to - 1, from + middle].map((bin) => bin / size - 0.5);
  return { low, high, power: total / size, centroid, variance };
}

export async function detect({ segments, bandwidth }: Zoomed): Promise<Detections> {
  const last = segments[segments.length - 1];
  const length = last.first + sizeOf(last) - segments[0].first;
  const idealSize = 2 ** Math.round(Math.log2(SIZE_FACTOR * Math.sqrt(length / bandwidth)));
  const { size, frames, spectra } = await spectrogram(segments, Math.min(idealSize, MAX_SIZE));
  const tiles = tileMeans(spectra);
  const runsAt = (level: number): IndexRange[][] => {
    const snr = Math.min(BIN_SNR.max, Math.max(BIN_SNR.min, (BIN_SNR.gain * (mean(tiles) - level)) / level));
    return spectra.map((_, frame) => significantRuns(spectra.slice(Math.max(0, frame - 1), frame + 2), level, snr));
  };
  const minNoise = MIN_NOISE * median(spectra.map(mean));
  const guess = Math.max(minNoise, guessNoise(tiles));
  const noise = Math.max(minNoise, levelOutside(spectra, runsAt(guess)) ?? guess);
  await yieldToEventLoop();
  const runs = runsAt(noise);
  const [withSpurs, withoutSpurs] = [spanOf, spanWithoutSpurs].map((span) =>
    frames
      .flatMap((frame, index) => {
        if (runs[index].length === 0) return [];
        const powers = spectra[index];
        return { time: middleOf(frame), frame, powers, ...measureBins(powers, span(runs[index]), noise) };
      })
      .filter(({ power }) => power > 0),
  );
  return { size, frameCount: frames.length, noise, withSpurs, withoutSpurs };
}
