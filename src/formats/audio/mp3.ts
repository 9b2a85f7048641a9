// With no encoder's tag, the codec's delay and padding stay in the recording. Samples have no checksum, so a lost frame
// shows only against the count in that tag.
import CodecParser, { type CodecFrame } from 'codec-parser';
import { MPEGDecoder } from 'mpg123-decoder';
import { yieldToEventLoop } from '../../core/event-loop.js';
import { counted, type Report } from '../messages.js';
import type { Contents, RecordingOptions } from '../recording.js';
import { type FileSource, readUpTo, tagAt, viewOf } from '../source.js';
import { Decoded, decoding, withoutTags } from './decoded.js';

/** The Xing tag lies within this many bytes of the first frame's start, after its side information. */
const TAG_REACH = 42;
const STEP_BYTES = 2 ** 16;

async function* framesOf(file: FileSource, { signal, onProgress }: RecordingOptions): AsyncGenerator<CodecFrame> {
  const parser = new CodecParser<CodecFrame>('audio/mpeg', { enableFrameCRC32: false });
  for (let at = 0; at < file.size; at += STEP_BYTES) {
    onProgress?.(at / file.size);
    yield* parser.parseChunk(await readUpTo(file, at, STEP_BYTES)) as Generator<CodecFrame>;
    await yieldToEventLoop();
    signal?.throwIfAborted();
  }
  yield* parser.flush() as Generator<CodecFrame>;
}

/** How many frames follow the first, if that one is the encoder's tag. */
function claimedFrames({ data }: CodecFrame): number | undefined {
  const at = tagAt(data, 0, TAG_REACH).search(/Xing|Info/);
  return at >= 0 && data[at + 7] & 1 ? viewOf(data).getUint32(at + 8) : undefined;
}

async function decodeMp3(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  let [count, claimed]: [number, number | undefined] = [0, undefined];
  let [first, decoded]: [CodecFrame?, Decoded?] = [];
  for await (const frame of framesOf(file, options)) {
    const { sampleRate, channels: tracks } = frame.header;
    if (!first || !decoded) {
      [first, decoded] = [frame, new Decoded({ format: 'MP3', tracks, sampleRate }, options, report)];
      claimed = claimedFrames(frame);
      // With no tag, the bit rate is all but always constant.
      decoded.checkRoom((claimed ?? file.size / frame.data.length) * frame.samples);
    }
    if (sampleRate !== first.header.sampleRate || tracks !== first.header.channels) {
      throw report.error(`the rate or the number of tracks changes after sample ${decoded.length}`);
    }
    decoded.add(decoder.decodeFrame(frame.data));
    count++;
  }
  if (!decoded) throw report.error('the file holds no MP3 frame');
  if (claimed !== undefined && count - 1 < claimed) {
    report.warn(
      `the file is cut off or damaged: its header claims ${counted(claimed, 'frame')}, but it holds ${count - 1}`,
    );
  }
  return decoded.contents();
}

export const readMp3 = (file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> =>
  decoding('MP3', options, report, async () => decodeMp3(await withoutTags(file), options, report));
