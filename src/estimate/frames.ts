// Short Hann-windowed spectra. Throughout the estimator, times are in samples and frequencies in cycles per sample.

import { yieldToEventLoop } from '../core/event-loop.js';
import { TURN } from '../core/math.js';
import { fftInPlace } from '../dsp/fft.js';
import { type Planes, slicePlanes } from '../dsp/stream.js';
import { subsample, sum } from './statistics.js';

/** Consecutive samples of a record. A frame is a segment of one transform's length. */
export interface Segment {
  first: number;
  planes: Planes;
}

/** A frequency that changes at a constant rate: `value` at sample 0. */
export type Chirp = { value: number; slope: number };

export const WINDOW_VARIANCE = 1 / 3; // In bins squared: what the Hann window adds to a spectrum's variance.
const MIN_FRAMES = 8; // End to end in a record. Fewer average too little to show where the noise lies.
export const MIN_SIZE = 32; // In fewer bins, fading cannot be told from a tone or from noise.
export const MIN_SAMPLES = MIN_FRAMES * MIN_SIZE;
const MAX_FRAMES = 512; // These already average a bin's level to about 5%.

export const chirpAt = ({ value, slope }: Chirp, time: number): number => value + slope * time;
export const sizeOf = ({ planes }: Segment): number => planes[0].length;
export const middleOf = (segment: Segment): number => segment.first + (sizeOf(segment) - 1) / 2;

/** Frames that overlap by half or more, and reach both ends of each segment. */
export function framesOf(segments: Segment[], size: number): Segment[] {
  return segments.flatMap(({ first, planes }) => {
    const room = planes[0].length - size;
    const hops = Math.ceil((2 * room) / size);
    return Array.from({ length: room < 0 ? 0 : hops + 1 }, (_, frame) => {
      const at = Math.round((frame * room) / Math.max(1, hops));
      return { first: first + at, planes: slicePlanes(planes, at, size) };
    });
  });
}

/** The share of a tone's power that the Hann window puts in a bin this many bins away. */
export function leakage(bins: number): number {
  const x = Math.abs(bins) + 1e-7; // Steps off the removable singularities at 0 and 1.
  return (Math.sin(Math.PI * x) / (Math.PI * x * (1 - x * x))) ** 2 / 1.5;
}

/** Moves a chirp to 0 Hz, in place, in interleaved samples. */
export function tuneDown(data: Float64Array, chirp: Chirp): void {
  // The oscillator rotates by `step` each sample, and `step` itself by `sweep`.
  const stepAngle = -TURN * chirpAt(chirp, 0.5);
  const [sweepX, sweepY] = [Math.cos(TURN * chirp.slope), -Math.sin(TURN * chirp.slope)];
  let [x, y, stepX, stepY] = [1, 0, Math.cos(stepAngle), Math.sin(stepAngle)];
  for (let at = 0; at < data.length; at += 2) {
    const real = data[at];
    data[at] = real * x - data[at + 1] * y;
    data[at + 1] = real * y + data[at + 1] * x;
    const nextX = x * stepX - y * stepY;
    y = x * stepY + y * stepX;
    x = nextX;
    const nextStepX = stepX * sweepX - stepY * sweepY;
    stepY = stepX * sweepY + stepY * sweepX;
    stepX = nextStepX;
  }
}

/** The power by bin of each frame, whose mean is the frame's power. Bin size / 2 follows `chirp`. */
export async function periodograms(frames: Segment[], chirp: Chirp = { value: 0, slope: 0 }): Promise<Float64Array[]> {
  const size = sizeOf(frames[0]);
  const data = new Float64Array(2 * size);
  const scale = Math.sqrt(8 / (3 * size));
  const window = new Float64Array(size).map((_, n) => scale * Math.sin((Math.PI * (n + 0.5)) / size) ** 2);
  const periodogram = ({ first, planes: [real, imag] }: Segment): Float64Array => {
    for (let n = 0; n < size; n++) {
      data[2 * n] = window[n] * real[n];
      data[2 * n + 1] = window[n] * imag[n];
    }
    tuneDown(data, { value: chirpAt(chirp, first) - 0.5, slope: chirp.slope });
    fftInPlace(data);
    const powers = new Float64Array(size);
    for (let bin = 0; bin < size; bin++) powers[bin] = data[2 * bin] ** 2 + data[2 * bin + 1] ** 2;
    return powers;
  };
  const spectra: Float64Array[] = [];
  for (const frame of frames) {
    await yieldToEventLoop();
    spectra.push(periodogram(frame));
  }
  return spectra;
}

/** The bins of a spectrum from one frequency to another. */
export function binsBetween(powers: Float64Array, low: number, high: number): Float64Array {
  const [from, to] = [low, high].map((frequency) => Math.max(0, Math.round((frequency + 0.5) * powers.length)));
  return powers.subarray(from, to + 1);
}

export function meanSpectrum(spectra: Float64Array[]): Float64Array {
  const total = new Float64Array(spectra[0].length);
  for (const powers of spectra) for (let bin = 0; bin < total.length; bin++) total[bin] += powers[bin];
  return total.map((power) => power / spectra.length);
}

/** The longest frames, up to `maxSize`, that fit `count` times into the segments and cover most of their samples. */
export function frameSize(segments: Segment[], maxSize: number, count = MIN_FRAMES): number {
  const sizes = segments.map(sizeOf);
  let size = maxSize;
  while (size > 1 && sum(sizes.filter((one) => one >= size)) < Math.max(count * size, sum(sizes) / 2)) size /= 2;
  return size;
}

/** Frames spread over the segments, of `maxSize` samples each if there is room. */
export async function spectrogram(segments: Segment[], maxSize: number) {
  const size = frameSize(segments, maxSize);
  const frames = subsample(framesOf(segments, size), MAX_FRAMES);
  return { size, frames, spectra: await periodograms(frames) };
}

/** The mean power of their samples. */
export function powerOf(segments: Segment[]): number {
  let total = 0;
  for (const plane of segments.flatMap(({ planes }) => planes)) for (const value of plane) total += value * value;
  return total / sum(segments.map(sizeOf));
}
