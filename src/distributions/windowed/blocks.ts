// A row's sum over time, cut into blocks that each fit one task. Everything here is counted in instants.
import type { SmoothingKernel } from '../../backends/jobs.js';

/** `instants` transforms `stride` apart. */
export interface Block {
  /** Of the first instant that the first transform takes in, from the row's own. */
  offset: number;
  instants: number;
  stride: number;
  /** For Cohen's class, where each transform is of a weighted sum over neighbouring instants. */
  smoothing?: SmoothingKernel;
}

export type SmoothedBlock = Required<Block>;

/** What a row takes in: instant n stands for n − ½ to n + ½, and counts by how much of that lies inside. */
export type Span = [from: number, to: number];

/** How a row is cut into blocks. */
export interface RowSum {
  /** The work of one row, in cells. */
  cells: number;
  /** The most terms in a block. */
  widest: number;
  /** The rows to put in one task, where `cells` does not tell it. */
  rowsPerTask?(taskCells: number): number;
  /**
   * The blocks of a row, leaving out what lies beyond `live`, where the signal is zero. There may be none.
   * `products` is the sum of their terms times their instants.
   */
  blocks(live: Span, taskCells: number): { products: number; blocks: Iterable<Block> };
}

/** Float32 round-off grows with the length of a sum, so a sum of even terms is cut to this. */
export const LONGEST_SUM = 256;

export const termsOf = ({ smoothing }: Block): number => smoothing?.count ?? 1;

/** The whole instants that a span touches. */
export function instantsOf([from, to]: Span): Span {
  return [Math.floor(from + 0.5), Math.ceil(to + 0.5)];
}

export function overlap(a: Span, b: Span): Span {
  const from = Math.max(a[0], b[0]);
  return [from, Math.max(from, Math.min(a[1], b[1]))];
}

/** Evenly spaced transforms of the same kind, about `most` to a block. */
export function* repeated<Kind extends Block>(all: Kind, most: number, fewest = 1): Generator<Kind> {
  const batch = Math.max(fewest, Math.min(LONGEST_SUM, Math.floor(most)));
  for (let done = 0; done < all.instants; done += batch)
    yield { ...all, offset: all.offset + done * all.stride, instants: Math.min(batch, all.instants - done) };
}

/** One transform for each instant of `all`, and at least `fewest` of them in a block. */
export function transformEach(all: Block, cellsEach: number, fewest = 1): RowSum {
  const blocks: RowSum['blocks'] = ([from, to], taskCells) => {
    // One instant of zeros stays at each end, since zero may be the row's maximum.
    const lastBefore = Math.floor((from - termsOf(all) - all.offset) / all.stride);
    const firstAfter = Math.ceil((to - all.offset) / all.stride);
    const [first, end] = overlap([0, all.instants], [lastBefore, firstAfter + 1]);
    const kept = { ...all, offset: all.offset + first * all.stride, instants: end - first };
    return { products: kept.instants * termsOf(all), blocks: repeated(kept, taskCells / cellsEach, fewest) };
  };
  return { cells: all.instants * cellsEach, widest: termsOf(all), blocks };
}
