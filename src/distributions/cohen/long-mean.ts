// The mean of a long hop by the Wiener-Khinchin theorem, without a lag product for every instant. Summed over all time,
// lag products are an autocorrelation, which FFTs give cheaply. So a stretch of the record is cut out with a margin and
// correlated, and the backend takes off the few instants around the two cuts. That is the same sum, not an approximation.
import type { LagsJob, RecordTask } from '../../backends/jobs.js';
import { split } from '../../core/math.js';
import { END_REACH, ENDS } from '../../dsp/analytic.js';
import { type Correlator, createCorrelator, MAX_CORRELATION_LAG } from '../../dsp/autocorrelation.js';
import { cut, newPlanes, type Stream } from '../../dsp/stream.js';
import type { Block, Span } from '../windowed/blocks.js';
import { overlap, termsOf } from '../windowed/blocks.js';
import { gather } from '../windowed/gather.js';
import type { Setting } from '../windowed/setting.js';
import type { Part, RowSource } from '../windowed/tasks.js';
import { meanBlocks } from './direct-sum.js';
import { evenSum, type MeanWeights } from './mean-weights.js';
import type { CohenRow, TimeSum } from './row.js';

/** The two cuts of a stretch cost four margins of direct work, so a stretch pays only from about three times that. */
const MARGINS_PER_STRETCH = 12;
/** In the record's samples. It keeps progress coming when one row is most of a file. */
const LONGEST_STRETCH = 2 ** 23;

/** No instant's lag products reach further than this into the record. */
const marginOf = ({ maxLag, oversampling, filter, oneSided }: Setting): number =>
  Math.ceil(maxLag / oversampling) + filter.reach + (oneSided ? END_REACH : 0) + 1;

const isLong = (instants: number, margin: number): boolean =>
  instants >= Math.max(MARGINS_PER_STRETCH * margin, 4096) && 2 * margin <= MAX_CORRELATION_LAG;

/** Each `share` here is a number of the row's instants. */
class LongMean {
  private readonly margin: number;
  private correlator?: Correlator;

  /** @param lags Without it, every product is taken. */
  constructor(
    private readonly source: RowSource,
    private readonly lags?: LagsJob,
  ) {
    this.margin = marginOf(source.setting);
  }

  async *parts(weights: MeanWeights, taskCells: number): AsyncGenerator<Part> {
    const { margin } = this;
    const { front, live, setting } = this.source;
    const most = (4 * taskCells) / (setting.maxLag + 1);
    const flat = overlap(weights.flat, live);
    // Near the record's ends the filter's output is cut short, which no autocorrelation can express.
    const [from, to] = overlap(flat, [live[0] + margin, live[1] - margin]);
    yield* this.direct(front.samples, weights.ramps(live), 1);
    if (!this.lags || !isLong(to - from, margin))
      return yield* this.direct(front.samples, evenSum(flat, weights.level, most), 1);

    yield* this.direct(front.samples, evenSum([flat[0], from], weights.level, most), 1);
    const longest = Math.max(LONGEST_STRETCH / setting.decimation, 4 * MARGINS_PER_STRETCH * margin);
    for (const [first, count] of split(from, to - from, longest))
      yield* this.stretch([first, first + count], weights.level, most);
    yield* this.direct(front.samples, evenSum([to, flat[1]], weights.level, most), 1);
  }

  private async *stretch([from, to]: Span, weight: number, most: number): AsyncGenerator<Part> {
    const { margin, source } = this;
    const stretch = cut(source.front.instants, from - margin, to + margin);
    const samples = source.setting.filter.apply(stretch);
    this.correlator ??= createCorrelator(2 * margin);
    yield* this.direct(samples, evenSum([from - 2 * margin, from], -weight, most), 0);
    yield { job: this.lags, task: await this.lagsOf(await this.correlator(stretch), weight), share: to - from };
    yield* this.direct(samples, evenSum([to, to + 2 * margin], -weight, most), 0);
  }

  private async lagsOf(autocorrelation: Stream, weight: number): Promise<RecordTask> {
    const { filter, maxLag, oneSided } = this.source.setting;
    const count = maxLag + 1;
    // An autocorrelation meets each filter twice.
    const parts = [autocorrelation, ...(oneSided ? ENDS.map((end) => end(end(autocorrelation))) : [])];
    const planes = newPlanes(autocorrelation.floats, parts.length * count);
    for (const [part, lags] of parts.entries())
      for (const [index, sums] of (await filter.lagSums(lags, count)).entries())
        planes[index].set(
          sums.map((sum) => weight * sum),
          part * count,
        );
    return { real: planes[0], imag: planes[1], first: 0, rows: 1, rowStride: count, instants: 1, instantStride: 1 };
  }

  private async *direct(samples: Stream, blocks: Iterable<Block>, counted: 0 | 1): AsyncGenerator<Part> {
    for (const block of blocks) {
      const task = await gather([{ samples, origin: 0 }], block, this.source.setting);
      yield { task, share: counted * block.instants * termsOf(block) };
    }
  }
}

/** Rows go one at a time, each weighed over the record's own instants, wherever between them it lies. */
function longMean(row: CohenRow, correlates: boolean): TimeSum | undefined {
  const { span, reduce, meanOver } = row;
  if (reduce !== 'mean' || !isLong(span[1] - span[0], marginOf(row))) return undefined;
  return {
    sum: 'direct',
    cells: meanBlocks(row).cells,
    over(source, lags) {
      const mean = new LongMean(source, correlates ? lags : undefined);
      return {
        rowsPerTask: () => 1,
        async *parts(index, _, taskCells) {
          const instant = source.instantOf(index);
          const weights = meanOver([instant + span[0], instant + span[1]]);
          const [from, to] = weights.within(source.live);
          for await (const { share = 0, ...part } of mean.parts(weights, taskCells))
            yield { ...part, share: share / (to - from) };
        },
      };
    },
  };
}

export const longMeanByAutocorrelation = (row: CohenRow): TimeSum | undefined => longMean(row, true);
/** The same rows with no short cut, which is what checks them. */
export const longMeanByProducts = (row: CohenRow): TimeSum | undefined => longMean(row, false);
