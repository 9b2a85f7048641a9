import type { Report } from '../messages.js';
import type { Contents, RecordingOptions } from '../recording.js';
import { type FileSource, tagAt } from '../source.js';
import { decoding } from './decoded.js';
import { CODECS, type Codec } from './ogg-codecs.js';
import { isDamagedPage, lastPageOf, type Page, packetJoiner, pagesOf } from './ogg-pages.js';

const openerOf = ({ isFirst, data }: Page) =>
  Object.entries(CODECS).find(([tag]) => isFirst && tagAt(data, 0, tag.length) === tag)?.[1];

async function refuseFile(file: FileSource, report: Report): Promise<never> {
  if (await isDamagedPage(file, 0)) throw report.error('the first page of the Ogg stream is damaged');
  throw report.error('the file holds no Ogg stream of Vorbis, Opus or FLAC', undefined, 'convert it to WAV first');
}

async function decodeOgg(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const packetsOf = packetJoiner();
  let open: { codec: Codec; last: Page } | undefined;
  /** The position of the first sample. A stream that was recorded from its middle begins at any. */
  let origin: number | undefined;
  let hasMore = false;
  for await (const page of pagesOf(file, options)) {
    const openCodec = openerOf(page);
    if (openCodec && open) hasMore = true;
    else if (openCodec) {
      open = { codec: await openCodec(page.data, options, report), last: page };
    } else if (open && page.serial === open.last.serial && !open.last.isLast && !page.isFirst) {
      const { decoded, add } = open.codec;
      if (page.sequence !== open.last.sequence + 1) throw decoded.damaged();
      open.last = page;
      for (const packet of packetsOf(page)) if (packet.length > 0) await add(packet);
      if (decoded.length === 0 || page.isLast || page.position < 0) continue;
      const isFirstAudio = origin === undefined;
      origin = page.position - decoded.length;
      const final = isFirstAudio ? await lastPageOf(file) : undefined;
      if (final?.serial === page.serial) decoded.checkRoom(final.position - origin);
    }
  }
  if (!open) return refuseFile(file, report);
  const { codec, last } = open;
  const { decoded, preSkip = 0 } = codec;
  if (!last.isLast && (await isDamagedPage(file, last.end))) throw decoded.damaged();
  if (hasMore) report.warn('the file holds more than one stream of audio, and only the first was read');
  if (!last.isLast && decoded.length === 0)
    throw report.error('the file is cut off before its first whole page of audio');
  if (!last.isLast) report.warn('the file is cut off: its stream has no last page');
  // The last page says how much of its last packet is padding.
  const length = last.isLast && last.position >= 0 ? last.position - (origin ?? preSkip) : Infinity;
  return decoded.contents(Math.max(0, Math.min(decoded.length, length)));
}

export const readOgg = (file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> =>
  decoding('Ogg', options, report, () => decodeOgg(file, options, report));
