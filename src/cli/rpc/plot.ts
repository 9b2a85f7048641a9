// What a plot of a result shows, for a client that draws it with a library of its own.

import { onScale, outerEdges, valueAt } from '../../core/axis-scale.js';
import { coneOfInfluence } from '../../core/cone.js';
import { clamp } from '../../core/math.js';
import type { Control } from '../../core/progress.js';
import { cellsOf, type GridResult, QUANTITIES } from '../../core/quantities.js';
import { type Axis, endsOf, type Provenance, type Signal } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import { readWaveform } from '../../formats/index.js';
import { decibelUnit, formatQuantity, type Measure, measureOf } from '../../plot/axes.js';
import { colourTable } from '../../plot/colour-maps.js';
import { columnsOf } from '../../plot/columns.js';
import { checkFrequencyAxis, drawnScale, type FrequencyAxisOptions, wholeAxis } from '../../plot/frequency-axis.js';
import { legible } from '../../plot/legible.js';
import { type LinePlot, type PlotPanel, USUAL_LINE_RANGE } from '../../plot/line-plot.js';
import { suitedKind } from '../../plot/line-scale.js';
import { tablePlot } from '../../plot/table-plot.js';
import { reduceFrame, resampleFrame, toFrame } from '../../plot/to-frame.js';
import { askedScale, checkScaleOptions, decibels, type ScaleOptions, valueScale } from '../../plot/value-scale.js';
import { isGrid } from './layout.js';

interface PlotOptions extends ScaleOptions, FrequencyAxisOptions {
  /** The pixels along time and across it. A larger grid is reduced to them, keeping its peaks. */
  rows: number;
  columns: number;
}

interface HeatMapPlot {
  /** With the edges of the cells. */
  x: Measure & { edges: Float64Array };
  y: Measure & { edges: Float64Array; scale?: 'log' };
  /** In the unit of the bar, with a row for each x. */
  cells: Float32Array;
  bar: Measure & { low: number; high: number; colours: number[] };
  /** Of a scalogram: how far up its cone of influence reaches at each edge of x. */
  cone?: Float64Array;
}

const inDecibels = ({ name, unit }: Measure): Measure => ({ name, unit: decibelUnit(unit) });

/** Of `count` cells that stand for the `full` whose centres run from `first` to `last`. */
function edgesOf({ first, last }: Axis, full: number, count: number, scale?: 'log'): Float64Array {
  const centres = onScale({ first, last }, scale);
  // A lone cell has no neighbour to give it a width.
  const lone = scale
    ? { first: first / Math.exp(0.5), last: last * Math.exp(0.5), scale }
    : { first: first - 0.5, last: last + 0.5 };
  const span = full > 1 ? outerEdges(centres, full) : lone;
  return Float64Array.from({ length: count + 1 }, (_, at) => valueAt(span, at / count));
}

function heatMap(grid: GridResult & Provenance, { rows, columns, frequencyAxis, ...asked }: PlotOptions): HeatMapPlot {
  const fine = toFrame(grid, { rows, columns: Infinity });
  const scale = drawnScale(fine, frequencyAxis);
  const bins = edgesOf(fine.across, fine.columns, fine.columns, fine.acrossScale);
  const span = endsOf(bins);
  const axis = scale === fine.acrossScale ? undefined : wholeAxis(span, scale, span.first > 0 ? 0 : bins[1] - bins[0]);
  const frame = axis ? resampleFrame(fine, axis, columns) : reduceFrame(fine, { rows, columns });
  const { time, across } = QUANTITIES[frame.quantity];
  const { db, low, high, colourMap } = valueScale(frame, {
    ...asked,
    scale: legible(frame, { ...asked, scale: askedScale(asked) }).scale,
  });
  const measure = measureOf(frame.quantity);
  const times = edgesOf(frame.time, cellsOf(grid).times.length, frame.rows);
  const edges = edgesOf(frame.across, axis ? columns : fine.columns, frame.columns, scale);
  return {
    x: { name: time.name, unit: time.unit, edges: times },
    y: { name: across.name, unit: across.unit, scale, edges },
    cells: db ? frame.cells.map((cell) => (cell > 0 ? Math.max(low, decibels(cell)) : low)) : frame.cells,
    bar: { ...(db ? inDecibels(measure) : measure), low, high, colours: [...colourTable(colourMap)] },
    cone: frame.cone && coneOfInfluence(frame.cone, times).map((hertz) => clamp(hertz, edges[0], edges[frame.columns])),
  };
}

const TIME = { name: 'Time', unit: 's' };

function tapLines(gains: GridResult): LinePlot {
  const { times, across, real, imag = real } = cellsOf(gains);
  const series = Array.from(across, (delay, tap) => ({
    x: times,
    y: times.map((_, row) => real[row * across.length + tap] ** 2 + imag[row * across.length + tap] ** 2),
    label: formatQuantity(delay, 's'),
  }));
  return { x: TIME, panels: [{ name: 'Power gain', scale: 'db', series }] };
}

/** One line through the least and the greatest sample under each pixel, which looks as a line through all would. */
async function signalLine(signal: Signal, { rows }: PlotOptions, control: Control): Promise<LinePlot> {
  const { time, low, high } = await readWaveform(signal, { steps: 4 * rows, whole: true }, control);
  const step = (time.last - time.first) / (low.length - 1 || 1);
  const x = Float64Array.from({ length: 2 * low.length }, (_, at) => time.first + step * (at >> 1));
  const y = x.map((_, at) => (at % 2 ? high : low)[at >> 1]);
  const isComplex = 'read' in signal ? 'complex' in signal && signal.complex : signal.imag;
  const panel: PlotPanel = isComplex
    ? { name: 'Power', scale: 'db', series: [{ x, y: y.map((size) => size ** 2) }] }
    : { name: 'Amplitude', scale: 'linear', series: [{ x, y }] };
  return { x: TIME, panels: [panel] };
}

/** Gives each panel a scale of `linear` or `log`, with decibels worked out. */
function plainLines({ x, panels }: LinePlot, { scale: asked, dynamicRange = USUAL_LINE_RANGE }: PlotOptions): LinePlot {
  return {
    x,
    panels: panels.map(({ series, scale = suitedKind(series.map(({ y }) => y)), ...measure }) => {
      if (asked === 'linear' || scale !== 'db')
        return { ...measure, series, scale: asked === 'linear' ? asked : scale };
      const levels = series.map(({ y }) => Float64Array.from(y, decibels));
      const peak = Math.max(
        ...levels.map((y) => y.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), -Infinity)),
      );
      const foot = peak - dynamicRange;
      // A line that falls further runs off the axes, since a flat floor would pass for data.
      const falls = levels.some((y) => y.some((level) => level < foot));
      const lines = series.map((line, at) => ({ ...line, y: levels[at].map((y) => Math.max(y, foot - dynamicRange)) }));
      const range = falls ? { first: foot, last: peak + dynamicRange / 20 } : undefined;
      return { ...inDecibels(measure), scale: 'linear', series: lines, range };
    }),
  };
}

export async function plotOf(
  result: object,
  options: PlotOptions,
  control: Control = {},
): Promise<HeatMapPlot | LinePlot> {
  checkFrequencyAxis(options);
  checkScaleOptions(options);
  if (isGrid(result) && result.quantity !== 'tapGains') return heatMap(result as GridResult & Provenance, options);
  if (isGrid(result)) return plainLines(tapLines(result), options);
  if ('sampleRate' in result) return plainLines(await signalLine(result as Signal, options, control), options);
  const columns = columnsOf(result).filter(({ isDrawn = true }) => isDrawn);
  if (columns.length < 2) refuse('result', result, 'a grid, a table or a signal');
  const { x, panels } = tablePlot(columns);
  return plainLines(
    { x: columns[0].key === 'frequencies' ? { ...x, scale: options.frequencyAxis } : x, panels },
    options,
  );
}
