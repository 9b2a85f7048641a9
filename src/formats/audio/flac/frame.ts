// A FLAC frame (RFC 9639, section 9). It does not state its length, so only decoding it finds its end. The decoder is
// our own because the libraries for browsers must be handed whole frames, and their parsers guess at those ends.
import { highBitFirstCrc } from '../../binary/crc.js';
import { BitReader, OutOfBytes } from './bits.js';
import { InvalidFrame, readSubframe } from './subframe.js';

export interface Encoding {
  sampleRate: number;
  tracks: number;
  bits: number;
}

export interface FrameHeader extends Encoding {
  length: number;
  /** Of its first sample if the frames may differ in length, and else of the frame. */
  number: number;
  isVariable: boolean;
  trackCode: number;
}

export interface Frame extends FrameHeader {
  /** Integers. The next frame writes over them. */
  planes: Float64Array[];
  /** The byte after it. */
  end: number;
}

const SYNC = 0x7ffc;
const CRC16_POLYNOMIAL = 0x8005;
const [crc8, crc16] = [highBitFirstCrc(8, 0x07), highBitFirstCrc(16, CRC16_POLYNOMIAL)];
const RATES = [0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000];
const DEPTHS = [0, 8, 12, Number.NaN, 16, 20, 24, 32];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];
/** Above this the search for one wrong bit has too many places to try. */
const MAX_REPAIRED_BYTES = 2 ** 17;

/** Coded as UTF-8 is, in up to 36 bits. */
function readNumber(reader: BitReader): number {
  const first = reader.unsigned(8);
  const ones = Math.clz32(~(first << 24));
  if (ones === 1 || ones === 8) throw new InvalidFrame();
  let number = first & (0x7f >> ones);
  for (let byte = 1; byte < ones; byte++) number = 64 * number + (reader.unsigned(8) & 0x3f);
  return number;
}

function readLength(reader: BitReader, code: number): number {
  if (code === 6 || code === 7) return reader.unsigned(code === 6 ? 8 : 16) + 1;
  return code === 1 ? 192 : (code < 6 ? 144 : 1) << code;
}

function readRate(reader: BitReader, code: number): number {
  if (code < RATES.length) return RATES[code];
  return code === 12 ? 1000 * reader.unsigned(8) : reader.unsigned(16) * (code === 13 ? 1 : 10);
}

/** Joins the two tracks of a frame that holds their difference. */
function restoreStereo(trackCode: number, [first, second]: Float64Array[]): void {
  for (let n = 0; n < first.length; n++) {
    if (trackCode === LEFT_SIDE) second[n] = first[n] - second[n];
    else if (trackCode === SIDE_RIGHT) first[n] += second[n];
    else {
      first[n] += Math.ceil(second[n] / 2);
      second[n] = first[n] - second[n];
    }
  }
}

/** Its methods throw `InvalidFrame` or `OutOfBytes`. */
export class FrameDecoder {
  private samples = new Float64Array(0);

  /** @param stream What a frame may leave to the file's header. */
  constructor(private readonly stream: Encoding) {}

  private readHeader(reader: BitReader, bytes: Uint8Array): FrameHeader {
    const start = reader.byte;
    if (reader.unsigned(15) !== SYNC) throw new InvalidFrame();
    const [variable, lengthCode, rateCode, trackCode, depthCode] = [1, 4, 4, 4, 3, 1].map((n) => reader.unsigned(n));
    if (lengthCode === 0 || rateCode === 15 || trackCode > MID_SIDE || depthCode === 3) throw new InvalidFrame();
    const number = readNumber(reader);
    const length = readLength(reader, lengthCode);
    const sampleRate = readRate(reader, rateCode) || this.stream.sampleRate;
    if (crc8(bytes, start, reader.byte) !== reader.unsigned(8)) throw new InvalidFrame();
    const [tracks, bits] = [trackCode < LEFT_SIDE ? trackCode + 1 : 2, DEPTHS[depthCode] || this.stream.bits];
    return { sampleRate, tracks, bits, length, number, isVariable: variable === 1, trackCode };
  }

  decode(bytes: Uint8Array, start: number): Frame {
    const reader = new BitReader(bytes, start);
    const header = this.readHeader(reader, bytes);
    const { tracks, length, bits, trackCode } = header;
    if (this.samples.length < tracks * length) this.samples = new Float64Array(tracks * length);
    const sideTrack = trackCode < LEFT_SIDE ? -1 : trackCode === SIDE_RIGHT ? 0 : 1;
    const planes = Array.from({ length: tracks }, (_, track) => {
      const plane = this.samples.subarray(track * length, (track + 1) * length);
      readSubframe(reader, track === sideTrack ? bits + 1 : bits, plane);
      return plane;
    });
    reader.skipToByte();
    if (crc16(bytes, start, reader.byte) !== reader.unsigned(16)) throw new InvalidFrame();
    if (sideTrack >= 0) restoreStereo(trackCode, planes);
    return { ...header, planes, end: reader.byte };
  }

  /** Whether a header of this stream begins at `start`. */
  hasHeaderAt(bytes: Uint8Array, start: number): boolean {
    if (bytes[start] !== 0xff || (bytes[start + 1] & 0xfe) !== 0xf8) return false;
    const header = attempt(() => this.readHeader(new BitReader(bytes, start), bytes));
    return !(header instanceof Error) && isSameEncoding(header, this.stream);
  }

  /**
   * Whether `bytes` are a whole frame but for one bit. A wrong bit can make a last frame seem cut off, or no frame.
   * The remainder of the CRC says which bits could be the one, and decoding says whether one of them is.
   */
  isFrameButForOneBit(bytes: Uint8Array): boolean {
    if (bytes.length > MAX_REPAIRED_BYTES) return false;
    const remainder = crc16(bytes, 0, bytes.length);
    for (let bit = 8 * bytes.length - 1, ofBit = CRC16_POLYNOMIAL; bit >= 0; bit--) {
      if (ofBit === remainder) {
        const repaired = Uint8Array.from(bytes);
        repaired[bit >> 3] ^= 0x80 >> (bit & 7);
        if (!(attempt(() => this.decode(repaired, 0)) instanceof Error)) return true;
      }
      ofBit = ((ofBit << 1) ^ (ofBit & 0x8000 ? CRC16_POLYNOMIAL : 0)) & 0xffff;
    }
    return false;
  }
}

export const isSameEncoding = (a: Encoding, b: Encoding): boolean =>
  a.sampleRate === b.sampleRate && a.tracks === b.tracks && a.bits === b.bits;

/** The result of a `FrameDecoder`'s call, or the fault that it found. */
export function attempt<Result>(read: () => Result): Result | InvalidFrame | OutOfBytes {
  try {
    return read();
  } catch (error) {
    if (error instanceof InvalidFrame || error instanceof OutOfBytes) return error;
    throw error;
  }
}
