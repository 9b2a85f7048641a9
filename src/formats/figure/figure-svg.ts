import type { Shape } from '../../core/reduce-peaks.js';
import type { Viewport } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import { type AxisOptions, checkAxisOptions, figureAxis, valueAxis } from '../../plot/axes.js';
import { COLOUR_STEPS, colourTable } from '../../plot/colour-maps.js';
import { type Curve, checkMarks, type Marks } from '../../plot/marks.js';
import {
  checkScaleOptions,
  paintCells,
  type ScaleOptions,
  type ValueScale,
  valueScale,
} from '../../plot/value-scale.js';
import { axisToFit, BOTTOM_BAND, bottomAxis, breadthOf, GAP, uprightAxis } from './axes-svg.js';
import { marksSvg, Sheet, waveformSvg } from './marks-svg.js';
import { checkSize, PIXEL_DENSITY, pageSvg, type Size, topOf, USUAL_WIDTH } from './page.js';
import { type Grid, type Panel, panelOf } from './panel.js';
import { pngDataUrl } from './png.js';
import type { Cells } from './raster.js';
import { EM, element, fitted, type Rectangle } from './svg.js';

/** A figure's size, title, colours and marks. */
export interface FigureOptions extends ScaleOptions, AxisOptions, Marks {
  /** By default there is none, since a paper has its caption. */
  title?: string;
  /** In CSS pixels. Default 900, or 1,400 with `beside`. Text keeps its size, so a smaller figure suits a narrow column. */
  width?: number;
  /** Default two thirds of the width, or three sevenths with `beside`. */
  height?: number;
  /** Fixes the ends of the colour scale. By default those of the cells. */
  range?: { min: number; max: number };
  /** What the axes span. By default the grid, from its first cell to its last. */
  viewport?: Viewport;
  curves?: Curve[];
  /** Above the picture, to tell it from the one beside it. */
  caption?: string;
  /** A second picture, on the same colour scale. */
  beside?: { grid: Grid; caption?: string; curves?: Curve[] };
}

const BAR_WIDTH = 18;
const WAVEFORM_SHARE = 0.14;

function sizeOf(options: FigureOptions): Size {
  const {
    beside,
    width = beside ? 1400 : USUAL_WIDTH,
    height = Math.round((beside ? 3 / 7 : 2 / 3) * width),
  } = options;
  return checkSize({ width, height });
}

/** The most cells that a figure can show. It checks the options, so call it before any long work. */
export function figureLimit(options: FigureOptions): Shape {
  checkScaleOptions(options);
  checkAxisOptions(options);
  const { range, viewport } = options;
  if (range && !Number.isFinite(range.max - range.min)) refuse('range', range, '{ min, max }, two finite numbers');
  for (const axis of viewport ? (['time', 'across'] as const) : []) {
    const { first = 0, last = -1 } = viewport?.[axis] ?? {};
    if (first <= last && Number.isFinite(last - first)) continue;
    refuse(`viewport.${axis}`, viewport?.[axis], '{ first, last }, two finite numbers in order');
  }
  checkMarks(options);
  const { width, height } = sizeOf(options);
  return { rows: width * PIXEL_DENSITY, columns: height * PIXEL_DENSITY };
}

/** `xlink:href` and not `href`, which older editors and PDF converters do not read. */
function framedImage(box: Rectangle, url: string): string[] {
  return [
    element('image', { ...box, preserveAspectRatio: 'none', 'xlink:href': url }),
    element('rect', { ...box, fill: 'none', stroke: '#000' }),
  ];
}

function heatMapUrl(pixels: Cells, scale: ValueScale): string {
  const { rows, columns, cells } = pixels;
  const painted = paintCells(pixels, scale);
  for (let cell = 0; cell < cells.length; cell++) {
    // What the grid does not reach is left clear.
    if (Number.isNaN(cells[cell]))
      painted[4 * ((columns - 1 - (cell % columns)) * rows + Math.floor(cell / columns)) + 3] = 0;
  }
  return pngDataUrl(painted, rows, columns);
}

function colourBarUrl({ colourMap }: ValueScale): string {
  const highestFirst = new Uint32Array(colourTable(colourMap).slice().buffer).reverse();
  return pngDataUrl(new Uint8ClampedArray(highestFirst.buffer), 1, COLOUR_STEPS);
}

/**
 * A heat map with axes, units and a colour bar, as one self-contained SVG. An autocorrelation shows its real part.
 * @example
 * const svg = figureSvg(await engine.spectrum(channel, { duration: 4 }), { title: 'Accelerating' });
 */
export function figureSvg(grid: Grid, options: FigureOptions = {}): string {
  const limit = figureLimit(options);
  const { width, height } = sizeOf(options);
  const { beside, waveform } = options;
  const contents = [{ ...options, grid }, ...(beside ? [beside] : [])];
  const panels = contents.map((content) => panelOf(content.grid, limit, options));
  const [min, max] = [Math.min(...panels.map(({ min }) => min)), Math.max(...panels.map(({ max }) => max))];
  const scale = valueScale(options.range ?? { min, max }, options);
  const { quantity } = panels[0];
  checkAxisOptions(options, quantity);

  const y = topOf(options.title) + (contents.some(({ caption }) => caption) ? EM : 0);
  const waveformBand = waveform ? Math.round(WAVEFORM_SHARE * height) : 0;
  const plotHeight = height - y - waveformBand - BOTTOM_BAND;
  const uprightTicks = Math.max(3, Math.round(plotHeight / (4.5 * EM)));
  const acrosses = panels.map((panel) => figureAxis(panel, 'across', uprightTicks, options));
  const values = valueAxis(quantity, scale, uprightTicks);
  const bar = { x: width - breadthOf(values) - BAR_WIDTH, y, width: BAR_WIDTH, height: plotHeight };
  const repeatsAxis = (at: number): boolean => at > 0 && JSON.stringify(acrosses[at]) === JSON.stringify(acrosses[0]);
  const margins = acrosses.map((across, at) => (repeatsAxis(at) ? EM : breadthOf(across)));
  const plotWidth = Math.floor((bar.x - margins.reduce((sum, margin) => sum + margin + EM, 0)) / panels.length);
  if (plotWidth < 3 * EM) refuse('width', width, 'enough for the pictures and their axes');

  const times = panels.map((panel) => axisToFit((count) => figureAxis(panel, 'time', count, options), plotWidth));
  const panelSvg = (panel: Panel, at: number): string[] => {
    const plot = { x: at * (margins[0] + plotWidth + EM) + margins[at], y, width: plotWidth, height: plotHeight };
    const band = { ...plot, y: y + plotHeight + 2 * GAP, height: waveformBand - 2 * GAP };
    const pixels = panel.pixels({ rows: plotWidth * PIXEL_DENSITY, columns: plotHeight * PIXEL_DENSITY });
    const { caption } = contents[at];
    const hasBand = waveform && at === 0;
    return [
      ...(caption ? [fitted(caption, plot.x + plotWidth / 2, y - 0.8 * EM, plotWidth)] : []),
      ...framedImage(plot, heatMapUrl(pixels, scale)),
      ...marksSvg(new Sheet(plot, panel), contents[at], panel, scale),
      ...(hasBand ? waveformSvg(band, panel.time, waveform) : []),
      ...bottomAxis(times[at], hasBand ? band : plot),
      ...(repeatsAxis(at) ? [] : uprightAxis(acrosses[at], plot, -1)),
    ];
  };

  const parts = [...panels.flatMap(panelSvg), ...framedImage(bar, colourBarUrl(scale)), ...uprightAxis(values, bar, 1)];
  const subject = `${values.title} over ${times[0].title} and ${acrosses[0].title}`;
  return pageSvg({ width, height }, options.title, subject, parts);
}
