// What a way of summing over time is given, and what it gives.

import type { CohenJob, LagsJob, SmoothingKernel } from '../../backends/jobs.js';
import { lagsOf } from '../../backends/task-layout.js';
import { LruCache } from '../../core/lru-cache.js';
import type { RowSum, SmoothedBlock, Span } from '../windowed/blocks.js';
import { instantsOf } from '../windowed/blocks.js';
import type { Setting } from '../windowed/setting.js';
import type { RowSource, Summation } from '../windowed/tasks.js';
import { MeanWeights } from './mean-weights.js';

/** What one row adds up, in instants. */
export interface CohenRow extends Setting {
  kernel: SmoothingKernel;
  /** Its transforms, before any mean is taken. */
  all: SmoothedBlock;
  /** The work of one lag product at every lag, in cells. */
  cellsPerProduct: number;
  /** The transforms that could share their sums: how many a row has, how far apart they lie, and how many there are. */
  neighbours: { perRow: number; step: number; count: number };
  recordInstants: number;
  /** The weight of each instant in the mean over a span. */
  meanOver(span: Span): MeanWeights;
}

export interface TimeSum {
  sum: CohenJob['sum'];
  /** The work of one row, in cells. */
  cells: number;
  /** Where that depends on the samples. */
  isAccurate?(source: RowSource): Promise<boolean>;
  /** @param lags The job that makes the same rows from given lags. */
  over(source: RowSource, lags: LagsJob): Summation;
}

export const blockwise = (sum: CohenJob['sum'], rowSum: RowSum): TimeSum => ({
  sum,
  cells: rowSum.cells,
  over: (source) => source.inBlocks(rowSum),
});

/** Of the weights at each lag, from 0 before the first term to 1 after the last. */
function runningSum(kernel: SmoothingKernel): SmoothingKernel {
  const lags = lagsOf(kernel);
  const weights = new Float64Array(kernel.weights.length + lags);
  for (let at = lags; at < weights.length; at++) weights[at] = weights[at - lags] + kernel.weights[at - lags];
  return { count: kernel.count + 1, weights };
}

export function cohenRow(setting: Setting, kernel: SmoothingKernel, recordInstants: number): CohenRow {
  const { span, maxLag, reduce, band } = setting;
  const [from, to] = instantsOf(span);
  // With a band each row has samples of its own.
  const [rows, hop] = band ? [1, Infinity] : [setting.rows, setting.hop];
  const [perRow, step] = reduce === 'max' ? [to - from, 1] : [1, hop];
  // Cosines would tell a backend to slide.
  const smoothing = kernel.cosines ? { ...kernel, cosines: undefined } : kernel;
  const ramps = new LruCache<SmoothingKernel>(4);
  let sums: SmoothingKernel | undefined;
  return {
    ...setting,
    kernel,
    all: { offset: from - (kernel.count - 1) / 2, smoothing, instants: to - from, stride: 1 },
    cellsPerProduct: (maxLag + 1) / 4,
    neighbours: { perRow, step, count: rows * perRow },
    recordInstants,
    meanOver(over) {
      sums ??= runningSum(kernel);
      return new MeanWeights(over, sums, ramps);
    },
  };
}
