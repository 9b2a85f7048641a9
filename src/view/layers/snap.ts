import { type ScaledViewport, shareOf, valueAt } from '../../core/axis-scale.js';
import { clamp } from '../../core/math.js';
import type { Frame } from '../../core/results.js';
import type { ArrayFrame } from '../../plot/to-frame.js';
import type { Point, Size } from '../coordinates.js';
import { type AxisName, boundsOf, cellUnder, countsOf, perAxis } from '../region.js';

/** In pixels. */
const REACH = 14;
/** A ridge wavers along its length, so only a peak this many times its surroundings draws a cursor in time. */
const PULSE = 2;
const LEAST_DROP = 1e-3;

/** The highest value above those on both sides, from `from` to `to` among `count`. A level top may be several cells wide. */
function peakNear([from, to]: number[], count: number, at: (index: number) => number): number | undefined {
  let best: number | undefined;
  for (let index = Math.max(1, from); index <= Math.min(count - 2, to); index++) {
    const value = at(index);
    if (!(value > at(index - 1)) || (best !== undefined && value <= at(best))) continue;
    let next = index + 1;
    while (next < count - 1 && at(next) === value) next++;
    if (value >= at(next)) best = index;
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

/** The cell of the ridge or the pulse near a point. Along each axis that it peaks on, `offset` leads on to the crest, in cells. */
export function snapCell(
  frame: Frame & Pick<ArrayFrame, 'resampled'>,
  cells: Float32Array,
  point: Point,
  sight: ScaledViewport & { box: Size },
  floor: number,
): { cell: number; offset: Partial<Point> } | undefined {
  const under = cellUnder(frame, point, sight);
  if (under === undefined) return undefined;
  const { rows, columns } = frame;
  const [counts, full] = [countsOf(frame), countsOf(frame.full ?? frame)];
  const [bounds, pixels] = [boundsOf(frame), { time: sight.box.width, across: sight.box.height }];
  /** In cells, downwards and upwards, which differ where the cells are not even on the screen. */
  const reach = perAxis((axis) =>
    [-REACH, REACH].map((step) => {
      const end = valueAt(sight[axis], shareOf(sight[axis], point[axis]) + step / pixels[axis]);
      const cells = Math.abs(shareOf(bounds[axis], end) - shareOf(bounds[axis], point[axis])) * counts[axis];
      return Math.sign(step) * Math.ceil(Math.min(cells, counts[axis]));
    }),
  );
  const around = (axis: AxisName, index: number): number[] => reach[axis].map((cells) => index + cells);
  // What lies under the floor of the colours cannot be seen, so it draws no cursor.
  const level = (row: number, column: number): number => Math.max(floor, cells[row * columns + column]);

  const [row, column] = [Math.floor(under / columns), under % columns];
  const near = around('across', column);
  // The reach may end on a level top, which is known by its first cell.
  while (frame.resampled && near[0] > 0 && level(row, near[0] - 1) === level(row, near[0])) near[0]--;
  const ridge = peakNear(near, columns, (index) => level(row, index));
  const along = (index: number): number => level(Math.max(0, Math.min(rows - 1, index)), ridge ?? column);
  const peak = peakNear(around('time', row), rows, along);
  const isPulse = peak !== undefined && along(peak) > PULSE * Math.max(...around('time', peak).map(along));
  if (ridge === undefined && !isPulse) return undefined;
  const pulse = isPulse ? peak : row;
  const top = ridge !== undefined && peakNear([ridge - 1, ridge + 1], columns, (index) => level(pulse, index));
  const bin = top || (ridge ?? column);
  // Where a cell stands for several, the one whose value it shows is nearer the crest than any parabola.
  const offset = (axis: AxisName, index: number, at: (index: number) => number): number =>
    full[axis] > counts[axis] || (axis === 'across' && frame.resampled) ? 0 : crestOffset(index, counts[axis], at);
  return {
    cell: pulse * columns + bin,
    offset: {
      time: isPulse ? offset('time', pulse, (index) => cells[index * columns + bin]) : undefined,
      across: ridge === undefined ? undefined : offset('across', bin, (index) => cells[pulse * columns + index]),
    },
  };
}

/** The value that lies so many of a frame's cells on from another. */
export function shiftedBy(frame: Frame, axis: AxisName, value: number, cells: number): number {
  const bounds = boundsOf(frame)[axis];
  return cells === 0 ? value : valueAt(bounds, shareOf(bounds, value) + cells / countsOf(frame)[axis]);
}
