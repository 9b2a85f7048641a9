import type { Axis, Frame, FrequencyResponse, Spectrum, Viewport } from 'wignerscope';
import { type Point, type ScaledAxis, valueAt } from 'wignerscope/view';
import { digitsAlong, seconds } from '../text.js';

/** A grid in main memory with its axes, from which slices are cut. */
export interface Sheet {
  quantity: Frame['quantity'];
  times: Float64Array;
  across: Float64Array;
  acrossScale?: 'log';
  values: Spectrum['values'];
}

export function axisValue(axis: ScaledAxis, index: number, length: number): number {
  if (axis.scale) return valueAt(axis, index / Math.max(1, length - 1));
  const { first, last } = axis;
  const value = first + ((last - first) * index) / Math.max(1, length - 1);
  // Rounding must not turn the middle of a frequency axis into some femtohertz.
  return Math.abs(value) < 1e-12 * (last - first) ? 0 : value;
}

export function spread(axis: Frame['time'], length: number): Float64Array {
  return Float64Array.from({ length }, (_, index) => axisValue(axis, index, length));
}

export function sheetOfFrame({ quantity, time, across, rows, columns }: Frame, values: Float32Array): Sheet {
  return { quantity, times: spread(time, rows), across: spread(across, columns), values };
}

export function sheetOfSpectrum({ times, frequencies, frequencyScale, values }: Spectrum): Sheet {
  return { quantity: 'spectrum', times, across: frequencies, acrossScale: frequencyScale, values };
}

export function sheetOfResponse({ times, frequencies, real, imag }: FrequencyResponse): Sheet {
  const values = real.map((part, at) => part ** 2 + imag[at] ** 2);
  return { quantity: 'response', times, across: frequencies, values };
}

export function rowOf({ across, values }: Sheet, row: number): Sheet['values'] {
  return values.subarray(row * across.length, (row + 1) * across.length);
}

export function columnOf({ times, across, values }: Sheet, column: number): Float64Array {
  return times.map((_, row) => values[row * across.length + column]);
}

export function rangeOf(values: Sheet['values']): { min: number; max: number } {
  let [min, max] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < min) min = values[at];
    if (values[at] > max) max = values[at];
  }
  return { min, max };
}

export function timeOf(times: Float64Array, time: number): string {
  return seconds(time, digitsAlong(times[0], times[times.length - 1]));
}

/** A row and a column of true cells through one point. */
export interface Cuts extends Omit<Sheet, 'values'> {
  point: Point;
  row: Sheet['values'];
  column: Sheet['values'];
  /** Of the whole picture. */
  range: { min: number; max: number };
}

export function cutsOf(sheet: Sheet, row: number, column: number, range: Cuts['range']): Cuts {
  const point = { time: sheet.times[row], across: sheet.across[column] };
  return { ...sheet, point, row: rowOf(sheet, row), column: columnOf(sheet, column), range };
}

/** Whether the cells reach to within one of each edge of the region. */
export function covers({ times, across }: Sheet, region: Viewport): boolean {
  const spans = (axis: Float64Array, { first, last }: Axis): boolean => {
    const step = axis[1] - axis[0];
    return axis[0] - step <= first && axis[axis.length - 1] + step >= last;
  };
  return spans(times, region.time) && spans(across, region.across);
}
