import { viewOf } from '../source.js';

let crcTables: Int32Array | undefined;

function makeCrcTables(): Int32Array {
  const tables = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    tables[byte] = crc;
  }
  for (let at = 256; at < tables.length; at++) tables[at] = (tables[at - 256] >>> 8) ^ tables[tables[at - 256] & 255];
  return tables;
}

/** CRC-32, eight bytes a step. */
export function continueCrc(before: number, bytes: Uint8Array): number {
  crcTables ??= makeCrcTables();
  const table = crcTables;
  const view = viewOf(bytes);
  const whole = bytes.length & ~7;
  let crc = ~before;
  for (let at = 0; at < whole; at += 8) {
    const low = crc ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    crc = table[1792 + (low & 255)] ^ table[1536 + ((low >>> 8) & 255)] ^ table[1280 + ((low >>> 16) & 255)];
    crc ^= table[1024 + (low >>> 24)] ^ table[768 + (high & 255)] ^ table[512 + ((high >>> 8) & 255)];
    crc ^= table[256 + ((high >>> 16) & 255)] ^ table[high >>> 24];
  }
  for (let at = whole; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}

/** A CRC that takes each byte's highest bit first and starts from 0, as those of FLAC and Ogg do. */
export function highBitFirstCrc(width: number, polynomial: number) {
  // The sum lies at the top of 32 bits, whatever its width.
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? polynomial << (32 - width) : 0);
    return crc;
  });
  return (bytes: Uint8Array, from: number, to: number): number => {
    let crc = 0;
    for (let at = from; at < to; at++) crc = (crc << 8) ^ table[(crc >>> 24) ^ bytes[at]];
    return crc >>> (32 - width);
  };
}
