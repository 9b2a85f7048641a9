// Tar by ranges and as a stream. The tar libraries for browsers hold the whole archive in memory.
import { packFields } from '../binary/pack.js';
import type { Report } from '../messages.js';
import { type FileSource, readPart, tagAt } from '../source.js';
import { type Chunk, chain, type Encoded } from '../stream.js';

/** A file within an archive. Its `size` is what is really there. */
export interface Member extends FileSource {
  claimedSize: number;
}

const BLOCK = 512;
const [NAME_BYTES, SIZE_AT, CHECKSUM_AT, TYPE_AT, MAGIC_AT, PREFIX_AT] = [100, 124, 148, 156, 257, 345];
const LARGEST_OCTAL_SIZE = 8 ** 11 - 1;
export const MAX_MEMBERS = 10_000;
const MAX_EXTENDED_BYTES = 2 ** 20;

const padded = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;
const octal = (value: number, digits: number): string => `${value.toString(8).padStart(digits, '0')}\0`;

function textAt(bytes: Uint8Array, offset: number, length: number): string {
  return new TextDecoder().decode(bytes.subarray(offset, offset + length)).split('\0', 1)[0];
}

function numberAt(header: Uint8Array, offset: number, length: number): number {
  // GNU tar writes sizes from 8 GiB up in base 256.
  if (header[offset] === 0x80)
    return header.subarray(offset + 1, offset + length).reduce((sum, byte) => sum * 256 + byte, 0);
  return Number(`0o0${textAt(header, offset, length).trim()}`);
}

function checksumOf(header: Uint8Array): number {
  return header.reduce((sum, byte, at) => sum + (at >= CHECKSUM_AT && at < TYPE_AT ? 32 : byte), 0);
}

export function isTar(head: Uint8Array): boolean {
  return head.length >= BLOCK && numberAt(head, CHECKSUM_AT, 8) === checksumOf(head.subarray(0, BLOCK));
}

function pathOf(header: Uint8Array): string {
  const prefix = tagAt(header, MAGIC_AT, 6) === 'ustar\0' ? textAt(header, PREFIX_AT, 155) : '';
  return (prefix && `${prefix}/`) + textAt(header, 0, NAME_BYTES);
}

/** Lists the plain files. Links are passed over, so no name leads out of the archive. */
export async function listTar(file: FileSource, report: Report): Promise<Member[]> {
  const members: Member[] = [];
  let extended: { path?: string; size?: string } = {};
  for (let at = 0, count = 0; at < file.size; count++) {
    if (count >= MAX_MEMBERS) throw report.error(`the archive has over ${MAX_MEMBERS} entries`);
    const header = await readPart(file, report, 'a tar header', at, BLOCK);
    if (header.every((byte) => byte === 0)) break;
    const size = Number(extended.size ?? numberAt(header, SIZE_AT, 12));
    if (!isTar(header) || !Number.isSafeInteger(size)) throw report.error(`there is no valid tar header at byte ${at}`);

    const type = tagAt(header, TYPE_AT, 1);
    const start = at + BLOCK;
    if (type === 'x' || type === 'L') {
      const bytes = await readPart(file, report, 'a tar header', start, Math.min(size, MAX_EXTENDED_BYTES));
      const text = textAt(bytes, 0, size);
      extended =
        type === 'L'
          ? { path: text }
          : { path: /^\d+ path=(.*)$/m.exec(text)?.[1], size: /^\d+ size=(\d+)$/m.exec(text)?.[1] };
    } else {
      if (type === '0' || type === '\0') {
        members.push({
          name: (extended.path ?? pathOf(header)).replace(/^\.\//, ''),
          size: Math.min(size, file.size - start),
          claimedSize: size,
          read: (offset, length) => file.read(start + offset, length),
        });
      }
      extended = {};
    }
    at = start + padded(size);
  }
  return members;
}

function headerOf(path: string, size: number, type: string): Chunk {
  const header = new Uint8Array(BLOCK);
  header.set(packFields(path.replace(/[^ -~]/g, '_')).subarray(-NAME_BYTES));
  const mode = octal(type === '5' ? 0o755 : 0o644, 7);
  const modified = octal(Math.floor(Date.now() / 1000), 11);
  header.set(
    packFields(mode, octal(0, 7), octal(0, 7), octal(size > LARGEST_OCTAL_SIZE ? 0 : size, 11), modified),
    NAME_BYTES,
  );
  header.set(packFields(type), TYPE_AT);
  header.set(packFields('ustar\0', '00'), MAGIC_AT);
  header.set(packFields(octal(checksumOf(header), 6), ' '), CHECKSUM_AT);
  return header;
}

/** A record of a pax header begins with its own length, that number included. */
function paxRecord(key: string, value: string | number): Chunk {
  const rest = packFields(` ${key}=${value}\n`);
  const digits = String(rest.length + String(rest.length).length).length;
  return packFields(String(rest.length + digits), rest);
}

function headersOf(path: string, size: number): Chunk {
  const header = headerOf(path, size, path.endsWith('/') ? '5' : '0');
  if (/^[ -~]{1,100}$/.test(path) && size <= LARGEST_OCTAL_SIZE) return header;
  const pax = packFields(paxRecord('path', path), paxRecord('size', size));
  return packFields(
    headerOf('PaxHeader', pax.length, 'x'),
    pax,
    new Uint8Array(padded(pax.length) - pax.length),
    header,
  );
}

/** A path that ends in a slash is a folder. */
export function encodeTar(entries: (Encoded & { path: string })[]): Encoded {
  const end = new Uint8Array(2 * BLOCK);
  let total = end.length;
  const streams = entries.map(({ path, size, chunks }) => {
    const headers = headersOf(path, size);
    total += headers.length + padded(size);
    return chain([headers], chunks, [new Uint8Array(padded(size) - size)]);
  });
  return { size: total, chunks: chain(...streams, [end]) };
}
