import type { Frame, Viewport } from 'wignerscope';
import type { Edits } from '../state/store.js';
import { AXES, edgesOf, lengthOf, type PictureBounds } from '../state/viewport.js';

export const WHOLE_RECORD: Edits = {
  ...Object.fromEntries(['start', 'hop', 'duration', 'band', 'reduce'].map((name) => [`analysis.${name}`, undefined])),
  'view.viewports.recording': undefined,
};

/** A span this close to the whole axis counts as all of it. */
const NEARLY_ALL = 0.95;

/** Options that were typed or saved may cover only a part of the record, or reach beyond it. That is then what is shown. */
export function withHome(
  bounds: PictureBounds,
  picture: Pick<Frame, 'time' | 'across' | 'rows' | 'columns'>,
): PictureBounds {
  const [extent, home]: [Viewport, Partial<Viewport>] = [{ ...bounds.extent }, {}];
  const { band } = bounds;
  const isUsualBand =
    band &&
    Math.abs(Math.log(picture.across.first / band.first)) + Math.abs(Math.log(picture.across.last / band.last)) < 1e-6;
  if (band && !isUsualBand && picture.columns > 1) home.across = picture.across;
  for (const axis of band ? (['time'] as const) : AXES) {
    const [all, cells] = [extent[axis], axis === 'time' ? picture.rows : picture.columns];
    const step = lengthOf(picture[axis]) / (cells - 1) || lengthOf(all);
    const own = edgesOf(picture[axis].first, step, cells);
    const slack = Math.max(step, (1 - NEARLY_ALL) * lengthOf(all));
    if (Math.abs(own.first - all.first) <= slack && Math.abs(own.last - all.last) <= slack) continue;
    home[axis] = own;
    extent[axis] = { first: Math.min(all.first, own.first), last: Math.max(all.last, own.last) };
  }
  return { ...bounds, extent, home };
}
