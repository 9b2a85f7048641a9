// The bins of a whole axis, for the model and for recordings alike.
import { grouped, refuse } from '../core/schema.js';
import { MIN_FFT, type Transform } from './jobs.js';

/** The longest lag that a whole axis of so many bins resolves. */
export const longestLagFor = (bins: number): number => Math.floor((bins - 1) / 2);

export function checkMaxLag(maxLag: number, bins: number): number {
  const most = longestLagFor(bins);
  if (maxLag > most)
    refuse('grid.maxLag', maxLag, `at most ${bins % 2 ? '(bins − 1) / 2' : 'bins / 2 − 1'}, which is ${grouped(most)}`);
  return maxLag;
}

/**
 * Bins that go once round the circle, where an FFT has no such size.
 * @param centred Whether 0 Hz is to be bin ⌊size / 2⌋. Weights of alternating sign leave it half a bin off an odd size.
 */
export function wholeAxis(size: number, centred: boolean): Transform['axis'] {
  if (size >= MIN_FFT && (size & (size - 1)) === 0) return undefined;
  return { first: centred ? (size % 2) / (2 * size) : 0, step: 1 / size };
}
