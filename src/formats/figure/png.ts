import { gzipSync, zlibSync } from 'fflate';

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const EIGHT_BIT_RGBA = [8, 6, 0, 0, 0];

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

/** fflate exports no CRC-32, but a gzip stream ends with it, little-endian, and then the length. */
const crc32 = (bytes: Uint8Array): Uint8Array => gzipSync(bytes, { level: 0 }).slice(-8, -4).reverse();

function join(parts: ArrayLike<number>[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = join([new TextEncoder().encode(type), data]);
  return join([bigEndian(data.length), body, crc32(body)]);
}

/** RGBA pixels as a PNG in a `data:` URL. */
export function pngDataUrl(pixels: Uint8ClampedArray, width: number, height: number): string {
  const stride = 4 * width;
  // Each line starts with its filter type, 0 for none.
  const lines = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) lines.set(pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  const png = join([
    SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...EIGHT_BIT_RGBA]),
    chunk('IDAT', zlibSync(lines, { level: 4 })),
    chunk('IEND', []),
  ]);
  let text = '';
  for (let at = 0; at < png.length; at += 8192) text += String.fromCharCode(...png.subarray(at, at + 8192));
  return `data:image/png;base64,${btoa(text)}`;
}
