// Keeps a figure from coming out blank.
import { PeakReducer } from '../core/reduce-peaks.js';
import type { Axis } from '../core/results.js';
import type { AxisName } from '../core/viewport.js';
import type { ArrayFrame } from './to-frame.js';
import { positionOn, type ScaleOptions, valueScale } from './value-scale.js';

/** On a linear scale, a row that peaks below this share of the whole grid's peak is too dark to read. */
export const FAINT = 0.1;
/** With more than this share of its rows too dark, a figure turns to decibels. */
const MAX_FAINT = 0.25;
/** A colour this near to that of zero, as a share of the scale, passes for the background. */
const UNSEEN = 0.05;
/** The share of each axis, at each end, that is lost against the figure's outline. */
const RIM = 0.01;
/** The share of the time, at each end, in which decibels may show no more than the record's abrupt ends. */
const SPLATTER = 0.1;
/** The share of an axis that is drawn when only its rim holds anything. */
const CLOSE_UP = 0.03;

/** A standstill or a burst can tower over all the rest, which then shows only in decibels. */
export function isLargelyFaint(frame: ArrayFrame): boolean {
  const peaks = new PeakReducer(frame, { rows: frame.rows, columns: 1 });
  peaks.add(frame.cells, 0);
  return peaks.values.filter((peak) => Math.abs(peak) < FAINT * frame.max).length > MAX_FAINT * frame.rows;
}

const isOnRim = (index: number, count: number, rim = RIM): boolean => Math.min(index + 1, count - index) <= rim * count;

function looksBlank(frame: ArrayFrame, options: ScaleOptions, timeRim = RIM): boolean {
  const { rows, columns, cells } = frame;
  const scale = valueScale(frame, options);
  const background = positionOn(scale, 0);
  const isHidden = (at: number): boolean =>
    isOnRim(Math.floor(at / columns), rows, timeRim) || isOnRim(at % columns, columns);
  return cells.every((value, at) => Math.abs(positionOn(scale, value) - background) < UNSEEN || isHidden(at));
}

/** The end of an axis at which `index` lies. */
function endAt(index: number, count: number, { first, last }: Axis): { from: number; count: number; axis: Axis } {
  const kept = Math.ceil(CLOSE_UP * count);
  const from = index < count / 2 ? 0 : count - kept;
  const valueAt = (cell: number): number => first + ((last - first) * cell) / (count - 1);
  return { from, count: kept, axis: { first: valueAt(from), last: valueAt(from + kept - 1) } };
}

/** The edge of the frame that holds its peak, which lies on the rim. */
function closeUp(frame: ArrayFrame): { frame: ArrayFrame; cut: AxisName } {
  const { rows, columns, cells, min, max } = frame;
  const peak = cells.indexOf(max >= -min ? max : min);
  const [row, column] = [Math.floor(peak / columns), peak % columns];
  // A steady tone on the rim may peak in the first row, and a click there in the first column.
  const middleOfRow = Math.abs(cells[row * columns + (columns >> 1)]);
  const middleOfColumn = Math.abs(cells[(rows >> 1) * columns + column]);
  if (isOnRim(row, rows) && (!isOnRim(column, columns) || middleOfRow > middleOfColumn)) {
    const { from, count, axis } = endAt(row, rows, frame.time);
    const kept = cells.subarray(from * columns, (from + count) * columns);
    return { frame: { ...frame, rows: count, time: axis, cells: kept }, cut: 'time' };
  }
  const { from, count, axis } = endAt(column, columns, frame.across);
  const kept = new Float32Array(rows * count).map(
    (_, at) => cells[Math.floor(at / count) * columns + from + (at % count)],
  );
  return { frame: { ...frame, columns: count, across: axis, cells: kept }, cut: 'across' };
}

/** The scale to draw a frame on, unless the options name one, and the part of it to draw: all, unless an axis is `cut`. */
export function legible(
  frame: ArrayFrame,
  options: ScaleOptions,
): { frame: ArrayFrame; scale: ScaleOptions['scale']; cut?: AxisName } {
  const usual = options.scale ?? (isLargelyFaint(frame) ? 'db' : 'linear');
  if (frame.min === frame.max || !looksBlank(frame, { ...options, scale: usual })) return { frame, scale: usual };
  const inDecibels = { ...options, scale: options.scale ?? 'db' };
  return looksBlank(frame, inDecibels, SPLATTER)
    ? { ...closeUp(frame), scale: usual }
    : { frame, scale: inDecibels.scale };
}
