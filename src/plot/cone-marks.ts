// A scalogram's cone of influence, on the screen and in a figure alike. It is hatched, since a veil would change the colours.
import { type ScaledViewport, shareOf, valueAt } from '../core/axis-scale.js';
import { coneOfInfluence } from '../core/cone.js';
import { clamp } from '../core/math.js';
import type { Cone } from '../core/results.js';
import { clipLine, type Pixel } from './clip.js';

/** In pixels, along the time axis. */
export const HATCH_SPACING = 9;
export const HATCH_OPACITY = 0.4;
/** Under each line lies a dark one this many pixels wide, which shows on the brightest colours. */
export const SHADOW = { width: 2.5, opacity: 0.22 };

/** How far up the frequencies in sight the cone reaches, at some shares of the time in sight. */
export function coneShares(cone: Cone, { time, across }: ScaledViewport, shares: number[]): Float64Array {
  const times = shares.map((share) => valueAt(time, share));
  return coneOfInfluence(cone, times).map((hertz) => clamp(shareOf(across, hertz), -1, 2));
}

/** Its edge and its hatching, as lines in the pixels of a picture whose top left is at `x` and `y`. */
export function coneMarks(
  cone: Cone,
  sight: ScaledViewport,
  { x: left = 0, y: top = 0, width, height }: Partial<Pixel> & { width: number; height: number },
): Record<'edge' | 'hatch', Pixel[][]> {
  const columns = Array.from({ length: Math.ceil(width) + 1 }, (_, x) => x);
  const heights = coneShares(
    cone,
    sight,
    columns.map((x) => x / width),
  ).map((share) => share * height);
  const pixelOf = (x: number, up: number): Pixel => ({ x: left + x, y: top + height - up });
  const hatch: Pixel[][] = [];
  for (let foot = -Math.ceil(height); foot < width; foot += HATCH_SPACING) {
    let line: Pixel[] | undefined;
    for (let x = Math.max(0, foot); x < heights.length && x - foot <= height; x++) {
      if (x - foot >= heights[x]) line = undefined;
      else if (line) line[1] = pixelOf(x, x - foot);
      else {
        line = [pixelOf(x, x - foot)];
        hatch.push(line);
      }
    }
  }
  const curve = columns.map((x) => pixelOf(x, heights[x]));
  const edge = clipLine(curve, { left, top, right: left + width, bottom: top + height });
  return { edge, hatch: hatch.filter((line) => line.length > 1) };
}
