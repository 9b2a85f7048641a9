import type { Samples } from '../core/results.js';
import { option, type Phrase, say } from '../core/wording.js';
import { packStream } from './binary/pack.js';
import { fullScale, type SampleType, sampleBytes } from './binary/sample-type.js';
import { counted, type Report, type ReportOptions } from './messages.js';
import type { Annotation, SigmfFields } from './recording.js';
import type { Chunk, Encoded, WriteOptions } from './stream.js';

/** What to write beside a signal's samples, and as which type. */
export interface SignalWriteOptions extends WriteOptions, ReportOptions {
  /** How many whole runs the tiles hold, one after another. With it a `.npy` has two dimensions. */
  realizations?: number;
  /** How WAV and SigMF store a sample, as a SigMF name. By default as floats of the signal's own width. */
  datatype?: string;
  /** For SigMF's metadata. By default the signal's own. */
  centerFrequency?: number;
  /** For SigMF's metadata: what made the signal. */
  scenario?: object;
  /** For SigMF's metadata: what the signal is, in words. */
  description?: string;
  /** For SigMF's metadata. */
  annotations?: Annotation[];
  /** Where the signal is a whole recording read from SigMF: its own fields, which replace `annotations` and are kept. */
  sigmf?: SigmfFields;
  /** Hears what the format cannot keep: a rate, or samples that clip. */
  onWarning?: (message: string) => void;
}

/** What a writer of signals is given. */
export interface SignalJob {
  sampleRate: number;
  start: number;
  centerFrequency?: number;
  /** Samples in one realization. */
  length: number;
  realizations: number;
  /** Set where the tiles were lists. The parts then hold frames, with one sample of each track. */
  tracks?: number;
  /** The float type that holds the samples unchanged. */
  type: SampleType;
  parts: AsyncIterable<Samples>;
  options: SignalWriteOptions;
  report: Report;
}

export const readWith = (name: string, value?: number): Phrase =>
  say`read it with ${option(name)}${value === undefined ? '' : ` ${value}`}`;

export const OR_SIGMF = ', or write SigMF';

export function warnOfLostRate({ sampleRate, report }: SignalJob): void {
  report.warn('this format has no place for the rate', [readWith('sampleRate', sampleRate), OR_SIGMF]);
}

export function warnOfJoinedRuns({ realizations, length, report }: SignalJob): void {
  if (realizations === 1) return;
  report.warn(`the ${realizations} realizations follow one another with no mark, each of ${counted(length, 'sample')}`);
}

/** The samples with no header, stored as `type`. It warns of what that type loses. */
export function sampleData(job: SignalJob, type: SampleType): Encoded {
  if (job.type.complex && !type.complex) {
    throw job.report.error('the signal is complex, but this form holds real samples only', 'out');
  }
  if (type.complex && !job.type.complex) job.report.warn('the signal is real, so Q was written as zeros');

  const parts = type.kind === 'float' && type.bytes >= job.type.bytes ? job.parts : watchRange(job, type);
  const chunks: AsyncIterable<Chunk> = packStream(parts, type);
  return { size: job.realizations * job.length * (job.tracks ?? 1) * sampleBytes(type), chunks };
}

const LARGEST_FLOAT32 = 3.4028234663852886e38;
/** A signal that peaks below this many steps of an integer is mostly rounding. */
const MIN_STEPS = 4;

async function* watchRange({ parts, report }: SignalJob, type: SampleType): AsyncGenerator<Samples> {
  const limit = type.kind === 'float' ? LARGEST_FLOAT32 : 1;
  let clipped = 0;
  let peak = 0;
  for await (const part of parts) {
    const { real, imag = real } = part;
    for (let n = 0; n < real.length; n++) {
      const size = Math.max(Math.abs(real[n]), Math.abs(imag[n]));
      if (size > limit) clipped++;
      if (size > peak) peak = size;
    }
    yield part;
  }
  const reach = `the signal peaks at ${Number(peak.toPrecision(4))}`;
  if (type.kind === 'float') {
    if (clipped > 0) throw report.error(`${reach}, which is beyond 32-bit floats; write 64-bit ones`, 'out');
  } else if (clipped > 0) {
    report.warn(
      `${counted(clipped, 'sample')} clipped: ${reach} and integers reach only ±1; write floats to keep them`,
    );
  } else if (peak > 0 && peak * fullScale(type) < MIN_STEPS) {
    report.warn(`${reach}, so ${8 * type.bytes}-bit integers keep almost nothing of it; write floats`);
  }
}
