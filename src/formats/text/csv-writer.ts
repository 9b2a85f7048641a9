import { CHUNK_BYTES } from '../binary/pack.js';
import type { Chunk } from '../stream.js';

const [MINUS, POINT, ZERO, COMMA, NEWLINE, EXPONENT] = [...'-.0,\ne'].map((character) => character.charCodeAt(0));
const LONGEST_ROW = 256;
const LOWEST_EXPONENT = -46;
/** By decimal exponent, the factor that brings nine digits before the point. */
const TO_NINE_DIGITS = Array.from({ length: 86 }, (_, index) => Number(`1e${8 - LOWEST_EXPONENT - index}`));

/** About how many bytes a cell takes, by the width of its float. */
export function cellBytes(floatBytes: number): number {
  return floatBytes === 4 ? 15 : 21;
}

/** Writes rows of numbers as bytes. It takes no text from users, so no cell can turn into a spreadsheet formula. */
export class CsvWriter {
  private readonly bytes = new Uint8Array(CHUNK_BYTES + LONGEST_ROW);
  private length = 0;

  /** The names stand in a comment, as numpy.savetxt writes them, so that numpy.loadtxt needs no skiprows. */
  async *file<Tile>(
    names: string[],
    tiles: AsyncIterable<Tile>,
    lines: (tile: Tile) => Iterable<Chunk>,
  ): AsyncGenerator<Chunk> {
    yield new TextEncoder().encode(`# ${names.join(',')}\n`);
    for await (const tile of tiles) yield* lines(tile);
    yield this.take();
  }

  /** A number that is already spelt out. */
  spelt(digits: string): void {
    for (let index = 0; index < digits.length; index++) this.bytes[this.length++] = digits.charCodeAt(index);
    this.bytes[this.length++] = COMMA;
  }

  /** With enough digits to read back as the same float of `floatBytes`. */
  float(value: number, floatBytes: number): void {
    if (floatBytes === 4 && value !== 0 && Number.isFinite(value)) this.nineDigits(value);
    else this.spelt(String(value));
  }

  /** Says whether a chunk is ready to be taken. */
  endRow(): boolean {
    this.bytes[this.length - 1] = NEWLINE;
    return this.length >= CHUNK_BYTES;
  }

  take(): Chunk {
    const chunk = this.bytes.slice(0, this.length);
    this.length = 0;
    return chunk;
  }

  /** What toExponential(8) gives, less trailing zeros, without making a string for every cell. */
  private nineDigits(value: number): void {
    const { bytes } = this;
    const magnitude = Math.abs(value);
    let exponent = Math.floor(Math.log10(magnitude));
    let digits = Math.round(magnitude * TO_NINE_DIGITS[exponent - LOWEST_EXPONENT]) | 0;
    if (digits >= 1e9) {
      digits = 1e8;
      exponent++;
    }
    let at = this.length;
    if (value < 0) bytes[at++] = MINUS;
    for (let place = 9; place > 1; place--) {
      const rest = (digits / 10) | 0;
      bytes[at + place] = ZERO + digits - 10 * rest;
      digits = rest;
    }
    bytes[at] = ZERO + digits;
    bytes[at + 1] = POINT;
    at += 10;
    while (bytes[at - 1] === ZERO) at--;
    if (bytes[at - 1] === POINT) at--;
    if (exponent !== 0) {
      const size = Math.abs(exponent);
      bytes[at++] = EXPONENT;
      if (exponent < 0) bytes[at++] = MINUS;
      if (size >= 10) bytes[at++] = ZERO + Math.floor(size / 10);
      bytes[at++] = ZERO + (size % 10);
    }
    bytes[at++] = COMMA;
    this.length = at;
  }
}
