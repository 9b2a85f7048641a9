// Cuts a text file of any size into blocks of whole lines.
import type { Report } from '../messages.js';
import { type FileSource, readPart, viewOf } from '../source.js';
import type { Encoding } from './encoding.js';

const BLOCK_BYTES = 2 ** 18;
const LONGEST_LINE_BYTES = 2 ** 24;
const [LF, CR] = [10, 13];

/** The bytes up to the last line end, or 0. A CR at the very end may be half of a CRLF, and does not count. */
function wholeLines(bytes: Uint8Array, { unitBytes, littleEndian }: Encoding): number {
  const view = viewOf(bytes);
  const unitAt = (at: number): number =>
    unitBytes === 1 ? bytes[at] : unitBytes === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
  for (let end = bytes.length; end >= unitBytes; end -= unitBytes) {
    const unit = unitAt(end - unitBytes);
    if (unit === LF || (unit === CR && end < bytes.length)) return end;
  }
  return 0;
}

/** The block that begins at `byte`. It is the same every time. */
export async function readBlock(
  file: FileSource,
  byte: number,
  encoding: Encoding,
  report: Report,
): Promise<{ text: string; end: number }> {
  for (let size = BLOCK_BYTES; size <= LONGEST_LINE_BYTES; size *= 4) {
    const bytes = await readPart(file, report, 'a line', byte, Math.min(size, file.size - byte));
    // What is left after a block must be more than a footer, which is only allowed in the last one.
    const length = byte + size >= file.size ? bytes.length : wholeLines(bytes, encoding);
    const isNearEnd = byte + size < file.size && file.size - byte - size < BLOCK_BYTES / 4;
    if (length > 0 && !isNearEnd) return { text: encoding.decode(bytes.subarray(0, length)), end: byte + length };
  }
  throw report.error(`the line at byte ${byte} is over the limit of ${LONGEST_LINE_BYTES / 2 ** 20} MiB`);
}
