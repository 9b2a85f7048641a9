import { binaryContents, warnOfShortData, wholeFrames } from '../binary/contents.js';
import { joined, readingAhead } from '../binary/joined.js';
import type { SampleType } from '../binary/sample-type.js';
import type { Format } from '../format.js';
import { give, type Report } from '../messages.js';
import type { Contents, RecordingOptions } from '../recording.js';
import { chooseSoundTracks } from '../sdr/iq-tracks.js';
import { type FileSource, readUpTo, viewOf } from '../source.js';
import { centreInAuxi } from './auxi.js';
import { type Chunk, findChunks } from './chunks.js';
import { isWav } from './data-end.js';
import { warnOfTimeExpansion } from './guano.js';
import { WAVE_EXTENSIBLE, WAVE_FLOAT, WAVE_PCM } from './tags.js';
import { writeWav } from './write.js';

interface Encoding {
  type: SampleType;
  tracks: number;
  sampleRate: number;
}

export const MAX_SETTINGS_BYTES = 2 ** 16;
/** The chunks that say how to read the samples. */
export const SETTINGS = ['fmt ', 'auxi', 'kiwi', 'guan'];
const EXTENSIBLE_BYTES = 40;
const COMPRESSIONS = new Map([
  [0x02, 'ADPCM'],
  [0x06, 'A-law'],
  [0x07, 'µ-law'],
  [0x11, 'IMA ADPCM'],
  [0x31, 'GSM'],
  [0x50, 'MPEG'],
  [0x55, 'MP3'],
]);

function encodingTag(view: DataView, littleEndian: boolean): number | undefined {
  const tag = view.getUint16(0, littleEndian);
  if (tag !== WAVE_EXTENSIBLE) return tag;
  if (view.byteLength < EXTENSIBLE_BYTES) return undefined;
  // The tag is the first field of a GUID, which big-endian writers store in 32 bits, in 16, or little-endian.
  const stored = view.getUint32(24, littleEndian);
  if (littleEndian || stored <= 0xffff) return stored;
  return Math.min(view.getUint16(24, true), view.getUint16(24, false));
}

function parseFormat(view: DataView, littleEndian: boolean, report: Report, start?: number): Encoding {
  const chunk = `the fmt chunk${start ? ` at byte ${start - 8}` : ''}`;
  const tag = view.byteLength < 16 ? undefined : encodingTag(view, littleEndian);
  if (tag === undefined) throw report.error(`${chunk} is too short, at ${view.byteLength} bytes`);
  if (tag !== WAVE_PCM && tag !== WAVE_FLOAT) {
    const name = COMPRESSIONS.has(tag) ? `a compressed encoding, ${COMPRESSIONS.get(tag)}` : 'an unknown encoding';
    throw report.error(`${chunk} gives ${name} (format tag ${tag}); convert the file to PCM or float WAV first`);
  }
  const tracks = view.getUint16(2, littleEndian);
  const frameBytes = view.getUint16(12, littleEndian);
  const bits = view.getUint16(14, littleEndian);
  // The container may be wider than the bits in use.
  const bytes = frameBytes / tracks;
  const widths = tag === WAVE_FLOAT ? [4, 8] : [1, 2, 3, 4, 5, 6, 7, 8];
  if (!widths.includes(bytes) || bits === 0 || bits > 8 * bytes || (tag === WAVE_FLOAT && bits !== 8 * bytes)) {
    throw report.error(`${chunk} is not valid: ${tracks} channels of ${bits} bits in frames of ${frameBytes} bytes`);
  }
  const kind = tag === WAVE_FLOAT ? 'float' : bytes === 1 ? 'unsigned' : 'signed';
  return { type: { kind, bytes, littleEndian, complex: false }, tracks, sampleRate: view.getUint32(4, littleEndian) };
}

/** @param bodies Those of the chunks in `SETTINGS`. */
export function layoutOf(
  bodies: Map<string, Uint8Array>,
  littleEndian: boolean,
  options: RecordingOptions,
  report: Report,
  formatStart?: number,
): Omit<Encoding, 'sampleRate'> & { chosen: number[]; sampleRate?: number; centerFrequency?: number } {
  const { sampleRate, ...encoding } = parseFormat(
    viewOf(bodies.get('fmt ') as Uint8Array),
    littleEndian,
    report,
    formatStart,
  );
  // Only SDR programs write these two chunks.
  const auxi = bodies.get('auxi');
  // A KiwiSDR's chunks also hold GPS times, but the rate is taken from the header.
  const stated = {
    sampleRate,
    iq: !!auxi || bodies.has('kiwi') || undefined,
    centerFrequency: auxi && centreInAuxi(auxi),
  };
  const tracks = chooseSoundTracks(encoding.tracks, stated, options, report);
  // SDRangel writes the chunk into its recordings of sound too, with a centre of 0 Hz.
  const isGuess = auxi && options.iq === undefined && tracks.chosen.length > 1 && !tracks.centerFrequency;
  if (isGuess && options.centerFrequency === undefined) {
    const problem = 'the two tracks were read as I and Q for its auxi chunk, though that gives no centre frequency';
    report.warn(problem, give('track', 'to read one alone, if they are stereo sound'));
  }
  const guano = bodies.get('guan');
  if (guano) warnOfTimeExpansion(guano, sampleRate, options, report);
  return { ...encoding, sampleRate: sampleRate || undefined, ...tracks };
}

/** The data chunks as one file, as far as they are there. */
function dataOf(file: FileSource, data: Chunk[]): FileSource {
  const source = readingAhead(file, 2 ** 20);
  const piece = ({ start, size }: Chunk) => ({
    size: Math.min(size, file.size - start),
    read: (offset: number, length: number) => source.read(start + offset, length),
  });
  return joined(file.name, data.map(piece));
}

async function readWav(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const { first, data, littleEndian } = await findChunks(file, report, options.signal);
  const bodies = new Map<string, Uint8Array>();
  for (const [id, { start, size }] of first)
    if (SETTINGS.includes(id)) bodies.set(id, await readUpTo(file, start, Math.min(size, MAX_SETTINGS_BYTES)));
  const { type, tracks, chosen, ...axes } = layoutOf(bodies, littleEndian, options, report, first.get('fmt ')?.start);

  const frameBytes = tracks * type.bytes;
  const [source, byte] = data.length > 1 ? [dataOf(file, data), 0] : [file, data[0].start];
  const claimed = data.reduce((sum, { size }) => sum + size, 0);
  const present = source.size - byte;
  const length = present < claimed ? Math.floor(present / frameBytes) : wholeFrames(claimed, frameBytes, report);
  if (present < claimed) warnOfShortData(Math.ceil(claimed / frameBytes), length, report);

  const contents = binaryContents('WAV', source, { type, tracks, length, runs: [{ sample: 0, byte }] }, chosen, report);
  const trailingBytes = present - length * frameBytes;
  const stored = { kind: 'samples', type, tracks, headerBytes: byte, trailingBytes } as const;
  return { ...contents, ...axes, ...(source === file && { stored }) };
}

export const wav: Format = {
  name: 'WAV',
  hasSignature: isWav,
  extensions: ['wav'],
  read: readWav,
  writers: { wav: writeWav },
  takesDatatype: true,
};
