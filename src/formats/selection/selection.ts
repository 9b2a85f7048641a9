import { checkSignal } from '../../core/check-signal.js';
import { type Control, Progress } from '../../core/progress.js';
import type { Axis, Signal, SignalReader, Viewport } from '../../core/results.js';
import { isObject, refuse } from '../../core/schema.js';
import { type Band, type Baseband, selectBand, tuningFor } from '../../dsp/band.js';
import { checkBand } from '../../dsp/check-band.js';
import { FLAT_SHARE } from '../../dsp/filter-design.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import { WIDEST_RATIO } from '../../dsp/octave-bands.js';
import { recordStream } from '../../dsp/record.js';
import { clearBelow, stopBand } from '../../dsp/stop-band.js';
import type { Stream } from '../../dsp/stream.js';
import { tune } from '../../dsp/tune.js';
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
  /** The band again, if it is positive and spans so many octaves that one filter would blur its lower edge. */
  octaves?: Band;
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

function octavesIn({ sampleRate, length }: SignalReader, { first, last }: Axis): Band | undefined {
  const [low, high] = [first, last].map((end) => Math.min(0.5, end / sampleRate));
  // The record holds nothing apart from 0 Hz at under one cycle in its length.
  return low * length > 1 && high > WIDEST_RATIO * low ? [low, high] : undefined;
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
  const band = across && bandIn(reader, checkAxis(across, 'selection.across'));
  return { reader, from, to, band, octaves: across && octavesIn(reader, across) };
}

/** Says so if a band is too near the whole axis for a filter to fit beside it, and yet plainly less than the whole. */
export function unfilteredWarnings({ reader, band, octaves }: Located, { across }: Selection): string[] {
  if (!across || octaves) return [];
  const { complex, sampleRate } = reader;
  const [bottom, top] = nyquistBand(complex, sampleRate);
  const share = (Math.min(top, across.last) - Math.max(bottom, across.first)) / (top - bottom);
  const isWhole = !band || tuningFor(band, complex).decimation === (complex ? 1 : 2);
  if (!isWhole || share > (1 + FLAT_SHARE) / 2) return [];
  return [
    `The band covers ${Math.floor(100 * share)}% of the recording's frequencies, too much to filter, so all were kept.`,
  ];
}

function filtered(record: Stream, { band, octaves }: Located): Baseband {
  if (!band)
    return { stream: octaves ? stopBand(record, [-octaves[0], octaves[0]]) : record, decimation: 1, centre: 0 };
  if (!octaves) return selectBand(record, band);
  // A real signal keeps half of its power at negative frequencies.
  return selectBand(clearBelow(record.complex ? record : tune(record, 0, Math.SQRT2), octaves), band);
}

/**
 * The selection's band, and those of its samples that cover the selection's time.
 * @param onProgress Follows the recording's samples, since a few of a narrow band may take a great many of them.
 */
export function tuned(
  located: Located,
  floats: Floats,
  onProgress?: Control['onProgress'],
): Baseband & { first: number; count: number } {
  const { reader, from, to } = located;
  const progress = new Progress({ onProgress });
  const read: SignalReader['read'] = (offset, count, reuse) => {
    progress.report(Math.min(1, (offset + count - from) / (to - from)));
    return reader.read(offset, count, reuse);
  };
  const record = recordStream({ ...reader, read }, floats);
  const baseband = filtered(record, located);
  const first = Math.floor(from / baseband.decimation);
  return { ...baseband, first, count: Math.ceil(to / baseband.decimation) - first };
}
