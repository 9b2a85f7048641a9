import { checkSignal } from '../../core/check-signal.js';
import { type Control, Progress } from '../../core/progress.js';
import type { Axis, Signal, SignalReader, Viewport } from '../../core/results.js';
import { isObject, refuse } from '../../core/schema.js';
import { type Band, type Baseband, selectBand } from '../../dsp/band.js';
import { checkBand } from '../../dsp/check-band.js';
import { FLAT_SHARE } from '../../dsp/filter-design.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import { recordStream } from '../../dsp/record.js';
import type { Floats } from '../../dsp/workspace.js';

/**
 * A part of a recording, in seconds that count from the signal's own `start`, and baseband hertz. An axis that is left
 * out is taken whole, and what lies outside the recording is cut off.
 */
export type Selection = Partial<Viewport>;

/** A selection in the recording's own terms. */
export interface Located {
  reader: SignalReader;
  /** The first sample, and the one after the last. */
  from: number;
  to: number;
  /** In cycles per sample. Absent where a filter would keep all of the axis. */
  band?: Band;
}

function checkAxis(axis: Axis, field: string): Axis {
  const isValid = isObject(axis) && typeof axis.first === 'number' && typeof axis.last === 'number';
  if (!(isValid && axis.first <= axis.last)) refuse(field, axis, '{ first, last }, two numbers in order');
  return axis;
}

function bandIn(reader: SignalReader, across: Axis): Band | undefined {
  const [bottom, top] = nyquistBand(reader.complex, reader.sampleRate);
  const [low, high] = [Math.max(bottom, across.first), Math.min(top, across.last)];
  if (high - low >= FLAT_SHARE * (top - bottom)) return undefined;
  return checkBand(low < high ? [low, high] : [across.first, across.last], reader, 'selection.across');
}

/** Its reader refuses bad samples, and stops when `control` says so. */
export function locate(signal: Signal | SignalReader, selection: Selection, control: Control): Located {
  if (!isObject(selection)) refuse('selection', selection, '{ time, across }');
  const reader = checkSignal(signal, new Progress(control));
  const { sampleRate, length, start = 0 } = reader;
  const { time = { first: -Infinity, last: Infinity }, across } = selection as Selection;
  const { first, last } = checkAxis(time, 'selection.time');
  // A picture's edges lie midway between samples, where round-off must not decide.
  const [begin, end] = [first, last].map((seconds) => Math.round(seconds * sampleRate - start + 1e-4));
  if (begin >= length || (begin < 0 && end <= 0)) {
    const span = `${start / sampleRate} to ${(start + length) / sampleRate} s`;
    refuse('selection.time', [first, last], `at least partly within the recording's ${span}`);
  }
  const from = Math.max(0, begin);
  const to = Math.min(length, Math.max(from + 1, end));
  return { reader, from, to, band: across && bandIn(reader, checkAxis(across, 'selection.across')) };
}

/**
 * The selection's band, and those of its samples that cover the selection's time.
 * @param onProgress Follows the recording's samples, since a few of a narrow band may take a great many of them.
 */
export function tuned(
  { reader, from, to, band }: Located,
  floats: Floats,
  onProgress?: Control['onProgress'],
): Baseband & { first: number; count: number } {
  const progress = new Progress({ onProgress });
  const read: SignalReader['read'] = (offset, count, reuse) => {
    progress.report(Math.min(1, (offset + count - from) / (to - from)));
    return reader.read(offset, count, reuse);
  };
  const record = recordStream({ ...reader, read }, floats);
  const baseband = band ? selectBand(record, band) : { stream: record, decimation: 1, centre: 0 };
  const first = Math.floor(from / baseband.decimation);
  return { ...baseband, first, count: Math.ceil(to / baseband.decimation) - first };
}
