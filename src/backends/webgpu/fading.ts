// The rays' gains, and what is received through them.

import { FILTER_WIDTH } from '../../channel/multipath/delay-line.js';
import { firstCommon } from '../../channel/path.js';
import { epochOf } from '../../channel/random.js';
import { packRays } from '../fixed-point.js';
import type { EnsembleJob, FadingJob, FadingTask, Link, RayTask } from '../jobs.js';
import { marginOf } from '../link.js';
import { maxLagOf, realizationsOf, spanPieces, spansOf } from '../task-layout.js';
import { stretchesOf } from '../wave-windows.js';
import { asFloat32 } from './buffers.js';
import type { Dispatch, Gpu } from './gpu.js';
import type { Params } from './params.js';
import { packSampleTerms } from './phase-terms.js';
import * as wgsl from './shaders.js';

/** Each realization's gain at each of the task's samples, in the output of the first dispatch, which is also the last one's. */
export async function gains(gpu: Gpu, job: FadingJob | EnsembleJob): Promise<(task: RayTask) => Dispatch[]> {
  const { buffers } = gpu;
  const { path, waves } = job;
  const factors = firstCommon(path.terms);
  const [pipeline, addWaves] = await Promise.all([
    gpu.pipeline({
      files: [wgsl.gains, wgsl.rays, wgsl.rayPhase, wgsl.phaseTerms, wgsl.each],
      lengths: { FACTORS: factors },
    }),
    waves && import('./gaussian.js').then(({ waveSums }) => waveSums(gpu, waves, factors)),
  ]);
  return (task) => {
    const { table, perRealization: rays, gaussian } = task.rays;
    const samples = spansOf(task, maxLagOf(job)).length;
    const cells = samples * realizationsOf(task.rays);
    const terms = path.terms.map((term) => spanPieces(path, term, task, maxLagOf(job)));
    const stretches = waves && gaussian && stretchesOf(waves.window, gaussian, terms);
    const [row, pieces] = packSampleTerms(terms);
    const searches = terms.length * Math.log2(pieces.length);
    const params = { samples, rays, phaseTerms: terms.length, termRows: 1, first: row.length };
    const summed = {
      ...gpu.forEach(cells, Math.max(1, factors - 1) * rays + searches, params),
      pipeline,
      input: buffers.upload('input', row, pieces),
      table: buffers.upload('rays', packRays(table)),
      output: buffers.get('gains', 8 * cells),
    };
    return [summed, ...((stretches && addWaves?.(gaussian, stretches, summed, searches)) ?? [])];
  };
}

function noiseParams({ noise, start }: Link): Params {
  const keys = noise?.map((key, index) => [`noiseKey${index}`, key]);
  return keys ? { ...Object.fromEntries(keys), noisy: 1, first: start, noiseEpoch: epochOf(start) } : {};
}

export async function fading(gpu: Gpu, job: FadingJob): Promise<(task: FadingTask) => Dispatch[]> {
  const { buffers } = gpu;
  const { line } = job;
  const [sum, pipeline] = await Promise.all([
    gains(gpu, job),
    gpu.pipeline({ files: [wgsl.link, wgsl.samples, wgsl.each, wgsl.noise] }),
  ]);
  // A flat channel is one tap, whose filter is one weight.
  const filters = new Float32Array(
    line?.behind.flatMap((behind, tap) => [
      marginOf(line) - behind,
      ...line.filters.subarray(tap * FILTER_WIDTH, (tap + 1) * FILTER_WIDTH),
    ]) ?? [0, 1],
  );
  return (task) => {
    const { link, rows, stride = 1 } = task;
    const summing = sum(task);
    if (!link) return summing;
    const [summed] = summing;
    const { sent, count } = link;
    const params = {
      samples: rows,
      imagOffset: summed.params.outputs,
      firstInstant: link.start - task.start * stride,
      instantStride: stride,
      termCount: realizationsOf(task.rays),
      termLags: line ? FILTER_WIDTH : Number(sent !== undefined),
      sentSamples: sent?.real.length ?? 0,
      ...noiseParams(link),
    };
    return [
      ...summing,
      {
        ...gpu.forEach(count, params.termCount * (params.termLags + 1), params),
        pipeline,
        weights: sent && buffers.upload('sent', asFloat32(sent.real), asFloat32(sent.imag)),
        input: summed.output,
        table: buffers.constant('filters', filters),
        output: buffers.get('output', 8 * count),
      },
    ];
  };
}
