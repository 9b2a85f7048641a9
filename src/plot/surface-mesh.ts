// A grid as the facets of a surface, in the order of the painter's algorithm.
import type { Position } from './projection.js';
import { type ArrayFrame, reduceFrame } from './to-frame.js';

export interface Facet {
  corners: Position[];
  /** The parts of the mesh's lines that are to be drawn with it. */
  lines: Position[][];
}

/** More cells than this make a file that editors choke on, and more along one side are finer than print. */
const [MAX_CELLS, MAX_SIDE] = [30_000, 600];
/** A facet has one colour, so one that climbs more than this share of the height is split. */
const FINEST_CLIMB = 1 / 24;
const MAX_FACETS = 45_000;
const MAX_LINES = 41;

/** Φ(n, −k) is the conjugate of Φ(n, k), so the real part is even. */
function withNegativeLags(frame: ArrayFrame): ArrayFrame {
  const { rows, columns, cells, across } = frame;
  const width = 2 * columns - 1;
  const mirrored = new Float32Array(rows * width).map(
    (_, at) => cells[Math.floor(at / width) * columns + Math.abs((at % width) - (columns - 1))],
  );
  return { ...frame, columns: width, across: { first: -across.last, last: across.last }, cells: mirrored };
}

/** The cells that a surface shows: few enough to draw, keeping peaks, and with an autocorrelation's lags of both signs. */
export function surfaceCells(frame: ArrayFrame): ArrayFrame {
  const halves = frame.quantity === 'autocorrelation' && frame.across.first === 0 ? 2 : 1;
  const even = Math.floor(Math.sqrt(MAX_CELLS));
  const sideBeside = (other: number): number => Math.min(MAX_SIDE, Math.floor(MAX_CELLS / Math.min(other, even)));
  const columns = Math.floor(sideBeside(frame.rows) / halves);
  const reduced = reduceFrame(frame, { rows: sideBeside(halves * frame.columns), columns });
  return halves === 2 ? withNegativeLags(reduced) : reduced;
}

/** Into how many parts each cell of the mesh is split, along time and across, so that all of them stay few enough. */
function partsOf(heights: Float32Array, rows: number, columns: number): Uint8Array[] {
  for (let climb = FINEST_CLIMB; ; climb *= 1.25) {
    const parts = [columns, 1].map((step) =>
      new Uint8Array((rows - 1) * columns).map((_, at) => {
        if (at % columns === columns - 1) return 0;
        const climbFrom = (corner: number): number => Math.abs(heights[corner + step] - heights[corner]);
        return Math.ceil(Math.max(climbFrom(at), climbFrom(at + columns + 1 - step)) / climb) || 1;
      }),
    );
    if (parts[0].reduce((sum, along, at) => sum + along * parts[1][at], 0) <= MAX_FACETS) return parts;
  }
}

/** `count` cells from `from` on, each in so many `parts`, farthest first. */
function spans(from: number, count: number, parts: number, near: number): [far: number, near: number][] {
  const endAt = (part: number): number => from + (near ? part : count * parts - part) / parts;
  return Array.from({ length: count * parts }, (_, part) => [endAt(part), endAt(part + 1)]);
}

/**
 * From the farthest to the nearest, so that each may hide those before it.
 * @param heights From 0 to 1, row-major.
 * @param near For each axis, its end that is nearer to the eye.
 */
export function* facetsOf(heights: Float32Array, rows: number, columns: number, near: number[]): Generator<Facet> {
  const positionOf = (time: number, across: number): Position => {
    const [row, column] = [Math.min(Math.floor(time), rows - 2), Math.min(Math.floor(across), columns - 2)];
    const along = (at: number): number => heights[at] + (across - column) * (heights[at + 1] - heights[at]);
    const [before, after] = [along(row * columns + column), along((row + 1) * columns + column)];
    return [time / (rows - 1), across / (columns - 1), before + (time - row) * (after - before)];
  };
  const hasLine = (index: number, count: number): boolean =>
    index === count - 1 || index % Math.ceil((count - 1) / (MAX_LINES - 1)) === 0;
  const facetOf = ([t0, t1]: number[], [a0, a1]: number[]): Facet => {
    const corners = [positionOf(t0, a0), positionOf(t1, a0), positionOf(t1, a1), positionOf(t0, a1)];
    // A line goes with the nearer of its two facets, which would otherwise paint over half of it.
    const isDrawn = [
      hasLine(a0, columns),
      t1 === near[0] * (rows - 1),
      a1 === near[1] * (columns - 1),
      hasLine(t0, rows),
    ];
    return {
      corners,
      lines: isDrawn.flatMap((drawn, side) => (drawn ? [[corners[side], corners[(side + 1) % 4]]] : [])),
    };
  };
  const parts = partsOf(heights, rows, columns);
  for (const times of spans(0, rows - 1, 1, near[0])) {
    for (const acrosses of spans(0, columns - 1, 1, near[1])) {
      const [row, column] = [Math.min(...times), Math.min(...acrosses)];
      for (const time of spans(row, 1, parts[0][row * columns + column], near[0]))
        for (const across of spans(column, 1, parts[1][row * columns + column], near[1])) yield facetOf(time, across);
    }
  }
}
