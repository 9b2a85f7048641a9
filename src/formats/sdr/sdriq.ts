// SDRangel's recordings: a header of 32 bytes, and then I and Q as little-endian integers.
import { binaryContents, wholeFrames } from '../binary/contents.js';
import { continueCrc } from '../binary/crc.js';
import type { SampleType } from '../binary/sample-type.js';
import type { Format } from '../format.js';
import { chooseTracks } from '../recording.js';
import { extensionOf, readPart, viewOf } from '../source.js';

const [RATE_AT, CENTRE_AT, BITS_AT, CHECKSUM_AT, HEADER_BYTES] = [0, 4, 20, 28, 32];

function hasSignature(head: Uint8Array): boolean {
  if (head.length < HEADER_BYTES) return false;
  return viewOf(head).getUint32(CHECKSUM_AT, true) === continueCrc(0, head.subarray(0, CHECKSUM_AT));
}

export const sdriq: Format = {
  name: '.sdriq',
  hasSignature,
  resembles: (_, file) => extensionOf(file.name) === 'sdriq',
  async read(file, options, report) {
    const head = await readPart(file, report, 'the .sdriq header', 0, HEADER_BYTES);
    const header = viewOf(head);
    const bits = header.getUint32(BITS_AT, true);
    if (bits !== 16 && bits !== 24) {
      const problem = `the .sdriq header gives samples of ${bits} bits, not 16 or 24, so it is damaged or of an old kind`;
      throw report.error(problem, undefined, "mend it with SDRangel's rescuesdriq");
    }
    if (!hasSignature(head)) report.warn('the header fails its checksum, so its rate and frequency may be wrong');
    const type: SampleType = { kind: 'signed', bytes: bits === 16 ? 2 : 4, littleEndian: true, complex: true };
    const length = wholeFrames(file.size - HEADER_BYTES, 2 * type.bytes, report);
    // 24 bits lie at the low end of 32.
    const gain = 2 ** (8 * type.bytes - bits);
    const layout = { type, tracks: 1, length, gain, runs: [{ sample: 0, byte: HEADER_BYTES }] };
    return {
      ...binaryContents('SDRangel', file, layout, chooseTracks(1, true, options, report), report),
      sampleRate: header.getUint32(RATE_AT, true) || undefined,
      centerFrequency: Number(header.getBigUint64(CENTRE_AT, true)) || undefined,
    };
  },
};
