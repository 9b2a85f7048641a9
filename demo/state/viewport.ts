import type { Axis, Viewport } from 'wignerscope';
import { fitViewport, type ViewSettings, type ZoomBounds } from 'wignerscope/auto';
import type { Subject } from './view-settings.js';

export const AXES = ['time', 'across'] as const;

/** What a picture on the page can be explored over. */
export interface PictureBounds extends ZoomBounds {
  /** Whose viewport applies. With none, the saved one belongs to something else. */
  subject?: Subject;
  /** What is shown along an axis that the user has not moved. By default the extent. */
  home?: Partial<Viewport>;
  /** All that logarithmic bins span, unless a wider band is typed. */
  band?: Axis;
  /** The radio frequency that 0 Hz stands for. */
  carrier?: number;
}

export const lengthOf = ({ first, last }: Axis): number => last - first;

/** From the outer edge of the first cell to that of the last. */
export function edgesOf(first: number, step: number, cells: number): Axis {
  return { first: first - step / 2, last: first + (cells - 0.5) * step };
}

export function endsOf(values: Float64Array): Axis {
  return { first: values[0], last: values[values.length - 1] };
}

/** A saved viewport may have been made for a longer run, so it is fitted to this one. */
export function zoomOf(view: ViewSettings, bounds: PictureBounds): Partial<Viewport> {
  return fitViewport(bounds.subject && view.viewports[bounds.subject], bounds);
}

/** What zooming out ends at. */
export function wholeOf({ extent: { time, across }, band = across }: PictureBounds): Viewport {
  return { time, across: band };
}

export function viewportOf(view: ViewSettings, bounds: PictureBounds): Viewport {
  return { ...wholeOf(bounds), ...bounds.home, ...zoomOf(view, bounds) };
}

export function isZoomed(view: ViewSettings, bounds: PictureBounds): boolean {
  return Object.keys({ ...bounds.home, ...zoomOf(view, bounds) }).length > 0;
}
