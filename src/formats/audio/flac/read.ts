import { yieldToEventLoop } from '../../../core/event-loop.js';
import { counted, type Report } from '../../messages.js';
import type { Contents, RecordingOptions } from '../../recording.js';
import { type FileSource, readPart, readUpTo, tagAt, viewOf } from '../../source.js';
import { withoutTags } from '../decoded.js';
import { OutOfBytes } from './bits.js';
import { attempt } from './frame.js';
import { FLAC_HEADER_BYTES, FlacStream } from './stream.js';

const LAST_BLOCK = 0x80;
const MAX_BLOCKS = 10_000;
const STEP_BYTES = 2 ** 18;
/** Silence packs so well that a step is bounded in samples too. */
const STEP_SAMPLES = 2 ** 20;
/** The most that the file's header can state. */
const MAX_FRAME_BYTES = 2 ** 24;

async function skipMetadata(file: FileSource, report: Report): Promise<number> {
  let start = 4;
  for (let block = 0, isLast = false; !isLast && block < MAX_BLOCKS; block++) {
    const tag = await readPart(file, report, 'the FLAC metadata', start, 4);
    isLast = (tag[0] & LAST_BLOCK) !== 0;
    start += 4 + (viewOf(tag).getUint32(0) & 0xff_ffff);
  }
  return start;
}

/** Adds frames as far as they are sound, and gives the byte at which that ends. */
async function addFrames(file: FileSource, start: number, stream: FlacStream, options: RecordingOptions) {
  let at = start;
  for (let step = STEP_BYTES; at < file.size; ) {
    options.onProgress?.(at / file.size);
    const bytes = await readUpTo(file, at, step);
    const [isAll, enough] = [at + bytes.length === file.size, stream.decoded.length + STEP_SAMPLES];
    let used = 0;
    while (used < bytes.length && stream.decoded.length < enough) {
      const frame = attempt(() => stream.decoder.decode(bytes, used));
      if (frame instanceof OutOfBytes && !isAll && step <= MAX_FRAME_BYTES) break;
      if (frame instanceof Error) return { end: at + used, isCutOff: isAll && frame instanceof OutOfBytes };
      stream.add(frame);
      used = frame.end;
    }
    at += used;
    if (used === 0) step *= 2;
    await yieldToEventLoop();
    options.signal?.throwIfAborted();
  }
  return { end: at, isCutOff: false };
}

/** Whether what follows the last sound frame is more of the stream, and not its cut end or something appended. */
function isDamage(rest: Uint8Array, isCutOff: boolean, { decoder }: FlacStream): boolean {
  if (rest.length > MAX_FRAME_BYTES) return true;
  for (let at = isCutOff ? 1 : 0; at < rest.length; at++) if (decoder.hasHeaderAt(rest, at)) return true;
  return decoder.isFrameButForOneBit(rest);
}

/** A file that states no length and is cut between two frames cannot be told from a whole one. */
function warnOfLength({ claimed, firstSample, decoded: { length } }: FlacStream, isCutOff: boolean, report: Report) {
  const counts = `its header claims ${counted(claimed, 'sample')}, but ${length.toLocaleString('en-US')} were read`;
  if (claimed === 0 || claimed === length) {
    if (isCutOff) report.warn(`the file is cut off inside a frame, after ${counted(length, 'sample')}`);
  } else if (firstSample > 0 && !isCutOff) {
    report.warn(`the file is a part of a longer stream, from its sample ${firstSample}: ${counts}`);
  } else report.warn(length < claimed ? `the file is cut off: ${counts}` : counts);
}

export async function readFlac(tagged: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const file = await withoutTags(tagged);
  const header = await readPart(file, report, 'the FLAC header', 0, FLAC_HEADER_BYTES);
  if (tagAt(header, 0, 4) !== 'fLaC') throw report.error('the file does not begin as FLAC does');
  const stream = new FlacStream('FLAC', header, options, report);
  const { decoded, claimed } = stream;
  decoded.checkRoom(claimed);
  const { end, isCutOff } = await addFrames(file, await skipMetadata(file, report), stream, options);

  const rest = await readUpTo(file, end, MAX_FRAME_BYTES + 1);
  const isWhole = claimed > 0 && decoded.length === claimed;
  if (!isWhole && isDamage(rest, isCutOff, stream)) throw decoded.damaged();
  warnOfLength(stream, isCutOff && !isWhole, report);
  if ((isWhole || !isCutOff) && rest.some((byte) => byte !== 0)) {
    report.warn(`the last ${counted(file.size - end, 'byte')} belong to no frame of this recording, and were not read`);
  }
  return decoded.contents();
}
