import { InputError } from '../../core/errors.js';
import { clamp } from '../../core/math.js';
import { refuse } from '../../core/schema.js';
import { type AxisOptions, checkAxisOptions, figureAxis, type LabelledAxis, valueAxis } from '../../plot/axes.js';
import { colourAt } from '../../plot/colour-maps.js';
import { coneShares, HATCH_OPACITY, HATCH_SPACING, SHADOW } from '../../plot/cone-marks.js';
import { checkViewpoint, Projection, USUAL_VIEWPOINT, type Viewpoint } from '../../plot/projection.js';
import { facetsOf, surfaceCells } from '../../plot/surface-mesh.js';
import { resampleFrame } from '../../plot/to-frame.js';
import { positionOn, type ScaleOptions, valueScale } from '../../plot/value-scale.js';
import { axisToFit, breadthOf, GAP, TICK, uprightAxis, widestLabel } from './axes-svg.js';
import { checkSize, pageSvg, topOf, USUAL_WIDTH } from './page.js';
import { figureSpan, frameOf, type Grid } from './panel.js';
import { edgeOf, floorAxisSvg, type Stage, titleDistance, wallsSvg } from './surface-axes-svg.js';
import { EM, element, pathOf, type Rectangle, textWidth } from './svg.js';

/** A surface's size, title, colours and viewpoint. */
export interface SurfaceOptions extends ScaleOptions, AxisOptions {
  title?: string;
  /** In CSS pixels. Default 900. */
  width?: number;
  /** Default three quarters of the width. */
  height?: number;
  /** Default −60° and 35°, in radians. */
  viewFrom?: Viewpoint;
}

const BAR_WIDTH = 7;
const BAR_STEPS = 64;

const HATCH = 'url(#hatch)';

/** The pattern over the facets within a cone of influence. */
function hatchSvg(): string {
  const side = HATCH_SPACING / Math.SQRT2;
  const stripes = [
    element('rect', { width: SHADOW.width, height: side, 'fill-opacity': SHADOW.opacity }),
    element('rect', { width: 1, height: side, fill: '#fff', 'fill-opacity': HATCH_OPACITY }),
  ];
  const place = { width: side, height: side, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' };
  return element('defs', {}, element('pattern', { id: 'hatch', ...place }, stripes.join('')));
}

/** Seen from high up, the upright axis is short, and has room for only some of its labels. */
function uncrowded({ title, ticks }: LabelledAxis, length: number): LabelledAxis {
  const stride = Math.ceil(EM / (length * (ticks[1].position - ticks[0].position)));
  return { title, ticks: ticks.map((tick, at) => (at % stride === 0 ? tick : { ...tick, label: '' })) };
}

/** The colours of the heights, along the upright axis itself. */
function barSvg(bar: Rectangle, colourOf: (height: number) => string): string[] {
  const steps = Array.from({ length: BAR_STEPS }, (_, step) => {
    // Each reaches to the foot, so that no seam shows between one and the next.
    const height = bar.height * (1 - step / BAR_STEPS);
    const fill = colourOf(1 - (step + 0.5) / BAR_STEPS);
    return element('rect', { ...bar, y: bar.y + bar.height - height, height, fill });
  });
  return [...steps, element('rect', { ...bar, fill: 'none', stroke: '#000' })];
}

/**
 * A grid as a surface with axes, in one SVG of lines and polygons. An autocorrelation shows its real part, at lags of
 * both signs. A grid of over 30,000 cells is reduced, keeping its peaks.
 * @example
 * const grid = await engine.autocorrelation(channel, { rows: 41, hop: 100, maxLag: 20 });
 * const svg = surfaceSvg(grid, { samplePeriod: channel.samplePeriod });
 */
export function surfaceSvg(grid: Grid, options: SurfaceOptions = {}): string {
  const { title, width = USUAL_WIDTH, height = Math.round(0.75 * width), viewFrom = USUAL_VIEWPOINT } = options;
  checkSize({ width, height });
  checkViewpoint(viewFrom);
  const whole = frameOf(grid, { rows: Infinity, columns: Infinity });
  if (whole.rows < 2 || whole.columns < 2)
    throw new InputError(
      `A surface needs two rows and two columns, but this grid has ${whole.rows} × ${whole.columns}.`,
    );
  checkAxisOptions(options, whole.quantity);
  const span = figureSpan(whole, options.frequencyAxis);
  const frame = surfaceCells(span.scale === whole.acrossScale ? whole : resampleFrame(whole, span));
  const { quantity, rows, columns, cells, min, max, cone } = frame;
  const axes = { ...frame, across: { ...span, ...frame.across } };

  // The height shows the sign, so the colours need not; and no negative value may be flattened onto the floor.
  const { colourMap = 'auto' } = options;
  const colours = valueScale(frame, { ...options, colourMap: colourMap === 'auto' ? 'viridis' : colourMap });
  const heights = colours.db ? colours : { ...colours, low: min, high: max > min ? max : 1 };
  const colourOf = (share: number): string => {
    const value = heights.low + share * (heights.high - heights.low);
    return colourAt(colours.colourMap, clamp((value - colours.low) / (colours.high - colours.low), 0, 1));
  };

  const projection = new Projection(viewFrom);
  const layOut = ({ left, right, bottom }: Record<'left' | 'right' | 'bottom', number>) => {
    const box = { x: left, y: topOf(title), width: width - left - right, height: height - topOf(title) - bottom };
    if (box.width < 3 * EM) refuse('width', width, 'enough for the surface and its axes');
    if (box.height < 3 * EM) refuse('height', height, 'enough for the surface and its axes');
    const stage: Stage = {
      near: projection.near,
      pixelOf(position) {
        const { x, y } = projection.placeOf(position);
        return { x: box.x + x * box.width, y: box.y + (1 - y) * box.height };
      },
    };
    const floor = (['time', 'across'] as const).map((which, axis) =>
      // Along the floor, the labels of a logarithmic axis cannot stand as close as upright ones.
      axisToFit(
        (count) => figureAxis(axes, which, count, options),
        (axis && span.scale ? 0.8 : 1.3) * edgeOf(stage, axis).length,
      ),
    );
    // Of two corners that are as far left, the farther one is clear of the floor's own labels.
    const corners = [0, 1].flatMap((time) => [0, 1].map((across) => stage.pixelOf([time, across, 0])));
    const foot = corners.reduce((best, corner) => (corner.x + corner.y / 1e6 < best.x + best.y / 1e6 ? corner : best));
    const rise = stage.pixelOf([0, 0, 0]).y - stage.pixelOf([0, 0, 1]).y;
    const bar = { x: foot.x - BAR_WIDTH, y: foot.y - rise, width: BAR_WIDTH, height: rise };
    const upright = uncrowded(valueAxis(quantity, heights, Math.max(2, Math.round(rise / (2.2 * EM)))), rise);
    return { box, stage, floor, bar, upright };
  };
  // The ticks of a try tell how much room the labels take beyond the box, and that moves the ticks a little.
  const marginsFor = (trial: ReturnType<typeof layOut>) => {
    const margins = { left: breadthOf(trial.upright) + BAR_WIDTH, right: EM, bottom: TICK + GAP + 1.4 * EM };
    for (const [axis, labelled] of trial.floor.entries()) {
      const { from, to, length, out } = edgeOf(trial.stage, axis);
      const [reach, half] = [
        titleDistance(labelled, out) + EM,
        Math.min(textWidth(labelled.title), length + 2 * EM) / 2,
      ];
      const [x, y] = [(from.x + to.x) / 2 + reach * out.x, (from.y + to.y) / 2 + reach * out.y];
      const [wide, deep] = [half * Math.abs(out.y), half * Math.abs(out.x)];
      const label = TICK + GAP + ((1 + out.x) * widestLabel(labelled)) / 2;
      margins.left = Math.max(margins.left, trial.box.x - x + wide);
      margins.right = Math.max(margins.right, x + wide - trial.box.x - trial.box.width, label);
      margins.bottom = Math.max(margins.bottom, y + deep - trial.box.y - trial.box.height);
    }
    return margins;
  };
  const firstTry = layOut({ left: 5 * EM, right: 2 * EM, bottom: 2 * EM });
  const { stage, floor, bar, upright } = layOut(marginsFor(layOut(marginsFor(firstTry))));

  const facets: string[] = [];
  const shares = cells.map((value) => positionOn(heights, value));
  for (const { corners, lines } of facetsOf(shares, rows, columns, stage.near)) {
    const colour = colourOf(corners.reduce((sum, corner) => sum + corner[2], 0) / corners.length);
    // An outline in a facet's own colour closes the seams that antialiasing leaves.
    const outline = `${pathOf(corners.map(stage.pixelOf), 1)}Z`;
    facets.push(`<path d="${outline}" fill="${colour}" stroke="${colour}"/>`);
    const [time, across] = [0, 1].map((axis) => (corners[0][axis] + corners[2][axis]) / 2);
    if (cone && across < coneShares(cone, axes, [time])[0])
      facets.push(`<path d="${outline}" fill="${HATCH}" stroke="${HATCH}"/>`);
    const d = lines.map((each) => pathOf(each.map(stage.pixelOf), 1)).join('');
    if (d) facets.push(`<path d="${d}" stroke-opacity=".45"/>`);
  }
  const pen = { fill: 'none', stroke: '#000', 'stroke-width': 0.5, 'stroke-linejoin': 'round' };
  const taken = upright.ticks.map(({ position }) => ({
    x: 0,
    y: bar.y + (1 - position) * bar.height - EM / 2,
    width: bar.x,
    height: EM,
  }));
  const named = (name: string, parts: string[], attributes = {}): string =>
    element('g', { class: name, ...attributes }, parts.join('\n'));
  const parts = [
    ...(cone ? [hatchSvg()] : []),
    ...wallsSvg(stage, floor, upright),
    named('surface', facets, pen),
    ...floor.map((labelled, axis) => named('axis', floorAxisSvg(stage, axis, labelled, taken))),
    ...barSvg(bar, colourOf),
    named('axis', uprightAxis(upright, bar, -1, { room: Math.min(2 * bar.y + bar.height - EM, bar.height + 6 * EM) })),
  ];
  return pageSvg({ width, height }, title, `${upright.title} over ${floor[0].title} and ${floor[1].title}`, parts);
}
