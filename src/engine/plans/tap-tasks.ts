// Cuts a data set into tasks, each of some realizations, some pairs of antennas and some times.
import type { Placement } from '../../backends/backend.js';
import type { FadingJob } from '../../backends/jobs.js';
import { CELLS_PER_PRODUCT } from '../../backends/matrix-products.js';
import type { PlacedTask } from '../../backends/work.js';
import { topRate } from '../../channel/path.js';
import { split } from '../../core/math.js';
import type { Floats } from '../../dsp/workspace.js';
import type { TapOptions } from '../options.js';
import type { Plan } from '../plan.js';
import { FadingGenerator } from './generator.js';
import type { ChannelGrid } from './grid.js';
import { blockAt, LONGEST_BLOCK } from './rays.js';
import { rowsOf, type Slab, slabAt } from './slabs.js';

/** In any one array of a task, which must fit a GPU's buffer. */
const MOST_VALUES = 2 ** 22;
/** The work of drawing one ray and sending it, and the values that it takes up. */
const [CELLS_PER_DRAW, VALUES_PER_RAY] = [2, 4];

/** For a task with only some of the times of so many grids. Each grid's part is `part` values, and they lie `step` apart. */
function partOfEach(grids: number, offset: number, part: number, step: number): Placement {
  return {
    length: grids * part,
    put(made, rows) {
      for (const [plane, values] of made.entries())
        for (let at = 0; at < grids; at++)
          rows[plane].set(values.subarray(at * part, (at + 1) * part), offset + at * step);
    },
  };
}

/** @param ranges Each as its first and its count. */
export function tapWork(
  grid: ChannelGrid<TapOptions>,
  ranges: Record<'realizations' | 'pairs', number[]>,
  response: NonNullable<FadingJob['response']>,
  floats: Floats,
): Pick<Plan<FadingJob, unknown>, 'job' | 'cells' | 'warnings' | 'tasks' | 'recycle'> {
  const { channel, path, options, hop } = grid;
  const shape = [ranges.realizations[1], ranges.pairs[1], grid.rows];
  const generator = new FadingGenerator(
    { channel, path, options, field: 'grid', floats },
    shape[1] > 1 ? 'many' : 'apart',
  );
  const { rows: taps, columns: width } = response;
  const apart = hop * topRate(path, grid.start, grid.end);
  // Rows far apart would each have a block, and so a task, of their own.
  const longest = LONGEST_BLOCK * 2 ** Math.min(20, Math.floor(Math.log2(hop)));

  /** Of one realization: its work and its largest array, each before the first time and at every one. */
  function costOf(pairs: number[]): Record<'cells' | 'values', Record<'first' | 'each', number>> {
    const [{ rays, sums, weights }, { first, each }] = [generator.sizes(pairs), generator.cells(apart, pairs)];
    return {
      cells: {
        first: first + rays * CELLS_PER_DRAW,
        each: each + pairs[1] * width * (0.5 + (taps * CELLS_PER_PRODUCT) / 2),
      },
      values: {
        first: Math.max(rays * VALUES_PER_RAY, weights),
        each: Math.max(sums, pairs[1] * Math.max(taps, width)),
      },
    };
  }

  /** How many realizations of these pairs fit a task at so many times. It may be under 1. */
  function fitting(pairs: number[], times: number, taskCells: number): number {
    const { cells, values } = costOf(pairs);
    return Math.min(
      taskCells / (cells.first + times * cells.each),
      MOST_VALUES / Math.max(values.first, times * values.each),
    );
  }

  /** @param first Their first row. They have all of its times, or else are one pair of one realization. */
  function* overTime(
    [realizations, pairs, [from, times]]: Slab,
    first: number,
    taskCells: number,
  ): Generator<PlacedTask<FadingJob>> {
    const [raysAt, { cells, values }] = [generator.draw(realizations, pairs), costOf(pairs)];
    const grids = realizations[1] * pairs[1];
    const most = Math.min(Math.max(taskCells, cells.first) / cells.each, MOST_VALUES / values.each);
    for (let at = from; at < from + times; ) {
      const { start } = grid.task(at, 1);
      const { origin: begin, end } = blockAt(path, start, longest);
      // A long block's end nearer to t = 0 has the less round-off in its time.
      const rays = raysAt(hop > 1 && begin < 0 ? end : begin);
      const inBlock = Math.min(Math.ceil((end - start) / hop), from + times - at);
      for (const [row, count] of split(at, inBlock, most)) {
        const task = { ...grid.task(row, count), rays };
        if (grids === 1 || count === times) yield { task, first: first + row - from, count: grids * count };
        else {
          const placement = partOfEach(grids, (row - from) * width, count * width, times * width);
          yield { task, first, count: grids * times, share: count / times, placement };
        }
      }
      at += inBlock;
    }
  }

  function* tasks(from: number, length: number, taskCells: number): Generator<PlacedTask<FadingJob>> {
    for (let first = from, end = from + length; first < end; ) {
      const [realizations, pairs, times] = slabAt(shape, first, end - first);
      const [firstRealization, firstPair] = [ranges.realizations[0] + realizations[0], ranges.pairs[0] + pairs[0]];
      const pairsEach = generator.isShared
        ? MOST_VALUES / Math.max(taps, width)
        : fitting([firstPair, 1], times[1], taskCells);
      const realizationsEach = pairsEach < pairs[1] ? 1 : fitting([firstPair, pairs[1]], times[1], taskCells);
      for (const some of split(firstRealization, realizations[1], realizationsEach)) {
        for (const those of split(firstPair, pairs[1], pairsEach)) {
          yield* overTime([some, those, times], first, taskCells);
          first += rowsOf([some, those, times]);
        }
      }
    }
  }

  const { cells } = costOf(ranges.pairs);
  return {
    job: {
      kind: 'fading',
      ...generator.source,
      maxLag: 0,
      cellsPerSample: generator.cells(apart).each / taps,
      response,
    },
    cells: shape[0] * (cells.first + grid.rows * cells.each),
    warnings: generator.warnings,
    tasks,
    recycle({ rays, rows }) {
      // With all the times, it was the only task to have these rays.
      if (rows === grid.rows) generator.recycle(rays);
    },
  };
}
