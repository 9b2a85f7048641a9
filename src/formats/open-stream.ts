import type { Signal } from '../core/results.js';
import { option, say } from '../core/wording.js';
import { binaryContents, wholeFrames } from './binary/contents.js';
import { packStream } from './binary/pack.js';
import { datatypeOf, parseDatatype, sampleBytes } from './binary/sample-type.js';
import { ByteQueue, type StreamLayout } from './byte-queue.js';
import { Report } from './messages.js';
import { checkAxes, settleRate, warnOfOwnTracks } from './open-recording.js';
import { axesFromName, datatypeFromName } from './raw/names.js';
import { rawLayout } from './raw/read.js';
import type { RecordingOptions } from './recording.js';
import { isWav } from './wav/data-end.js';
import { streamWav } from './wav/stream.js';

/** What a stream's own bytes may not say of it. */
export interface StreamOptions
  extends Pick<
    RecordingOptions,
    'sampleRate' | 'centerFrequency' | 'datatype' | 'tracks' | 'track' | 'iq' | 'vocabulary'
  > {
  /** For messages. As a file's, it may give the datatype and the rate. */
  name?: string;
  onWarning?: (message: string) => void;
}

/** Samples that can be read once, as they come: either as signals or as bytes. */
export interface SampleStream {
  /** In words, such as `WAV, ri16_le`. */
  format: string;
  sampleRate: number;
  centerFrequency?: number;
  complex: boolean;
  /** Each has its `start`. */
  chunks(): AsyncGenerator<Signal>;
  /** How many signals it holds, of which `chunks` gives one. Two tracks that are taken as I and Q are one. */
  signals: number;
  /** In place of `chunks`: a chunk of each of those. */
  allChunks(): AsyncGenerator<Signal[]>;
  /** The SigMF name of what `bytes` gives: the stream's own if it has one, and else a float type. */
  datatype: string;
  /** Whole samples, with no header. */
  bytes(): AsyncGenerator<Uint8Array>;
}

/** Enough to know a WAV file by. */
export const SIGNATURE_BYTES = 12;

function streamRaw(queue: ByteQueue, options: RecordingOptions, report: Report): StreamLayout {
  const { sampleRate, centerFrequency, isGuess } = axesFromName(report.name);
  const frames = (frameBytes: number): AsyncIterable<Uint8Array> => queue.flow(Infinity, frameBytes);
  return {
    name: 'raw',
    ...rawLayout(options, report),
    sampleRate: isGuess ? undefined : sampleRate,
    centerFrequency,
    frames,
  };
}

/** Refuses options that fit no stream, and warns of those that fit only a WAV but seem meant for raw samples. */
export function checkStreamOptions(options: StreamOptions): void {
  const { name = 'the stream', datatype, sampleRate, track = 0 } = options;
  const report = new Report(name, options);
  checkAxes(options, report);
  if (!Number.isInteger(track) || track < 0) throw report.refusal('track', track, 'a whole number from 0');
  if (datatype !== undefined) rawLayout({ datatype }, report);
  const hasType = (datatype ?? datatypeFromName(name)) !== undefined;
  const hasRate = (sampleRate ?? axesFromName(name).sampleRate) !== undefined;
  if (hasType !== hasRate)
    report.warn(say`unless it is WAV, it will be refused for want of ${option(hasType ? 'sampleRate' : 'datatype')}`);
}

/**
 * Opens WAV or raw samples that come in pieces, as from a pipe or a response's body. It waits only for their header.
 * @example
 * const stream = await openStream(file.stream(), { datatype: 'cu8', sampleRate: 2e6 });
 * for await (const { real, imag } of stream.chunks()) console.log(real.length, imag.length);
 */
export async function openStream(
  pieces: AsyncIterable<Uint8Array>,
  options: StreamOptions = {},
): Promise<SampleStream> {
  const report = new Report(options.name ?? 'the stream', options);
  checkAxes(options, report);
  const queue = new ByteQueue(pieces);
  const head = await queue.peek(SIGNATURE_BYTES);
  if (head.length === 0) throw report.error('it ended before its first sample');
  const layout = isWav(head) ? await streamWav(queue, options, report) : streamRaw(queue, options, report);
  const { type, tracks, chosen } = layout;
  warnOfOwnTracks(tracks, options, report);
  const sampleRate = settleRate(layout.sampleRate, options, report);
  const axes = { sampleRate, centerFrequency: options.centerFrequency ?? layout.centerFrequency };
  const [frameBytes, complex] = [tracks * sampleBytes(type), type.complex || chosen.length > 1];

  async function* frames(): AsyncGenerator<Uint8Array> {
    try {
      yield* layout.frames(frameBytes);
      wholeFrames((await queue.peek(1)).length, frameBytes, report);
    } finally {
      await queue.close();
    }
  }

  /** @param choices The track or the two tracks of each signal. */
  async function* chunksOf(choices: number[][]): AsyncGenerator<Signal[]> {
    let start = 0;
    for await (const bytes of frames()) {
      // The piece stands for its own part of a file, so that messages count from the stream's beginning.
      const [origin, length] = [start * frameBytes, bytes.length / frameBytes];
      const read = async (at: number, count: number): Promise<Uint8Array> =>
        bytes.subarray(at - origin, at - origin + count);
      const file = { name: report.name, size: origin + bytes.length, read };
      const samples = { type, tracks, length: start + length, runs: [{ sample: 0, byte: 0 }] };
      const readers = choices.map((choice) => binaryContents(layout.name, file, samples, choice, report));
      const parts = await Promise.all(readers.map(({ read }) => read(start, length)));
      yield parts.map((part) => ({ ...axes, start, ...part }));
      start += length;
    }
  }

  async function* chunks(): AsyncGenerator<Signal> {
    for await (const [chunk] of chunksOf([chosen])) yield chunk;
  }

  const every = Array.from({ length: Math.floor(tracks / chosen.length) }, (_, signal) =>
    chosen.map((_, part) => signal * chosen.length + part),
  );
  const own = datatypeOf({ ...type, complex });
  const isAsItIs = chosen.length === tracks && parseDatatype(own) !== undefined;
  const floats = { kind: 'float', bytes: type.bytes > 3 ? 8 : 4, littleEndian: true, complex } as const;
  return {
    format: `${layout.name}, ${datatypeOf(type)}`,
    ...axes,
    complex,
    chunks,
    signals: every.length,
    allChunks: () => chunksOf(every),
    datatype: isAsItIs ? own : datatypeOf(floats),
    bytes: isAsItIs ? frames : () => packStream(chunks(), floats),
  };
}
