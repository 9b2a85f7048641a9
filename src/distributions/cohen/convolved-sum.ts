// Fast convolution along time, for rows so close together that a backend should be given many of them at once.

import { convolutionFor } from '../../backends/convolving.js';
import { lagsOf } from '../../backends/task-layout.js';
import { nextPowerOfTwo } from '../../core/math.js';
import type { Span } from '../windowed/blocks.js';
import { transformEach } from '../windowed/blocks.js';
import { meanBlocks } from './direct-sum.js';
import type { CohenRow, TimeSum } from './row.js';
import { blockwise } from './row.js';

/** Bounds the memory of a task's transforms. */
const MAX_CELLS = 2 ** 22;

export function convolvedSum(row: CohenRow): TimeSum | undefined {
  const { all, kernel, reduce, transformCells, cellsPerProduct } = row;
  const { perRow, step, count } = row.neighbours;
  const isMean = reduce === 'mean' && all.instants > 1;
  const terms = kernel.count + (isMean ? all.instants - 1 : 0);
  // At three times the terms, two thirds of an FFT are of use. A longer one would leave the cache.
  const points = Math.max(256, nextPowerOfTwo(3 * terms));
  const transforms = Math.floor(Math.min((points - terms) / step + 1, MAX_CELLS / transformCells, count));
  const convolution = transforms > 1 && convolutionFor(transforms, (transforms - 1) * step, terms, lagsOf(kernel));
  if (!convolution) return undefined;
  const cellsEach = transformCells + (convolution.products / transforms) * cellsPerProduct;
  const each = transformEach(all, cellsEach, transforms);
  const blocks = isMean ? meanBlocks(row) : { ...each, blocks: (live: Span) => each.blocks(live, 0) };
  return blockwise('convolved', { ...blocks, cells: perRow * cellsEach, rowsPerTask: () => transforms / perRow });
}
