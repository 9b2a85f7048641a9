// The samples of a stream, as a record that grows at one end and is dropped at the other.
import { lastAtMost } from '../core/math.js';
import type { Samples } from '../core/results.js';
import type { Stream } from './stream.js';
import { defineStream } from './stream.js';
import type { Floats } from './workspace.js';

/** The length of a record that has not ended. */
export const ENDLESS = 2 ** 50;

export class GrowingRecord {
  /** Where the latest chunk ends. */
  length = 0;
  private starts: number[] = [];
  private chunks: Samples[] = [];

  constructor(
    private readonly complex: boolean,
    private readonly floats: Floats,
  ) {}

  /** Keeps a copy. @param at No earlier than `length`. */
  add(at: number, { real, imag }: Samples): void {
    this.starts.push(at);
    this.chunks.push({ real: real.slice(), imag: imag?.slice() });
    this.length = at + real.length;
  }

  dropBefore(sample: number): void {
    const count = lastAtMost(this.starts, sample);
    // In batches, so that short chunks cost no more than long ones.
    if (2 * count < this.starts.length) return;
    [this.starts, this.chunks] = [this.starts.slice(count), this.chunks.slice(count)];
  }

  /** What is not held is zero: a gap, what has been dropped, and what has yet to come. */
  stream(hasEnded: boolean): Stream {
    const { complex, floats } = this;
    const shape = hasEnded ? { to: this.length } : { to: ENDLESS, arrived: () => this.length };
    return defineStream({ from: 0, complex, floats, ...shape }, async (first, [real, imag]) => {
      const { starts, chunks } = this;
      real.fill(0);
      imag.fill(0);
      for (let index = Math.max(0, lastAtMost(starts, first)); starts[index] < first + real.length; index++) {
        const [chunk, offset] = [chunks[index], starts[index] - first];
        const [from, to] = [Math.max(0, -offset), real.length - offset];
        real.set(chunk.real.subarray(from, to), from + offset);
        if (chunk.imag) imag.set(chunk.imag.subarray(from, to), from + offset);
      }
    });
  }
}
