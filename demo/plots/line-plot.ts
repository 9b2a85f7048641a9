import uPlot from 'uplot';
import { create, themeColour, watchLooks } from '../dom.js';
import type { ModeName } from '../state/view-settings.js';
import { Card, type KeyEntry, type Trait } from './card.js';

export interface Line extends KeyEntry {
  values: ArrayLike<number | null>;
  /** Each point stands on a stalk, and is not joined to the next. */
  stems?: boolean;
  /** Marks each point too. */
  dotted?: boolean;
}

export interface Chart {
  title: string;
  x: ArrayLike<number>;
  xLabel: string;
  yLabel: string;
  lines: Line[];
  xRange?: [number, number];
  yRange?: [number, number];
  /** Both axes, or only x. */
  logarithmic?: boolean;
  xLogarithmic?: boolean;
  /** An upright line at this x. */
  marker?: number;
  /** Why it may mislead. */
  warnings?: string[];
}

/** A value that is infinite or unknown leaves a gap in its line. */
export const withGaps = (values: ArrayLike<number>): (number | null)[] =>
  Array.from(values, (value) => (Number.isFinite(value) ? value : null));

const PREFIXES = { 3: 'k', 6: 'M', 9: 'G' };

/** Short tick labels that all share one form. */
function tickLabels(_plot: uPlot, ticks: (number | null)[]): (string | null)[] {
  const largest = Math.max(...ticks.map((tick) => Math.abs(tick ?? 0)));
  const exponent = largest >= 1e9 ? 9 : largest >= 1e6 ? 6 : largest >= 1e4 ? 3 : 0;
  return ticks.map((tick) => {
    if (tick === null) return null;
    const rounded = Number((tick / 10 ** exponent).toPrecision(9));
    if (Math.abs(tick) <= largest * 1e-9) return '0';
    const text = largest < 1e-3 ? rounded.toExponential() : `${rounded}${exponent ? PREFIXES[exponent] : ''}`;
    return text.replaceAll('-', '−');
  });
}

/** uPlot's own count on from the axis's first value, which need not be round. */
const ROUND_LOG_TICKS: uPlot.Axis = {
  splits(_plot, _axis, min, max) {
    const decade = Math.floor(Math.log10(min));
    const count = 9 * (Math.ceil(Math.log10(max)) - decade) + 1;
    const all = Array.from({ length: count }, (_, at) => Number(`${1 + (at % 9)}e${decade + Math.floor(at / 9)}`));
    return all.filter((tick) => tick >= min && tick <= max);
  },
  filter(plot, ticks) {
    const pixelsPerDecade = plot.valToPos(10, 'x') - plot.valToPos(1, 'x');
    const named = pixelsPerDecade > 260 ? '12357' : pixelsPerDecade > 120 ? '125' : '1';
    return ticks.map((tick) => (named.includes(tick.toExponential()[0]) ? tick : null));
  },
};

const widestOf = (labels: (string | null)[] | null): number =>
  Math.max(2, ...(labels ?? []).map((label) => label?.length ?? 0));

function stalks(plot: uPlot, series: number): uPlot.Series.Paths {
  const stroke = new Path2D();
  for (const [at, x] of Array.from(plot.data[0]).entries()) {
    const y = plot.data[series][at];
    if (typeof y !== 'number') continue;
    stroke.moveTo(plot.valToPos(x, 'x', true), plot.bbox.top + plot.bbox.height);
    stroke.lineTo(plot.valToPos(x, 'x', true), plot.valToPos(y, 'y', true));
  }
  return { stroke };
}

export class LinePlot extends Card {
  private readonly box = this.element.appendChild(create('div', { className: 'plot', role: 'img' }));
  private plot?: uPlot;
  private chart?: Chart;
  private form = '';

  constructor(mode: ModeName, trait?: Trait) {
    super(mode, trait);
    watchLooks(this.box, () => {
      this.form = '';
      this.draw();
    });
  }

  show(chart: Chart): void {
    this.chart = chart;
    this.label(chart.title, chart.lines, chart.warnings);
    this.box.ariaLabel = `${chart.title}: ${chart.yLabel} against ${chart.xLabel}`;
    this.draw();
  }

  private draw(): void {
    const { chart, box } = this;
    if (!chart) return;
    const data = [chart.x, ...chart.lines.map((line) => line.values)] as uPlot.AlignedData;
    const form = [chart.xLabel, chart.xLogarithmic, chart.yLabel, ...chart.lines.map((line) => line.label)].join();
    if (form === this.form) {
      this.plot?.setData(data);
    } else if (box.clientWidth > 0) {
      this.form = form;
      this.plot?.destroy();
      this.plot = new uPlot(this.optionsFor(chart), data, box);
    }
  }

  private optionsFor({ xLabel, yLabel, lines, logarithmic, xLogarithmic = logarithmic, xRange }: Chart): uPlot.Options {
    const font = `11px ${getComputedStyle(this.box).fontFamily}`;
    const grid = { stroke: themeColour('line'), width: 1 };
    const axis = { font, labelFont: font, stroke: themeColour('soft'), grid, ticks: { ...grid, size: 3 }, gap: 3 };
    const labelled = { ...axis, labelSize: 16, values: tickLabels };
    const distr = logarithmic ? 3 : 1;
    const range = (_plot: uPlot, min: number, max: number): uPlot.Range.MinMax =>
      this.chart?.yRange ?? (logarithmic ? uPlot.rangeLog(min, max, 10, true) : uPlot.rangeNum(min, max, 0.1, true));
    // The narrower a range is for its size, the more digits its labels take.
    const space = (_plot: uPlot, _axis: number, min: number, max: number): number =>
      xLogarithmic ? 40 : 52 + 8 * Math.min(8, Math.log10(Math.max(1, Math.abs(max) / (max - min))));
    return {
      width: this.box.clientWidth,
      height: this.box.clientHeight,
      padding: [10, 16, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, distr: xLogarithmic ? 3 : 1, ...(xRange && { range: () => this.chart?.xRange ?? xRange }) },
        y: { distr, range },
      },
      axes: [
        { ...labelled, label: xLabel, size: 20, space, ...(xLogarithmic && !logarithmic && ROUND_LOG_TICKS) },
        { ...labelled, label: yLabel, space: 26, size: (_plot, labels) => 12 + 6.4 * widestOf(labels) },
      ],
      series: [
        {},
        ...lines.map(({ colour, dashed, stems, dotted = stems }) => ({
          ...(stems && { paths: stalks }),
          stroke: themeColour(colour),
          width: 1.5,
          dash: dashed ? [4 * uPlot.pxRatio, 3 * uPlot.pxRatio] : undefined,
          points: { show: (plot: uPlot) => dotted || plot.data[0].length === 1, size: 4, fill: themeColour(colour) },
        })),
      ],
      hooks: { draw: [(plot) => this.drawMarker(plot, axis.stroke)] },
    };
  }

  private drawMarker(plot: uPlot, colour: string): void {
    if (this.chart?.marker === undefined) return;
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.fillStyle = colour;
    ctx.fillRect(Math.round(plot.valToPos(this.chart.marker, 'x', true)), bbox.top, uPlot.pxRatio, bbox.height);
    ctx.restore();
  }
}
