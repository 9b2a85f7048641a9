import { clipLine } from '../../plot/clip.js';
import { SERIES_COLOURS, SERIES_STYLES, type Series } from '../../plot/line-plot.js';
import { type Place, type Scales, traceLine, tracePoints } from '../../plot/trace.js';
import { PIXEL_DENSITY } from './page.js';
import { element, pathOf, type Rectangle } from './svg.js';

export type StyledSeries = Series & Required<Pick<Series, 'style' | 'colour'>>;

const DASHES = { solid: 'none', dashed: '7 4', dashDot: '9 3 2 3', dotted: '2 3' };
const STROKE = 1.8;
const POINT = 6;
/** How far `clipLine` lets a line run past its edges. */
const OVERRUN = 2;

export function styled(series: Series, place: number): StyledSeries {
  const { style = SERIES_STYLES[place % 4], colour = place % SERIES_COLOURS.length } = series;
  return { ...series, style, colour };
}

function lineSvg(pieces: Place[][], { style, colour }: StyledSeries): string[] {
  if (pieces.length === 0 || style === 'points') return [];
  const d = pieces.map((piece) => pathOf(piece)).join('');
  const pen = { stroke: SERIES_COLOURS[colour], 'stroke-width': STROKE, 'stroke-dasharray': DASHES[style] };
  return [element('path', { d, fill: 'none', ...pen, 'stroke-linejoin': 'round' })];
}

/** Each dot is a very short stroke with round ends. Some converters drop one of no length. */
function dotsSvg(dots: Place[], { style, colour, marked }: StyledSeries): string[] {
  if (dots.length === 0) return [];
  const d = dots.map((dot) => `${pathOf([dot])}h.01`).join('');
  const pen = { stroke: SERIES_COLOURS[colour], 'stroke-width': style === 'points' || marked ? POINT : 2 * STROKE };
  return [element('path', { d, fill: 'none', ...pen, 'stroke-linecap': 'round' })];
}

/** A series' key in the legend, `length` long. */
export function keySvg(series: StyledSeries, { x, y }: Place, length: number): string[] {
  if (series.style === 'points') return dotsSvg([{ x: x + length / 2, y }], series);
  return lineSvg([[x, x + length].map((end) => ({ x: end, y }))], series);
}

export function seriesSvg(series: StyledSeries, scales: Scales, box: Rectangle): string {
  const pixelOf = ({ x, y }: Place): Place => ({ x: box.x + x * box.width, y: box.y + (1 - y) * box.height });
  const group = (parts: string[]): string => element('g', { class: 'series' }, parts.join(''));
  if (series.style === 'points') {
    const points = tracePoints(series, scales, box.width / (POINT / 2), box.height / (POINT / 2));
    return group(dotsSvg(points.map(pixelOf), series));
  }
  const pieces = traceLine(series, scales, box.width * PIXEL_DENSITY);
  const edges = {
    left: box.x + OVERRUN - 0.001,
    right: box.x + box.width - OVERRUN + 0.001,
    top: box.y + OVERRUN - 0.001,
    bottom: box.y + box.height - OVERRUN + 0.001,
  };
  const lines = pieces.flatMap((piece) => clipLine(piece.map(pixelOf), edges));
  // A value with a gap on each side has no line to show it.
  const alone = pieces.filter((piece) => series.marked || piece.length === 1).flat();
  const dots = alone.filter(({ x, y }) => x >= 0 && x <= 1 && y >= 0 && y <= 1).map(pixelOf);
  return group([...lineSvg(lines, series), ...dotsSvg(dots, series)]);
}
