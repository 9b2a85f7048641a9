// The data of a zip archive's members, held to their checksums.
import { inflateSync } from 'fflate';
import { yieldToEventLoop } from '../../core/event-loop.js';
import { continueCrc } from '../binary/crc.js';
import { inflaterFor } from '../binary/inflate.js';
import { quote, type Report } from '../messages.js';
import type { RecordingOptions } from '../recording.js';
import { type FileSource, readUpTo, sliceOf } from '../source.js';
import type { Bytes } from '../text/encoding.js';
import { findData, readAsync, readSync, type ZipMember } from './directory.js';

export interface OpenMember {
  source: FileSource;
  /** Reads all of it, once. Until then its bytes are not to be trusted. */
  verify(): Promise<void>;
}

const STEP_BYTES = 2 ** 22;

const damaged = (part: string, report: Report): Error => report.error(`${part} is damaged: it fails its checksum`);

async function crcOf(file: FileSource, { signal, onProgress }: RecordingOptions): Promise<number> {
  let crc = 0;
  for (let at = 0; at < file.size; at += STEP_BYTES) {
    if (at > 0) onProgress?.(at / file.size);
    const bytes = await readUpTo(file, at, STEP_BYTES);
    crc = continueCrc(crc, bytes);
    file.recycle?.(bytes);
    await yieldToEventLoop();
    signal?.throwIfAborted();
  }
  return crc;
}

/**
 * A stored member is read by ranges, and a deflated one is held in memory.
 * @param remedy For an archive that inflates to more than can be held.
 */
export function memberOpener(file: FileSource, options: RecordingOptions, report: Report, remedy: string) {
  const inflate = inflaterFor(options, report, remedy);
  return async (member: ZipMember, part = quote(member.name)): Promise<OpenMember> => {
    const { name, method, crc, size, packedSize } = member;
    const packed = sliceOf(file, await readAsync(file, findData(member, report)), packedSize);
    const checksum = { start: 0, update: continueCrc, expected: crc };
    const inflated = method === 'deflated' ? inflate({ part, packed, checksum }) : undefined;
    async function check(): Promise<void> {
      const isSound = inflated ? (await inflated.verify(size)) === size : (await crcOf(packed, options)) === crc;
      if (!isSound) throw damaged(part, report);
    }
    let checked: Promise<void> | undefined;
    return { source: inflated ? { name, size, read: inflated.read } : packed, verify: () => (checked ??= check()) };
  };
}

/** All of one member, for a caller that cannot wait and has judged its `size`. */
export function unpackMember(archive: Bytes, member: ZipMember, report: Report): Uint8Array {
  const start = Math.min(readSync(archive, findData(member, report)), archive.length);
  let bytes = archive.subarray(start, start + member.packedSize);
  try {
    if (member.method === 'deflated') bytes = inflateSync(bytes, { out: new Uint8Array(member.size) });
  } catch {
    throw damaged(quote(member.name), report);
  }
  if (continueCrc(0, bytes) !== member.crc) throw damaged(quote(member.name), report);
  return bytes;
}
