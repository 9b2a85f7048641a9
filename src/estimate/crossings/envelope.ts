// The two passes over a record's envelope: one for its rms, and one that counts.
import type { Progress } from '../../core/progress.js';
import type { FloatArray } from '../../core/results.js';
import { interpolate } from '../../dsp/half-band.js';
import { CHUNK, newPlanes, type Stream, slicePlanes } from '../../dsp/stream.js';

/** The first `length` samples of a stream. */
export type Stretch = { stream: Stream; length: number };

export function interpolated({ stream, length }: Stretch, doublings: number): Stretch {
  return doublings > 0
    ? interpolated({ stream: interpolate(stream), length: 2 * length - 1 }, doublings - 1)
    : { stream, length };
}

/** Cuts it into equal parts, and gives those chunk by chunk. */
async function eachChunk(
  { stream, length }: Stretch,
  parts: number,
  progress: Progress,
  use: (part: number, real: FloatArray, imag: FloatArray) => void,
): Promise<void> {
  const room = newPlanes(stream.floats, Math.min(CHUNK, length));
  for (let first = 0, part = 0; first < length; first += CHUNK) {
    const planes = slicePlanes(room, 0, Math.min(CHUNK, length - first));
    const end = first + planes[0].length;
    await stream.fill(first, planes);
    for (let at = first; at < end; ) {
      const partEnd = Math.round(((part + 1) * length) / parts);
      const to = Math.min(end, partEnd);
      use(part, ...slicePlanes(planes, at - first, to - at));
      if (to === partEnd) part++;
      at = to;
    }
    progress.report(end / length);
  }
}

export interface Survey {
  power: number;
  /** The envelope's standard deviation. */
  deviation: number;
  /** The mean square of its change from sample to sample. */
  stepPower: number;
  /** The share of the samples that are exactly zero. */
  zeros: number;
  /** Whether any sample has an imaginary part, and whether any has a negative real part. */
  isComplex: boolean;
  isSigned: boolean;
  /** Of each part of the record: the same two powers, and the sum of the envelope's changes. */
  parts: Record<'power' | 'stepPower' | 'variation', number>[];
}

const SURVEY_PARTS = 8;

export async function surveyEnvelope(stretch: Stretch, progress: Progress): Promise<Survey> {
  const { length } = stretch;
  const parts = Array.from({ length: SURVEY_PARTS }, () => ({ power: 0, stepPower: 0, variation: 0 }));
  const sums = { power: 0, size: 0, steps: 0, zeros: 0, isComplex: false, isSigned: false, last: -1 };
  await eachChunk(stretch, SURVEY_PARTS, progress, (part, real, imag) => {
    let [power, size, steps, variation, zeros] = [0, 0, 0, 0, 0];
    let last = sums.last < 0 ? Math.hypot(real[0], imag[0]) : sums.last;
    for (let n = 0; n < real.length; n++) {
      const square = real[n] * real[n] + imag[n] * imag[n];
      const envelope = Math.sqrt(square);
      const step = envelope - last;
      power += square;
      size += envelope;
      steps += step * step;
      variation += Math.abs(step);
      if (square === 0) zeros++;
      last = envelope;
    }
    if (real.length > 0) sums.last = last;
    sums.power += power / length;
    sums.size += size / length;
    sums.steps += steps / length;
    sums.zeros += zeros / length;
    sums.isComplex ||= imag.some((value) => value !== 0);
    sums.isSigned ||= real.some((value) => value < 0);
    parts[part].power += (power * SURVEY_PARTS) / length;
    parts[part].stepPower += (steps * SURVEY_PARTS) / length;
    parts[part].variation += variation;
  });
  const { power, size, steps, zeros, isComplex, isSigned } = sums;
  const deviation = Math.sqrt(Math.max(0, power - size * size));
  return { power, deviation, stepPower: steps, zeros, isComplex, isSigned, parts };
}

export interface Counts {
  /** For each row: its samples, those under the level, and the upward crossings. */
  samples: Float64Array;
  under: Float64Array;
  crossings: Float64Array;
  /** The stays on either side of the level that last one sample. */
  singles: number;
  /** The crossings that a trigger with hysteresis would count. */
  clearCrossings: number;
}

/** `release` is where that trigger is set again, to one side of the level. */
export type Levels = Record<'level' | 'release', number>;

export async function countCrossings(
  stretch: Stretch,
  rows: number,
  { level, release }: Levels,
  progress: Progress,
): Promise<Counts> {
  const [samples, under, crossings] = Array.from({ length: 3 }, () => new Float64Array(rows));
  const [limit, low, high] = [level, Math.min(level, release), Math.max(level, release)].map((size) => size * size);
  const state = { wasUnder: false, stay: Infinity, isSet: false, singles: 0, clearCrossings: 0 };
  await eachChunk(stretch, rows, progress, (row, real, imag) => {
    let { wasUnder, stay, isSet, singles, clearCrossings } = state;
    let [below, rises] = [0, 0];
    for (let n = 0; n < real.length; n++) {
      const square = real[n] * real[n] + imag[n] * imag[n];
      const isUnder = square < limit;
      if (isUnder) below++;
      if (isUnder !== wasUnder) {
        if (wasUnder) rises++;
        if (stay === 1) singles++;
        stay = 0;
        wasUnder = isUnder;
      }
      stay++;
      if (square < low) isSet = true;
      else if (isSet && square >= high) {
        isSet = false;
        clearCrossings++;
      }
    }
    Object.assign(state, { wasUnder, stay, isSet, singles, clearCrossings });
    samples[row] += real.length;
    under[row] += below;
    crossings[row] += rises;
  });
  return { samples, under, crossings, singles: state.singles, clearCrossings: state.clearCrossings };
}
