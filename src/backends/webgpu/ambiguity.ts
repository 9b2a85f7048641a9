// The dispatches of an ambiguity function's segment: the three transforms of shaders/lags/correlated.wgsl, or only the last.

import type { AmbiguityJob, AmbiguityTask, Transform } from '../jobs.js';
import type { Dispatch, Gpu, Place } from './gpu.js';
import { outputOf } from './gpu.js';
import * as wgsl from './shaders.js';
import { transformOf } from './transform.js';

export async function ambiguity(
  gpu: Gpu,
  job: AmbiguityJob,
): Promise<(task: AmbiguityTask, place?: Place) => Dispatch[]> {
  const { buffers } = gpu;
  const { size: bins, batching } = job;
  const { length = 1, count = 1, pieces, fft } = batching ?? {};
  const stage = (transform: Transform, flag?: string): ReturnType<typeof transformOf> =>
    transformOf(gpu, transform, { files: [wgsl.correlated, wgsl.frames], flags: flag ? [flag] : [] });
  const [ofBlocks, ofSpectra, ofSums, pipeline] = await Promise.all([
    fft && stage(fft, 'BLOCKS'),
    fft && stage(fft, 'SPECTRA'),
    stage(job, fft && 'SUMS'),
    gpu.pipeline({ files: [wgsl.rotate, wgsl.each] }),
  ]);
  const window = fft && Float32Array.from([...fft.weights, 0]);

  return ({ real, imag, first, referenceFirst, blocks, rows, rotations }, place) => {
    const layout = { blockInstants: length, blockCount: blocks, termCount: count, samples: fft?.size ?? 0 };
    const params = { ...layout, first, referenceFirst, rows, imagOffset: real.length };
    let source: Pick<Dispatch, 'input' | 'table'> = {
      input: buffers.upload('input', real as Float32Array, imag as Float32Array),
    };
    const dispatches: Dispatch[] = [];
    const lags = { params, iterations: 2 * count };
    if (ofBlocks && ofSpectra && pieces && window) {
      const [blockRows, sumRows] = [2 * blocks * (count + 1), 2 * (blocks + count - 1)];
      const weights = buffers.constant('flat weights', window);
      const [table, output] = [
        buffers.get('spectra', 4 * blockRows * fft.size),
        buffers.get('lags', 4 * sumRows * fft.size),
      ];
      dispatches.push(
        ...ofBlocks(
          { ...source, params, iterations: 0, weights, table: buffers.constant('pieces', pieces), output: table },
          blockRows,
        ),
        ...ofSpectra({ ...lags, weights, table, output }, sumRows),
      );
      source = { input: output, table };
    }
    dispatches.push(...ofSums({ ...lags, ...source }, 2 * rows));
    const { row = 0, merge = false, rows: allRows = rows } = place ?? {};
    const joining = { bins, first: row * bins, imagOffset: allRows * bins, merge: Number(merge) };
    dispatches.push({
      ...gpu.forEach(rows * bins, 1, joining),
      pipeline,
      input: outputOf(dispatches),
      table: buffers.upload('terms', Float32Array.from(rotations)),
      output: buffers.get('combined', 8 * allRows * bins),
    });
    return dispatches;
  };
}
