// Sorts the columns of a table into the panels of a line plot.
import { refuse } from '../core/schema.js';
import { nameOnLogAxis } from './axes.js';
import { type FrequencyAxisOptions, firstPositive } from './frequency-axis.js';
import type { LinePlot, PlotAxis, PlotPanel, Series } from './line-plot.js';

export interface PlotColumn extends Pick<Series, 'label' | 'style' | 'colour'> {
  key: string;
  /** Columns whose axes have the same name and unit share a panel, which takes the scale of the first. */
  axis: PlotAxis;
  values: ArrayLike<number>;
  /** Where its values lie, if not at those of the table's first column. */
  x?: ArrayLike<number>;
  /** Each value is a mean over this much of x, and is drawn level across it. */
  step?: number;
}

export interface TablePlotOptions extends FrequencyAxisOptions {
  /** The keys of the columns to draw. By default all. */
  series?: string[];
  /** For every panel, except that only those in decibels by default are powers, and can be so. */
  scale?: PlotAxis['scale'];
}

/** Rounding leaves a mean that is zero by symmetry at about 1e-15 Hz, which a logarithmic axis would show as a trend. */
export const withoutRoundOff = (value: number, { unit }: PlotAxis): number =>
  unit === 'Hz' && Math.abs(value) < 1e-11 ? 0 : value;

function stepped({ x, y }: Pick<Series, 'x' | 'y'>, step: number): Pick<Series, 'x' | 'y'> {
  const ends = { length: 2 * x.length };
  return {
    x: Float64Array.from(ends, (_, at) => x[at >> 1] + ((at % 2) - 0.5) * step),
    y: Float64Array.from(ends, (_, at) => y[at >> 1]),
  };
}

/** The rows whose frequency, in the first column, is positive. */
function overLogFrequency(table: PlotColumn[]): PlotColumn[] {
  const positive = firstPositive(table[0].values);
  const [across, ...columns] = table.map((each) => ({
    ...each,
    values: Float64Array.from(each.values).subarray(positive.from),
  }));
  return [
    { ...across, axis: { ...across.axis, name: nameOnLogAxis(across.axis.name, positive), scale: 'log' } },
    ...columns,
  ];
}

/** The first column is the x axis. */
export function tablePlot(table: PlotColumn[], { series, scale, frequencyAxis }: TablePlotOptions = {}): LinePlot {
  const [across, ...columns] = frequencyAxis === 'log' ? overLogFrequency(table) : table;
  const keys = columns.map(({ key }) => key);
  const unknown = series?.find((key) => !keys.includes(key));
  if (unknown !== undefined) refuse('series', unknown, `among ${keys.join(', ')}`);
  const drawn = columns.filter(({ key }) => series?.includes(key) ?? true);
  if (scale === 'db' && !drawn.some(({ axis }) => axis.scale === 'db'))
    refuse('scale', scale, 'linear or log, since nothing here is a power');

  const panels: PlotPanel[] = [];
  for (const { axis, values, x = across.values, step, label, style, colour } of drawn) {
    let panel = panels.find(({ name, unit }) => name === axis.name && unit === axis.unit);
    if (!panel) {
      panel = { ...axis, scale: scale === 'db' ? axis.scale : (scale ?? axis.scale), series: [] };
      panels.push(panel);
    }
    const y = Float64Array.from(values).map((value) => withoutRoundOff(value, axis));
    panel.series.push({ ...(step ? stepped({ x, y }, step) : { x, y }), label, style, colour });
  }
  return { x: across.axis, panels };
}
