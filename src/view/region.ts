// The geometry of moving about: which part of a grid is in sight, and how gestures change it.

import {
  lengthAbout,
  lengthOf,
  onScale,
  type ScaledAxis,
  type ScaledViewport,
  shareOf,
  valueAt,
} from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import type { Shape } from '../core/reduce-peaks.js';
import type { Axis, Frame, Viewport } from '../core/results.js';
import { AXES, type AxisName, placeAxis, spanOf, type ZoomBounds } from '../core/viewport.js';
import { boundsOf, centresOf } from '../plot/cell-runs.js';
import type { Point } from './coordinates.js';

export { AXES, type AxisName, boundsOf, spanOf };
export type PerAxis<Value = number> = Record<AxisName, Value>;

export const perAxis = <Value>(make: (axis: AxisName) => Value): PerAxis<Value> => ({
  time: make('time'),
  across: make('across'),
});
export const countsOf = ({ rows, columns }: Shape): PerAxis => ({ time: rows, across: columns });
export const sameRegion = (a: Viewport, b: Viewport): boolean =>
  AXES.every((axis) => a[axis].first === b[axis].first && a[axis].last === b[axis].last);

/** A region as callers get it, with no word of its scale. */
export const plainRegion = (region: Viewport): Viewport => perAxis((axis) => onScale(region[axis]));

/** Whether a frame's columns are even on another scale than the one that they are drawn on. */
export const isWarped = ({ acrossScale, columns }: Frame, sight: ScaledAxis): boolean =>
  columns > 1 && acrossScale !== sight.scale;

/** The mean size of a frame's cells. It is 0 along an axis with only one. */
export function cellSizeOf(frame: Frame): PerAxis {
  const bounds = boundsOf(frame);
  return perAxis((axis) => spanOf(bounds[axis]) / countsOf(frame)[axis]);
}

/** Whether `outer` reaches to within `slack` of each end of `inner`. */
export function covers(outer: Viewport, inner: Viewport, slack: PerAxis): boolean {
  return AXES.every(
    (axis) =>
      outer[axis].first - slack[axis] <= inner[axis].first && outer[axis].last + slack[axis] >= inner[axis].last,
  );
}

export const pointIn = (region: Viewport, shares: PerAxis): Point =>
  perAxis((axis) => valueAt(region[axis], shares[axis]));

export interface Move {
  /** Above 1 zooms in. */
  factors?: PerAxis;
  /** What lay at these shares of the region before comes to lie at the shares `to`. */
  from: PerAxis;
  to?: PerAxis;
}

export function moved(region: Viewport, { factors, from, to = from }: Move, { extent, finest }: ZoomBounds): Viewport {
  return perAxis((axis) => {
    const [before, factor] = [region[axis], factors?.[axis] ?? 1];
    if (factor === 1 && from[axis] === to[axis]) return before;
    const length = lengthOf(before);
    const least = Math.min(length, lengthAbout(before, finest[axis]));
    return placeAxis(valueAt(before, from[axis]), to[axis], length / factor, extent[axis], least);
  });
}

/** The nearest region that the limits allow. */
export function confined(region: Viewport, { extent, finest }: ZoomBounds): Viewport {
  return perAxis((axis) => {
    const asked = onScale(region[axis], (extent as ScaledViewport)[axis].scale);
    return placeAxis(valueAt(asked, 0.5), 0.5, lengthOf(asked), extent[axis], lengthAbout(asked, finest[axis]));
  });
}

/** Cells `first` to `first + count` along one axis. */
export interface CellRange {
  first: number;
  count: number;
}

/** Where an axis begins and ends among `count` cells that fill `bounds`: 0 is the outer edge of the first. */
export function inCells(axis: Axis, bounds: Axis, count: number): Axis {
  // One row says nothing of its width, so it fills the view.
  if (spanOf(bounds) === 0) return { first: 0, last: count };
  return { first: shareOf(bounds, axis.first) * count, last: shareOf(bounds, axis.last) * count };
}

/** The cells that a stretch touches, and `margin` more on each side. There may be none. */
export function runOver({ first, last }: Axis, count: number, margin = 0): CellRange {
  const [from, to] = [Math.floor(first + 1e-6) - margin, Math.ceil(last - 1e-6) + margin];
  return { first: clamp(from, 0, count), count: clamp(to, 0, count) - clamp(from, 0, count) };
}

/** The index of the frame's cell at a point. The outer cells reach half a cell further, as they are drawn. */
export function cellUnder(frame: Frame, point: Point, sight?: ScaledViewport): number | undefined {
  const [bounds, counts] = [boundsOf(frame), countsOf(frame)];
  const place = perAxis((axis) => shareOf(bounds[axis], point[axis]) * counts[axis]);
  if (AXES.some((axis) => place[axis] < -0.51 || place[axis] > counts[axis] + 0.51)) return undefined;
  const index = perAxis((axis) => clamp(Math.floor(place[axis]), 0, counts[axis] - 1));
  if (frame.full && sight && isWarped(frame, sight.across)) {
    // Joined bins are then drawn between their own edges, and not stretched evenly.
    const { columns } = frame.full;
    const bin = clamp(Math.floor(shareOf(bounds.across, point.across) * columns), 0, columns - 1);
    index.across = Math.floor((bin * frame.columns) / columns);
  }
  return index.time * frame.columns + index.across;
}

/** The grid's cell in the middle of those that a frame's cell stands for. */
export function middleOf(frame: Frame, cell: number): Point {
  const [counts, full] = [countsOf(frame), countsOf(frame.full ?? frame)];
  const index = { time: Math.floor(cell / frame.columns), across: cell % frame.columns };
  return perAxis((axis) =>
    valueAt(
      centresOf(frame)[axis],
      Math.floor(((index[axis] + 0.5) * full[axis]) / counts[axis]) / Math.max(1, full[axis] - 1),
    ),
  );
}
