import type { FloatArray, Samples } from '../../core/results.js';
import { counted, type Report } from '../messages.js';
import type { Contents } from '../recording.js';
import { type FileSource, readPart, viewOf } from '../source.js';
import { datatypeOf, type SampleType, sampleBytes } from './sample-type.js';
import { arrayFor, findNonFinite, unpack } from './unpack.js';

/** Samples that follow one another in the file, up to the next run. */
export interface SampleRun {
  sample: number;
  byte: number;
}

/** Where the samples of a binary file lie. */
export interface SampleLayout {
  type: SampleType;
  tracks: number;
  length: number;
  /** Rising, from sample 0 of track 0. */
  runs: SampleRun[];
  /** Set when the tracks lie one after another, and are not interleaved: the bytes from each to the next. */
  trackBytes?: number;
  /** Brings integers that do not fill their container to full scale. */
  gain?: number;
}

const READ_BYTES = 2 ** 20;

/** The index of the last item that begins at or before `sample`. */
export function lastFrom(items: { sample: number }[], sample: number): number {
  let low = 0;
  for (let high = items.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (items[middle].sample <= sample) low = middle;
    else high = middle;
  }
  return low;
}

/** Counts the whole frames in `bytes`, and warns of what is left over. */
export function wholeFrames(bytes: number, frameBytes: number, report: Report): number {
  const spare = bytes % frameBytes;
  if (spare > 0) report.warn(`the data is cut off inside a sample, so its last ${counted(spare, 'byte')} went unread`);
  return Math.floor(bytes / frameBytes);
}

export function warnOfShortData(claimed: number, present: number, report: Report): void {
  const claim = counted(claimed, 'sample');
  report.warn(`the file is cut off: its header claims ${claim}, but it holds ${present.toLocaleString('en-US')}`);
}

/** Reads the `chosen` tracks by ranges. `name` is the format's. */
export function binaryContents(
  name: string,
  file: FileSource,
  layout: SampleLayout,
  chosen: number[],
  report: Report,
): Contents {
  const { type, tracks, length, runs, trackBytes, gain = 1 } = layout;
  const stride = trackBytes === undefined ? tracks * sampleBytes(type) : sampleBytes(type);
  const firstByte = chosen[0] * (trackBytes ?? sampleBytes(type));
  const complex = type.complex || chosen.length > 1;
  const toImag = type.complex ? type.bytes : (trackBytes ?? type.bytes);
  const mostPerRead = Math.max(1, Math.floor(READ_BYTES / stride));

  /** Fills each of `outs` from the number after the one before it. */
  async function fill(outs: FloatArray[], sample: number, byte: number): Promise<void> {
    const span = (outs[0].length - 1) * stride + outs.length * type.bytes;
    const bytes = await readPart(file, report, 'the samples', byte, span);
    const finite = outs.map((out, index) => unpack(viewOf(bytes), index * type.bytes, stride, type, out));
    file.recycle?.(bytes);
    if (gain !== 1) for (const out of outs) for (let n = 0; n < out.length; n++) out[n] *= gain;
    if (finite.every(Boolean)) return;
    const faults = outs.map((out, part) => ({ n: findNonFinite(out), part })).filter(({ n }) => n >= 0);
    const { n, part } = faults.sort((a, b) => a.n - b.n)[0];
    const place = `sample ${sample + n} (byte ${byte + n * stride + part * type.bytes})`;
    throw report.error(`${place} is ${outs[part][n]}, but samples must be finite`);
  }

  async function read(offset: number, count: number, reuse?: Samples): Promise<Samples> {
    const parts = (complex ? [reuse?.real, reuse?.imag] : [reuse?.real]).map((part) =>
      part?.length === count ? part : arrayFor(type, count),
    );
    for (let done = 0; done < count; ) {
      const sample = offset + done;
      const index = lastFrom(runs, sample);
      const size = Math.min(count - done, mostPerRead, (runs[index + 1]?.sample ?? Infinity) - sample);
      const byte = runs[index].byte + (sample - runs[index].sample) * stride + firstByte;
      const outs = parts.map((part) => part.subarray(done, done + size));
      if (toImag === type.bytes) await fill(outs, sample, byte);
      else for (const [part, out] of outs.entries()) await fill([out], sample, byte + part * toImag);
      done += size;
    }
    return complex ? { real: parts[0], imag: parts[1] } : { real: parts[0] };
  }

  return { format: `${name}, ${datatypeOf(type)}`, tracks, length, complex, iq: chosen.length > 1 || undefined, read };
}
