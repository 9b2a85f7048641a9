import { check, refuse } from '../../core/schema.js';
import type { LabelledAxis } from '../../plot/axes.js';
import { type LinePlot, linePlotSchema, USUAL_LINE_RANGE } from '../../plot/line-plot.js';
import { levelScale, uprightScale } from '../../plot/line-scale.js';
import { describeUndrawn } from '../../plot/trace.js';
import { checkScaleOptions } from '../../plot/value-scale.js';
import { axisToFit, BOTTOM_BAND, bottomAxis, breadthOf, titleLines, uprightAxis, widestLabel } from './axes-svg.js';
import { legendOf } from './legend-svg.js';
import { checkSize, pageSvg, SIDE_LIMITS, topOf, USUAL_WIDTH } from './page.js';
import { seriesSvg, styled } from './series-svg.js';
import { EM, element, type Rectangle } from './svg.js';

/** A line plot's size and title. */
export interface LinePlotOptions {
  /** By default there is none, since a paper has its caption. */
  title?: string;
  /** In CSS pixels. Default 900. Text keeps its size, so a smaller figure suits a narrow column. */
  width?: number;
  /** Default two thirds of the width, or more where the panels need it. */
  height?: number;
  /** How far an axis in decibels may go below its peak. Default 100. */
  dynamicRange?: number;
}

const [USUAL_PANEL, LEAST_PANEL] = [8 * EM, 3 * EM];
const PANEL_GAP = 0.8 * EM;
/** More than any upright axis takes, but for one with very long labels. */
const USUAL_MARGINS = 8.5 * EM;

/** Call it before any long work. */
export function checkLinePlotOptions({
  width = USUAL_WIDTH,
  height = SIDE_LIMITS.height[0],
  dynamicRange,
}: LinePlotOptions) {
  checkSize({ width, height });
  checkScaleOptions({ dynamicRange });
}

function gridLines(x: LabelledAxis, y: LabelledAxis, box: Rectangle): string {
  const placesOf = ({ ticks }: LabelledAxis): number[] => ticks.filter((tick) => tick.label).map((t) => t.position);
  const d = [
    ...placesOf(x).map((share) => `M${(box.x + share * box.width).toFixed(2)} ${box.y}v${box.height}`),
    ...placesOf(y).map((share) => `M${box.x} ${(box.y + (1 - share) * box.height).toFixed(2)}h${box.width}`),
  ];
  return element('path', { d: d.join(''), fill: 'none', stroke: '#e2e2e2' });
}

/**
 * Lines or points over one x axis, with a panel and a legend for each quantity, as one self-contained SVG. A series of
 * any length makes a small file, and keeps its peaks.
 * @example
 * const series = [{ x: [0, 1, 2], y: [133, 200, 267], label: 'Top Doppler' }];
 * const svg = linePlotSvg({ x: { name: 'Time', unit: 's' }, panels: [{ name: 'Doppler', unit: 'Hz', series }] });
 */
export function linePlotSvg(plot: LinePlot, options: LinePlotOptions = {}): string {
  checkLinePlotOptions(options);
  const { title, width = USUAL_WIDTH, dynamicRange = USUAL_LINE_RANGE } = options;
  const checked = check(linePlotSchema, plot, 'plot');
  const x = levelScale(
    checked.x,
    checked.panels.flatMap(({ series }) => series.map((each) => each.x)),
  );
  const panels = checked.panels.map((panel) => {
    const columns = panel.series.map((each) => each.y);
    const scales = { x, y: uprightScale(panel, columns, dynamicRange) };
    const notes = [panel.note, describeUndrawn(panel.series, scales)].flatMap((note) => note || []);
    return { series: panel.series.map(styled), scales, notes };
  });

  // The legends' rows depend on the margins, those on the ticks, and the ticks on the room that the legends leave.
  const layOut = (room: number) => {
    const legends = panels.map(({ series, notes }) => legendOf(series, notes, room));
    const taken = legends.reduce((sum, legend) => sum + legend.height + PANEL_GAP, topOf(title) + BOTTOM_BAND - EM);
    const roomy = Math.ceil(taken + panels.length * USUAL_PANEL);
    const { height = Math.min(SIDE_LIMITS.height[1], Math.max(Math.round((2 / 3) * width), roomy)) } = options;
    const panelHeight = Math.floor((height - taken) / panels.length);
    if (panelHeight < LEAST_PANEL)
      refuse('height', height, `at least ${Math.ceil(taken + panels.length * LEAST_PANEL)}, for these panels`);
    const axes = panels.map(({ scales }) => scales.y.labelled(Math.max(2, Math.round(panelHeight / (3 * EM)))));
    const titles = axes.map((axis) => titleLines(axis.title, panelHeight + EM));
    const left = Math.max(...axes.map((axis, at) => breadthOf(axis, titles[at].length)));
    const right = Math.ceil(Math.max(EM, widestLabel(x.labelled(10)) / 2 + 2));
    return { legends, height, panelHeight, axes, titles, left, plotWidth: width - left - right };
  };
  const first = layOut(width - USUAL_MARGINS);
  const { legends, height, panelHeight, axes, titles, left, plotWidth } = layOut(first.plotWidth);
  if (plotWidth < LEAST_PANEL) refuse('width', width, 'enough for the panels and their axes');

  const level = axisToFit(x.labelled, plotWidth);
  let top = topOf(title) - EM;
  const parts = panels.map(({ series, scales }, at) => {
    const y = Math.round(top + PANEL_GAP + legends[at].height);
    const box = { x: left, y, width: plotWidth, height: panelHeight };
    top += PANEL_GAP + legends[at].height + panelHeight;
    const drawn = [
      ...legends[at].svg(left, y - legends[at].height - 3),
      gridLines(level, axes[at], box),
      ...series.map((each) => seriesSvg(each, scales, box)),
      element('rect', { ...box, fill: 'none', stroke: '#000' }),
      ...bottomAxis(level, box, at === panels.length - 1),
      ...uprightAxis(axes[at], box, -1, { lines: titles[at], breadth: left }),
    ];
    return element('g', { class: 'panel' }, drawn.join('\n'));
  });
  return pageSvg({ width, height }, title, `${axes.map((axis) => axis.title).join(', ')} over ${level.title}`, parts);
}
