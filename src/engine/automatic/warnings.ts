// What a front end must say when a picture could mislead.
import type { Frame, SignalReader } from '../../core/results.js';
import { errorBounds } from '../accuracy.js';
import type { ChosenScale } from './choose-scale.js';

/** A zoom stretches the colours over whatever is in sight. Under this many error bounds, that may be round-off. */
const TRUSTED_BOUNDS = 10;

const POSITIVE_ONLY = 'This distribution has only positive frequencies, so the negative frequencies are not shown.';
const ABOVE_THE_COLOURS =
  'An offset at 0 Hz towers over the rest, so it lies above the top colour, as do its abrupt ends at the record’s edges.';

/**
 * Warns of a zoom on the model that is too faint to trust.
 * @param peak The highest value of the whole picture, or 0 if that is not known.
 */
export function roundOffWarnings(
  { min, max, backend }: Pick<Frame, 'min' | 'max' | 'backend'>,
  peak: number,
): string[] {
  const share = Math.max(max, -min) / peak;
  return share < TRUSTED_BOUNDS * errorBounds[backend]
    ? [`All in sight is at most ${share.toExponential(0)} of the picture’s peak, so it may be round-off.`]
    : [];
}

/**
 * Warns of what a recording's picture leaves out: negative frequencies, or an offset above the top colour.
 * @param colours Those of `chooseScale`, if they are the ones in use.
 */
export function recordingWarnings(
  { complex }: Pick<SignalReader, 'complex'>,
  { acrossScale }: Pick<Frame, 'acrossScale'>,
  colours?: ChosenScale,
): string[] {
  return [...(complex && acrossScale ? [POSITIVE_ONLY] : []), ...(colours?.range ? [ABOVE_THE_COLOURS] : [])];
}
