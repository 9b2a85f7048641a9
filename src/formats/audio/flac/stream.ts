// The frames of a FLAC stream in their order, whether they come from a .flac file or from Ogg.
import { counted, type Report } from '../../messages.js';
import type { RecordingOptions } from '../../recording.js';
import { viewOf } from '../../source.js';
import { Decoded } from '../decoded.js';
import { type Encoding, type Frame, FrameDecoder, isSameEncoding } from './frame.js';

/** The magic number and the STREAMINFO block. */
export const FLAC_HEADER_BYTES = 42;
const MAX_FLOAT32_BITS = 24;

const inWords = ({ sampleRate, tracks, bits }: Encoding): string =>
  `${counted(tracks, 'track')} of ${bits} bits at ${sampleRate} Hz`;

export class FlacStream {
  readonly decoder: FrameDecoder;
  readonly decoded: Decoded;
  /** 0 if the encoder did not know. */
  readonly claimed: number;
  /** Above 0 where the stream was recorded from its middle, or cut out of a longer one. */
  firstSample = 0;
  private readonly encoding: Encoding;
  private readonly hasOneLength: boolean;
  private nextNumbers?: number[];

  /** @param name The format's. */
  constructor(
    name: string,
    header: Uint8Array,
    options: RecordingOptions,
    private readonly report: Report,
  ) {
    const view = viewOf(header);
    const [sampleRate, tracks] = [view.getUint32(18) >>> 12, ((header[20] >> 1) & 7) + 1];
    const bits = ((view.getUint16(20) >> 4) & 31) + 1;
    this.encoding = { sampleRate, tracks, bits };
    this.claimed = (header[21] & 15) * 2 ** 32 + view.getUint32(22);
    this.hasOneLength = view.getUint16(8) === view.getUint16(10);
    this.decoder = new FrameDecoder(this.encoding);
    const type = bits > MAX_FLOAT32_BITS ? Float64Array : Float32Array;
    this.decoded = new Decoded({ format: `${name}, ${bits} bits`, tracks, sampleRate }, options, report, type);
  }

  add(frame: Frame): void {
    const { decoded, encoding } = this;
    const { number, length, isVariable, planes, bits } = frame;
    if (!isSameEncoding(frame, encoding)) {
      const problem = `the audio changes after sample ${decoded.length}, from ${inWords(encoding)} to ${inWords(frame)}`;
      throw this.report.error(problem, undefined, 'convert it to WAV of one rate first');
    }
    if (!this.nextNumbers) this.firstSample = isVariable ? number : number * length;
    else if (!this.nextNumbers.includes(number)) throw decoded.damaged();
    // Before the format had a bit for it, only the file's header told that frames differ in length.
    this.nextNumbers = [number + (isVariable ? length : 1), ...(this.hasOneLength ? [] : [number + length])];
    const scale = 2 ** (1 - bits);
    for (const plane of planes) for (let n = 0; n < length; n++) plane[n] *= scale;
    decoded.add({ channelData: planes, samplesDecoded: length, errors: [] });
  }
}
