import { InputError } from '../../core/errors.js';
import type { Shape } from '../../core/reduce-peaks.js';
import type { Viewport } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import { frameAxis, type LabelledAxis, valueAxis } from '../../plot/axes.js';
import { COLOUR_STEPS, colourTable } from '../../plot/colour-maps.js';
import { type Curve, checkMarks, type Marks } from '../../plot/marks.js';
import { paintCells, type ScaleOptions, type ValueScale, valueScale } from '../../plot/value-scale.js';
import { marksSvg, Sheet, waveformSvg } from './marks-svg.js';
import { type Grid, type Panel, panelOf } from './panel.js';
import { pngDataUrl } from './png.js';
import type { Cells } from './raster.js';
import { DIGIT, EM, element, escapeXml, label, line, type Rectangle } from './svg.js';

/** A figure's size, title, colours and marks. */
export interface FigureOptions extends ScaleOptions, Marks {
  /** By default there is none, since a paper has its caption. */
  title?: string;
  /** In CSS pixels. Default 900, or 1,400 with `beside`. Text keeps its size, so a smaller figure suits a narrow column. */
  width?: number;
  /** Default two thirds of the width, or three sevenths with `beside`. */
  height?: number;
  /** The radio frequency that 0 Hz is labelled as. Default 0. */
  centerFrequency?: number;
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

/** Image pixels per CSS pixel. */
export const PIXEL_DENSITY = 2;
const SIDE_LIMITS = { width: [400, 3000], height: [260, 3000] };
const TICK = 5;
const GAP = 5;
const BAR_WIDTH = 18;
const WAVEFORM_SHARE = 0.14;
const TITLE_BAND = 2 * EM;

function sizeOf(options: FigureOptions): Pick<Rectangle, 'width' | 'height'> {
  const { beside, width = beside ? 1400 : 900, height = Math.round((beside ? 3 / 7 : 2 / 3) * width) } = options;
  const size = { width, height };
  for (const side of ['width', 'height'] as const) {
    const [least, most] = SIDE_LIMITS[side];
    if (Number.isInteger(size[side]) && size[side] >= least && size[side] <= most) continue;
    throw new InputError(`${side} is ${size[side]}, but must be a whole number from ${least} to ${most}.`, side);
  }
  return size;
}

/** The most cells that a figure can show. It checks the options, so call it before any long work. */
export function figureLimit(options: FigureOptions): Shape {
  valueScale({ min: 0, max: 1 }, options);
  const { centerFrequency = 0, range, viewport } = options;
  if (!Number.isFinite(centerFrequency)) refuse('centerFrequency', centerFrequency, 'a number of hertz');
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

const widestLabel = ({ ticks }: LabelledAxis): number => DIGIT * Math.max(0, ...ticks.map((t) => t.label.length));

/** The room beside a box that an upright axis takes. */
const breadthOf = (axis: LabelledAxis): number => Math.ceil(TICK + GAP + widestLabel(axis) + TITLE_BAND);

/** Text that shrinks, and at last is cut, to stay within `room`. */
function fitted(text: string, x: number, y: number, room: number, attributes = {}): string {
  const characters = [...text];
  const scale = Math.max(0.6, Math.min(1, room / (0.88 * DIGIT * characters.length)));
  const most = Math.round(room / (0.88 * DIGIT * scale));
  const shown = characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
  return label(shown, x, y, { 'font-size': EM * scale, ...attributes });
}

function bottomAxis(axis: LabelledAxis, box: Rectangle): string[] {
  const y = box.y + box.height;
  const ticks = axis.ticks.flatMap((tick) => {
    const x = box.x + tick.position * box.width;
    return [line(x, y, x, y + TICK), label(tick.label, x, y + TICK + GAP + EM / 2)];
  });
  return [...ticks, fitted(axis.title, box.x + box.width / 2, y + TICK + GAP + 2 * EM, box.width + 2 * TITLE_BAND)];
}

/** @param side −1 for the left of the box, 1 for the right. */
function uprightAxis(axis: LabelledAxis, box: Rectangle, side: -1 | 1): string[] {
  const x = side < 0 ? box.x : box.x + box.width;
  const anchor = { 'text-anchor': side < 0 ? 'end' : 'start' };
  const ticks = axis.ticks.flatMap((tick) => {
    const y = box.y + (1 - tick.position) * box.height;
    return [line(x, y, x + side * TICK, y), label(tick.label, x + side * (TICK + GAP), y, anchor)];
  });
  const [titleX, titleY] = [x + side * (breadthOf(axis) - TITLE_BAND / 2), box.y + box.height / 2];
  const upright = { transform: `rotate(-90 ${titleX} ${titleY})` };
  return [...ticks, fitted(axis.title, titleX, titleY, box.height + EM, upright)];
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
  const { beside, waveform, centerFrequency } = options;
  const contents = [{ ...options, grid }, ...(beside ? [beside] : [])];
  const panels = contents.map((content) => panelOf(content.grid, limit, options.viewport));
  const [min, max] = [Math.min(...panels.map(({ min }) => min)), Math.max(...panels.map(({ max }) => max))];
  const scale = valueScale(options.range ?? { min, max }, options);
  const { quantity } = panels[0];

  const titleBand = options.title ? TITLE_BAND - GAP : 0;
  const y = EM + titleBand + (contents.some(({ caption }) => caption) ? EM : 0);
  const waveformBand = waveform ? Math.round(WAVEFORM_SHARE * height) : 0;
  const plotHeight = height - y - waveformBand - (TICK + GAP + EM + TITLE_BAND);
  const uprightTicks = Math.max(3, Math.round(plotHeight / (4.5 * EM)));
  const acrosses = panels.map((panel) => frameAxis(panel, 'across', uprightTicks, centerFrequency));
  const values = valueAxis(quantity, scale, uprightTicks);
  const bar = { x: width - breadthOf(values) - BAR_WIDTH, y, width: BAR_WIDTH, height: plotHeight };
  const repeatsAxis = (at: number): boolean => at > 0 && JSON.stringify(acrosses[at]) === JSON.stringify(acrosses[0]);
  const margins = acrosses.map((across, at) => (repeatsAxis(at) ? EM : breadthOf(across)));
  const plotWidth = Math.floor((bar.x - margins.reduce((sum, margin) => sum + margin + EM, 0)) / panels.length);
  if (plotWidth < 3 * EM) refuse('width', width, 'enough for the pictures and their axes');

  const times = panels.map((panel) => {
    // d3 may give up to 1.6 times the ticks asked for.
    const tickRoom = Math.max(5 * EM, 1.6 * (widestLabel(frameAxis(panel, 'time', 10)) + EM));
    return frameAxis(panel, 'time', Math.max(2, Math.floor(plotWidth / tickRoom)));
  });
  const panelSvg = (panel: Panel, at: number): string[] => {
    const plot = { x: at * (margins[0] + plotWidth + EM) + margins[at], y, width: plotWidth, height: plotHeight };
    const band = { ...plot, y: y + plotHeight + 2 * GAP, height: waveformBand - 2 * GAP };
    const pixels = panel.pixels({ rows: plotWidth * PIXEL_DENSITY, columns: plotHeight * PIXEL_DENSITY });
    const { caption } = contents[at];
    const hasBand = waveform && at === 0;
    return [
      ...(caption ? [fitted(caption, plot.x + plotWidth / 2, y - 0.8 * EM, plotWidth)] : []),
      ...framedImage(plot, heatMapUrl(pixels, scale)),
      ...marksSvg(new Sheet(plot, panel), contents[at], panel.quantity, scale),
      ...(hasBand ? waveformSvg(band, panel.time, waveform) : []),
      ...bottomAxis(times[at], hasBand ? band : plot),
      ...(repeatsAxis(at) ? [] : uprightAxis(acrosses[at], plot, -1)),
    ];
  };

  const parts = [
    element('title', {}, escapeXml(options.title || `${values.title} over ${times[0].title} and ${acrosses[0].title}`)),
    element('rect', { width, height, fill: '#fff' }),
    ...(options.title ? [fitted(options.title, width / 2, (EM + titleBand) / 2, width - 2 * EM)] : []),
    ...panels.flatMap(panelSvg),
    ...framedImage(bar, colourBarUrl(scale)),
    ...uprightAxis(values, bar, 1),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'font-family': "'DejaVu Sans', Helvetica, Arial, sans-serif",
    'font-size': EM,
  };
  return `${element('svg', root, `\n${parts.join('\n')}\n`)}\n`;
}
