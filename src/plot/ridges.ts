// Ridges as a picture and a caption tell of them.
import { formatQuantity } from './axes.js';
import type { Curve } from './marks.js';

type Traced = { times: Float64Array; frequencies: Float64Array };

/** They stand out from viridis, and from one another. */
const COLOURS = [
  [255, 106, 112],
  [255, 255, 255],
  [255, 176, 64],
  [240, 130, 255],
];
const LISTED_GAPS = 4;

/** Numbered and coloured curves of the ridges that `traceRidges` gives. */
export function ridgeCurves(ridges: Traced[]): Curve[] {
  return ridges.map(({ times, frequencies }, rank) => ({
    times,
    values: frequencies,
    label: String(rank + 1),
    colour: COLOURS[rank % COLOURS.length],
  }));
}

/** The runs of a curve's points that have a value, as indices of the first and the last. */
export function runsOf(values: ArrayLike<number>): [first: number, last: number][] {
  const runs: [number, number][] = [];
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    if (at > 0 && !Number.isNaN(values[at - 1])) runs[runs.length - 1][1] = at;
    else runs.push([at, at]);
  }
  return runs;
}

/** When a ridge is absent between its ends, as "absent from 1 s to 2 s". Empty if it never is. */
export function describeGaps({ times, frequencies }: Traced): string {
  const runs = runsOf(frequencies);
  const gaps = runs.slice(1).map(([first], at) => [times[runs[at][1]], times[first]]);
  const longest = gaps.toSorted((a, b) => b[1] - b[0] - (a[1] - a[0])).slice(0, LISTED_GAPS);
  // Enough to tell the rows apart, however late they lie.
  const digits = 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(times[0]) / (times[times.length - 1] - times[0]))) || 0);
  const spans = gaps
    .filter((gap) => longest.includes(gap))
    .map((gap) => gap.map((time) => formatQuantity(time, 's', Math.min(15, digits))).join(' to '));
  const rest = gaps.length - spans.length;
  return spans.length === 0 ? '' : `absent from ${spans.join(', ')}${rest ? ` and ${rest} more` : ''}`;
}
