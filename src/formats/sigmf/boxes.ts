// Annotations as a picture has them, in seconds and baseband hertz, and as SigMF has them, in samples and radio frequency.
import type { Axis } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import { lastFrom } from '../binary/contents.js';
import { placeInFile, placeInRecording } from '../gaps.js';
import type { Annotation, Recording } from '../recording.js';
import { indexOf } from './long-indices.js';

/** An annotation in seconds and baseband hertz, as a view draws it. */
export interface AnnotationBox {
  /** Seconds, from the first sample to the one after the last. */
  time: Axis;
  /** Baseband hertz. Absent from an annotation of all frequencies. */
  across?: Axis;
  /** Both are the file's or the user's text: show them as text, never as markup. */
  label: string;
  comment?: string;
  /** Which of the recording's annotations it is, so that its other fields are kept. Absent from a new one. */
  index?: number;
}

export type Fields = Record<string, unknown>;

/** A capture, and the sample of the recording where it begins. */
export interface PlacedCapture {
  sample: number;
  /** The frequency that its annotations' edges count from. */
  centre: number;
  fields: Fields;
}

const originOf = ({ stored }: Recording): bigint => BigInt(stored?.kind === 'metadata' ? stored.origin : 0);

/** There is always one. A centre frequency that the user typed does not move a SigMF file's own edges. */
export function capturesOf(recording: Recording): PlacedCapture[] {
  const { sigmf, centerFrequency, gaps = [] } = recording;
  const given: Fields[] = sigmf?.captures ?? [{ 'core:frequency': centerFrequency }];
  const [origin, place] = [originOf(recording), placeInRecording(gaps)];
  let centre = Number(given.find((fields) => fields['core:frequency'] != null)?.['core:frequency'] ?? 0);
  return (given.length > 0 ? given : [{}]).map((fields) => {
    centre = Number(fields['core:frequency'] ?? centre);
    const stored = indexOf(String(fields['core:sample_start'] ?? origin)) - origin;
    return { sample: place(Number(stored)), centre, fields };
  });
}

/** How far a centre frequency that the user typed lies from the file's own. */
export const retuningOf = (recording: Recording): number =>
  recording.centerFrequency === undefined ? 0 : recording.centerFrequency - capturesOf(recording)[0].centre;

function bandOf({ lowFrequency, highFrequency }: Annotation, centre: number, sampleRate: number): Axis | undefined {
  if (lowFrequency === undefined || highFrequency === undefined) return undefined;
  const [low, high] = [Math.min(lowFrequency, highFrequency), Math.max(lowFrequency, highFrequency)];
  const meetsAxis = (zero: number): boolean => high >= zero - sampleRate / 2 && low <= zero + sampleRate / 2;
  // SigMF only recommends radio frequencies, and some writers count from the centre.
  const zero = meetsAxis(0) && !meetsAxis(centre) ? 0 : centre;
  return { first: low - zero, last: high - zero };
}

/** The recording's annotations, ready for a heat map's `boxes`. */
export function annotationBoxes(recording: Recording): AnnotationBox[] {
  const { annotations, sigmf, sampleRate, length, start: origin = 0 } = recording;
  const captures = capturesOf(recording);
  return annotations.map((annotation, index) => {
    const { start, count } = annotation;
    const capture = lastFrom(captures, start);
    // With no count, an annotation lasts as long as its capture.
    const end = count === undefined ? Math.max(start, captures[capture + 1]?.sample ?? length) : start + count;
    const fields = sigmf?.annotations[index];
    return {
      time: { first: (origin + start) / sampleRate, last: (origin + end) / sampleRate },
      across: bandOf(annotation, captures[capture].centre, sampleRate),
      label: fields ? String(fields['core:label'] ?? '') : annotation.label,
      comment: String(fields?.['core:comment'] ?? ''),
      index,
    };
  });
}

export function checkBoxes(boxes: readonly AnnotationBox[]): void {
  if (!Array.isArray(boxes)) refuse('boxes', boxes, 'a list');
  for (const [at, box] of boxes.entries()) {
    for (const axis of box?.across ? (['time', 'across'] as const) : (['time'] as const)) {
      const { first, last } = box?.[axis] ?? {};
      if (Number.isFinite(last - first) && first <= last) continue;
      refuse(`boxes[${at}].${axis}`, box?.[axis], '{ first, last }, two finite numbers in order');
    }
    for (const text of ['label', 'comment'] as const) {
      if (typeof (box[text] ?? '') !== 'string') refuse(`boxes[${at}].${text}`, box[text], 'text');
    }
  }
}

const isSame = (a?: Axis, b?: Axis): boolean => a?.first === b?.first && a?.last === b?.last;

/**
 * Gives the fields of SigMF in which a box differs from `before`, and undefined for those that must go.
 * A start past 2^53 is text, as `unquoteIndices` takes it.
 */
export function changesIn(recording: Recording): (box: AnnotationBox, before?: AnnotationBox) => Fields {
  const { sampleRate, length, start = 0, gaps = [] } = recording;
  const [captures, origin, place] = [capturesOf(recording), originOf(recording), placeInFile(gaps)];
  const retuning = retuningOf(recording);
  const sampleAt = (time: number): number => Math.max(0, Math.min(length, Math.round(time * sampleRate - start)));
  return ({ time, across, label = '', comment = '' }, before) => {
    const [from, to] = [sampleAt(time.first), sampleAt(time.last)];
    const { centre } = captures[lastFrom(captures, from)];
    const index = origin + BigInt(place(from));
    const changes: Fields = {};
    if (!isSame(time, before?.time)) {
      changes['core:sample_start'] = index > Number.MAX_SAFE_INTEGER ? String(index) : Number(index);
      changes['core:sample_count'] = place(to) - place(from);
    }
    const earlier = before && captures[lastFrom(captures, sampleAt(before.time.first))].centre;
    if (!isSame(across, before?.across) || (across && centre + retuning !== earlier)) {
      changes['core:freq_lower_edge'] = across && centre + retuning + across.first;
      changes['core:freq_upper_edge'] = across && centre + retuning + across.last;
    }
    if (label !== (before?.label ?? '')) changes['core:label'] = label || undefined;
    if (comment !== (before?.comment ?? '')) changes['core:comment'] = comment || undefined;
    return changes;
  };
}
