import type { Frame, Viewport } from '../../core/results.js';
import type { Point, Size } from '../coordinates.js';
import { cellSizeOf, cellUnder, perAxis, spanOf } from '../region.js';

/** In pixels. */
const REACH = 14;
/** A ridge wavers along its length, so only a peak this many times its surroundings draws a cursor in time. */
const PULSE = 2;

/** The highest value above both its neighbours, within `reach` of `middle` among `count`. */
function peakNear(middle: number, reach: number, count: number, at: (index: number) => number): number | undefined {
  let best: number | undefined;
  for (let index = Math.max(1, middle - reach); index <= Math.min(count - 2, middle + reach); index++) {
    const value = at(index);
    if (value > at(index - 1) && value >= at(index + 1) && (best === undefined || value > at(best))) best = index;
  }
  return best;
}

/** The cell of the ridge or the pulse near a point, and along which axes it is one. */
export function snapCell(
  frame: Frame,
  cells: Float32Array,
  point: Point,
  sight: Viewport & { box: Size },
  floor: number,
): { cell: number; time: boolean; across: boolean } | undefined {
  const under = cellUnder(frame, point);
  if (under === undefined) return undefined;
  const { rows, columns } = frame;
  const [sizes, pixels] = [cellSizeOf(frame), { time: sight.box.width, across: sight.box.height }];
  const reach = perAxis((axis) => Math.ceil((REACH * spanOf(sight[axis])) / pixels[axis] / (sizes[axis] || Infinity)));
  // What lies under the floor of the colours cannot be seen, so it draws no cursor.
  const level = (row: number, column: number): number => Math.max(floor, cells[row * columns + column]);

  const [row, column] = [Math.floor(under / columns), under % columns];
  const ridge = peakNear(column, reach.across, columns, (index) => level(row, index));
  const along = (index: number): number => level(Math.max(0, Math.min(rows - 1, index)), ridge ?? column);
  const peak = peakNear(row, reach.time, rows, along);
  const isPulse =
    peak !== undefined && along(peak) > PULSE * Math.max(along(peak - reach.time), along(peak + reach.time));
  if (ridge === undefined && !isPulse) return undefined;
  const pulse = isPulse ? peak : row;
  const top = ridge !== undefined && peakNear(ridge, 1, columns, (index) => level(pulse, index));
  return { cell: pulse * columns + (top || (ridge ?? column)), time: isPulse, across: ridge !== undefined };
}
