import { InputError } from '../../core/errors.js';
import { yieldToEventLoop } from '../../core/event-loop.js';
import { MAX_INFLATED_BYTES } from '../binary/inflate.js';
import { joined } from '../binary/joined.js';
import type { Report } from '../messages.js';
import type { RecordingOptions } from '../recording.js';
import { type FileSource, readUpTo } from '../source.js';
import type { Chunk } from '../stream.js';
import { listZip, readAsync } from '../zip/directory.js';
import { memberOpener } from '../zip/members.js';
import { isTar, listTar, MAX_MEMBERS, type Member } from './tar.js';

const UNPACK = 'unpack it first';
/** Deflate makes at most 64 MiB of this. */
const STEP_BYTES = 2 ** 16;

const HEAD_BYTES = 512;
/** By here the dataset's header has come, so one that is too large need not be unpacked to be refused. */
const EARLY_BYTES = 2 ** 21;

export type Compression = 'gzip' | 'xz' | 'zip';

function sourceOf(name: string, pieces: Uint8Array[]): FileSource {
  const piece = (bytes: Uint8Array) => ({
    size: bytes.length,
    read: async (offset: number, length: number) => bytes.subarray(offset, offset + length),
  });
  return joined(name, pieces.map(piece));
}

function streamOf(file: FileSource, { onProgress }: RecordingOptions): ReadableStream<Chunk> {
  let at = 0;
  return new ReadableStream({
    async pull(controller) {
      onProgress?.(at / file.size);
      controller.enqueue((await readUpTo(file, at, STEP_BYTES)) as Chunk);
      at += STEP_BYTES;
      if (at >= file.size) controller.close();
    },
  });
}

async function drain(stream: ReadableStream<Uint8Array>, take: (piece: Uint8Array) => unknown): Promise<void> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) {
      await take(step.value);
      await yieldToEventLoop();
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}

async function unzip(file: FileSource, options: RecordingOptions, report: Report): Promise<Member[]> {
  const listed = await readAsync(file, listZip(file.size, report));
  if (listed.length > MAX_MEMBERS) throw report.error(`the archive has over ${MAX_MEMBERS} entries`);
  const openMember = memberOpener(file, options, report, UNPACK);
  const members: Member[] = [];
  for (const member of listed) {
    const { source, verify } = await openMember(member);
    await verify();
    members.push({ ...source, name: member.name, claimedSize: source.size });
  }
  return members;
}

/** The files in a .sigmf.gz, .sigmf.xz or .sigmf.zip archive. */
export async function unpackArchive(
  file: FileSource,
  compression: Compression,
  options: RecordingOptions,
  report: Report,
): Promise<Member[]> {
  if (compression === 'zip') return unzip(file, options, report);
  const tooLarge = report.error('unpacked, it is over the limit of 1 GiB for memory', undefined, UNPACK);
  const checkSize = (bytes: number): void => {
    if (bytes > MAX_INFLATED_BYTES) throw tooLarge;
  };
  checkSize(file.size);
  const xz = compression === 'xz' && (await import('xz-decompress'));
  const packed = streamOf(file, options);
  const tar: Uint8Array[] = [];
  let total = 0;
  async function checkIsTar(): Promise<void> {
    if (isTar(await readUpTo(sourceOf(file.name, tar), 0, HEAD_BYTES))) return;
    throw report.error(`the file is compressed with ${compression}, and is no SigMF archive`, undefined, UNPACK);
  }
  try {
    const unpacked = xz ? new xz.XzReadableStream(packed) : packed.pipeThrough(new DecompressionStream('gzip'));
    await drain(unpacked, async (piece) => {
      options.signal?.throwIfAborted();
      total += piece.length;
      checkSize(total);
      tar.push(piece);
      if (total - piece.length < HEAD_BYTES && total >= HEAD_BYTES) await checkIsTar();
      if (total < EARLY_BYTES || total - piece.length >= EARLY_BYTES) return;
      // A fault in the headers is told of once they are all there.
      const members = await listTar(sourceOf(file.name, tar), report).catch(() => []);
      for (const { claimedSize } of members) checkSize(claimedSize);
    });
  } catch (error) {
    if (error instanceof InputError || options.signal?.aborted) throw error;
    throw report.error(
      `its ${compression} data is damaged, cut off or of a rare kind`,
      undefined,
      'try to unpack it first',
    );
  }
  await checkIsTar();
  return listTar(sourceOf(file.name, tar), report);
}
