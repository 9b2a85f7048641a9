import { type Decimation, decimationOf } from '../decimation.js';
import { fftOf, TAPS, tapsOf } from '../gridding.js';
import type { Transform } from '../jobs.js';
import { type Dispatch, type Gpu, MAX_ITERATIONS, MIN_WORKGROUPS, outputOf } from './gpu.js';
import type { Shader } from './kernels.js';
import { BATCH_BINS, type Kernel } from './kernels.js';
import * as wgsl from './shaders.js';

/** What a kernel needs to evaluate one task's lags. */
export interface Lags extends Pick<Dispatch, 'params' | 'input' | 'table' | 'weights'> {
  /** Where an FFT's bins go, if not to the usual buffer. With `weights`, it lets transforms share a submission. */
  output?: GPUBuffer;
  /** The most loop iterations that one lag takes, where that is not a sum of terms. */
  iterations?: number;
}

/** The size of the rows that split.wgsl makes, and how many lags it keeps of each. */
const SHORT_ROW = 1024;
const SHORT_LAGS = SHORT_ROW / 2 + 1;
/** A batch has this many butterflies in each pass, of sixteen lags each. */
const BUTTERFLIES = 128;
/** The loop iterations that go with each butterfly, apart from those inside its lags. */
const OWN_ITERATIONS = 40;
/** Enough to spread the cost of clearing workgroup memory, which some browsers leave to one invocation. */
const MAX_BATCHES = 4;

/** The rows over which an invocation of gridding.wgsl spreads the cost of loading its taps. */
const MAX_GRIDDED_ROWS = 16;

const windows = new WeakMap<Float64Array, Float32Array>();

/** The weights as windowed.wgsl reads them, with a zero after the last. */
export function windowOf({ weights }: Transform): Float32Array {
  let window = windows.get(weights);
  if (!window) {
    window = new Float32Array(weights.length + 1);
    window.set(weights);
    windows.set(weights, window);
  }
  return window;
}

const iterationsOf = ({ params, iterations }: Lags): number => iterations ?? 2 * (params.termCount ?? 0);

export const batchRowsOf = (size: number): number => Math.min(BUTTERFLIES, BATCH_BINS / size);

/**
 * How many of a dispatch's rows, or of a split's columns, one workgroup may take: a whole number of batches.
 * @param writingIterations Further loop iterations of one invocation, for each batch.
 */
export function rowsPerGroup(
  gpu: Gpu,
  lags: Lags,
  rows: number,
  batchRows: number,
  writingIterations = 0,
  maxBatches = MAX_BATCHES,
): number {
  const batchIterations =
    Math.ceil(BUTTERFLIES / gpu.workgroupSize) * (OWN_ITERATIONS + 16 * iterationsOf(lags)) + writingIterations;
  const batches = Math.min(maxBatches, rows / batchRows / MIN_WORKGROUPS, MAX_ITERATIONS / batchIterations);
  return batchRows * Math.max(1, Math.floor(batches));
}

function dealt(gpu: Gpu, lags: Lags, rows: number, batchRows: number): Lags & Pick<Dispatch, 'workgroups'> {
  const groupRows = rowsPerGroup(gpu, lags, rows, batchRows);
  return { ...lags, params: { ...lags.params, groupRows }, workgroups: rows / groupRows };
}

const partsOf = (size: number): number => (size > BATCH_BINS ? size / SHORT_ROW : 1);

/** The transform of a source's lags, whose bins go to the files of `writer`. */
export function spectrumKernel(source: Kernel, even: boolean, writer: Shader[]): Kernel {
  const flags = [...(source.flags ?? []), ...(even ? ['EVEN'] : [])];
  return { ...source, files: [wgsl.spectrum, ...writer, wgsl.fft, wgsl.windowed, ...source.files], flags };
}

/** Adds the transform's size and window to a task's lags. */
export function prepareReading(
  gpu: Gpu,
  job: Transform,
): (lags: Lags, lagRows: number) => Lags & Pick<Dispatch, 'weights'> {
  const window = windowOf(job);
  const sizes = {
    lagCount: job.weights.length,
    log2Size: Math.log2(job.size),
    log2Split: Math.log2(partsOf(job.size)),
  };
  return (lags, lagRows) => ({
    ...lags,
    // Four of a split's lags fill a sector of 32 bytes.
    params: { ...lags.params, ...sizes, lagRows, remainderStride: 4 * Math.ceil((lagRows * SHORT_LAGS) / 4) },
    weights: lags.weights ?? gpu.buffers.constant('weights', window),
  });
}

type Transforming = (lags: Lags, lagRows: number) => Dispatch[];

/** In one dispatch where a row fits workgroup memory, and otherwise in two. */
async function prepareFft(
  gpu: Gpu,
  job: Transform,
  source: Kernel,
  even: boolean,
  role = 'output',
): Promise<Transforming> {
  const { size } = job;
  const parts = partsOf(size);
  const [spectrum, split] = await Promise.all(
    parts === 1
      ? [gpu.pipeline(spectrumKernel(source, even, [wgsl.cells]))]
      : [
          gpu.pipeline({ files: [wgsl.spectrum, wgsl.cells, wgsl.fft, wgsl.stored], flags: ['INTERLEAVED'] }),
          gpu.pipeline({ ...source, files: [wgsl.split, wgsl.fft, wgsl.windowed, ...source.files] }),
        ],
  );
  const read = prepareReading(gpu, job);

  return (lags, lagRows) => {
    const reading = read(lags, lagRows);
    const { params } = reading;
    const writing = { pipeline: spectrum, output: lags.output ?? gpu.buffers.get(role, 4 * lagRows * size) };
    if (!split) return [{ ...dealt(gpu, reading, lagRows, batchRowsOf(size)), ...writing }];
    const short = gpu.buffers.get('short rows', 8 * parts * params.remainderStride);
    return [
      { ...dealt(gpu, reading, lagRows * SHORT_LAGS, BATCH_BINS / 2 / parts), pipeline: split, output: short },
      { ...dealt(gpu, { params, input: short, iterations: 0 }, lagRows * parts, batchRowsOf(SHORT_ROW)), ...writing },
    ];
  };
}

/** For a narrow band: shortens the rows, and transforms what is left. */
async function prepareDecimation(
  gpu: Gpu,
  job: Transform,
  source: Kernel,
  { stride, blocks, filter, rest }: Decimation,
): Promise<Transforming> {
  const { buffers } = gpu;
  const [pipeline, transform] = await Promise.all([
    gpu.pipeline({ ...source, files: [wgsl.decimate, wgsl.each, wgsl.windowed, ...source.files] }),
    transformOf(gpu, rest, { files: [wgsl.decimated] }),
  ]);
  const sizes = { lagCount: job.weights.length, lagStride: stride, lagBlocks: blocks };
  return (lags, lagRows) => {
    const output = buffers.get('shares', 8 * TAPS * lagRows * blocks);
    return [
      {
        ...lags,
        ...gpu.forEach(lagRows * blocks, stride * (1 + iterationsOf(lags)), { ...lags.params, ...sizes }),
        pipeline,
        weights: buffers.constant('long weights', windowOf(job)),
        edges: buffers.constant('filter', filter),
        output,
      },
      ...transform({ input: output, params: sizes, iterations: TAPS }, lagRows),
    ];
  };
}

/** Transforms rows of lags. The last dispatch's output holds their bins, row by row. */
export async function transformOf(gpu: Gpu, job: Transform, source: Kernel, even = false): Promise<Transforming> {
  const decimation = decimationOf(job);
  if (decimation) return prepareDecimation(gpu, job, source, decimation);
  const [fft, taps] = [fftOf(job), tapsOf(job)];
  if (!taps) return prepareFft(gpu, job, source, even);
  // Half of the finer FFT's lags are zeros, so it is two of half the size. At 8,192 those still fit workgroup memory.
  const half = { ...fft, size: fft.size / 2 };
  const between = { ...source, flags: [...(source.flags ?? []), 'BETWEEN'] };
  const [ofEvens, ofOdds, pipeline] = await Promise.all([
    prepareFft(gpu, half, source, even),
    prepareFft(gpu, half, between, false, 'odd samples'),
    gpu.pipeline({ files: [wgsl.gridding, wgsl.each] }),
  ]);
  return (lags, lagRows) => {
    const [evens, odds] = [ofEvens(lags, lagRows), ofOdds(lags, lagRows)];
    const rows = Math.ceil(Math.min(MAX_GRIDDED_ROWS, (lagRows * job.size) / (2 * MIN_WORKGROUPS * gpu.workgroupSize)));
    const params = { log2Size: Math.log2(half.size), bins: job.size, lagRows, rows };
    return [
      ...evens,
      ...odds,
      {
        ...gpu.forEach(Math.ceil(lagRows / rows) * job.size, rows, params),
        pipeline,
        input: outputOf(evens),
        weights: outputOf(odds),
        table: gpu.buffers.constant('taps', taps),
        output: gpu.buffers.get('bins', 4 * lagRows * job.size),
      },
    ];
  };
}
