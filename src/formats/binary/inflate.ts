import { Inflate } from 'fflate';
import { yieldToEventLoop } from '../../core/event-loop.js';
import type { Report } from '../messages.js';
import type { RecordingOptions } from '../recording.js';
import { type FileSource, readUpTo } from '../source.js';
import { lastFrom } from './contents.js';

/** Compressed data cannot be read by ranges, so it is held in memory. */
export const MAX_INFLATED_BYTES = 2 ** 30;
/** Deflate makes at most a thousand times as much of a step. The first is small, since most reads want only a header. */
const [FIRST_STEP, MAX_STEP] = [2 ** 8, 2 ** 16];

/** Raw deflate data, and the checksum that its container gives for what it inflates to. */
export interface Deflated {
  /** In words, such as `the variable "x"`. */
  part: string;
  packed: FileSource;
  checksum: { start: number; update(before: number, bytes: Uint8Array): number; expected: number };
}

export interface Inflated {
  /** Inflates only as far as the range reaches. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** Inflates the rest, and checks that the whole is sound. It gives the true size, which padding may make larger. */
  verify(size: number): Promise<number>;
}

/** Opens the compressed parts of one file, which share the limit on memory. */
export function inflaterFor({ signal, onProgress }: RecordingOptions, report: Report, remedy: string) {
  let held = 0;
  return ({ part, packed, checksum }: Deflated): Inflated => {
    const pieces: { sample: number; bytes: Uint8Array }[] = [];
    let [at, size, sum] = [0, 0, checksum.start];
    const inflate = new Inflate((bytes) => {
      if (bytes.length > 0) pieces.push({ sample: size, bytes });
      size += bytes.length;
      held += bytes.length;
      sum = checksum.update(sum, bytes);
    });
    const damaged = (): Error => report.error(`the compressed data of ${part} is damaged or cut off`);

    async function step(): Promise<void> {
      const bytes = await readUpTo(packed, at, Math.min(MAX_STEP, FIRST_STEP + at));
      at += bytes.length;
      try {
        inflate.push(bytes, at >= packed.size);
      } catch {
        throw damaged();
      }
      await yieldToEventLoop();
      signal?.throwIfAborted();
    }

    async function reach(end: number): Promise<void> {
      if (held + end - size > MAX_INFLATED_BYTES && end > size) {
        throw report.error(`${part} unpacks to more than the limit of 1 GiB for memory`, undefined, remedy);
      }
      while (size < end && at < packed.size) {
        await step();
        if (at > MAX_STEP) onProgress?.(at / packed.size);
      }
      if (size < end) throw damaged();
    }

    async function read(offset: number, length: number): Promise<Uint8Array> {
      await reach(offset + length);
      const out = new Uint8Array(length);
      for (let index = lastFrom(pieces, offset), done = 0; done < length; index++) {
        const from = offset + done - pieces[index].sample;
        const bytes = pieces[index].bytes.subarray(from, from + length - done);
        out.set(bytes, done);
        done += bytes.length;
      }
      return out;
    }

    async function verify(expectedSize: number): Promise<number> {
      await reach(expectedSize);
      // Some writers pad what they compress to a multiple of 8 bytes.
      while (at < packed.size && size < expectedSize + 8) await step();
      if (sum !== checksum.expected) throw damaged();
      return size;
    }
    return { read, verify };
  };
}
