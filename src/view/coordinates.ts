import { valueAt } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import type { Frame } from '../core/results.js';
import type { Point } from '../plot/marks.js';

export type { Point };

export interface Pixel {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

function nearest(count: number, share: number): number {
  return clamp(Math.round(share * (count - 1)), 0, count - 1);
}

/** The index of the cell at these shares of the two axes. */
export function cellAt({ rows, columns }: Frame, time: number, across: number): number {
  return nearest(rows, time) * columns + nearest(columns, across);
}

/** Interpolates among the four cells around a place, as the mesh does. */
export function between(
  { rows, columns }: Frame,
  time: number,
  across: number,
  read: (cell: number) => number,
): number {
  const blend = (share: number, count: number, at: (index: number) => number): number => {
    const place = clamp(share, 0, 1) * (count - 1);
    return valueAt({ first: at(Math.floor(place)), last: at(Math.ceil(place)) }, place % 1);
  };
  return blend(time, rows, (row) => blend(across, columns, (column) => read(row * columns + column)));
}

export function centreOf({ rows, columns, time, across }: Frame, cell: number): Point {
  return {
    time: valueAt(time, Math.floor(cell / columns) / Math.max(1, rows - 1)),
    across: valueAt(across, (cell % columns) / Math.max(1, columns - 1)),
  };
}
