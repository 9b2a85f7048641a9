// The rays' gains, and what is received through them.

import { FILTER_WIDTH } from '../../channel/multipath/delay-line.js';
import { firstCommon } from '../../channel/path.js';
import { epochOf } from '../../channel/random.js';
import { packRays, packTravel } from '../fixed-point.js';
import type { EnsembleJob, FadingJob, FadingTask, Link, RayTask } from '../jobs.js';
import { marginOf } from '../link.js';
import { fillPieces, maxLagOf, realizationsOf, spanPieces, spansOf } from '../task-layout.js';
import { asFloat32 } from './buffers.js';
import type { Dispatch, Gpu } from './gpu.js';
import type { Params } from './params.js';
import * as wgsl from './shaders.js';

/** Each realization's gain at each of the task's samples. */
export async function gains(gpu: Gpu, job: FadingJob | EnsembleJob): Promise<(task: RayTask) => Dispatch> {
  const { buffers } = gpu;
  const { path } = job;
  const factors = firstCommon(path.terms);
  const pipeline = await gpu.pipeline({ files: [wgsl.gains, wgsl.rays, wgsl.each], lengths: { FACTORS: factors } });
  return (task) => {
    const samples = spansOf(task, maxLagOf(job)).length;
    const cells = samples * realizationsOf(task.rays);
    const terms = path.terms.map((term) =>
      packTravel(samples, (out) => fillPieces(out, spanPieces(path, term, task, maxLagOf(job)))),
    );
    const [input, table] = [buffers.upload('input', ...terms), buffers.upload('rays', packRays(task.rays.table))];
    const rays = task.rays.perRealization;
    return {
      ...gpu.forEach(cells, Math.max(1, factors - 1) * rays + terms.length, {
        samples,
        rays,
        phaseTerms: terms.length,
      }),
      pipeline,
      input,
      table,
      output: buffers.get('gains', 8 * cells),
    };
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
    const summed = sum(task);
    if (!link) return [summed];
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
      summed,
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
