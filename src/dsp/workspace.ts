import type { FloatArray } from '../core/results.js';
import { compileWasm, Heap } from '../core/wasm-heap.js';

export type Floats = Float32ArrayConstructor | Float64ArrayConstructor;

/** The arguments are documented in ./kernels. */
type Kernels = { memory: WebAssembly.Memory } & Record<
  'average' | 'correlateBlocks' | 'mix' | 'pairFilter' | 'polyphaseFilter' | 'splitEvenOdd',
  (...values: (number | boolean)[]) => void
>;

/** The kernels and their memory. Every workspace shares that memory, so one is good only until the next `await`. */
export class Workspace {
  readonly wide: boolean;
  /** Bytes in one value. */
  readonly size: number;
  private readonly heap: Heap;

  constructor(
    readonly kernels: Kernels,
    floats: Floats,
  ) {
    this.heap = new Heap(kernels.memory);
    this.wide = floats === Float64Array;
    this.size = floats.BYTES_PER_ELEMENT;
  }

  /** The address of room for `count` values, with slack for the kernels' last vectors. */
  reserve(count: number): number {
    return this.heap.reserve(count * this.size);
  }

  put(values: FloatArray): number {
    const address = this.reserve(values.length);
    this.view(address, values.length).set(values);
    return address;
  }

  view(address: number, count: number): FloatArray {
    return this.wide ? this.heap.doubles(address, count) : this.heap.floats(address, count);
  }
}

let loading: Promise<Kernels> | undefined;

export function loadKernels(): Promise<Kernels> {
  loading ??= import('./kernels/index.ts?wasm').then(
    async ({ default: wasm }) => (await WebAssembly.instantiate(await compileWasm(wasm))).exports as Kernels,
  );
  return loading;
}
