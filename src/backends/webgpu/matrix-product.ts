import { oncePerKey } from '../../core/lru-cache.js';
import type { Matrices } from '../jobs.js';
import { type MatrixProduct, outputsOf } from '../matrix-products.js';
import { asFloat32 } from './buffers.js';
import type { Dispatch, Gpu } from './gpu.js';
import * as wgsl from './shaders.js';

const joined = oncePerKey(({ real, imag }: Matrices): Float32Array => {
  const both = new Float32Array(2 * real.length);
  both.set(real);
  both.set(imag, real.length);
  return both;
});

/** Gives the dispatch that takes a product of what another has made. */
export async function matrixProducts(gpu: Gpu): Promise<(before: Dispatch, product: MatrixProduct) => Dispatch> {
  const { buffers } = gpu;
  const pipeline = await gpu.pipeline({ files: [wgsl.matrixProduct, wgsl.each] });
  return (before, product) => {
    const { rows, depth, columns, given, left, rightBatch } = product;
    const { real, imag } = given.matrices;
    const made = { values: before.output, count: before.params.outputs };
    // The response is the job's, and stays on the device.
    const [a, b] =
      given.side === 'left'
        ? [{ values: buffers.upload('mixing', asFloat32(real), asFloat32(imag)), count: real.length }, made]
        : [made, { values: buffers.constant('response', joined(given.matrices)), count: real.length }];
    const steps = { partStride: left.batch, rowStride: left.row, termStride: left.k, instantStride: rightBatch };
    const params = { ...steps, rows, bins: columns, termCount: depth, imagOffset: a.count, samples: b.count };
    return {
      ...gpu.forEach(outputsOf(product), depth, params),
      pipeline,
      input: a.values,
      table: b.values,
      output: buffers.get(given.side === 'left' ? 'mixed gains' : 'output', 8 * outputsOf(product)),
    };
  };
}
