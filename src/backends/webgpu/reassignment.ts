// The dispatches of reassignment: transforms and reassign.wgsl for a run of instants at a time, then reassigned-rows.wgsl.

import { cellsOfRow } from '../decimation.js';
import type { ReassignmentJob, ReassignmentTask, RecordTask } from '../jobs.js';
import { sourceBinsOf } from '../reassignment.js';
import type { Program } from './gpu.js';
import { type Dispatch, type Gpu, outputOf, TASK_CELLS } from './gpu.js';
import { uploadSamples } from './record.js';
import * as wgsl from './shaders.js';
import { transformOf } from './transform.js';

/** The factor on a transform, a power of two, that keeps the power of all a task's cells together under 2⁶³. */
function scaleOf({ size, weights }: ReassignmentJob, task: RecordTask): number {
  const { real, imag, rows, instants, rowStride, instantStride } = task;
  let energy = 0;
  for (let n = 0; n < real.length; n++) energy += real[n] ** 2 + imag[n] ** 2;
  const stride = instants > 1 ? instantStride : rowStride;
  // The frames that one sample may be in, with room for a closer step from row to row. Parseval's theorem does the rest.
  const frames = Math.min(rows * instants, (4 * weights.length) / stride + 2);
  return 2 ** Math.min(100, Math.floor((63 - Math.log2(size * frames * energy * weights[0] ** 2)) / 2));
}

export async function reassignment(gpu: Gpu, job: ReassignmentJob): Promise<Program<ReassignmentTask>> {
  const { size, bins, firstBin, weights, timeWeighted, derivative } = job;
  const windows = Float32Array.from([...weights, ...timeWeighted, ...derivative]);
  const [transform, scatter, finish] = await Promise.all([
    transformOf(gpu, { ...job, weights: weights.map(() => 1) }, { files: [wgsl.samples, wgsl.reassignmentFrames] }),
    ...[wgsl.reassign, wgsl.reassignedRows].map((entry) => gpu.pipeline({ files: [entry, wgsl.each] })),
  ]);
  const [samples, most] = [sourceBinsOf(job), Math.ceil(TASK_CELLS / (4 * cellsOfRow(job)))];

  return (task, place) => {
    const { instants } = task;
    const { input, params } = uploadSamples(gpu, task);
    const { rows, firstRow, phase, perInstant, perHalfWindow, edges } = task.target;
    const runs = edges ?? new Uint32Array(rows + 1).map((_, row) => row);
    const { row = 0, merge = false, rows: allRows = runs.length - 1 } = place ?? {};
    const { buffers } = gpu;
    const sums = {
      range: buffers.get('reassigned', 8 * rows * bins),
      output: buffers.get('combined', 4 * allRows * bins),
    };
    const table = buffers.uploadOnce('terms', windows);
    const level = scaleOf(job, task);
    const dispatches: Dispatch[] = [];
    for (let firstInstant = 0; firstInstant < task.rows * instants; firstInstant += most) {
      const count = Math.min(most, task.rows * instants - firstInstant);
      const layout = { ...params, firstInstant };
      const transforms = transform({ input, table, params: layout }, 6 * count);
      const target = { first: firstRow, rows, phase, perInstant, perHalfWindow, level };
      dispatches.push(...transforms, {
        ...gpu.forEach(count * samples, 1, { ...layout, ...target, rowStride: size, samples, bins, firstBin }),
        ...sums,
        pipeline: scatter,
        input: outputOf(transforms),
      });
    }
    const joining = { first: row * bins, merge: Number(merge), keepLarger: Number(job.combine === 'max') };
    const iterations = 2 + rows / (runs.length - 1);
    const each = gpu.forEach((runs.length - 1) * bins, iterations, { ...joining, bins, level: 1 / level });
    return [...dispatches, { ...each, ...sums, pipeline: finish, edges: buffers.upload('edges', runs) }];
  };
}
