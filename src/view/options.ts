import { InputError } from '../core/errors.js';
import type { Ambiguity, Autocorrelation, Frame, FrequencyResponse, Spectrum, Viewport } from '../core/results.js';
import { check, isObject, oneOf, refuse } from '../core/schema.js';
import { checkFrequencyAxis, type FrequencyAxisOptions } from '../plot/frequency-axis.js';
import type { Curve, Point } from '../plot/marks.js';
import { checkScaleOptions, type ScaleOptions } from '../plot/value-scale.js';
import { AXES } from './region.js';

export type { Curve, Point };

/** The views' name for a `Viewport`: a span of time, and one of frequency or lag. */
export type Region = Viewport;

/** What a view can show. */
export type Shown = Frame | Spectrum | Autocorrelation | Ambiguity | FrequencyResponse;

/** How far a view may be zoomed out and in. */
export interface NavigationOptions {
  /**
   * The region that can be explored, by default the whole grid that was shown. If it reaches 0 Hz, a logarithmic axis
   * starts at 1/2,048 of its top, although a `viewport` may go lower.
   */
  extent?: Viewport;
  /**
   * The narrowest spans that zooming reaches. By default four cells or, with `onZoom` or `explore`, 1e-12 of the axis's
   * largest value.
   */
  finest?: { time?: number; across?: number };
}

/** The second argument of `onZoom`. */
export interface ZoomState {
  /** A gesture is going on. A last call without this follows. */
  moving: boolean;
  /** The region is the whole extent. */
  whole: boolean;
}

const TOOLS = ['pan', 'zoom', 'measure', 'box'] as const;
/** What a plain drag does on a heat map. */
export type Tool = (typeof TOOLS)[number];

/** What the surface and the heat map both take. */
export interface ViewOptions extends ScaleOptions, FrequencyAxisOptions {
  /** Lines drawn on the picture, at most four. */
  curves?: Curve[];
  /** Marks one time and one frequency, as where slices are taken. */
  cursor?: Point | undefined;
  /** Fixes the ends of the colour scale, so that two views can share one. By default it follows the cells in view. */
  range?: { min: number; max: number } | undefined;
  /** Fetches a texture frame's cells, as `LiveGrid.read` does. Only pointing calls it; without it no value is shown. */
  read?: () => Promise<Float32Array>;
  /** Called with the point that the user clicks. */
  onPick?: (point: Point) => void;
  /** Lets the user zoom and pan. */
  navigation?: boolean | NavigationOptions;
  /** The region to show, or `undefined` for all. Passing the same object again leaves the view where the user put it. */
  viewport?: Viewport | undefined;
  /**
   * Called while the viewport moves, and once more when it stops: on release, or 200 ms after the last wheel step or key.
   * Without `navigation` it receives a box dragged on a heat map, and the view does not zoom.
   */
  onZoom?: (region: Viewport, state: ZoomState) => void;
  /**
   * The picture in the overview strip, whose element has the attribute `data-overview`. By default the last whole grid
   * shown. It is copied, so a texture needs `COPY_SRC`, which a live grid's texture has.
   */
  overview?: Shown;
  /** What dragging does on a heat map: `pan` (the default), `zoom` to a box, `measure` with two cursors, or edit a `box`. */
  tool?: Tool;
  /** The radio frequency that 0 Hz is labelled as. Coordinates stay in baseband. */
  centerFrequency?: number;
}

export const MAX_CURVES = 4;

export const isShown = (grid: unknown): grid is Shown =>
  isObject(grid) && ('cells' in grid || 'times' in grid || 'quantity' in grid);

function checkRegion(region: Viewport | undefined, field: string): void {
  if (region === undefined) return;
  for (const axis of AXES) {
    const { first, last } = region?.[axis] ?? {};
    if (Number.isFinite(first) && Number.isFinite(last) && first <= last) continue;
    const message = `${field}.${axis} needs a finite first and last, in that order, but runs from ${first} to ${last}.`;
    throw new InputError(message, `${field}.${axis}`);
  }
}

/** Refuses bad options now, and not at the next drawing. */
export function checkOptions(options: ViewOptions): void {
  const { curves, navigation = false, viewport, overview, tool, centerFrequency = 0 } = options;
  checkScaleOptions(options);
  if (curves && curves.length > MAX_CURVES) {
    throw new InputError(`There are ${curves.length} curves, but a view draws at most ${MAX_CURVES}.`, 'curves');
  }
  checkFrequencyAxis(options);
  checkRegion(viewport, 'viewport');
  if (overview !== undefined && !isShown(overview)) refuse('overview', overview, 'a frame or a whole result');
  if (tool !== undefined) check(oneOf(TOOLS), tool, 'tool');
  if (!Number.isFinite(centerFrequency)) refuse('centerFrequency', centerFrequency, 'a number of hertz');
  if (typeof navigation === 'boolean') return;
  if (typeof navigation !== 'object' || !navigation)
    refuse('navigation', navigation, 'true, false or { extent, finest }');
  checkRegion(navigation.extent, 'navigation.extent');
  for (const axis of AXES) {
    const span = navigation.finest?.[axis] ?? 0;
    if (!(Number.isFinite(span) && span >= 0)) refuse(`navigation.finest.${axis}`, span, 'a span of 0 or more');
  }
}
