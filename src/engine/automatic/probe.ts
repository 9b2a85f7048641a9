// A bounded sample of what a scene holds: its band at baseband, over the whole of its time or in pieces of it.

import type { SignalReader } from '../../core/results.js';
import { selectBand } from '../../dsp/band.js';
import { recordStream } from '../../dsp/record.js';
import { readStream } from '../../dsp/stream.js';
import type { Floats } from '../../dsp/workspace.js';
import type { Scene } from './scene.js';

export interface Probe {
  real: Float64Array;
  imag: Float64Array;
  /** The record's samples in one of these. */
  decimation: number;
  /** The samples that are in view. The others are there for windows to reach. */
  start: number;
  count: number;
  /** Whether it holds all of the scene's time. */
  whole: boolean;
}

/** In samples of the band. */
const [SHORTEST_PIECE, PIECE, MOST] = [64, 4096, 65_536];
/** About the most of the record's own samples to read. */
const BUDGET = 2 ** 21;
/** The samples of the band that its filters and their caches take in around a piece. */
const FILTER_REACH = 1024;

/** Fades the first and last eighth, so that cut ends do not count as clicks. */
export function fade(samples: Float64Array): Float64Array {
  const ramp = samples.length / 8;
  for (let n = 0; n < ramp - 1; n++) {
    const gain = Math.sin((Math.PI * (n + 1)) / (2 * ramp)) ** 2;
    samples[n] *= gain;
    samples[samples.length - 1 - n] *= gain;
  }
  return samples;
}

/** Gives nothing for silence, or for a band too narrow to reach within the budget. */
export async function takeProbe(reader: SignalReader, scene: Scene, floats: Floats): Promise<Probe | undefined> {
  const record = recordStream(reader, floats);
  const { stream, decimation } = selectBand(record, [scene.low, scene.low + scene.width]);
  const [first, count] = [Math.floor(scene.first / decimation), Math.floor(scene.span / decimation) + 1];
  const context = Math.min(scene.columns, Math.max(8, Math.ceil(count / 4)));
  const from = Math.max(0, first - context);
  const to = Math.min(Math.ceil(reader.length / decimation), first + count + context);
  const affordable = reader.length <= BUDGET ? Infinity : BUDGET / decimation;
  const whole = count <= MOST && to - from + FILTER_REACH <= affordable;
  const length = whole ? to - from : Math.floor(Math.min(PIECE, count, affordable - FILTER_REACH));
  if (!whole && length < SHORTEST_PIECE) return undefined;
  const pieces = whole ? 1 : Math.floor(Math.min(MOST / PIECE, count / length, affordable / (length + FILTER_REACH)));

  const [real, imag] = [new Float64Array(pieces * length), new Float64Array(pieces * length)];
  for (let piece = 0; piece < pieces; piece++) {
    const start = whole ? from : first + Math.floor(((piece + 0.5) * count) / pieces - length / 2);
    const planes = await readStream(stream, start, length);
    for (const [part, plane] of [real, imag].entries()) {
      plane.set(planes[part], piece * length);
      if (!whole) fade(plane.subarray(piece * length, (piece + 1) * length));
    }
  }
  let peak = 0;
  for (let n = 0; n < real.length; n++) peak = Math.max(peak, Math.abs(real[n]), Math.abs(imag[n]));
  if (peak === 0) return undefined;
  for (const plane of [real, imag]) for (let n = 0; n < plane.length; n++) plane[n] /= peak;
  return { real, imag, decimation, whole, start: whole ? first - from : 0, count: whole ? count : real.length };
}
