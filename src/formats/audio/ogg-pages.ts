// The pages of an Ogg file (RFC 3533), held to their checksums: a lossy decoder makes sound of almost anything.
import { yieldToEventLoop } from '../../core/event-loop.js';
import { highBitFirstCrc } from '../binary/crc.js';
import { readingAhead } from '../binary/joined.js';
import type { RecordingOptions } from '../recording.js';
import { concatenate, type FileSource, readUpTo, tagAt, viewOf } from '../source.js';

export interface Page {
  data: Uint8Array;
  /** The sizes of its segments. A packet ends with the first that is not full. */
  lacing: Uint8Array;
  serial: number;
  sequence: number;
  /** The samples up to its end, or −1 if no packet ends in it. */
  position: number;
  isFirst: boolean;
  isLast: boolean;
  /** The byte after it. */
  end: number;
}

const HEADER_BYTES = 27;
const CRC_AT = 22;
const FULL_SEGMENT = 255;
const MAX_PAGE_BYTES = HEADER_BYTES + 255 + 255 * FULL_SEGMENT;
const STEP_BYTES = 2 ** 16;
const crc32 = highBitFirstCrc(32, 0x04c11db7);

/** Of the page with which `window` begins. Undefined if none does, or if it is not all there. */
function sizeOfPage(window: Uint8Array): number | undefined {
  if (window.length < HEADER_BYTES || tagAt(window, 0, 4) !== 'OggS') return undefined;
  const dataStart = HEADER_BYTES + window[HEADER_BYTES - 1];
  const size = window.subarray(HEADER_BYTES, dataStart).reduce((sum, segment) => sum + segment, dataStart);
  return size <= window.length ? size : undefined;
}

/** The sound page with which `window` begins, if there is one. `start` is the window's place in the file. */
function pageIn(window: Uint8Array, start: number): Page | undefined {
  const size = sizeOfPage(window);
  if (size === undefined) return undefined;
  const [view, dataStart] = [viewOf(window), HEADER_BYTES + window[HEADER_BYTES - 1]];
  const summed = new Uint8Array(window.subarray(0, size)).fill(0, CRC_AT, CRC_AT + 4);
  if (crc32(summed, 0, size) !== view.getUint32(CRC_AT, true)) return undefined;
  return {
    data: window.subarray(dataStart, size),
    lacing: window.subarray(HEADER_BYTES, dataStart),
    serial: view.getUint32(14, true),
    sequence: view.getUint32(18, true),
    position: Number(view.getBigInt64(6, true)),
    isFirst: (window[5] & 2) !== 0,
    isLast: (window[5] & 4) !== 0,
    end: start + size,
  };
}

/** The sound pages. Whatever lies between them is passed over, so a damaged one shows as a gap in their sequence. */
export async function* pagesOf(source: FileSource, { signal, onProgress }: RecordingOptions): AsyncGenerator<Page> {
  const file = readingAhead(source, 2 ** 20);
  for (let at = 0, pauseAt = 0; at < file.size; ) {
    if (at >= pauseAt) {
      pauseAt = at + STEP_BYTES;
      onProgress?.(at / file.size);
      await yieldToEventLoop();
      signal?.throwIfAborted();
    }
    const window = await readUpTo(file, at, MAX_PAGE_BYTES);
    const page = pageIn(window, at);
    if (page) yield page;
    const next = window.indexOf('O'.charCodeAt(0), 1);
    at = page?.end ?? at + (next < 0 ? window.length : next);
  }
}

/** The last sound page, if it lies near the end. */
export async function lastPageOf(file: FileSource): Promise<Page | undefined> {
  const start = Math.max(0, file.size - 2 * MAX_PAGE_BYTES);
  const tail = await readUpTo(file, start, file.size - start);
  let page: Page | undefined;
  for (let at = tail.length - HEADER_BYTES; at >= 0 && !page; at--) page = pageIn(tail.subarray(at), start + at);
  return page;
}

/** Whether a page lies at `start` that has all its bytes, but fails its checksum. */
export async function isDamagedPage(file: FileSource, start: number): Promise<boolean> {
  const window = await readUpTo(file, start, MAX_PAGE_BYTES);
  return sizeOfPage(window) !== undefined && !pageIn(window, start);
}

/** Gives the packets that end in each page of one stream. */
export function packetJoiner(): (page: Page) => Uint8Array[] {
  let begun: Uint8Array[] = [];
  return ({ data, lacing }) => {
    const packets: Uint8Array[] = [];
    let [start, end] = [0, 0];
    for (const segment of lacing) {
      end += segment;
      if (segment === FULL_SEGMENT) continue;
      packets.push(concatenate([...begun, data.subarray(start, end)]));
      [begun, start] = [[], end];
    }
    if (start < end) begun.push(data.subarray(start));
    return packets;
  };
}
