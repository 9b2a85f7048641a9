// A WAV file as it comes down a pipe, where nothing can be looked up ahead.
import { warnOfShortData, wholeFrames } from '../binary/contents.js';
import type { ByteQueue, StreamLayout } from '../byte-queue.js';
import type { Report } from '../messages.js';
import type { RecordingOptions } from '../recording.js';
import { tagAt, viewOf } from '../source.js';
import { findTag, isOpenEnd, isTagOrPadding, isWav, MAX_PADDING } from './data-end.js';
import { warnOfTimeExpansion } from './guano.js';
import { layoutOf, MAX_SETTINGS_BYTES, SETTINGS } from './read.js';
import { UNKNOWN_SIZE } from './tags.js';

/** Chunks that are known for such even where the size of the whole file leaves them no room. */
const KNOWN_CHUNKS = /^(data|kiwi|auxi|LIST|[iI][dD]3 |fact|cue |smpl|bext|iXML|PEAK|JUNK|PAD )/;

/** Samples with no stated size last to the end of the stream, or to a tag, such as GStreamer writes after them. */
async function* untilTag(queue: ByteQueue, frameBytes: number): AsyncGenerator<Uint8Array> {
  for (let wanted = frameBytes; ; ) {
    const bytes = await queue.peek(wanted);
    const hasEnded = bytes.length < wanted;
    const tag = findTag(bytes);
    const end = tag && (tag.isSure || !hasEnded) ? tag.at : bytes.length;
    if (end >= frameBytes) yield await queue.take(end - (end % frameBytes));
    if (tag?.isSure) return queue.skip(Infinity);
    if (hasEnded) return;
    // What may be the start of a tag waits for the next byte.
    wanted = Math.max(frameBytes, bytes.length - (end - (end % frameBytes)) + 1);
  }
}

export async function streamWav(queue: ByteQueue, options: RecordingOptions, report: Report): Promise<StreamLayout> {
  const head = await queue.take(12);
  const littleEndian = tagAt(head, 0, 4) !== 'RIFX';
  const sizeIn = (header: Uint8Array): number => viewOf(header).getUint32(4, littleEndian);
  const bodies = new Map<string, Uint8Array>();
  /** Those of the whole file and of its data, which RF64 states in a chunk of their own. */
  let longSizes: number[] = [];

  /** Passes over the next chunk, or gives its size if it holds samples. */
  async function nextChunk(): Promise<number | undefined> {
    const header = await queue.take(8);
    if (header.length < 8) throw report.error('the stream ends inside its WAV header');
    const [id, stated] = [tagAt(header, 0, 4), sizeIn(header)];
    if (id === 'data') {
      const size = stated === UNKNOWN_SIZE ? (longSizes[1] ?? 0) : stated;
      return size === 0 || isOpenEnd(size) || !Number.isSafeInteger(size) ? Infinity : size;
    }
    const body = await queue.take(Math.min(stated, MAX_SETTINGS_BYTES));
    if (SETTINGS.includes(id)) bodies.set(id, body);
    if (id === 'ds64' && body.length >= 16) longSizes = [0, 8].map((at) => Number(viewOf(body).getBigUint64(at, true)));
    await queue.skip(stated - body.length + (stated % 2));
    return undefined;
  }

  /** Whether a chunk begins `ahead` bytes on. Samples may spell a name, but seldom a size that fits the file too. */
  async function hasChunk(ahead: number): Promise<boolean> {
    const header = (await queue.peek(ahead + 8)).subarray(ahead, ahead + 8);
    if (header.length < 8 || !/^[\w ]{4}$/.test(tagAt(header, 0, 4))) return false;
    const fileSize = 8 + (longSizes[0] || sizeIn(head));
    return KNOWN_CHUNKS.test(tagAt(header, 0, 4)) || queue.position + ahead + 8 + sizeIn(header) <= fileSize;
  }

  let size: number | undefined;
  while (size === undefined) size = await nextChunk();
  if (!bodies.has('fmt ')) throw report.error('the samples come before the fmt chunk, which only a file may do');
  const layout = layoutOf(bodies, littleEndian, options, report);

  /** Where the next chunk's header begins, after the `spare` bytes of a last sample that is not whole. */
  async function findChunk(spare: number, isOdd: boolean): Promise<number | undefined> {
    // A chunk of odd size is followed by a zero, which some writers leave out.
    for (const ahead of isOdd ? [spare + 1, spare] : [spare]) if (await hasChunk(ahead)) return ahead;
    return undefined;
  }

  /** Steps from the end of a chunk to the next samples, and gives their size. It is undefined if there are no more. */
  async function nextData(stated: number, frameBytes: number): Promise<number | undefined> {
    let [spare, isOdd, followsData] = [stated % frameBytes, stated % 2 === 1, true];
    for (let ahead = await findChunk(spare, isOdd); ahead !== undefined; ahead = await findChunk(0, false)) {
      wholeFrames(spare, frameBytes, report);
      await queue.skip(ahead);
      const next = await nextChunk();
      const guano = bodies.get('guan');
      if (guano) warnOfTimeExpansion(guano, layout.sampleRate ?? 0, options, report);
      if (next !== undefined) return next;
      [spare, isOdd, followsData] = [0, false, false];
    }
    const rest = (await queue.peek(spare + MAX_PADDING)).subarray(spare);
    if (isTagOrPadding(rest) || (isOdd && isTagOrPadding(rest.subarray(1)))) wholeFrames(spare, frameBytes, report);
    else if (followsData && !isWav(rest)) {
      report.warn('the header does not give the true size of the data, so it was read to the end of the stream');
      return Infinity;
    } else report.warn('what follows its last chunk is no part of this recording, and was not read');
    return undefined;
  }

  async function* frames(frameBytes: number): AsyncGenerator<Uint8Array> {
    for (let count = 0; size !== undefined; size = await nextData(size, frameBytes)) {
      if (size === Infinity) return yield* untilTag(queue, frameBytes);
      const [start, claimed] = [queue.position, count + Math.floor(size / frameBytes)];
      yield* queue.flow(size, frameBytes);
      count += (queue.position - start) / frameBytes;
      if (count < claimed) {
        warnOfShortData(claimed, count, report);
        break;
      }
    }
    // A writer that is still at work must not find its pipe closed.
    await queue.skip(Infinity);
  }
  return { ...layout, name: 'WAV', frames };
}
