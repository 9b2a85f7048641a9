// The ways of summing a row's lag products over time, and the one place that chooses among them.

import type { Capabilities } from '../../backends/backend.js';
import type { LagsJob } from '../../backends/jobs.js';
import type { RowSource, Summation } from '../windowed/tasks.js';
import { convolvedSum } from './convolved-sum.js';
import { blockedSum, sumAtEachInstant, sumOverSpan } from './direct-sum.js';
import { longMeanByAutocorrelation, longMeanByProducts } from './long-mean.js';
import type { CohenRow, TimeSum } from './row.js';
import { slidingSum } from './sliding-sum.js';

/** Fastest first. Each gives nothing for a row that it does not suit, and the last suits all. */
const SUMS: [way: (row: CohenRow) => TimeSum | undefined, needs?: keyof Capabilities][] = [
  [slidingSum, 'slidingSums'],
  [longMeanByAutocorrelation, 'autocorrelationMeans'],
  [longMeanByProducts],
  [convolvedSum, 'convolvedSums'],
  [blockedSum, 'blockedSums'],
  [sumAtEachInstant],
  [sumOverSpan],
];

/** Those that may serve, best first, up to the first whose accuracy does not depend on the samples. */
export function sumsFor(row: CohenRow, can: Capabilities): TimeSum[] {
  const sums: TimeSum[] = [];
  for (const [way, needs] of SUMS) {
    const sum = !needs || can[needs] ? way(row) : undefined;
    if (sum) sums.push(sum);
    if (sum && !sum.isAccurate) break;
  }
  return sums;
}

export async function firstAccurate([best, ...rest]: TimeSum[], source: RowSource, lags: LagsJob): Promise<Summation> {
  return !best.isAccurate || (await best.isAccurate(source))
    ? best.over(source, lags)
    : firstAccurate(rest, source, lags);
}
