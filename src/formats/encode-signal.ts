import type { Samples, Signal, SignalReader } from '../core/results.js';
import { floatTypeOf } from './binary/pack.js';
import { datatypeOf, parseDatatype, type SampleType } from './binary/sample-type.js';
import { FORMATS } from './formats.js';
import { listOf, quote, Report } from './messages.js';
import { RAW_DATATYPES } from './raw/names.js';
import { writeSigmfPair } from './sigmf/write.js';
import type { SignalJob, SignalWriteOptions } from './signal-job.js';
import { extensionOf, withoutExtension } from './source.js';
import { type Chunk, type Encoded, encodeTiles, isStream, type Stream } from './stream.js';
import { interleaved } from './tracks.js';

/** A file to be written: its name, and its bytes as they are made. */
export interface OutputFile {
  name: string;
  chunks: AsyncIterable<Chunk>;
}

/** A whole signal, or a tile of one. */
type SignalPart = Signal & { totalSamples?: number };
/** That, or a list of them with one for each track. */
type Tile = SignalPart | SignalPart[];

const READ_SAMPLES = 2 ** 18;

const WRITERS = new Map(FORMATS.flatMap(({ writers = {} }) => Object.entries(writers)));

/** The extensions that `encodeSignal` writes. */
export const signalExtensions: readonly string[] = [...WRITERS.keys()];

/** Those that can be written before their length is known, which a `totalSamples` of Infinity says. */
export const endlessExtensions: readonly string[] = [...RAW_DATATYPES.keys(), 'wav'];

async function* readInParts(reader: SignalReader): AsyncGenerator<SignalPart> {
  const { length, sampleRate, start, centerFrequency } = reader;
  for (let offset = 0; offset < length; offset += READ_SAMPLES) {
    const samples = await reader.read(offset, Math.min(READ_SAMPLES, length - offset));
    yield { ...samples, sampleRate, start, centerFrequency, totalSamples: length };
  }
}

/** The header is written first, so tiles that do not add up to it must not pass for a good file. */
async function* checkedParts(
  tiles: Stream<Tile>,
  tracks: number,
  expected: number,
  report: Report,
): AsyncGenerator<Samples> {
  let count = 0;
  for await (const tile of tiles) {
    const parts = [tile].flat();
    const [{ real, imag }] = parts;
    count += real.length;
    if (parts.some((part) => part.imag && part.imag.length !== part.real.length))
      throw report.error('real and imag differ in length');
    if (parts.length !== tracks || parts.some((part) => part.real.length !== real.length || !part.imag !== !imag))
      throw report.error('the tracks must be as many in every tile, of one length, and all real or all complex');
    yield tracks === 1 ? parts[0] : interleaved(parts);
  }
  if (count !== expected && expected < Infinity)
    throw report.error(`the tiles hold ${count} samples, but ${expected} were announced`);
}

function jobOf(head: Tile, tiles: Stream<Tile>, options: SignalWriteOptions, report: Report): SignalJob {
  const [[first], tracks] = [[head].flat(), Array.isArray(head) ? head.length : undefined];
  const { sampleRate, start = 0, totalSamples: length = first.real.length } = first;
  const { realizations = 1, centerFrequency = first.centerFrequency } = options;
  if (!(sampleRate > 0 && sampleRate < Infinity)) throw report.refusal('sampleRate', sampleRate, 'above 0');
  if (!Number.isSafeInteger(realizations) || realizations < 1) {
    throw report.refusal('realizations', realizations, 'a whole number from 1');
  }
  const parts = checkedParts(tiles, tracks ?? 1, realizations * length, report);
  return {
    sampleRate,
    start,
    centerFrequency,
    length,
    realizations,
    tracks,
    type: floatTypeOf(first),
    parts,
    options,
    report,
  };
}

function storedType(extension: string, datatype: string | undefined, report: Report): SampleType | undefined {
  if (datatype === undefined) return undefined;
  const type = parseDatatype(datatype);
  if (!type || (type.kind !== 'float' && type.bytes > 4)) {
    throw report.error(`the datatype ${quote(datatype)} is not a SigMF name such as cf32_le or ri16_le`, 'datatype');
  }
  const typed = FORMATS.filter((format) => format.takesDatatype);
  if (typed.some(({ writers }) => writers?.[extension]) || RAW_DATATYPES.get(extension) === datatypeOf(type))
    return type;
  const names = typed.map(({ name }) => name);
  throw report.error(`only ${listOf(names, 'and')} take a datatype; .${extension} has its own`, 'datatype');
}

/**
 * Streams a signal in the format that the extension of `name` stands for. It gives one file, or the two of a SigMF
 * pair, to be drained in order. A tile is done with before the next is asked for, and each chunk has memory of its own.
 * A tile that is a list of signals has one for each track.
 * @example
 * const [{ chunks }] = encodeSignal('fading.sigmf', signal);
 * for await (const chunk of chunks) console.log(chunk.length);
 */
export function encodeSignal(
  name: string,
  signal: Signal | SignalReader | Stream<SignalPart | SignalPart[]>,
  options: SignalWriteOptions = {},
): OutputFile[] {
  const report = new Report(name, options);
  const extension = extensionOf(name);
  const writer = WRITERS.get(extension);
  if (!writer) {
    const allowed = listOf(signalExtensions, 'or', Infinity);
    throw report.error('a signal cannot be written under this extension', 'out', `use ${allowed}`);
  }
  const type = storedType(extension, options.datatype, report);

  let meta: Encoded | undefined;
  const encode = (first: Tile, parts: AsyncIterable<Tile>): Encoded => {
    const [head] = [first].flat();
    if (!head) throw report.error('there is no track to write');
    if (head.totalSamples === Infinity && !endlessExtensions.includes(extension))
      throw report.error('this format begins with its length', 'out', 'for a stream, write raw samples or WAV');
    const encoded = writer(jobOf(first, parts, options, report), type);
    meta = encoded.meta;
    return { size: encoded.size + (meta?.size ?? 0), chunks: encoded.chunks };
  };
  const tiles: Stream<Tile> = 'read' in signal ? readInParts(signal) : isStream<Tile>(signal) ? signal : [signal];
  const chunks = encodeTiles(tiles, encode, options);
  if (writer !== writeSigmfPair) return [{ name, chunks }];

  async function* metaChunks(): AsyncGenerator<Chunk> {
    if (!meta) throw report.error('drain the .sigmf-data file before the .sigmf-meta file');
    yield* meta.chunks;
  }
  const stem = withoutExtension(name);
  return [
    { name: `${stem}.sigmf-data`, chunks },
    { name: `${stem}.sigmf-meta`, chunks: metaChunks() },
  ];
}
