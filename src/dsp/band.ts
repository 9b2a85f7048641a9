// Tunes to a band, halves the rate while that is cheap, and ends with one sharp filter at a fractional step, so that
// the band fills the new axis whatever its width.

import { FLAT_SHARE, lowPassBank } from './filter-design.js';
import { halve } from './half-band.js';
import { nyquistBand } from './nyquist.js';
import { resample } from './resample.js';
import { CHUNK, cached, defineStream, type Stream } from './stream.js';
import { quarterTurn, tune } from './tune.js';

export type Band = [low: number, high: number];

/** A complex stream that stands for part of a record's axis. Its sample n lies at the record's n·decimation. */
export interface Baseband {
  stream: Stream;
  decimation: number;
  /** The record's frequency that the stream holds at zero, in cycles per sample of the record. */
  centre: number;
}

const PHASE_BITS = 6;
/** Below this many times the final rate, another halving would need a long filter. */
const LAST_STEP_LIMIT = 2.6;

/** A cache whose blocks are long enough to outweigh the filters' overlap, and no longer than one read of the file. */
export function cachedAt(stream: Stream, decimation: number): Stream {
  const { arrived, from } = stream;
  // The filters reach as far ahead as they ring before the record's start.
  const finalBefore = arrived && ((): number => Math.floor(arrived() / decimation) + from - 1);
  return cached(stream, Math.max(256, Math.ceil(CHUNK / Math.max(4, decimation))), finalBefore);
}

/** How a band, in cycles per sample, is reached. No sample is needed to know it. */
export function tuningFor([low, high]: Band, complex: boolean): Omit<Baseband, 'stream'> & { halvings: number } {
  const [bottom] = nyquistBand(complex);
  let step = 1 / Math.min((high - low) / FLAT_SHARE, 0.5 - bottom);
  let halvings = 0;
  for (; step >= LAST_STEP_LIMIT; step /= 2) halvings++;
  step = Math.floor(step * 2 ** PHASE_BITS) / 2 ** PHASE_BITS;
  const decimation = step * 2 ** halvings;
  const halfWidth = 0.5 / decimation;
  return { decimation, halvings, centre: Math.min(Math.max((low + high) / 2, bottom + halfWidth), 0.5 - halfWidth) };
}

/** The band about zero, with `oversampling` samples for each that its axis needs. */
function narrow(source: Stream, band: Band, gain: number, oversampling: 1 | 2): Stream {
  const { decimation, centre, halvings } = tuningFor(band, source.complex);
  const [step, halfWidth] = [decimation / 2 ** halvings, 0.5 / decimation];
  let stream = tune(source, centre, gain);
  if (decimation === 1) return stream;
  for (let stage = 0; stage < halvings; stage++) stream = halve(stream, (2 - FLAT_SHARE) * halfWidth * 2 ** stage);
  const bank = lowPassBank(0.5 / step, (1 - FLAT_SHARE) / step, PHASE_BITS + oversampling - 1);
  stream = resample(cachedAt(stream, 2 ** halvings), bank, 0, step / oversampling);
  return cachedAt(stream, decimation / oversampling);
}

/** The result is flat over all of the band, except within 1% of the source's own ends. */
export function selectBand(source: Stream, band: Band): Baseband {
  const { decimation, centre } = tuningFor(band, source.complex);
  // A real signal keeps half of its power at negative frequencies.
  return { stream: narrow(source, band, source.complex ? 1 : Math.SQRT2, 1), decimation, centre };
}

/**
 * A band of a real source as a real stream at half the decimation, with the lower end of the axis at 0 Hz. What the
 * filter lets in from just outside the axis is mirrored at the end where it entered, and does not alias to the other.
 */
export function selectRealBand(source: Stream, band: Band): Stream {
  const shifted = quarterTurn(narrow(source, band, 2, 2), 1);
  return defineStream({ ...shifted, complex: false }, async (first, planes) => {
    await shifted.fill(first, planes);
    planes[1].fill(0);
  });
}
