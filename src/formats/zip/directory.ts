// Lists a zip archive by ranges, from its central directory (PKWARE's APPNOTE, section 4.3).
// It is here because fflate wants the whole archive in memory, or every entry in order, and checks no checksum.
import { quote, type Report } from '../messages.js';
import { type FileSource, readUpTo, tagAt, viewOf } from '../source.js';
import type { Bytes } from '../text/encoding.js';

export interface ZipMember {
  name: string;
  /** Undefined if it is encrypted, or compressed in another way. */
  method?: 'stored' | 'deflated';
  crc: number;
  /** When unpacked. */
  size: number;
  packedSize: number;
  /** Of its local header. */
  offset: number;
}

/** Yields each range that it needs and is sent its bytes, so that one parser serves callers that wait and that cannot. */
type RangeParser<Result> = Generator<[offset: number, length: number], Result, Uint8Array>;

export async function readAsync<Result>(file: FileSource, parser: RangeParser<Result>): Promise<Result> {
  let step = parser.next();
  while (!step.done) step = parser.next(await readUpTo(file, ...step.value));
  return step.value;
}

export function readSync<Result>(bytes: Bytes, parser: RangeParser<Result>): Result {
  let step = parser.next();
  while (!step.done) {
    const [offset, length] = step.value;
    step = parser.next(bytes.subarray(Math.min(offset, bytes.length), offset + length));
  }
  return step.value;
}

const OVERFLOW = 0xffff_ffff;
/** The end record, the longest comment after it, and the zip64 locator before it. */
const TAIL_BYTES = 22 + 0xffff + 20;
const MAX_DIRECTORY_BYTES = 2 ** 24;
const METHODS: Record<number, ZipMember['method']> = { 0: 'stored', 8: 'deflated' };

const longAt = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));
const nameAt = (bytes: Uint8Array, at: number, length: number): string =>
  new TextDecoder().decode(bytes.subarray(at, at + length));

function* findDirectory(fileSize: number, report: Report): RangeParser<{ start: number; size: number }> {
  const tail = yield [Math.max(0, fileSize - TAIL_BYTES), TAIL_BYTES];
  const view = viewOf(tail);
  let end = tail.length - 22;
  while (end >= 0 && tagAt(tail, end, 4) !== 'PK\x05\x06') end--;
  if (end < 0)
    throw report.error('the file is damaged, cut off or no zip archive: it does not end in a list of its entries');
  if (end < 20 || tagAt(tail, end - 20, 4) !== 'PK\x06\x07') {
    return { size: view.getUint32(end + 12, true), start: view.getUint32(end + 16, true) };
  }
  const record = yield [longAt(view, end - 12), 56];
  if (record.length < 56) throw report.error('the zip64 end record is damaged');
  return { size: longAt(viewOf(record), 40), start: longAt(viewOf(record), 48) };
}

/** Each field that overflowed has its value in the zip64 block of `extra`, in order. */
function widen(fields: number[], extra: DataView): number[] {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  return fields.map((field) => {
    if (field !== OVERFLOW || at + 12 > extra.byteLength) return field;
    at += 8;
    return longAt(extra, at - 4);
  });
}

export function* listZip(fileSize: number, report: Report): RangeParser<ZipMember[]> {
  const { start, size: listBytes } = yield* findDirectory(fileSize, report);
  if (listBytes > MAX_DIRECTORY_BYTES) throw report.error('the list of its entries is over the limit of 16 MiB');
  // The end record must follow at once, or a damaged size could hide the last entries.
  const list = yield [start, listBytes + 4];
  const view = viewOf(list);
  const members: ZipMember[] = [];
  for (let at = 0; at !== listBytes || !['PK\x05\x06', 'PK\x06\x06'].includes(tagAt(list, at, 4)); ) {
    if (at + 46 > list.length || tagAt(list, at, 4) !== 'PK\x01\x02')
      throw report.error(`the list of its entries is damaged at byte ${start + at}`);
    const [flags, method, nameBytes, extraBytes, noteBytes] = [8, 10, 28, 30, 32].map((i) =>
      view.getUint16(at + i, true),
    );
    const [crc, ...narrow] = [16, 24, 20, 42].map((i) => view.getUint32(at + i, true));
    const extraAt = at + 46 + nameBytes;
    const [size, packedSize, offset] = widen(narrow, viewOf(list.subarray(extraAt, extraAt + extraBytes)));
    const name = nameAt(list, at + 46, nameBytes);
    members.push({ name, method: flags & 1 ? undefined : METHODS[method], crc, size, packedSize, offset });
    at = extraAt + extraBytes + noteBytes;
  }
  return members;
}

/** Where a member's data begins. No checksum covers its name, but its local header repeats that. */
export function* findData({ name, method, offset }: ZipMember, report: Report): RangeParser<number> {
  if (!method) throw report.error(`${quote(name)} is encrypted, or packed in a rare way`, undefined, 'unpack it first');
  const header = yield [offset, 30];
  if (header.length === 30 && tagAt(header, 0, 4) === 'PK\x03\x04') {
    const [nameBytes, extraBytes] = [26, 28].map((at) => viewOf(header).getUint16(at, true));
    if (nameAt(yield [offset + 30, nameBytes], 0, nameBytes) === name) return offset + 30 + nameBytes + extraBytes;
  }
  throw report.error(`the header of ${quote(name)} is damaged`);
}
