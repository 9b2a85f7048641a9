// The rays' gains, and what is received through them.

import { type DelayLine, FILTER_WIDTH } from '../../channel/multipath/delay-line.js';
import { firstCommon } from '../../channel/path.js';
import { epochOf } from '../../channel/random.js';
import { packRays } from '../fixed-point.js';
import type { EnsembleJob, FadingJob, FadingTask, Link, RayTask } from '../jobs.js';
import { marginOf } from '../link.js';
import { mayHaveProducts, productsOf } from '../matrix-products.js';
import { maxLagOf, realizationsOf, spanPieces, spansOf } from '../task-layout.js';
import { stretchesOf } from '../wave-windows.js';
import { asFloat32 } from './buffers.js';
import type { Dispatch, Gpu } from './gpu.js';
import { matrixProducts } from './matrix-product.js';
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

/** The fours of weights of a tap's filter, which may begin anywhere among four samples. */
const FILTER_QUADS = FILTER_WIDTH / 4 + 1;

/** As link.wgsl reads them. A flat channel is one tap, whose filter is one weight. */
function packFilters(line?: DelayLine): Float32Array {
  if (!line) return Float32Array.of(0, 0, 0, 0, 1, 0, 0, 0);
  const each = 4 * (1 + FILTER_QUADS);
  const filters = new Float32Array(each * line.behind.length);
  for (const [tap, behind] of line.behind.entries()) {
    const first = marginOf(line) - behind;
    filters[each * tap] = Math.floor(first / 4);
    filters.set(line.filters.subarray(tap * FILTER_WIDTH, (tap + 1) * FILTER_WIDTH), each * tap + 4 + (first % 4));
  }
  return filters;
}

export async function fading(gpu: Gpu, job: FadingJob): Promise<(task: FadingTask) => Dispatch[]> {
  const { buffers } = gpu;
  const { line } = job;
  const [sum, multiply, pipeline] = await Promise.all([
    gains(gpu, job),
    mayHaveProducts(job) && matrixProducts(gpu),
    gpu.pipeline({ files: [wgsl.link, wgsl.samples, wgsl.each, wgsl.noise] }),
  ]);
  const filters = packFilters(line);
  return (task) => {
    const { link, rows, stride = 1 } = task;
    const summing = sum(task);
    let [summed] = summing;
    if (multiply) {
      for (const product of productsOf(job, task)) {
        summed = multiply(summed, product);
        summing.push(summed);
      }
    }
    if (!link) return summing;
    const { sent, count } = link;
    // Zeros make each part whole fours, and two more, which the last weights meet.
    const length = sent?.real.length ?? 0;
    const zeros = new Float32Array(4 * Math.ceil(length / 4) + 8 - length);
    const params = {
      rows: count,
      samples: rows,
      imagOffset: summed.params.outputs,
      firstInstant: link.start - task.start * stride,
      instantStride: stride,
      termCount: summed.params.outputs / rows,
      termLags: line ? FILTER_QUADS : Number(sent !== undefined),
      sentSamples: (length + zeros.length) / 4,
      ...noiseParams(link),
    };
    return [
      ...summing,
      {
        ...gpu.forEach(Math.ceil(count / 4), params.termCount * (params.termLags + 1) + 4, params),
        pipeline,
        weights: sent && buffers.upload('sent', asFloat32(sent.real), zeros, asFloat32(sent.imag), zeros),
        input: summed.output,
        table: buffers.constant('filters', filters),
        output: buffers.get('output', 8 * count),
      },
    ];
  };
}
