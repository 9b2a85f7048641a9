import { axesOf } from '../arrays/axes.js';
import { openBesideTime } from '../arrays/time-track.js';
import { binaryContents, warnOfShortData } from '../binary/contents.js';
import { type SampleType, sampleBytes } from '../binary/sample-type.js';
import type { Format } from '../format.js';
import { counted, quote, type Report } from '../messages.js';
import { type Contents, chooseTracks, type RecordingOptions } from '../recording.js';
import { type FileSource, readPart, tagAt, viewOf } from '../source.js';
import { writeNpy } from './write.js';

const MAX_HEADER_BYTES = 2 ** 16;
/** A tall array with this many columns or fewer has a track in each column, as SciPy's and soundfile's arrays do. */
const MAX_TRACK_COLUMNS = 8;

function isNpy(head: Uint8Array): boolean {
  return tagAt(head, 0, 6) === '\x93NUMPY';
}

function typeOf(descr: string): SampleType | undefined {
  const match = /^([<>|=]?)(f[248]|c(?:8|16)|[iu][1248])$/.exec(descr);
  if (!match) return undefined;
  const letter = match[2][0];
  const complex = letter === 'c';
  const kind = letter === 'i' ? 'signed' : letter === 'u' ? 'unsigned' : 'float';
  return { kind, complex, bytes: Number(match[2].slice(1)) / (complex ? 2 : 1), littleEndian: match[1] !== '>' };
}

export async function readHeader(file: FileSource, report: Report): Promise<{ text: string; dataStart: number }> {
  const head = await readPart(file, report, 'the .npy header', 0, 12);
  if (!isNpy(head)) throw report.error(`byte 0 holds ${quote(tagAt(head, 0, 6))}, not the start of a .npy file`);
  const version = head[6];
  if (version < 1 || version > 3) throw report.error(`byte 6 gives .npy version ${version}; only 1 to 3 are known`);
  const [start, size] = version === 1 ? [10, viewOf(head).getUint16(8, true)] : [12, viewOf(head).getUint32(8, true)];
  if (size > MAX_HEADER_BYTES) throw report.error(`byte 8 claims a header of ${size} bytes, which no plain array has`);
  const text = new TextDecoder().decode(await readPart(file, report, 'the .npy header', start, size));
  return { text, dataStart: start + size };
}

export function parseHeader(text: string, report: Report): { type: SampleType; shape: number[]; columnMajor: boolean } {
  const field = (name: string, pattern: string): string => {
    const value = new RegExp(`['"]${name}['"]\\s*:\\s*(${pattern})`).exec(text)?.[1];
    if (value === undefined) throw report.error(`the .npy header has no valid "${name}"`);
    return value;
  };
  const descr = field('descr', `\\[|'[^']*'|"[^"]*"`).replace(/['"]/g, '');
  const type = typeOf(descr);
  if (!type) {
    const held =
      descr === '['
        ? 'records with named fields'
        : descr.includes('O')
          ? 'pickled objects'
          : `the dtype ${quote(descr)}`;
    throw report.error(`the .npy header gives ${held}; save integers, or real or complex floats of up to 64 bits`);
  }
  const tuple = field('shape', '\\([\\d\\s,L]*\\)');
  const shape = (tuple.match(/\d+/g) ?? []).map(Number);
  if (shape.includes(0)) throw report.error(`the array is empty: its shape is (${shape.join(', ')})`);
  if (shape.filter((length) => length > 1).length > 2) {
    throw report.error(`the array has the shape ${quote(tuple)}, but a signal has one or two dimensions`);
  }
  if (!Number.isSafeInteger(shape.reduce((product, length) => product * length, sampleBytes(type)))) {
    throw report.error(`the .npy header gives the shape ${quote(tuple)}, which no file can hold`);
  }
  return {
    type,
    shape: shape.filter((length) => length > 1),
    columnMajor: field('fortran_order', 'True|False') === 'True',
  };
}

export async function readNpy(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const { text, dataStart } = await readHeader(file, report);
  const { type, shape, columnMajor } = parseHeader(text, report);
  const [rows, columns] = [1, 1, ...shape].slice(-2);
  const tracksAreColumns = columns <= MAX_TRACK_COLUMNS && rows > columns;
  const [tracks, claimed] = tracksAreColumns ? [columns, rows] : [rows, columns];
  const chosen = chooseTracks(tracks, type.complex, options, report);

  const interleaved = tracksAreColumns !== columnMajor;
  const stored = Math.floor((file.size - dataStart) / sampleBytes(type));
  const present = interleaved ? Math.floor(stored / tracks) : stored - chosen[chosen.length - 1] * claimed;
  const length = Math.max(0, Math.min(claimed, present));
  if (stored < tracks * claimed) warnOfShortData(tracks * claimed, stored, report);
  if (stored > tracks * claimed)
    report.warn(`more data follows the array of ${counted(claimed, 'sample')}, and was not read`);
  if (type.kind !== 'float')
    report.warn(`the array holds ${8 * type.bytes}-bit integers, whose range was scaled to ±1`);

  const trackBytes = interleaved ? undefined : claimed * sampleBytes(type);
  const layout = { type, tracks, length, trackBytes, runs: [{ sample: 0, byte: dataStart }] };
  return binaryContents('NumPy', file, layout, chosen, report);
}

async function readLoneArray(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const { contents, times } = await openBesideTime((choice) => readNpy(file, choice, report), options, report);
  return times ? { ...contents, ...(await axesOf(times, contents, [], options, report, times)) } : contents;
}

export const npy: Format = {
  name: '.npy',
  hasSignature: isNpy,
  extensions: ['npy'],
  read: readLoneArray,
  writers: { npy: writeNpy },
};
