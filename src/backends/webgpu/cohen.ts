// The dispatches of Cohen's class. With more than one term the lags are summed first, each by its own invocation, since a
// transform has too few invocations to share that work among.

import { BLOCK_SUMS, blockingPays, evenRunsOf } from '../blocking.js';
import { partsOfSamples } from '../fold-ends.js';
import type { CohenJob, CohenTask, EnsembleJob, SmoothingKernel } from '../jobs.js';
import { slidingOf } from '../sliding.js';
import { type CohenLayout, float32Of, lagsOf, spreadOf } from '../task-layout.js';
import { type Dispatch, type Gpu, MAX_ITERATIONS, type Place, type Program } from './gpu.js';
import { combining, uploadSamples } from './record.js';
import * as wgsl from './shaders.js';
import { type Lags, transformOf } from './transform.js';

/** A sum takes a few iterations more than it has terms. */
const TERMS_PER_DISPATCH = MAX_ITERATIONS / 2;

type Summing = (samples: Lags, task: CohenLayout, output: GPUBuffer) => Dispatch[];

async function directSums(gpu: Gpu): Promise<Summing> {
  const pipeline = await gpu.pipeline({ files: [wgsl.storeLags, wgsl.each, wgsl.samples, wgsl.products] });
  return ({ input, params }, { smoothing, first, termStride }, output) =>
    Array.from({ length: Math.ceil(smoothing.count / TERMS_PER_DISPATCH) }, (_, index) => {
      const from = index * TERMS_PER_DISPATCH;
      const termCount = Math.min(TERMS_PER_DISPATCH, smoothing.count - from);
      // So many terms are a whole number of alignments.
      const { buffer, offset = 0 } = gpu.buffers.uploadOnce('terms', float32Of(smoothing));
      const own = { ...params, first: first + from * termStride, termCount, merge: Number(index > 0) };
      const size = gpu.forEach(params.lagRows * params.lagCount, 1.1 * termCount + 1, own);
      return { ...size, pipeline, input, table: { buffer, offset: offset + 4 * from * params.termLags }, output };
    });
}

/** Gives nothing for a task whose sums share too little. */
async function blockedSums(gpu: Gpu): Promise<(...given: Parameters<Summing>) => Dispatch[] | undefined> {
  const pipeline = await gpu.pipeline({ files: [wgsl.blockedSums, wgsl.each, wgsl.samples] });
  return ({ input, params }, task, output) => {
    const [{ run, step }, { count }] = [evenRunsOf(task), task.smoothing];
    if (!blockingPays(run, step, count)) return undefined;
    const blocks = (params.lagRows / run) * Math.ceil(run / BLOCK_SUMS);
    const own = { ...params, rows: run, blockInstants: step };
    const size = gpu.forEach(blocks * params.lagCount, 1.1 * count + (BLOCK_SUMS + 1) * step + BLOCK_SUMS, own);
    return [{ ...size, pipeline, input, table: gpu.buffers.uploadOnce('terms', float32Of(task.smoothing)), output }];
  };
}

async function slidingSums(gpu: Gpu): Promise<Summing> {
  const [ofBlocks, slide] = await Promise.all(
    [wgsl.blockMoments, wgsl.slide].map((entry) =>
      gpu.pipeline({ files: [entry, wgsl.each, wgsl.samples, wgsl.moments] }),
    ),
  );
  return ({ input, params }, task, output) => {
    const { blockInstants, blockCount, passes } = slidingOf(
      task.smoothing as Required<SmoothingKernel>,
      spreadOf(task),
    );
    const { step } = evenRunsOf(task);
    // Rows that are not neighbours each put their window together anew, and an invocation must not meet many.
    const rows = Math.ceil(Math.min(blockInstants / step, task.instants > 1 ? task.instants : Infinity));
    const blocks = gpu.buffers.get('moments', 24 * blockCount * params.lagCount);
    const { lagRows, lagCount, partInstants, partStride } = params;
    const runs = Math.ceil(partInstants / rows) * lagCount;
    return passes.flatMap(({ basis, ...weights }, index) => {
      const shared = { input, table: gpu.buffers.upload('terms', basis) };
      const pass = { ...params, ...weights, blockInstants, blockCount, rows, merge: Number(index > 0) };
      // The parts of the samples take turns, since the blocks of one may fill a buffer.
      return Array.from({ length: lagRows / partInstants }, (_, part) => {
        const own = { ...pass, first: task.first + part * partStride, firstInstant: part * partInstants };
        return [
          {
            ...shared,
            ...gpu.forEach(blockCount * lagCount, blockInstants + 6, own),
            pipeline: ofBlocks,
            output: blocks,
          },
          { ...shared, ...gpu.forEach(runs, 9 * blockInstants, own), pipeline: slide, weights: blocks, output },
        ];
      }).flat();
    });
  };
}

export async function cohenRows(
  gpu: Gpu,
  job: CohenJob | EnsembleJob,
): Promise<(samples: Lags, task: CohenLayout, place?: Place) => Dispatch[]> {
  const isSummed = job.sum !== 'single';
  const [transform, combine, direct, sliding, blocked] = await Promise.all([
    transformOf(gpu, job, { files: [wgsl.samples, isSummed ? wgsl.rows : wgsl.products] }),
    combining(gpu, job),
    isSummed && directSums(gpu),
    job.sum === 'sliding' && slidingSums(gpu),
    job.sum === 'blocked' ? blockedSums(gpu) : undefined,
  ]);
  return ({ input, params }, task, place) => {
    const { rows, instants, smoothing, termStride } = task;
    const [lagRows, lagCount] = [partsOfSamples(job) * rows * instants, job.weights.length];
    const terms = { termStride, termCount: smoothing.count, termLags: lagsOf(smoothing) };
    const samples = { input, params: { ...params, ...terms, lagRows, lagCount } };
    const summing = smoothing.cosines ? sliding : direct;
    if (!summing) {
      const table = gpu.buffers.upload('terms', float32Of(smoothing));
      return combine(transform({ ...samples, table }, lagRows), task, place);
    }
    const lags = gpu.buffers.get('lags', 8 * lagRows * lagCount);
    const summed = blocked?.(samples, task, lags) ?? summing(samples, task, lags);
    const transforms = transform({ input: lags, params: { imagOffset: lagRows * lagCount } }, lagRows);
    return combine([...summed, ...transforms], task, place);
  };
}

export async function cohen(gpu: Gpu, job: CohenJob): Promise<Program<CohenTask>> {
  const rows = await cohenRows(gpu, job);
  return (task, place) => rows(uploadSamples(gpu, task, partsOfSamples(job)), task, place);
}
