// The mean of smoothed lag products over a hop is one more time-smoothing kernel: a flat part between two ramps.

import type { SmoothingKernel } from '../../backends/jobs.js';
import { evenKernel, lagsOf } from '../../backends/task-layout.js';
import type { LruCache } from '../../core/lru-cache.js';
import type { SmoothedBlock, Span } from '../windowed/blocks.js';
import { instantsOf, LONGEST_SUM, overlap, repeated } from '../windowed/blocks.js';

/** The most weights that are spent on a flat part, to keep it in one block with its ramps. */
const FLAT_WEIGHTS = 2 ** 19;

/** The sum of the instants in a span of whole numbers, all of one weight, in blocks of about `most` instants. */
export function* evenSum([from, to]: Span, weight: number, most: number): Generator<SmoothedBlock> {
  if (to <= from) return;
  const length = Math.min(LONGEST_SUM, to - from);
  const smoothing = evenKernel(length, weight);
  const instants = Math.floor((to - from) / length);
  yield* repeated({ offset: from, smoothing, instants, stride: length }, most / length);
  yield* evenSum([from + instants * length, to], weight, most);
}

/** The weight of each instant in the mean, over a span, of the smoothed lag products. */
export class MeanWeights {
  /** All instants with any weight. */
  readonly whole: Span;
  /** The instants that the smoothing does not carry past an end of the span. They weigh `level` each. */
  readonly flat: Span;
  readonly level: number;
  private readonly reach: number;
  private readonly lags: number;

  /**
   * @param runningSum Of the smoothing weights at each lag, from 0 before the first to 1 after the last.
   * @param made The kernels of ramps, which most rows have in common.
   */
  constructor(
    private readonly span: Span,
    private readonly runningSum: SmoothingKernel,
    private readonly made: LruCache<SmoothingKernel>,
  ) {
    const [from, to] = span;
    this.reach = runningSum.count / 2 - 1;
    this.lags = lagsOf(runningSum);
    this.level = 1 / (to - from);
    this.whole = instantsOf([from - this.reach, to + this.reach]);
    const flat: Span = [Math.ceil(from + 0.5) + this.reach, Math.floor(to + 0.5) - this.reach];
    // A short row takes fewer blocks when it is not split into ramps and a flat part.
    this.flat =
      flat[1] - flat[0] > Math.min(LONGEST_SUM, FLAT_WEIGHTS / this.lags) ? flat : [this.whole[1], this.whole[1]];
  }

  /** The instants to sum, given that the signal is zero beyond `live`. */
  within(live: Span): Span {
    const { whole, flat } = this;
    const [from, to] = overlap(whole, live);
    // Weights for each lag are costly to make and to send, so a ramp of those is always the same whole one.
    if (this.lags === 1 || from === to) return [from, to];
    return [from < flat[0] ? whole[0] : Math.min(from, flat[1]), to > flat[1] ? whole[1] : Math.max(to, flat[0])];
  }

  /** The blocks for all but the middle, as far as they lie within `live`. */
  *ramps(live: Span, middle = this.flat): Generator<SmoothedBlock> {
    const rising = overlap([this.whole[0], middle[0]], this.within(live));
    const falling = overlap([middle[1], this.whole[1]], this.within(live));
    const longest = this.lags > 1 ? Infinity : LONGEST_SUM;
    for (const [from, to] of [rising, falling]) {
      for (let offset = from; offset < to; offset += longest) {
        const count = Math.min(longest, to - offset);
        const key = [this.span[0] - offset, this.span[1] - offset, count];
        yield { offset, smoothing: this.made.get(key, () => this.kernelFrom(offset, count)), instants: 1, stride: 1 };
      }
    }
  }

  /** The weights of so many instants from `offset` on. */
  kernelFrom(offset: number, count: number): SmoothingKernel {
    const { lags, level, reach, span } = this;
    const sums = this.runningSum.weights;
    const last = this.runningSum.count - 1;
    const weights = new Float64Array(count * lags);
    for (let term = 0; term < count; term++) {
      // The smoothing that lies below the span's end, less that below its start.
      for (let end = 0; end < 2; end++) {
        const place = Math.max(0, Math.min(last, span[end] - (offset + term) + reach + 0.5));
        const below = Math.min(last - 1, Math.floor(place));
        const [factor, share] = [end ? level : -level, place - below];
        for (let at = below * lags, to = term * lags; to < (term + 1) * lags; at++, to++)
          weights[to] += factor * (sums[at] + share * (sums[at + lags] - sums[at]));
      }
    }
    return { count, weights };
  }
}
