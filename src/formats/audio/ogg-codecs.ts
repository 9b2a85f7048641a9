// The codecs that an Ogg stream may hold. Each library loads when a stream first needs it.
import type { OggPage } from 'codec-parser';
import type { Report } from '../messages.js';
import type { RecordingOptions } from '../recording.js';
import { viewOf } from '../source.js';
import { Decoded } from './decoded.js';
import { attempt } from './flac/frame.js';
import { FlacStream } from './flac/stream.js';

export interface Codec {
  decoded: Decoded;
  /** Samples at the start that the pages count, and that are no part of the recording. */
  preSkip?: number;
  /** Takes each packet after the first, the other headers too. */
  add(packet: Uint8Array): Promise<void> | void;
}

type OpenCodec = (first: Uint8Array, options: RecordingOptions, report: Report) => Promise<Codec>;

const VORBIS_SETUP = 5;

const openVorbis: OpenCodec = async (first, options, report) => {
  const stream = { format: 'Ogg Vorbis', tracks: first[11], sampleRate: viewOf(first).getUint32(12, true) };
  const decoded = new Decoded(stream, options, report);
  const decoder = new (await import('@wasm-audio-decoders/ogg-vorbis')).OggVorbisDecoder();
  await decoder.ready;
  // The library takes packets only in the shape of its own parser's pages.
  const decode = (data: Uint8Array, codecFrames: object[]) =>
    decoder.decodeOggPages([{ data, codecFrames } as OggPage]);
  await decode(first, []);
  let vorbisSetup: Uint8Array | undefined;
  async function add(data: Uint8Array): Promise<void> {
    if (vorbisSetup) decoded.add(await decode(data, [{ data, header: { vorbisSetup } }]));
    else if (data[0] === VORBIS_SETUP) vorbisSetup = data;
  }
  return { decoded, add };
};

const openFlac: OpenCodec = async (first, options, report) => {
  const stream = new FlacStream('Ogg FLAC', first.subarray(9), options, report);
  function add(packet: Uint8Array): void {
    // No block of metadata begins as a frame does.
    if (packet[0] !== 0xff) return;
    const frame = attempt(() => stream.decoder.decode(packet, 0));
    if (frame instanceof Error) throw stream.decoded.damaged();
    stream.add(frame);
  }
  return { decoded: stream.decoded, add };
};

/** Opus codes at 48 kHz, whatever rate the encoder was given. */
const openOpus: OpenCodec = async (first, options, report) => {
  const [tracks, preSkip] = [first[9], viewOf(first).getUint16(10, true)];
  const decoded = new Decoded({ format: 'Ogg Opus', tracks, sampleRate: 48_000 }, options, report);
  const gain = 10 ** (viewOf(first).getInt16(16, true) / 256 / 20);
  const [hasMapping, streamCount, coupledStreamCount, ...channelMappingTable] = first.subarray(18, 21 + tracks);
  const mapping = hasMapping ? { streamCount, coupledStreamCount, channelMappingTable } : {};
  const decoder = new (await import('opus-decoder')).OpusDecoder({ channels: tracks, preSkip, ...mapping });
  await decoder.ready;
  let isPastTags = false;
  function add(packet: Uint8Array): void {
    if (isPastTags) {
      const block = decoder.decodeFrame(packet);
      decoded.add({ ...block, channelData: block.channelData.map((plane) => plane.map((value) => gain * value)) });
    }
    isPastTags = true;
  }
  return { decoded, preSkip, add };
};

/** By how the first packet of a stream begins. */
export const CODECS: Record<string, OpenCodec> = { '\x01vorbis': openVorbis, '\x7fFLAC': openFlac, OpusHead: openOpus };
