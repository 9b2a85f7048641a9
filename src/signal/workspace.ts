import type { FloatArray } from '../model/data.js';
import base64 from './kernels/index.ts?wasm';

export type Floats = Float32ArrayConstructor | Float64ArrayConstructor;

/** The arguments are documented in ./kernels. */
type Kernels = { memory: WebAssembly.Memory } & Record<
  'average' | 'correlateBlocks' | 'mix' | 'pairFilter' | 'polyphaseFilter' | 'splitEvenOdd',
  (...values: (number | boolean)[]) => void
>;

const PAGE_BYTES = 65_536;
const ALIGNMENT = 64;

/** The kernels and their memory. Every workspace shares that memory, so one is good only until the next `await`. */
export class Workspace {
  readonly wide: boolean;
  /** Bytes in one value. */
  readonly size: number;
  private end = ALIGNMENT;

  constructor(
    readonly kernels: Kernels,
    private readonly floats: Floats,
  ) {
    this.wide = floats === Float64Array;
    this.size = floats.BYTES_PER_ELEMENT;
  }

  /** The address of room for `count` values, with slack for the kernels' last vectors. */
  reserve(count: number): number {
    const address = this.end;
    this.end += (Math.ceil((count * this.size) / ALIGNMENT) + 1) * ALIGNMENT;
    const missing = this.end - this.kernels.memory.buffer.byteLength;
    if (missing > 0) this.kernels.memory.grow(Math.ceil(missing / PAGE_BYTES));
    return address;
  }

  put(values: FloatArray): number {
    const address = this.reserve(values.length);
    this.view(address, values.length).set(values);
    return address;
  }

  view(address: number, count: number): FloatArray {
    return new this.floats(this.kernels.memory.buffer, address, count);
  }
}

let loading: Promise<Kernels> | undefined;

export function loadKernels(): Promise<Kernels> {
  loading ??= WebAssembly.instantiate(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))).then(
    ({ instance }) => instance.exports as Kernels,
  );
  return loading;
}
