// Keeps a figure from coming out blank.
import { onScale, partOf, type ScaledAxis } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import { PeakReducer, peakIndex } from '../core/reduce-peaks.js';
import type { Axis, FloatArray } from '../core/results.js';
import type { AxisName } from '../core/viewport.js';
import { centresOf } from './cell-runs.js';
import type { ArrayFrame } from './to-frame.js';
import { positionOn, type ScaleOptions, USUAL_DYNAMIC_RANGE, valueScale } from './value-scale.js';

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
/** What shows gets a margin, and no fewer columns than this. */
const [WITH_MARGIN, FEWEST_COLUMNS] = [1.5, 11];
/** It is drawn alone if it then takes under this share of the axis. A bright band is read more easily than pale ripples. */
const SPARSE = { lags: 0.25, bins: 0.1 };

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

/** Some neighbouring cells of an axis. */
export interface Stretch {
  from: number;
  count: number;
}

function axisOf({ from, count }: Stretch, cells: number, centres: ScaledAxis): Axis {
  return onScale(partOf(centres, from / (cells - 1), (from + count - 1) / (cells - 1)));
}

/** The end of an axis at which `index` lies. */
function endAt(index: number, cells: number): Stretch {
  const count = Math.ceil(CLOSE_UP * cells);
  return { from: index < cells / 2 ? 0 : cells - count, count };
}

export function withColumns(frame: ArrayFrame, stretch: Stretch): ArrayFrame {
  const { from, count } = stretch;
  const cells = new Float32Array(frame.rows * count).map(
    (_, at) => frame.cells[Math.floor(at / count) * frame.columns + from + (at % count)],
  );
  return { ...frame, columns: count, across: axisOf(stretch, frame.columns, centresOf(frame).across), cells };
}

/**
 * The columns in which a model's grid has something to show, with a margin, where they are few. The lags and the axis of
 * frequency follow from the sample period, and may reach far beyond the channel's own time and Doppler.
 * @param dynamicRange Decibels under its row's peak, down to which a spectrum's cell counts.
 */
export function occupiedColumns(
  { quantity, rows, columns, cells }: Pick<ArrayFrame, 'quantity' | 'rows' | 'columns'> & { cells: FloatArray },
  dynamicRange = USUAL_DYNAMIC_RANGE,
): Stretch | undefined {
  const isLags = quantity === 'autocorrelation';
  const [firsts, lasts] = [new Int32Array(rows), new Int32Array(rows)];
  for (let row = 0; row < rows; row++) {
    const values = cells.subarray(row * columns, (row + 1) * columns);
    const floor = Math.abs(values[peakIndex(values)]) * (isLags ? FAINT : 10 ** (-dynamicRange / 10));
    firsts[row] = values.findIndex((value) => Math.abs(value) >= floor);
    lasts[row] = values.findLastIndex((value) => Math.abs(value) >= floor);
  }
  // At a standstill the correlation never falls, so the middle row counts. Of a spectrum, no row's power may be cut off.
  const [first, last] = [firsts.sort()[0], lasts.sort()[isLags ? rows >> 1 : rows - 1]];
  const count = Math.max(FEWEST_COLUMNS, Math.ceil(WITH_MARGIN * (last - first + 1)));
  if (count > SPARSE[isLags ? 'lags' : 'bins'] * columns) return undefined;
  return { from: clamp(Math.round((first + last + 1 - count) / 2) * Number(!isLags), 0, columns - count), count };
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
    const { from, count } = endAt(row, rows);
    const kept = cells.subarray(from * columns, (from + count) * columns);
    return {
      frame: { ...frame, rows: count, time: axisOf({ from, count }, rows, frame.time), cells: kept },
      cut: 'time',
    };
  }
  return { frame: withColumns(frame, endAt(column, columns)), cut: 'across' };
}

/** The scale to draw a frame on, unless the options name one, and the part of it to draw: all, unless an axis is `cut`. */
export function legible(
  frame: ArrayFrame,
  options: ScaleOptions,
): { frame: ArrayFrame; scale: ScaleOptions['scale']; cut?: AxisName } {
  const usual = options.scale ?? (isLargelyFaint(frame) ? 'db' : 'linear');
  if (frame.min === frame.max || !looksBlank(frame, { ...options, scale: usual })) return { frame, scale: usual };
  // Decibels would drop the negative half of a correlation.
  const inDecibels = { ...options, scale: options.scale ?? (frame.quantity === 'autocorrelation' ? usual : 'db') };
  return looksBlank(frame, inDecibels, SPLATTER)
    ? { ...closeUp(frame), scale: usual }
    : { frame, scale: inDecibels.scale };
}
