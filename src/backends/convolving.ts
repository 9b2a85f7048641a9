// Fast convolution (Stockham, AFIPS 1966), for a time-smoothing kernel whose weights differ from lag to lag. Over
// neighbouring instants each lag's sum is a convolution along time, which two FFTs give for all of them at once.

import { nextPowerOfTwo } from '../core/math.js';
import type { CohenJob } from './jobs.js';
import type { CohenLayout } from './task-layout.js';
import { lagsOf, spreadOf } from './task-layout.js';

/** As measured on cpu: the cost of one point of a convolution, in lag products. */
const PER_POINT = 10;
/** Bounds the memory of a task: its points, times its lags. */
const MAX_POINTS = 2 ** 24;

export interface Convolution {
  /** Of the FFTs. */
  size: number;
  /** The instants that the task's terms cover. */
  length: number;
  /** For each lag, in lag products. */
  products: number;
}

/** For so many sums, of which the last starts `spread` instants after the first. Undefined where plain ones are as fast. */
export function convolutionFor(sums: number, spread: number, terms: number, lags: number): Convolution | undefined {
  const length = spread + terms;
  const size = nextPowerOfTwo(length);
  const products = PER_POINT * size;
  return lags > 1 && products < sums * terms && size * lags <= MAX_POINTS ? { size, length, products } : undefined;
}

export function convolutionOf({ sum }: Pick<CohenJob, 'sum'>, task: CohenLayout): Convolution | undefined {
  const { rows, instants, smoothing } = task;
  if (sum !== 'convolved') return undefined;
  return convolutionFor(rows * instants, spreadOf(task), smoothing.count, lagsOf(smoothing));
}
