// The zoom FFT: band-pass filtering and decimation (Crochiere and Rabiner, Multirate Digital Signal Processing, 1983).
//
// A narrow band of a long row needs only a few of its lags, once a band-pass filter has removed what lies outside it.
//
// The filter is the kernel of gridding.ts, stretched to a stride of lags for each tap and turned to the band's centre.
// Its output is again a Hermitian row, with one lag for each stride, in which the band is wider by that factor. The
// kernels cut the lags into blocks of one stride, and add each block to the eight outputs that it reaches.
import { LruCache } from '../core/lru-cache.js';
import { TURN } from '../core/math.js';
import { fftSizeOf, type Gridded, kernelAt, TAPS } from './gridding.js';
import type { Transform } from './jobs.js';

export interface Decimation {
  stride: number;
  /** Block b holds the lags from (b − TAPS / 2)·stride on, and reaches the outputs from b − TAPS + 1 to b. */
  blocks: number;
  /** For each lag of a block, the real parts of its weights in those outputs, and then the imaginary parts. */
  filter: Float32Array;
  /** Gives the job's bins from the outputs. */
  rest: Gridded;
}

/** Of the shorter row's axis. Over that much the filter droops by a third, and lets in under 1e-7 from elsewhere. */
const WIDEST_BAND = 1 / 3;
/** A shorter stride saves less than it costs. The longest brings the longest row within one FFT of 4,096. */
const [MIN_STRIDE, MAX_STRIDE] = [4, 130];
/** With fewer outputs, the blocks past the row's ends would be much of the work. */
const MIN_OUTPUTS = 128;

function strideOf({ size, weights, axis, filtered }: Gridded): number | undefined {
  if (!axis || filtered) return undefined;
  const stride = Math.floor(Math.min(WIDEST_BAND / (size * axis.step), weights.length / MIN_OUTPUTS, MAX_STRIDE));
  return stride < MIN_STRIDE ? undefined : stride;
}

const decimations = new LruCache<Decimation>(2);

/** Undefined where the band is too wide, or the row too short, to gain by it. */
export function decimationOf(job: Transform): Decimation | undefined {
  const { size, weights, axis } = job;
  const stride = strideOf(job);
  if (!axis || !stride) return undefined;
  return decimations.get([size, weights.length, axis], () => {
    const centre = axis.first + ((size - 1) / 2) * axis.step;
    const filter = new Float32Array(2 * TAPS * stride).map((_, at) => {
      const offset = Math.floor(at / (2 * TAPS)) + (TAPS / 2 - 1 - (at % TAPS)) * stride;
      return kernelAt(offset / stride) * (at & TAPS ? Math.sin : Math.cos)(-TURN * centre * offset);
    });
    const outputs = Math.ceil(weights.length / stride) + TAPS / 2;
    const wider = { first: (stride * axis.first) % 1, step: stride * axis.step };
    const rest = { size, weights: new Float64Array(outputs).fill(1), axis: wider, filtered: true };
    return { stride, blocks: outputs + TAPS - 1, filter, rest };
  });
}

/** The work of one row, in the units of `Runner.taskCells`. */
export function cellsOfRow(job: Transform): number {
  const rest = decimationOf(job)?.rest;
  return rest ? job.weights.length + cellsOfRow(rest) : fftSizeOf(job) + (job.axis ? job.size : 0);
}
