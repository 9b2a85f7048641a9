import type { Control } from '../../core/progress.js';
import type { Samples } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import { readStream } from '../../dsp/stream.js';
import type { Recording } from '../recording.js';
import { type AnnotationBox, annotationBoxes, checkBoxes } from '../sigmf/boxes.js';
import { describePart } from '../sigmf/part-fields.js';
import { locate, type Selection, tuned, unfilteredWarnings } from './selection.js';

/** `signal` and `onProgress` stop and follow the later reads. */
export interface SelectOptions extends Control {
  /** In place of the recording's own annotations. */
  boxes?: readonly AnnotationBox[];
}

/**
 * A part of a recording as a recording of its own, which is computed as it is read. A band is tuned to 0 Hz and
 * decimated until it fills the axis. Times, radio frequencies and power stay what they were. A band of nearly all
 * the axis is not filtered, and `warnings` says so.
 */
export async function selectSignal(
  recording: Recording,
  selection: Selection,
  { boxes, ...control }: SelectOptions = {},
): Promise<Recording> {
  const located = locate(recording, selection, control);
  if (boxes) checkBoxes(boxes);
  const { real } = await located.reader.read(located.from, 1);
  const floats = real instanceof Float64Array ? Float64Array : Float32Array;
  const { stream, decimation, centre, first, count: length } = tuned(located, floats, control.onProgress);
  const { complex } = stream;

  async function read(offset: number, count: number): Promise<Samples> {
    if (
      !(Number.isInteger(offset) && Number.isInteger(count) && offset >= 0 && count >= 0 && offset + count <= length)
    ) {
      refuse('offset', offset, `a sample from which ${count} of the selection's ${length} can be read`);
    }
    const [real, imag] = await readStream(stream, first + offset, count);
    return complex ? { real, imag } : { real };
  }

  const tunedTo = located.band && centre * recording.sampleRate;
  const part = { from: first * decimation, decimation, length, tunedTo };
  const described = describePart(recording, part, boxes ?? annotationBoxes(recording));
  const warnings = unfilteredWarnings(located, selection);
  return { format: `a part of ${recording.format}`, tracks: 1, warnings, length, complex, read, ...described };
}
