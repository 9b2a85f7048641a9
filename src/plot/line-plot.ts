// What a line plot shows, as plain data.
import type { Axis } from '../core/results.js';
import { arrayOf, constrained, fields, finite, flag, integerIn, oneOf, optional, rule, text } from '../core/schema.js';
import type { Measure } from './axes.js';

/** What an axis of a line plot measures, and how. */
export interface PlotAxis extends Measure {
  /**
   * `db` takes the values as powers, and draws 10·log₁₀ of them. By default a panel is `log` where none of its values is
   * negative and the largest would flatten the rest, and otherwise an axis is `linear`.
   */
  scale?: 'linear' | 'log' | 'db';
  /** The ends, in the unit of the values. By default they take in every value. */
  range?: Axis;
}

export const SERIES_STYLES = ['solid', 'dashed', 'dashDot', 'dotted', 'points'] as const;

/** One line of a plot, or one set of points. */
export interface Series {
  x: ArrayLike<number>;
  /** A value that is infinite or NaN leaves a gap, which the figure remarks on. */
  y: ArrayLike<number>;
  /** Its entry in the legend. */
  label?: string;
  /** By default the lines of a panel differ in their dashes, so that they can be told apart in grey. */
  style?: (typeof SERIES_STYLES)[number];
  /** Puts a dot on each value of a line. */
  marked?: boolean;
  /** Which of eight colours, from 0; the last is black. By default its place in the panel. */
  colour?: number;
}

/** The series of one quantity. */
export interface PlotPanel extends PlotAxis {
  series: Series[];
  /** A remark in small type, above the panel. */
  note?: string;
}

/** Panels, one above another, that share their x axis. */
export interface LinePlot {
  x: PlotAxis;
  panels: PlotPanel[];
}

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. Their yellow is darkened for white paper. */
export const SERIES_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#8c8400', '#000'];
export const BLACK = SERIES_COLOURS.length - 1;
/** Decibels from the peak, beyond which an axis does not follow the values down. */
export const USUAL_LINE_RANGE = 100;
const [MAX_PANELS, MAX_SERIES] = [8, 32];

const numbers = rule<ArrayLike<number>>(
  (value) =>
    Array.isArray(value)
      ? value.every((item) => typeof item === 'number')
      : ArrayBuffer.isView(value) && 'length' in value,
  'an array of numbers',
);

const AXIS = {
  name: text,
  unit: optional(text),
  scale: optional(oneOf(['linear', 'log', 'db'])),
  range: optional(fields<Axis>({ first: finite, last: finite })),
};

function rangeFault({ range, scale = 'linear' }: PlotAxis): [string, unknown, string] | undefined {
  if (!range || (range.first < range.last && (scale === 'linear' || range.first > 0))) return undefined;
  return ['range', [range.first, range.last], `two rising values${scale === 'linear' ? '' : ' above 0'}`];
}

const series = constrained(
  fields<Series>({
    x: numbers,
    y: numbers,
    label: optional(text),
    style: optional(oneOf(SERIES_STYLES)),
    marked: optional(flag),
    colour: optional(integerIn(0, BLACK)),
  }),
  ({ x, y }) => (x.length === y.length ? undefined : ['y', y, `${x.length} values, one for each x`]),
);

const panel = fields<PlotPanel>({
  ...AXIS,
  series: arrayOf(series, (count) => count >= 1 && count <= MAX_SERIES, `a list of 1 to ${MAX_SERIES} series`),
  note: optional(text),
});

export const linePlotSchema = /* @__PURE__ */ fields<LinePlot>({
  x: constrained(fields<PlotAxis>(AXIS), rangeFault),
  panels: arrayOf(
    constrained(panel, rangeFault),
    (count) => count >= 1 && count <= MAX_PANELS,
    `a list of 1 to ${MAX_PANELS} panels`,
  ),
});
