import { clamp } from '../../core/math.js';
import type { Frame, Viewport } from '../../core/results.js';
import type { Point, Size } from '../coordinates.js';
import { type AxisName, cellSizeOf, cellUnder, countsOf, perAxis, spanOf } from '../region.js';

/** In pixels. */
const REACH = 14;
/** A ridge wavers along its length, so only a peak this many times its surroundings draws a cursor in time. */
const PULSE = 2;
const LEAST_DROP = 1e-3;

/** The highest value above both its neighbours, within `reach` of `middle` among `count`. */
function peakNear(middle: number, reach: number, count: number, at: (index: number) => number): number | undefined {
  let best: number | undefined;
  for (let index = Math.max(1, middle - reach); index <= Math.min(count - 2, middle + reach); index++) {
    const value = at(index);
    if (value > at(index - 1) && value >= at(index + 1) && (best === undefined || value > at(best))) best = index;
  }
  return best;
}

/** Where the top of the hill at `index` lies, in cells from it: by a parabola through logarithms, exact for a Gaussian. */
function crestOffset(index: number, count: number, at: (index: number) => number): number {
  const room = Math.min(index, count - 1 - index);
  const top = at(index);
  // The top of a hill that is many cells wide is level to within round-off, so the parabola stands further out.
  let step = 1;
  while (2 * step <= room && at(index - step) + at(index + step) > 2 * (1 - LEAST_DROP) * top) step *= 2;
  const three = [at(index - step), top, at(index + step)];
  const [before, middle, after] = three.every((value) => value > 1e-3 * top) ? three.map(Math.log) : three;
  return clamp((step * (before - after)) / (2 * (before - 2 * middle + after)) || 0, -step, step);
}

/** The cell of the ridge or the pulse near a point. Along each axis that it peaks on, `offset` leads on to the crest. */
export function snapCell(
  frame: Frame,
  cells: Float32Array,
  point: Point,
  sight: Viewport & { box: Size },
  floor: number,
): { cell: number; offset: Partial<Point> } | undefined {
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
  const bin = top || (ridge ?? column);
  const [counts, full] = [countsOf(frame), countsOf(frame.full ?? frame)];
  // Where a cell stands for several, the one whose value it shows is nearer the crest than any parabola.
  const offset = (axis: AxisName, index: number, at: (index: number) => number): number =>
    full[axis] > counts[axis] ? 0 : sizes[axis] * crestOffset(index, counts[axis], at);
  return {
    cell: pulse * columns + bin,
    offset: {
      time: isPulse ? offset('time', pulse, (index) => cells[index * columns + bin]) : undefined,
      across: ridge === undefined ? undefined : offset('across', bin, (index) => cells[pulse * columns + index]),
    },
  };
}
