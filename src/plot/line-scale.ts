// The scale and the ends of a line plot's axes, from its values.
import type { Axis } from '../core/results.js';
import { decibelAxis, type LabelledAxis, linearAxis, logAxis } from './axes.js';
import type { PlotAxis } from './line-plot.js';
import { decibels } from './value-scale.js';

type Kind = NonNullable<PlotAxis['scale']>;
type Columns = ArrayLike<number>[];

export interface LineScale {
  hasPlaceFor(value: number): boolean;
  /** From 0 to 1 along the axis. Where it is not finite, a line has a gap. */
  positionOf(value: number): number;
  labelled(count: number): LabelledAxis;
}

const KINDS = {
  linear: { transform: (value: number): number => value, label: linearAxis },
  log: { transform: Math.log10, label: logAxis },
  db: { transform: decibels, label: decibelAxis },
};

/** On a linear axis, a peak this many times the geometric mean leaves most of a line flat against the foot. */
const TOWERING = 20;
/** Values that differ by less than this share differ by round-off, which must not be drawn as a trend. */
const ROUND_OFF = 1e-6;
/** The share of an upright axis that is left clear at each end. */
const MARGIN = 0.05;
const FAR_BELOW = -1000;

function extentOf(columns: Columns, transform: (value: number) => number): Axis | undefined {
  let [first, last] = [Infinity, -Infinity];
  for (const values of columns) {
    for (let at = 0; at < values.length; at++) {
      const value = transform(values[at]);
      if (!Number.isFinite(value)) continue;
      if (value < first) first = value;
      if (value > last) last = value;
    }
  }
  return first <= last ? { first, last } : undefined;
}

export function suitedKind(columns: Columns): Kind {
  const { first = 0, last = 0 } = extentOf(columns, KINDS.linear.transform) ?? {};
  let [sum, count] = [0, 0];
  for (const values of columns) {
    for (let at = 0; at < values.length; at++) {
      if (!(values[at] > 0 && values[at] < Infinity)) continue;
      sum += Math.log(values[at]);
      count++;
    }
  }
  return first >= 0 && last > TOWERING * Math.exp(sum / count) ? 'log' : 'linear';
}

function scaleOver(axis: PlotAxis, kind: Kind, span: Axis): LineScale {
  const { transform, label } = KINDS[kind];
  const ends = axis.range ? { first: transform(axis.range.first), last: transform(axis.range.last) } : span;
  return {
    hasPlaceFor: (value) => Number.isFinite(transform(value)),
    positionOf: (value) => (transform(value) - ends.first) / (ends.last - ends.first),
    labelled: (count) => label(ends, axis, count),
  };
}

/** The x axis, which ends where the values do. */
export function levelScale(axis: PlotAxis, columns: Columns): LineScale {
  const { scale: kind = 'linear' } = axis;
  const { first, last } = extentOf(columns, KINDS[kind].transform) ?? { first: 0, last: 1 };
  const reach = first < last ? 0 : Math.abs(first) / 2 || 1;
  return scaleOver(axis, kind, { first: first - reach, last: last + reach });
}

/** A panel's y axis, with a margin. In decibels it goes no further than `dynamicRange` under the peak. */
export function uprightScale(axis: PlotAxis, columns: Columns, dynamicRange: number): LineScale {
  const kind = axis.scale ?? (axis.range ? 'linear' : suitedKind(columns));
  const extent = extentOf(columns, KINDS[kind].transform);
  if (!extent) {
    // Ticks would suggest values where there are none.
    const empty = scaleOver(axis, kind, { first: 0, last: 1 });
    return { ...empty, labelled: (count) => ({ ...empty.labelled(count), ticks: [] }) };
  }
  let { first, last } = extent;
  if (kind === 'linear') {
    const size = Math.max(-first, last);
    const isLevel = last - first <= ROUND_OFF * size;
    // Zero is shown wherever that costs little, since heights can then be compared.
    if (isLevel || last - first > size / 2) [first, last] = [Math.min(first, 0), Math.max(last, 0)];
    if (size === 0) [first, last] = [-1, 1];
  } else if (last - first <= 10 * ROUND_OFF) [first, last] = [first - 1, last + 1];
  const margin = MARGIN * (kind === 'db' ? Math.min(last - first, dynamicRange) : last - first);
  const foot = kind === 'db' && last - first > dynamicRange ? last - dynamicRange : first - margin;
  const scale = scaleOver(axis, kind, { first: foot, last: last + margin });
  if (kind !== 'db') return scale;
  // No power at all is less than any, so the line falls to it, and a peak beside it is not left hanging in the air.
  return { ...scale, positionOf: (value) => (value <= 0 && value > -Infinity ? FAR_BELOW : scale.positionOf(value)) };
}
