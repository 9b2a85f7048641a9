// Which part of a picture is in sight, and how far that may be moved.
import type { ScaledAxis } from './axis-scale.js';
import type { Axis, Viewport } from './results.js';

export const AXES = ['time', 'across'] as const;
export type AxisName = (typeof AXES)[number];

/** How far a picture can be zoomed out and in. */
export interface ZoomBounds {
  /** From the outer edges of its outer cells. */
  extent: Viewport;
  /** The narrowest spans. */
  finest: Record<AxisName, number>;
}

export const spanOf = ({ first, last }: Axis): number => last - first;

/** From the outer edge of the first cell to that of the last. */
export function edgesOf(first: number, step: number, cells: number): Axis {
  return { first: first - step / 2, last: first + (cells - 0.5) * step };
}

/**
 * An axis with `value` at `share` of it. The span is kept between `finest` and the extent's, and inside the extent.
 * Both are lengths on the extent's scale.
 */
export function placeAxis(value: number, share: number, span: number, extent: ScaledAxis, finest: number): ScaledAxis {
  if (extent.scale) {
    const ends = { first: Math.log(extent.first), last: Math.log(extent.last) };
    const placed = placeAxis(Math.log(value), share, span, ends, finest);
    const end = (which: keyof Axis): number =>
      placed[which] === ends[which] ? extent[which] : Math.exp(placed[which]);
    return { ...extent, first: end('first'), last: end('last') };
  }
  const width = Math.max(span, finest);
  // Zooming out by the steps that zoomed in ends a rounding error short of the whole.
  if (width >= spanOf(extent) * (1 - 1e-9)) return { first: extent.first, last: extent.last };
  const first = Math.max(extent.first, value - share * width);
  return first + width < extent.last
    ? { first, last: first + width }
    : { first: extent.last - width, last: extent.last };
}

/** The nearest viewport that the bounds allow, without the axes along which it shows all. */
export function fitViewport(
  viewport: Partial<Viewport> | undefined,
  { extent, finest }: ZoomBounds,
): Partial<Viewport> {
  const fitted: Partial<Viewport> = {};
  for (const axis of AXES) {
    const [asked, all] = [viewport?.[axis], extent[axis]];
    if (!asked) continue;
    const placed = placeAxis((asked.first + asked.last) / 2, 0.5, spanOf(asked), all, finest[axis]);
    // One that fits is kept to the last digit.
    const fits = spanOf(asked) >= finest[axis] && asked.first >= all.first && asked.last <= all.last;
    if (spanOf(placed) < spanOf(all)) fitted[axis] = fits ? asked : placed;
  }
  return fitted;
}
