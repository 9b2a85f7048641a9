// What a recording's metadata says of a part of it, which has a rate, a centre and a first sample of its own.
import { lastFrom } from '../binary/contents.js';
import type { Annotation, Recording, SigmfFields } from '../recording.js';
import { type AnnotationBox, capturesOf, type Fields } from './boxes.js';
import { OWN_EXTENSION } from './write.js';

export interface Part {
  /** Its first sample, among the recording's, and how many of those each of its own stands for. */
  from: number;
  decimation: number;
  length: number;
  /** The recording's baseband frequency that it holds at zero, if it was tuned. */
  tunedTo?: number;
}

/** They describe the whole recording, and are not true of a part. */
const OF_THE_WHOLE = /^core:(offset|sample_rate|data_doi|meta_doi|global_index)$|^wignerscope:/;

const ofPart = (fields: Fields = {}): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([key]) => !OF_THE_WHOLE.test(key)));

/** A `Date` holds only milliseconds, so the fraction is added by hand. A time in another form is dropped. */
function later(datetime: unknown, seconds: number): unknown {
  if (seconds === 0) return datetime;
  const [, whole, fraction = '0', zone] = /^(.{19})(\.\d+)?(Z|[+-]\d\d:\d\d)$/i.exec(String(datetime)) ?? [];
  const nanoseconds = Math.round((Number(fraction) + (seconds % 1)) * 1e9);
  const carry = Math.floor(nanoseconds / 1e9);
  const date = new Date(Date.parse(`${whole}${zone}`) + 1000 * (Math.trunc(seconds) + carry));
  if (Number.isNaN(date.getTime())) return undefined;
  return `${date.toISOString().slice(0, 19)}.${String(nanoseconds - carry * 1e9).padStart(9, '0')}Z`;
}

function globalOf({ sigmf }: Recording, start: number): Fields {
  const global = ofPart(sigmf?.global);
  if (start === 0) return global;
  const given = Array.isArray(global['core:extensions']) ? global['core:extensions'] : [];
  const others = given.filter((extension) => extension?.name !== OWN_EXTENSION.name);
  return { ...global, 'core:extensions': [...others, OWN_EXTENSION], 'wignerscope:start': start };
}

/** The part's axes, and the captures and annotations that fall in it. */
export function describePart(
  recording: Recording,
  { from, decimation, length, tunedTo }: Part,
  boxes: readonly AnnotationBox[],
): Pick<Recording, 'sampleRate' | 'start' | 'centerFrequency' | 'annotations'> & { sigmf: SigmfFields } {
  const sampleRate = recording.sampleRate / decimation;
  const start = ((recording.start ?? 0) + from) / decimation;
  const whole = capturesOf(recording);
  const { centerFrequency: stated } = recording;
  // A centre that the user typed moves those of all the captures.
  const retuning = (stated ?? 0) - whole[0].centre;
  const hasCentre = stated !== undefined || tunedTo !== undefined;

  const captures = whole
    .map((capture) => ({ ...capture, first: Math.max(0, Math.ceil((capture.sample - from) / decimation)) }))
    .filter(({ first }, at, all) => at === all.length - 1 || first < all[at + 1].first)
    .filter(({ first }, at) => at === 0 || first < length)
    .map(({ first, sample, centre, fields }) => ({
      ...ofPart(fields),
      'core:sample_start': first,
      'core:frequency': hasCentre ? centre + retuning + (tunedTo ?? 0) : undefined,
      'core:datetime': later(fields['core:datetime'], (from + first * decimation - sample) / recording.sampleRate),
    }));
  const starts = captures.map((fields) => ({ sample: fields['core:sample_start'] }));

  const [low, high] =
    tunedTo === undefined ? [-Infinity, Infinity] : [-1, 1].map((side) => tunedTo + (side * sampleRate) / 2);
  const sampleAt = (time: number): number => Math.round(time * sampleRate - start);
  const kept = boxes.flatMap(({ time, across, label, comment, index = -1 }) => {
    const [first, end] = [sampleAt(time.first), sampleAt(time.last)];
    if (first >= length || (end <= 0 && first < 0) || (across && (across.last < low || across.first > high))) return [];
    const at = Math.max(0, first);
    const capture = captures[lastFrom(starts, at)];
    const zero = (capture['core:frequency'] ?? 0) - (tunedTo ?? 0);
    const annotation: Annotation = {
      start: at,
      // One that is shorter than the new samples keeps one of them.
      count: Math.max(Number(time.last > time.first), Math.min(end, length) - at),
      label: [label, comment].filter(Boolean).join(': '),
      lowFrequency: across && zero + Math.max(low, across.first),
      highFrequency: across && zero + Math.min(high, across.last),
    };
    const fields = {
      ...recording.sigmf?.annotations[index],
      'core:sample_start': annotation.start,
      'core:sample_count': annotation.count,
      'core:freq_lower_edge': annotation.lowFrequency,
      'core:freq_upper_edge': annotation.highFrequency,
      'core:label': label || undefined,
      'core:comment': comment || undefined,
    };
    return [{ annotation, fields }];
  });
  kept.sort((a, b) => a.annotation.start - b.annotation.start);

  const global = globalOf(recording, start);
  return {
    sampleRate,
    start,
    centerFrequency: captures[0]['core:frequency'],
    annotations: kept.map(({ annotation }) => annotation),
    sigmf: { global, captures, annotations: kept.map(({ fields }) => fields), gaps: [] },
  };
}
