import type { Samples, SignalReader } from '../core/results.js';
import { option, say } from '../core/wording.js';
import type { SampleType } from './binary/sample-type.js';
import { counted, give, type Report } from './messages.js';
import type { FileSource } from './source.js';
import type { TextOptions, TimeOptions } from './text/options.js';

/** What a recording's file may leave open, or say wrongly. */
export interface RecordingOptions extends TextOptions, TimeOptions {
  /** Hertz. It outranks the file's own. */
  sampleRate?: number;
  /** Hertz. It outranks the file's own. */
  centerFrequency?: number;
  /** How a file with no header stores its samples, as a SigMF name such as `ci16_le`. */
  datatype?: string;
  /** How many signals take turns, sample by sample, in a file with no header. Default 1. */
  tracks?: number;
  /** Which track to read, counted from 0. Default 0. */
  track?: number;
  /** Takes `track` as I and the next one as Q. With neither given, a capture of an SDR program is read so. */
  iq?: boolean;
  /** Which recording of a SigMF archive that holds several. */
  member?: string;
  /** Which array of a .mat or .npz file, such as `x` or `capture.iq`, or two as I and Q: `a,b`. */
  variable?: string;
  /** Opens a file in the same folder, such as the other half of a SigMF pair. Undefined if it is not there. */
  sibling?: (name: string) => Promise<FileSource | undefined>;
  /** A text file is scanned as it opens. These two stop that and follow it. */
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** A labelled stretch of a recording, as its file gives it. */
export interface Annotation {
  /** In samples, from the recording's first. */
  start: number;
  count?: number;
  /** Text from the file: show it as text, never as markup. */
  label: string;
  lowFrequency?: number;
  highFrequency?: number;
}

/** Samples that the recorder lost, counted as the recording is read. */
export interface Gap {
  start: number;
  length: number;
}

/** The fields of a SigMF file that stay true when its samples are written again. */
export interface SigmfFields {
  global: Record<string, unknown>;
  captures: Record<string, unknown>[];
  annotations: Record<string, unknown>[];
  /** Those that the captures declare. */
  gaps: Gap[];
}

/** A SigMF metadata file as it was read. */
export interface StoredMetadata {
  kind: 'metadata';
  name: string;
  text: string;
  /** The index by which it knows the first sample, in decimal since it may have 64 bits. */
  origin: string;
  /** The archive that holds it, and all the files there. */
  archive?: { name: string; members: FileSource[] };
}

/** Interleaved samples in one stretch of a file, which a SigMF metadata file can describe where they lie. */
export interface StoredSamples {
  kind: 'samples';
  type: SampleType;
  tracks: number;
  headerBytes: number;
  trailingBytes: number;
}

/** An opened file, whose samples are read as they are asked for. */
export interface Recording extends SignalReader {
  /** In words, such as `WAV, ri16_le`. */
  format: string;
  /** How many the file has. The recording is one of them, or two as I and Q. */
  tracks: number;
  warnings: string[];
  annotations: Annotation[];
  /** Set where two tracks of a binary file were taken as I and Q. */
  iq?: boolean;
  /** They read as zeros. */
  gaps?: Gap[];
  /** For the option of `encodeSignal` that has the same name. */
  sigmf?: SigmfFields;
  /** For `encodeAnnotations`. */
  stored?: StoredMetadata | StoredSamples;
}

/** The chosen track of a file, and as much as the file itself says about it. */
export interface Contents extends Partial<Omit<Recording, 'warnings'>> {
  format: string;
  tracks: number;
  length: number;
  complex: boolean;
  read(offset: number, count: number, reuse?: Samples): Promise<Samples>;
}

/** The track to read, followed by the one that holds Q when two make a pair. */
export function chooseTracks(count: number, complex: boolean, options: RecordingOptions, report: Report): number[] {
  const { track = 0 } = options;
  if (!Number.isInteger(track) || track < 0 || track >= count) {
    throw report.refusal(
      'track',
      track,
      count === 1 ? '0, as the file has one track' : `one of its tracks 0 to ${count - 1}`,
    );
  }
  const paired = options.iq === true && !complex;
  if (paired && track + 1 >= count) {
    const tracks = `tracks ${track} and ${track + 1}, but the file has ${counted(count, 'track')}`;
    throw report.error(say`${option('iq')} needs ${tracks}`, 'iq');
  }
  if (options.track === undefined && count > (paired ? 2 : 1)) {
    const read = paired ? 'tracks 0 and 1 were' : 'track 0 was';
    const pairing = paired || complex ? '' : say`, or ${option('iq')} to take two as I and Q`;
    report.warn(`the file has ${count} tracks and ${read} read`, [give('track', 'for another'), pairing]);
  }
  return paired ? [track, track + 1] : [track];
}
