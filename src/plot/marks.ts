// What is drawn over a picture, on the screen and in a figure alike.
import { clamp } from '../core/math.js';
import { QUANTITIES } from '../core/quantities.js';
import type { Axis, Quantity } from '../core/results.js';
import { isObject, refuse } from '../core/schema.js';
import { formatQuantity } from './axes.js';
import type { ColourMap } from './colour-maps.js';
import { decibels } from './value-scale.js';

export const TRACES = ['magnitude', 'phase', 'frequency'] as const;
/** What the strip under a picture can show of a band, in place of the waveform. */
export type Trace = (typeof TRACES)[number];

/** A place on the grid. */
export interface Point {
  /** Seconds. */
  time: number;
  /** Hertz, or seconds of lag. */
  across: number;
}

/** A line over the picture, such as f_D(t). `times` rise, and `values` are in the unit of the other axis. */
export interface Curve {
  times: ArrayLike<number>;
  /** NaN leaves a gap. */
  values: ArrayLike<number>;
  /** On a heat map or a figure: a few characters, written on it. */
  label?: string;
  /** Likewise: red, green and blue from 0 to 255, in place of the colour that suits the map. */
  colour?: readonly number[];
}

/** In pixels. */
export const SPECK_RADII = { dot: 3, ring: 9 };

/** Where a curve's label stands. Each of `count` curves has it at another share of its length, so that none hides another. */
export function labelPlaceOf({ times, values, label }: Curve, index: number, count: number): Point | undefined {
  const present = Array.from(values, (_, at) => at).filter((at) => !Number.isNaN(values[at]));
  const at = present[Math.floor((present.length * (index + 0.5)) / count)];
  return label && at !== undefined ? { time: times[at], across: values[at] } : undefined;
}

/** Something too small to be noticed, and its value. It is drawn as a dot of that colour, in a ring. */
export interface Speck extends Point {
  value: number;
}

/** A labelled stretch of time and frequency on a heat map. */
export interface Box {
  time: Axis;
  /** Without it the box is as tall as the picture. */
  across?: Axis;
  label?: string;
  /** Shown where there is no label. */
  comment?: string;
  selected?: boolean;
}

/** A cursor. One that has snapped to a peak also says where it was put, which is the corner of the selection. */
interface Cursor extends Point {
  drawn?: Point;
}

/** The places of two cursors. */
export type Measurement = [Cursor, Cursor];

/** What a heat map or a figure draws over its picture. */
export interface Marks {
  /** Labelled boxes. If over 2,000 are in view, only their number is shown. */
  boxes?: readonly Box[];
  /** Points too small to notice. Each is drawn as a ringed dot in the colour of its value. */
  specks?: readonly Speck[];
  /** Two cursors. `undefined` removes them. */
  measurement?: Measurement | undefined;
  /** The power to write beside `measurement`. It is hidden when the user moves a cursor, but not when the grid changes. */
  power?: number | undefined;
  /** Drawn under the picture, as `readWaveform` returns it: the extremes in even steps of time, from the first step's middle to the last one's. */
  waveform?: {
    time: Axis;
    low: ArrayLike<number>;
    high: ArrayLike<number>;
    coverage?: number;
    trace?: Trace;
    /** The least magnitude in each step. Faint steps are left out of the scale. */
    weakest?: ArrayLike<number>;
  };
}

const ON_GREEN = { curve: [255, 106, 112], cursor: [255, 255, 255], box: [255, 176, 64] };
const ON_RED = { ...ON_GREEN, curve: [80, 220, 255], box: [130, 255, 170] };

/** Red, green and blue that stand out from each colour map. */
export const MARK_COLOURS: Record<ColourMap, typeof ON_GREEN> = {
  viridis: ON_GREEN,
  cividis: ON_GREEN,
  inferno: ON_RED,
  magma: ON_RED,
  diverging: { curve: [20, 130, 70], cursor: [25, 25, 25], box: [205, 130, 0] },
};

const isAxis = (axis: Axis | undefined): boolean => isObject(axis) && Number.isFinite(axis.last - axis.first);

export function checkMarks({ boxes = [], specks = [], measurement, waveform }: Marks): void {
  if (!(Array.isArray(specks) && specks.every((speck) => Number.isFinite(speck?.time + speck?.across))))
    refuse('specks', specks, 'a list of points, each with a finite time and across');
  if (!Array.isArray(boxes)) refuse('boxes', boxes, 'a list');
  const bad = boxes.findIndex((box) => !isAxis(box?.time) || (box.across && !isAxis(box.across)));
  if (bad >= 0) refuse(`boxes[${bad}]`, boxes[bad], '{ time, across }, each with a finite first and last');
  if (measurement && ![0, 1].every((at) => Number.isFinite(measurement[at]?.time + measurement[at]?.across))) {
    refuse('measurement', measurement, 'two points, each with a finite time and across');
  }
  if (waveform && !(isAxis(waveform.time) && waveform.low && waveform.low.length === waveform.high?.length)) {
    refuse('waveform', waveform, '{ time, low, high }, with as many lows as highs');
  }
}

/** Enough to fill any box, on one line. */
export const captionOf = ({ label, comment }: Box): string =>
  String(label || comment || '')
    .slice(0, 400)
    .replace(/\s+/g, ' ');

/** More boxes than this in sight would hide the picture, so their number is written in their place. */
export const MAX_BOXES = 2000;
export const crowdCaption = (count: number): string => `${count.toLocaleString('en-US')} boxes, too many to draw`;

const between = (a: number, b: number): Axis => ({ first: Math.min(a, b), last: Math.max(a, b) });

/** What lies between two cursors, as they were put. Level ones mark a stretch of time, at all frequencies. */
export function boxBetween(cursors: Measurement): Box {
  const [a, b] = cursors.map((cursor) => cursor.drawn ?? cursor);
  return { time: between(a.time, b.time), across: a.across === b.across ? undefined : between(a.across, b.across) };
}

/**
 * A line for each distance, from the earlier cursor to the later, and the selection's size where it is another.
 * @param scale That of the frequency axis. On a logarithmic one the distance is a ratio too.
 */
export function describeMeasurement(quantity: Quantity, [a, b]: Measurement, power?: number, scale?: 'log'): string[] {
  const { time, across } = QUANTITIES[quantity];
  const [run, rise] = [Math.abs(b.time - a.time), b.time < a.time ? a.across - b.across : b.across - a.across];
  const rate = run > 0 ? ` (1/Δ${time.symbol} = ${formatQuantity(1 / run, 'Hz')})` : '';
  const lines = [
    `Δ${time.symbol} = ${formatQuantity(run, time.unit)}${rate}`,
    `Δ${across.symbol} = ${formatQuantity(rise, across.unit)}`,
  ];
  if (scale && rise !== 0 && a.across > 0 && b.across > 0) {
    const ratio = b.time < a.time ? a.across / b.across : b.across / a.across;
    lines.push(
      `Ratio = ${Number(ratio.toPrecision(5))} (${Math.log2(ratio).toPrecision(3).replace('-', '−')} octaves)`,
    );
  }
  if (run > 0 && across.unit !== time.unit) {
    lines.push(`Slope = ${formatQuantity(rise / run, `${across.unit}/${time.unit}`)}`);
  }
  const box = boxBetween([a, b]);
  const [long, tall] = [box.time, box.across].map((span) => (span ? span.last - span.first : 0));
  const sizes = [formatQuantity(long, time.unit), formatQuantity(tall, across.unit)];
  if (sizes[0] !== formatQuantity(run, time.unit) || sizes[1] !== formatQuantity(Math.abs(rise), across.unit))
    lines.push(`Selection = ${box.across ? sizes.join(' × ') : sizes[0]}`);
  if (power === undefined) return lines;
  // Cross-terms can leave a box with less than nothing, which has no level.
  const level = power > 0 ? ` (${decibels(power).toFixed(2)} dB)` : '';
  return [...lines, `Power = ${power.toPrecision(3)}${level}`.replaceAll('-', '−')];
}

const formatLevel = (value: number): string => String(Number(value.toPrecision(2))).replace(/^-/, '−');

export interface WaveformShape {
  /** The values at the foot and at the top of its band, as they are written. */
  levels: { foot: string; top: string };
  /** What it is, and whether it is only sampled or is clipped. Empty for a whole waveform. */
  caption: string;
  /** Along the highs and back along the lows: times, and shares of the band's height. */
  outline: Point[];
}

/** From zero or about it, except that a frequency fills the band with its own swing, however far from zero that is. */
function rangeOfStrip(least: number, most: number, trace?: Trace): Axis {
  if (trace === 'phase') return { first: -Math.PI, last: Math.PI };
  const reach = Math.max(0, most, -least) || 1;
  if (trace !== 'frequency') return { first: least < 0 ? -reach : 0, last: reach };
  // Round-off must not be blown up into a modulation.
  const spare = Math.max(0, 1e-4 * reach - (most - least)) / 2;
  return { first: least - spare, last: most + spare };
}

function levelsOf({ first, last }: Axis, trace?: Trace): WaveformShape['levels'] {
  if (trace === 'phase') return { foot: '−π', top: 'π' };
  if (trace !== 'frequency') return { foot: formatLevel(first), top: formatLevel(last) };
  const digits = 2 + Math.max(0, Math.ceil(Math.log10(Math.max(last, -first) / (last - first)))) || 2;
  return { foot: formatQuantity(first, 'Hz', digits), top: formatQuantity(last, 'Hz', digits) };
}

/** Between bursts a frequency swings over the whole band, and would flatten theirs. This share is 20 dB down. */
const FAINT = 0.1;

/** The part of a waveform that is in sight, scaled to fill its band. */
export function shapeOfWaveform(waveform: NonNullable<Marks['waveform']>, sight: Axis): WaveformShape {
  const { time, low, high, coverage = 1, trace, weakest } = waveform;
  const step = (time.last - time.first) / Math.max(1, low.length - 1);
  const from = step > 0 ? Math.max(0, Math.floor((sight.first - time.first) / step)) : 0;
  const to = step > 0 ? Math.min(low.length, Math.ceil((sight.last - time.first) / step) + 1) : low.length;
  const steps = Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at);
  const floor = weakest ? FAINT * steps.reduce((found, at) => Math.max(found, weakest[at]), 0) : 0;
  const strong = weakest ? steps.filter((at) => weakest[at] >= floor) : steps;
  const least = strong.reduce((found, at) => Math.min(found, low[at]), Infinity);
  const most = strong.reduce((found, at) => Math.max(found, high[at]), -Infinity);
  const { first, last } = rangeOfStrip(least, most, trace);
  const along = (values: ArrayLike<number>): Point[] =>
    steps.map((at) => ({ time: time.first + at * step, across: clamp((values[at] - first) / (last - first), 0, 1) }));
  const clipped = weakest && steps.some((at) => low[at] < first || high[at] > last);
  const caption = [trace, coverage < 1 && 'sampled', clipped && 'clipped'].filter(Boolean).join(', ');
  return { levels: levelsOf({ first, last }, trace), caption, outline: [...along(high), ...along(low).reverse()] };
}
