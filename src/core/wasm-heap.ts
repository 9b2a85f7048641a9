import type { FloatArray } from './results.js';

const PAGE_BYTES = 65_536;
/** A cache line. Each block has one spare on either side, for a kernel's last vector to spill into. */
const LINE = 64;

/** The code comes as hex, which gzips a sixth smaller than base 64 because each byte keeps its own digits. */
export function compileWasm(hex: string): Promise<WebAssembly.Module> {
  const bytes = new Uint8Array(hex.length / 2).map((_, at) => Number.parseInt(hex.slice(2 * at, 2 * at + 2), 16));
  return WebAssembly.compile(bytes);
}

/** Hands out a WebAssembly memory from the bottom up. Setting `top` back frees all that came after. */
export class Heap {
  top = 0;

  constructor(private readonly memory: WebAssembly.Memory) {}

  /** The address of a block whose contents are whatever was there. Views made earlier may go stale. */
  reserve(bytes: number): number {
    const address = this.top + LINE;
    this.top = address + (Math.ceil(bytes / LINE) + 1) * LINE;
    const missing = this.top - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return address;
  }

  /** A block of zeros, with zeros around it. */
  zeros(bytes: number): number {
    const address = this.reserve(bytes);
    new Uint8Array(this.memory.buffer).fill(0, address - LINE, this.top);
    return address;
  }

  /** Copies values in as float32, with zeros around them: up to `length`, and at least so many `before`. */
  putFloats(values: FloatArray, length = values.length, before = 0): number {
    const start = this.reserve(4 * (before + length));
    const block = this.floats(start - LINE, (this.top - start + LINE) / 4);
    const first = LINE / 4 + before;
    block
      .fill(0, 0, first)
      .fill(0, first + values.length)
      .set(values, first);
    return start + 4 * before;
  }

  putDoubles(values: Float64Array): number {
    const address = this.reserve(values.byteLength);
    this.doubles(address, values.length).set(values);
    return address;
  }

  putWords(words: Uint32Array): number {
    const address = this.reserve(words.byteLength);
    this.words(address, words.length).set(words);
    return address;
  }

  floats(address: number, count: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, count);
  }

  words(address: number, count: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address, count);
  }

  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }
}
