// Sums taken term by term, as the definition has them.

import { BLOCK_SUMS, blockingPays } from '../../backends/blocking.js';
import { lagsOf } from '../../backends/task-layout.js';
import type { Block, RowSum, Span } from '../windowed/blocks.js';
import { LONGEST_SUM, overlap, transformEach } from '../windowed/blocks.js';
import { evenSum } from './mean-weights.js';
import type { CohenRow, TimeSum } from './row.js';
import { blockwise } from './row.js';

function direct({ kernel, maxLag, neighbours }: CohenRow, rowSum: RowSum): TimeSum {
  const sum = rowSum.widest > 1 ? 'direct' : 'single';
  if (lagsOf(kernel) === 1) return blockwise(sum, rowSum);
  // A GPU sums each lag in one invocation, so a task needs some rows to fill it, however many terms they have.
  const fewest = Math.min(16, 2 ** 14 / (maxLag + 1)) / neighbours.perRow;
  const rowsPerTask = (cells: number): number => Math.max(fewest, rowSum.rowsPerTask?.(cells) ?? cells / rowSum.cells);
  return blockwise(sum, { ...rowSum, rowsPerTask });
}

/** A transform for each instant: for a maximum, and for a single instant whose kernel can be used as it is. */
export function sumAtEachInstant(row: CohenRow): TimeSum | undefined {
  const { all, kernel, reduce, transformCells, cellsPerProduct } = row;
  const suits = reduce === 'max' || (all.instants === 1 && lagsOf(kernel) > 1);
  return suits ? direct(row, transformEach(all, transformCells + kernel.count * cellsPerProduct)) : undefined;
}

/** Summing is linear, so the lag products of a mean are summed first and transformed once. */
export function meanBlocks({ kernel, span, meanOver, transformCells, cellsPerProduct }: CohenRow): RowSum {
  const weights = meanOver(span);
  function* blocksWithin(live: Span, taskCells: number): Generator<Block> {
    yield* weights.ramps(live);
    yield* evenSum(overlap(weights.flat, live), weights.level, taskCells / cellsPerProduct);
  }
  const blocks: RowSum['blocks'] = (live, taskCells) => {
    const [from, to] = weights.within(live);
    return { products: to - from, blocks: blocksWithin(live, taskCells) };
  };
  const isAllRamps = weights.flat[0] === weights.flat[1];
  const length = weights.whole[1] - weights.whole[0];
  const widest = lagsOf(kernel) > 1 && isAllRamps ? length : Math.min(length, LONGEST_SUM);
  // With no flat part each block is one short sum, so a task has room for more rows than their whole sums would leave.
  const rowsPerTask = isAllRamps
    ? (taskCells: number): number => taskCells / (transformCells + widest * cellsPerProduct)
    : undefined;
  return { cells: transformCells + length * cellsPerProduct, widest, rowsPerTask, blocks };
}

export const sumOverSpan = (row: CohenRow): TimeSum => direct(row, meanBlocks(row));

/** Either of those by register blocking (see backends/blocking.ts). A task then has room for as many more sums. */
export function blockedSum(row: CohenRow): TimeSum | undefined {
  const { all, kernel, reduce, neighbours, cellsPerProduct } = row;
  const terms = kernel.count + (reduce === 'mean' ? all.instants - 1 : 0);
  if (!blockingPays(neighbours.count, neighbours.step, terms)) return undefined;
  const cheaper = { ...row, cellsPerProduct: cellsPerProduct / BLOCK_SUMS };
  return { ...(sumAtEachInstant(cheaper) ?? sumOverSpan(cheaper)), sum: 'blocked' };
}
