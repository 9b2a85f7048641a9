import { binaryContents, wholeFrames } from '../binary/contents.js';
import { COMMON_DATATYPES, parseDatatype, type SampleType, sampleBytes } from '../binary/sample-type.js';
import type { Format } from '../format.js';
import { give, quote, type Report } from '../messages.js';
import { type Contents, chooseTracks, type RecordingOptions } from '../recording.js';
import { PORTAPACK_DATATYPES, readPortaPackNote } from '../sdr/portapack.js';
import { extensionOf, type FileSource, readUpTo, tagAt } from '../source.js';
import { axesFromName, datatypeFromName, RAW_DATATYPES } from './names.js';
import { writeRaw } from './write.js';

const MOST_TRACKS = 1024;

/** Such as a server's "404: Not Found". Samples that all happen to be letters have no spaces or commas among them. */
async function refuseText(file: FileSource, report: Report): Promise<void> {
  const start = tagAt(await readUpTo(file, 0, 1024), 0, 1024);
  if (!/^[ -~\t\r\n]{9,}$/.test(start) || !/[\s,]/.test(start) || new Set(start).size < 4) return;
  throw report.error(`the file holds text, not the raw samples that its name stands for: it begins ${quote(start)}`);
}

export function rawLayout(
  options: RecordingOptions,
  report: Report,
): { type: SampleType; tracks: number; chosen: number[] } {
  const { datatype = datatypeFromName(report.name) } = options;
  if (datatype === undefined) throw report.ask('nothing says how its samples are stored', 'datatype', COMMON_DATATYPES);
  const type = parseDatatype(datatype);
  if (!type) throw report.ask(`the datatype ${quote(datatype)} is not a SigMF name`, 'datatype', COMMON_DATATYPES);
  const { tracks: signals = 1 } = options;
  if (!Number.isInteger(signals) || signals < 1 || signals > MOST_TRACKS)
    throw report.refusal('tracks', signals, `a whole number from 1 to ${MOST_TRACKS}`);
  // Real numbers with no header can only be I and Q by taking turns.
  const tracks = signals * (options.iq && !type.complex ? 2 : 1);
  return { type, tracks, chosen: chooseTracks(tracks, type.complex, options, report) };
}

async function readRaw(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const { type, tracks, chosen } = rawLayout(
    { ...options, datatype: options.datatype ?? datatypeFromName(file.name) },
    report,
  );
  if (options.datatype === undefined) await refuseText(file, report);
  const length = wholeFrames(file.size, tracks * sampleBytes(type), report);
  const contents = binaryContents(
    'raw',
    file,
    { type, tracks, length, runs: [{ sample: 0, byte: 0 }] },
    chosen,
    report,
  );

  const named = axesFromName(file.name);
  const needsRate = (options.sampleRate ?? named.sampleRate) === undefined;
  const hasNote = PORTAPACK_DATATYPES.has(extensionOf(file.name));
  const noted = hasNote ? await readPortaPackNote(needsRate, options, report) : undefined;
  const centerFrequency = noted?.centerFrequency ?? named.centerFrequency;
  if (centerFrequency && !contents.complex && options.datatype === undefined && options.iq === undefined) {
    report.warn(
      'the samples were read as real, though the name gives a radio frequency',
      give('iq', 'if they are I and Q'),
    );
  }
  const isGuess = named.isGuess && !noted?.sampleRate;
  if (isGuess && options.sampleRate === undefined) {
    report.warn(`the rate of ${named.sampleRate} Hz is a guess from the name`, give('sampleRate', 'if it is wrong'));
  }
  const sampleRate = isGuess ? (options.sampleRate ?? named.sampleRate) : (noted?.sampleRate ?? named.sampleRate);
  const trailingBytes = file.size - length * tracks * sampleBytes(type);
  const stored = { kind: 'samples', type, tracks, headerBytes: 0, trailingBytes } as const;
  return { ...contents, sampleRate, centerFrequency, stored };
}

export const raw: Format = {
  name: 'raw I/Q',
  resembles: (_, file) => datatypeFromName(file.name) !== undefined,
  read: readRaw,
  writers: Object.fromEntries([...RAW_DATATYPES.keys()].map((extension) => [extension, writeRaw])),
};
