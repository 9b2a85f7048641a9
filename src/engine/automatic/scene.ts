import { clamp } from '../../core/math.js';
import type { SignalReader, Viewport } from '../../core/results.js';
import { nyquistBand } from '../../dsp/nyquist.js';

/** The part of a record that is in view, in samples and cycles per sample, and the cells that there are to show it. */
export interface Scene {
  first: number;
  span: number;
  low: number;
  width: number;
  rows: number;
  columns: number;
  hop: number;
}

const NARROWEST = 2 ** -29;
const EVERYTHING = { first: -Infinity, last: Infinity };

export function sceneOf(
  { sampleRate, complex, length, start = 0 }: Omit<SignalReader, 'read'>,
  { time = EVERYTHING, across = EVERYTHING }: Partial<Viewport>,
  rows: number,
  columns: number,
): Scene {
  const [bottom] = nyquistBand(complex);
  // Seconds seldom convert to a whole sample exactly.
  const sampleAt = (seconds: number): number =>
    clamp(Math.round(64 * (seconds * sampleRate - start)) / 64, 0, length - 1);
  const [first, last] = [time.first, time.last].map(sampleAt);
  const [low, high] = [across.first, across.last].map((hertz) => clamp(hertz / sampleRate, bottom, 0.5));
  const [span, width] = [last - first, Math.max(high - low, NARROWEST)];
  return { first, span, low: Math.min(low, 0.5 - width), width, rows, columns, hop: Math.ceil((span + 1) / rows) };
}
