import { partOf, shareOf, valueAt } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import type { Axis, Viewport } from '../core/results.js';
import type { CellWindow } from './cell-window.js';
import { boundsOf, type CellRange, countsOf, inCells, isWarped, perAxis, spanOf } from './region.js';
import type { Scene } from './scene.js';

/** Keeps a mesh's ends within what float32 can place, however large a cell has grown. */
const FARTHEST = 1000;

/** The cells that the mesh is made of, and where the centres of the outer ones lie in the unit box. */
export interface SurfaceWindow {
  cells: CellWindow;
  shares: Viewport;
  /** Set where the columns are not even on the floor: the place among them of a vertex at a share of the mesh's width. */
  columnAt?(share: number): number;
}

function alongAxis({ first, last }: Axis, count: number): { cells: CellRange; shares: Axis } {
  const centres = { first: first - 0.5, last: last - 0.5 };
  // Where the box ends within a cell of the frame's end, the outer cell is repeated to reach it.
  const from = clamp(Math.floor(centres.first), centres.first >= -1 ? -1 : 0, count - 1);
  const to = clamp(Math.ceil(centres.last), 0, centres.last <= count ? count : count - 1);
  const [low, high] = [from, to].map((cell) => clamp(shareOf(centres, cell), -FARTHEST, FARTHEST));
  return { cells: { first: from, count: to - from + 1 }, shares: { first: low, last: high } };
}

export function surfaceWindow({ frame, viewport }: Pick<Scene, 'frame' | 'viewport'>): SurfaceWindow {
  const [bounds, counts] = [boundsOf(frame), countsOf(frame)];
  const parts = perAxis((axis) =>
    viewport && spanOf(bounds[axis]) !== 0
      ? alongAxis(inCells(viewport[axis], bounds[axis], counts[axis]), counts[axis])
      : { cells: { first: 0, count: counts[axis] }, shares: { first: 0, last: 1 } },
  );
  const window = { cells: perAxis((axis) => parts[axis].cells), shares: perAxis((axis) => parts[axis].shares) };
  if (!viewport || !isWarped(frame, viewport.across)) return window;
  const { first, count } = window.cells.across;
  const [from, to] = [first, first + count - 1].map((cell, end) => {
    const edge = valueAt(bounds.across, clamp(cell + end, -0.51, counts.across + 0.51) / counts.across);
    return clamp(shareOf(viewport.across, edge), 0, 1);
  });
  const inBox = partOf(viewport.across, from, to);
  return {
    ...window,
    shares: { ...window.shares, across: { first: from, last: to } },
    columnAt: (share) =>
      clamp(shareOf(bounds.across, valueAt(inBox, share)) * counts.across - 0.5 - first, 0, count - 1),
  };
}
