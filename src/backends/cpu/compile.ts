// The kernels are built twice: with fused multiply-add by relaxed SIMD, and without. Only one is ever fetched.
import { compileWasm } from '../../core/wasm-heap.js';
import probe from './kernels/relaxed-probe.ts?relaxed-wasm';

export interface Compiled {
  module: WebAssembly.Module;
  isRelaxed: boolean;
}

async function compile(): Promise<Compiled> {
  const isRelaxed = await compileWasm(probe).then(
    () => true,
    () => false,
  );
  const build = await (isRelaxed ? import('./kernels/index.ts?relaxed-wasm') : import('./kernels/index.ts?wasm'));
  return { module: await compileWasm(build.default), isRelaxed };
}

let compiled: Compiled | undefined;

export async function compiledKernels(): Promise<Compiled> {
  compiled ??= await compile();
  return compiled;
}
