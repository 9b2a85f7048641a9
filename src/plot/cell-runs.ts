// Which cells lie under each pixel of an axis, whatever the spacing of either.
import { onScale, outerEdges, type ScaledAxis, type ScaledViewport, shareOf, valueAt } from '../core/axis-scale.js';
import { clamp } from '../core/math.js';
import type { FloatArray, Frame } from '../core/results.js';
import type { AxisName } from '../core/viewport.js';

/** Where a grid's cells lie. */
export type Layout = Pick<Frame, 'rows' | 'columns' | 'full' | 'time' | 'across' | 'acrossScale'>;

/** For each pixel its first cell, and the one after its last. */
export type Runs = Int32Array<ArrayBuffer>;

/** From the centre of the first cell to that of the last, on the scale on which the cells are even. */
export const centresOf = ({ time, across, acrossScale }: Layout): ScaledViewport => ({
  time,
  across: onScale(across, acrossScale),
});

/** A frame names the centres of its end cells, and its picture runs to their edges. */
export function boundsOf(frame: Layout): ScaledViewport {
  const [{ rows, columns }, { time, across }] = [frame.full ?? frame, centresOf(frame)];
  return { time: outerEdges(time, rows), across: outerEdges(across, columns) };
}

/** The width of the grid's lowest bin. */
export function lowestBin(frame: Layout): number {
  const { across } = boundsOf(frame);
  return valueAt(across, 1 / (frame.full ?? frame).columns) - across.first;
}

/**
 * A pixel has the cells whose centres it holds, so that none is lost, or else the one under its middle.
 * @param fills Whether a pixel beyond the grid has the outer cell, and not none.
 */
export function runsUnder(frame: Layout, axis: AxisName, sight: ScaledAxis, pixels: number, fills = false): Runs {
  const bounds = boundsOf(frame)[axis];
  const [count, full] = [frame, frame.full ?? frame].map((shape) => (axis === 'time' ? shape.rows : shape.columns));
  const placeOf = (pixel: number): number => shareOf(bounds, valueAt(sight, pixel / pixels)) * full;
  const runs = new Int32Array(2 * pixels);
  for (let pixel = 0; pixel < pixels; pixel++) {
    let [first, last] = [Math.ceil(placeOf(pixel) - 0.5), Math.ceil(placeOf(pixel + 1) - 0.5) - 1];
    if (last < first) first = last = Math.floor(placeOf(pixel + 0.5));
    if (!fills && (last < 0 || first >= full)) continue;
    // The frame's cells may each stand for several of the grid's.
    const [from, to] = [first, last].map((cell) => Math.floor((clamp(cell, 0, full - 1) * count) / full));
    runs.set([from, to + 1], 2 * pixel);
  }
  return runs;
}

/** Keeps in `peaks` the value of largest magnitude of each run, in the row of `cells` that begins at `start`. */
export function keepPeaks(cells: FloatArray, start: number, runs: Runs, peaks: Float32Array): void {
  for (let pixel = 0; pixel < peaks.length; pixel++) {
    let peak = peaks[pixel];
    for (let at = start + runs[2 * pixel], end = start + runs[2 * pixel + 1]; at < end; at++)
      if (Math.abs(cells[at]) > Math.abs(peak)) peak = cells[at];
    peaks[pixel] = peak;
  }
}
