// What the decoders of compressed audio share: a file is decoded once as it opens, and its chosen tracks are held.
import { InputError } from '../../core/errors.js';
import type { FloatArray } from '../../core/results.js';
import { MAX_INFLATED_BYTES } from '../binary/inflate.js';
import { findNonFinite } from '../binary/unpack.js';
import type { Report } from '../messages.js';
import { type Contents, chooseTracks, type RecordingOptions } from '../recording.js';
import { type FileSource, readUpTo, sliceOf, tagAt, viewOf } from '../source.js';

/** Samples are held in pages of this many, since a codec's own blocks may be as short as 16. */
const PAGE_SAMPLES = 2 ** 14;

const [ID3V1_BYTES, APE_FOOTER_BYTES] = [128, 32];

/** A picture in a tag may hold what looks like a frame, and the parser drops a last frame that a tag follows. */
export async function withoutTags(file: FileSource): Promise<FileSource> {
  let [start, end] = [0, file.size];
  const head = await readUpTo(file, 0, 10);
  if (head.length === 10 && tagAt(head, 0, 3) === 'ID3') {
    const hasFooter = head[5] & 0x10;
    start = head.subarray(6).reduce((size, byte) => 128 * size + (byte & 0x7f), 0) + (hasFooter ? 20 : 10);
  }
  const last = (length: number): Promise<Uint8Array> => readUpTo(file, Math.max(0, end - length), length);
  if (end > ID3V1_BYTES && tagAt(await last(ID3V1_BYTES), 0, 3) === 'TAG') end -= ID3V1_BYTES;
  const ape = await last(APE_FOOTER_BYTES);
  if (ape.length === APE_FOOTER_BYTES && tagAt(ape, 0, 8) === 'APETAGEX') {
    const hasHeader = ape[23] & 0x80;
    end -= viewOf(ape).getUint32(12, true) + (hasHeader ? APE_FOOTER_BYTES : 0);
  }
  return sliceOf(file, start, end - start);
}

export interface Block {
  channelData: FloatArray[];
  samplesDecoded: number;
  errors: unknown[];
}

/** A range of samples, cut at the ends of pages. */
function* piecesOf(offset: number, count: number) {
  for (let done = 0; done < count; ) {
    const [page, within] = [Math.floor((offset + done) / PAGE_SAMPLES), (offset + done) % PAGE_SAMPLES];
    const size = Math.min(count - done, PAGE_SAMPLES - within);
    yield { page, within, done, size };
    done += size;
  }
}

function isFinitePlane(plane: FloatArray | undefined): boolean {
  return plane !== undefined && findNonFinite(plane) < 0;
}

export class Decoded {
  length = 0;
  private readonly chosen: number[];
  /** Each has a plane for each chosen track. */
  private readonly pages: FloatArray[][] = [];

  constructor(
    private readonly stream: { format: string; tracks: number; sampleRate: number },
    options: RecordingOptions,
    private readonly report: Report,
    private readonly type: Float32ArrayConstructor | Float64ArrayConstructor = Float32Array,
  ) {
    if (!(stream.tracks > 0 && stream.sampleRate > 0)) throw this.damaged();
    this.chosen = chooseTracks(stream.tracks, false, options, report);
  }

  damaged(): InputError {
    return this.report.error(`the audio is damaged after sample ${this.length}`);
  }

  /** Refuses a recording of this many samples if it cannot be held. */
  checkRoom(length: number): void {
    if (length * this.chosen.length * this.type.BYTES_PER_ELEMENT <= MAX_INFLATED_BYTES) return;
    throw this.report.error('decoded, it is over the limit of 1 GiB for memory', undefined, 'convert it to WAV first');
  }

  add({ channelData, samplesDecoded, errors }: Block): void {
    if (errors.length > 0) throw this.damaged();
    if (samplesDecoded <= 0) return;
    const planes = this.chosen.map((track) => channelData[track]);
    if (!planes.every(isFinitePlane)) throw this.damaged();
    this.checkRoom(this.length + samplesDecoded);
    for (const { page, within, done, size } of piecesOf(this.length, samplesDecoded)) {
      this.pages[page] ??= planes.map(() => new this.type(PAGE_SAMPLES));
      for (const [part, plane] of planes.entries())
        this.pages[page][part].set(plane.subarray(done, done + size), within);
    }
    this.length += samplesDecoded;
  }

  contents(length = this.length): Contents {
    const { pages, chosen } = this;
    const read: Contents['read'] = async (offset, count) => {
      const [real, imag] = chosen.map((_, part) => {
        const out = new this.type(count);
        for (const { page, within, done, size } of piecesOf(offset, count))
          out.set(pages[page][part].subarray(within, within + size), done);
        return out;
      });
      return imag ? { real, imag } : { real };
    };
    return { ...this.stream, length, complex: chosen.length > 1, iq: chosen.length > 1 || undefined, read };
  }
}

/** The libraries throw what they like at a damaged file. */
export async function decoding(
  format: string,
  options: RecordingOptions,
  report: Report,
  decode: () => Promise<Contents>,
) {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof InputError || options.signal?.aborted) throw error;
    throw report.error(`the ${format} data is damaged, or of a kind that the decoder does not know`);
  }
}
