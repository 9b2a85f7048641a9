/** The bytes end inside a frame. */
export class OutOfBytes extends Error {}

/** Reads fields of any width, the highest bit first. */
export class BitReader {
  private position: number;
  private readonly end: number;

  constructor(
    private readonly bytes: Uint8Array,
    start: number,
  ) {
    this.position = 8 * start;
    this.end = 8 * bytes.length;
  }

  /** The index of the next whole byte. */
  get byte(): number {
    return (this.position + 7) >>> 3;
  }

  skipToByte(): void {
    this.position = 8 * this.byte;
  }

  unsigned(width: number): number {
    if (width > 24) return this.unsigned(width - 16) * 2 ** 16 + this.unsigned(16);
    const value = width === 0 ? 0 : this.peek() >>> (32 - width);
    this.advance(width);
    return value;
  }

  signed(width: number): number {
    if (width > 24) return this.signed(width - 16) * 2 ** 16 + this.unsigned(16);
    const value = width === 0 ? 0 : this.peek() >> (32 - width);
    this.advance(width);
    return value;
  }

  /** The number of zeros before the next one. */
  unary(): number {
    for (let count = 0; ; count += 24) {
      const zeros = Math.clz32(this.peek());
      this.advance(Math.min(zeros + 1, 24));
      if (zeros < 24) return count + zeros;
    }
  }

  /** At least the next 25 bits, at the top of an integer. Past the end they are zeros. */
  private peek(): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << (position & 7);
  }

  private advance(width: number): void {
    this.position += width;
    if (this.position > this.end) throw new OutOfBytes();
  }
}
