import { readingAhead } from '../binary/joined.js';
import { counted, quote, type Report } from '../messages.js';
import { type FileSource, readPart, readUpTo, tagAt, viewOf } from '../source.js';
import { findTag, isOpenEnd, isTagOrPadding, isWav, MAX_PADDING } from './data-end.js';
import { UNKNOWN_SIZE } from './tags.js';

/** Where a chunk's body lies. In a file that is cut off, `size` reaches past the end. */
export interface Chunk {
  start: number;
  size: number;
}

export interface Chunks {
  littleEndian: boolean;
  /** The first chunk of each kind. */
  first: Map<string, Chunk>;
  /** A KiwiSDR writes one for every 512 samples. */
  data: Chunk[];
}

const MAX_CHUNKS_BEFORE_DATA = 1000;
const MAX_CHUNKS = 4_000_000;
/** A tag after samples of no stated size is looked for this far from the end. */
const TAG_REACH = 2 ** 20;

async function chunkBeginsAt(file: FileSource, at: number, littleEndian: boolean): Promise<boolean> {
  const header = await readUpTo(file, at, 8);
  if (header.length < 8 || !/^[\w ]{4}$/.test(tagAt(header, 0, 4))) return false;
  return tagAt(header, 0, 4) === 'data' || at + 8 + viewOf(header).getUint32(4, littleEndian) <= file.size;
}

/** Lets the samples last to the end of the file, or to a tag there. */
async function extendToEnd(file: FileSource, data: Chunk): Promise<void> {
  const from = Math.max(data.start, file.size - TAG_REACH);
  const tag = findTag(await readUpTo(file, from, TAG_REACH));
  data.size = (tag?.isSure ? from + tag.at : file.size) - data.start;
}

/** What follows the last whole chunk is a tag, padding, or samples that a size left too small does not count. */
async function settleRest(file: FileSource, at: number, last: Chunk, data: Chunk, report: Report): Promise<void> {
  const rest = await readUpTo(file, at, file.size - at < MAX_PADDING ? MAX_PADDING : 12);
  // With no samples before them, zeros are silence.
  if (isTagOrPadding(rest, file.size - at) && (data.size > 0 || rest[0] !== 0)) return;
  if (last !== data || isWav(rest)) {
    report.warn(`the last ${counted(file.size - at, 'byte')} belong to no chunk of this recording, and were not read`);
    return;
  }
  // A size that is stale was left by a writer that died, and so wrote no tag.
  if (data.size > 0) data.size = file.size - data.start;
  else await extendToEnd(file, data);
  report.warn('the header does not give the true size of the data, so it was read to the end of the file');
}

/** Walks the whole file, since samples and settings may lie anywhere in it. */
export async function findChunks(source: FileSource, report: Report, signal?: AbortSignal): Promise<Chunks> {
  const head = await readPart(source, report, 'the RIFF header', 0, 12);
  if (!isWav(head)) throw report.error(`byte 0 holds ${quote(tagAt(head, 0, 12))}, not the start of a WAV file`);
  const littleEndian = tagAt(head, 0, 4) !== 'RIFX';
  const first = new Map<string, Chunk>();
  const data: Chunk[] = [];
  let file = source;
  let longSize: number | undefined;
  for (let at = 12, count = 0; ; count++) {
    signal?.throwIfAborted();
    const missing = first.has('fmt ') ? 'data' : 'fmt';
    if (at >= file.size) throw report.error(`the file is cut off at byte ${file.size}, before any ${missing} chunk`);
    if (count === MAX_CHUNKS) throw report.error(`the file is over the limit of ${counted(count, 'chunk')}`);
    if (count === MAX_CHUNKS_BEFORE_DATA && data.length === 0) {
      throw report.error(`there is no ${missing} chunk in the ${count} up to byte ${at}`);
    }
    const header = await readPart(file, report, "a chunk's header", at, 8);
    const id = tagAt(header, 0, 4);
    const chunk = { start: at + 8, size: viewOf(header).getUint32(4, littleEndian) };
    if (!first.has(id)) first.set(id, chunk);
    if (id === 'ds64') {
      longSize = Number(viewOf(await readPart(file, report, 'the ds64 chunk', chunk.start, 16)).getBigUint64(8, true));
    } else if (id === 'fmt ' && chunk.start + chunk.size > file.size && data.length === 0) {
      throw report.error(`the file is cut off at byte ${file.size}, inside the fmt chunk`);
    } else if (id === 'data') {
      if (chunk.size === UNKNOWN_SIZE && longSize && Number.isSafeInteger(longSize)) chunk.size = longSize;
      const isPastEnd = chunk.start + chunk.size > file.size;
      if (chunk.size === UNKNOWN_SIZE || (isOpenEnd(chunk.size) && isPastEnd)) await extendToEnd(file, chunk);
      if (data.push(chunk) === 2) file = readingAhead(source, 2 ** 20);
    }
    at = chunk.start + chunk.size;
    // A chunk of odd size is followed by a zero, which some writers leave out.
    if (chunk.size % 2 === 1 && !(await chunkBeginsAt(file, at, littleEndian))) at++;
    if (data.length === 0 || !first.has('fmt ')) continue;
    // Past 4 GiB a size wraps round, and whatever seems to follow the data is more of it.
    const hasWrapped = id === 'data' && data.length === 1 && file.size - at >= 2 ** 32 && !first.has('kiwi');
    const next = await readUpTo(file, at, 12);
    if (!hasWrapped && !isWav(next) && (await chunkBeginsAt(file, at, littleEndian))) continue;
    if (at < file.size) await settleRest(file, at, chunk, data[data.length - 1], report);
    return { littleEndian, first, data };
  }
}
