// The dispatches of a recording's rows: given lags, and the STFT. Cohen's class, in cohen.ts, ends as these do.

import { partsOfSamples } from '../fold-ends.js';
import type { LagsJob, RecordRows, RecordTask, StftJob } from '../jobs.js';
import type { RecordLayout } from '../task-layout.js';
import { asFloat32 } from './buffers.js';
import type { Dispatch, Gpu, Place, Program } from './gpu.js';
import { outputOf } from './gpu.js';
import { flagsOn } from './kernels.js';
import * as wgsl from './shaders.js';
import type { Lags } from './transform.js';
import { transformOf } from './transform.js';

/** What lags/samples.wgsl needs to find a task's instants among so many samples. */
export function samplesAt(input: Dispatch['input'], length: number, task: RecordLayout, parts = 1): Lags {
  const { rows, first, rowStride, instants, instantStride } = task;
  const layout = { first, rowStride, instants, instantStride, partInstants: rows * instants };
  return { input, params: { ...layout, imagOffset: length, partStride: length / parts } };
}

export function uploadSamples({ buffers }: Gpu, task: RecordTask, parts = 1): Lags {
  return samplesAt(buffers.upload('input', asFloat32(task.real), asFloat32(task.imag)), task.real.length, task, parts);
}

/** Follows the dispatches that transform a task's instants with the one that makes them its rows. */
export async function combining(
  gpu: Gpu,
  job: RecordRows,
  frames = false,
): Promise<(transforms: Dispatch[], task: RecordLayout, place?: Place) => Dispatch[]> {
  const { bins, firstBin, size, oneSided } = job;
  const pipeline = await gpu.pipeline({
    files: [wgsl.combine, wgsl.each],
    flags: flagsOn({ FRAMES: frames, ONE_SIDED: oneSided }),
  });
  const cut = { rowStride: size, bins, firstBin, keepLarger: Number(job.combine === 'max') };
  return (transforms, { rows, instants }, place) => {
    if (!place && !frames && !oneSided && instants === 1 && bins === size) return transforms;
    const { row = 0, merge = false, rows: allRows = rows } = place ?? {};
    const params = { ...cut, instants, partInstants: rows * instants, first: row * bins, merge: Number(merge) };
    const output = gpu.buffers.get('combined', 4 * allRows * bins);
    return [
      ...transforms,
      { ...gpu.forEach(rows * bins, instants, params), pipeline, input: outputOf(transforms), output },
    ];
  };
}

export async function lags(gpu: Gpu, job: LagsJob): Promise<Program<RecordTask>> {
  const [transform, combine] = await Promise.all([
    transformOf(gpu, job, { files: [wgsl.samples, wgsl.rows] }),
    combining(gpu, job),
  ]);
  const parts = partsOfSamples(job);
  return (task, place) => combine(transform(uploadSamples(gpu, task, parts), parts * task.rows), task, place);
}

async function keepingComplex(gpu: Gpu, { size, bins, firstBin }: StftJob): ReturnType<typeof combining> {
  const pipeline = await gpu.pipeline({ files: [wgsl.complexCells, wgsl.each] });
  return (transforms, { rows }, place) => {
    const { row = 0, rows: allRows = rows } = place ?? {};
    const params = { rowStride: size, bins, firstBin, first: row * bins, imagOffset: allRows * bins };
    const output = gpu.buffers.get('combined', 8 * allRows * bins);
    return [...transforms, { ...gpu.forEach(rows * bins, 1, params), pipeline, input: outputOf(transforms), output }];
  };
}

export async function stft(gpu: Gpu, job: StftJob): Promise<Program<RecordTask>> {
  const [transform, finish] = await Promise.all([
    transformOf(gpu, job, { files: [wgsl.samples, wgsl.frames] }),
    job.cells === 'power' ? combining(gpu, job, true) : keepingComplex(gpu, job),
  ]);
  const parts = partsOfSamples(job);
  return (task, place) =>
    finish(transform(uploadSamples(gpu, task, parts), 2 * parts * task.rows * task.instants), task, place);
}
