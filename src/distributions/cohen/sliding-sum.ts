// Running sums (see backends/sliding.ts), for rows whose smoothing windows overlap so much that they should slide.

import type { SmoothingKernel } from '../../backends/jobs.js';
import { blockInstantsFor } from '../../backends/sliding.js';
import { readStream } from '../../dsp/stream.js';
import type { RowSum, SmoothedBlock, Span } from '../windowed/blocks.js';
import { instantsOf, overlap, transformEach } from '../windowed/blocks.js';
import type { RowSource } from '../windowed/tasks.js';
import type { MeanWeights } from './mean-weights.js';
import type { CohenRow, TimeSum } from './row.js';
import { blockwise } from './row.js';

/** As measured on cpu: an instant's moments in lag products, and weighing them for a transform in instants. */
const [PER_INSTANT, INSTANTS_PER_TRANSFORM] = [1.25, 8];
/** A narrower window gains too little to be worth its setting up. */
const MIN_TERMS = 32;
/** Bounds the memory of a task: the cells of its transforms, and the moments of one window's blocks. */
const MAX_CELLS = 2 ** 21;

/** Float32 round-off times this stays well within the bound of 1e-5. */
const MAX_MAGNIFICATION = 16;

/** The middle of a mean is a sum of shifted windows, which scales each cosine and leaves its frequency. */
function middleOf(
  { cosines, count }: Required<SmoothingKernel>,
  weights: MeanWeights,
  instants: number,
): SmoothedBlock {
  const [offset, length] = [weights.whole[0] + instants - 1, count - instants + 1];
  const waves = cosines.waves.map(({ amplitude, frequency }) => {
    const gain = frequency === 0 ? 1 : Math.sin((frequency * instants) / 2) / (instants * Math.sin(frequency / 2));
    return { amplitude: amplitude * gain, frequency };
  });
  return {
    offset,
    smoothing: { ...weights.kernelFrom(offset, length), cosines: { ...cosines, waves } },
    instants: 1,
    stride: 1,
  };
}

/**
 * Sliding sums round as if every instant had the window's top weight. That shows only where the signal's power lies in
 * the faint tail of the first or the last row's window, and so in no row at its full weight.
 */
async function slidesAccurately(weights: Float64Array, source: RowSource): Promise<boolean> {
  const { setting, front } = source;
  const reach = (weights.length - 1) / 2;
  const [from, to] = instantsOf(setting.span);
  const first = { outwards: -1, centre: Math.round(source.instantOf(0)) + from };
  const last = { outwards: 1, centre: Math.round(source.instantOf(setting.rows - 1)) + to - 1 };
  let [rounded, shown] = [0, 0];
  for (const { outwards, centre } of front.instants.arrived ? [first] : [first, last]) {
    const [real, imag] = await readStream(front.instants, centre - reach, weights.length);
    for (const [term, weight] of weights.entries()) {
      const power = real[term] ** 2 + imag[term] ** 2;
      shown += weight * power;
      if (outwards * (term - reach) > 0) rounded += weights[reach] * power;
    }
  }
  return rounded <= MAX_MAGNIFICATION * shown;
}

function slidingMean({ all, span, meanOver }: CohenRow, kernel: Required<SmoothingKernel>): RowSum['blocks'] {
  const weights = meanOver(span);
  const middle = middleOf(kernel, weights, all.instants);
  const ends: Span = [middle.offset, middle.offset + middle.smoothing.count];
  return (live) => {
    const [first, end] = overlap(ends, live);
    const blocks = [...(end > first ? [middle] : []), ...weights.ramps(live, ends)];
    return { products: blocks.reduce((sum, block) => sum + block.smoothing.count, 0), blocks };
  };
}

export function slidingSum(row: CohenRow): TimeSum | undefined {
  const { all, kernel, maxLag, reduce, transformCells, cellsPerProduct, recordInstants } = row;
  const { perRow, step, count } = row.neighbours;
  const { cosines } = kernel;
  if (!cosines) return undefined;
  const waves = cosines.waves.length;
  const ramps = reduce === 'max' ? 0 : 2 * (all.instants - 1);
  // So many transforms make the first window's cost small beside theirs, and leave tasks enough for several threads.
  const transforms = Math.ceil(Math.min((2 * kernel.count) / (step + 15), MAX_CELLS / transformCells, count));
  const block = blockInstantsFor(kernel.count);
  // Each instant goes into a block. A window then slides, or if that is further, takes two broken blocks.
  const instants = step + Math.min(2 * step, block) + INSTANTS_PER_TRANSFORM + kernel.count / transforms;
  const products = ramps + waves * PER_INSTANT * instants;
  const pays = kernel.count - ramps >= MIN_TERMS && products < Math.min(kernel.count, recordInstants);
  if (!pays || block * waves * (maxLag + 1) > MAX_CELLS) return undefined;

  const cellsEach = transformCells + products * cellsPerProduct;
  const rowSum: RowSum = {
    cells: perRow * cellsEach,
    widest: kernel.count,
    rowsPerTask: (taskCells) => Math.max(transforms, taskCells / cellsEach) / perRow,
    blocks:
      reduce === 'max'
        ? transformEach({ ...all, smoothing: kernel }, cellsEach, transforms).blocks
        : slidingMean(row, { ...kernel, cosines }),
  };
  return { ...blockwise('sliding', rowSum), isAccurate: (source) => slidesAccurately(kernel.weights, source) };
}
