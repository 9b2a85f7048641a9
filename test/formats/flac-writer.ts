// Writes the corners of FLAC that common encoders leave out, bit by bit from RFC 9639.

const field = (width, value) =>
  width === 0 ? '' : BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0');
const toBytes = (bits) => Buffer.from(bits.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2)));

function withCrc(bits, width, polynomial) {
  const whole = bits.padEnd(8 * Math.ceil(bits.length / 8), '0');
  let crc = 0;
  for (const bit of whole) crc = ((crc << 1) ^ ((crc >> (width - 1)) ^ Number(bit) ? polynomial : 0)) % 2 ** width;
  return whole + field(width, crc);
}

export const verbatim = (bits, values) => `00000010${values.map((value) => field(bits, value)).join('')}`;

/** A fixed predictor of order 1, whose residuals are stored as they are in `width` bits. */
export function escaped(bits, values, width) {
  const residuals = values.slice(1).map((value, n) => field(width, value - values[n]));
  return `00010010${field(bits, values[0])}0000001111${field(5, width)}${residuals.join('')}`;
}

/** With no `rate`, it has that of the file's header. */
export function frame(number, length, subframes, { isVariable = false, rate, trackCode = subframes.length - 1 } = {}) {
  const coded = [...Buffer.from(String.fromCodePoint(number))].map((byte) => field(8, byte)).join('');
  const codes = field(1, isVariable) + field(4, 7) + field(4, rate ? 13 : 0) + field(4, trackCode) + field(4, 0);
  const header = field(15, 0x7ffc) + codes + coded + field(16, length - 1) + (rate ? field(16, rate) : '');
  return toBytes(withCrc(withCrc(header, 8, 0x07) + subframes.join(''), 16, 0x8005));
}

export function flac(frames, { bits = 16, tracks = 1, claimed = 0, lengths = [16, 16] } = {}) {
  const sizes = lengths.map((length) => field(16, length)).join('') + field(48, 0);
  const info = sizes + field(20, 8000) + field(3, tracks - 1) + field(5, bits - 1) + field(36, claimed) + field(128, 0);
  return Buffer.concat([Buffer.from('fLaC\x80\0\0\x22', 'latin1'), toBytes(info), ...frames]);
}
