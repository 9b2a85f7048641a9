import type { SampleType } from './binary/sample-type.js';
import { concatenate } from './source.js';

/** What the beginning of a stream says of the rest. */
export interface StreamLayout {
  /** The format's. */
  name: string;
  type: SampleType;
  tracks: number;
  chosen: number[];
  sampleRate?: number;
  centerFrequency?: number;
  /** The bytes of the samples alone, in whole frames of all tracks. */
  frames(frameBytes: number): AsyncIterable<Uint8Array>;
}

/** Bytes that arrive in pieces of any size, as from a pipe. */
export class ByteQueue {
  /** How many bytes have been taken. */
  position = 0;
  private readonly pieces: AsyncIterator<Uint8Array>;
  private waiting: Uint8Array = new Uint8Array(0);

  constructor(pieces: AsyncIterable<Uint8Array>) {
    this.pieces = pieces[Symbol.asyncIterator]();
  }

  /** All that has come, once that is at least `count` bytes or the last of them. They stay in the queue. */
  async peek(count: number): Promise<Uint8Array> {
    const parts = this.waiting.length > 0 ? [this.waiting] : [];
    let length = this.waiting.length;
    while (length < count) {
      const { done, value } = await this.pieces.next();
      if (done) break;
      parts.push(value);
      length += value.length;
    }
    this.waiting = concatenate(parts);
    return this.waiting;
  }

  /** The next `count` bytes, or fewer at the end. */
  async take(count: number): Promise<Uint8Array> {
    const bytes = await this.peek(count);
    this.waiting = bytes.subarray(count);
    this.position += Math.min(count, bytes.length);
    return bytes.subarray(0, count);
  }

  async skip(count: number): Promise<void> {
    for await (const _ of this.flow(count));
  }

  /** The next `total` bytes as they come, in whole `unit`s. What is left of a unit at the end stays in the queue. */
  async *flow(total = Infinity, unit = 1): AsyncGenerator<Uint8Array> {
    for (let left = total; left >= unit; ) {
      const count = Math.min(left, (await this.peek(unit)).length);
      if (count < unit) return;
      left -= count - (count % unit);
      yield await this.take(count - (count % unit));
    }
  }

  async close(): Promise<void> {
    await this.pieces.return?.();
  }
}
