// Cuts a track where nothing but its frequency says that the line after a gap is the one before it.
import { median } from '../statistics.js';
import { type Blur, CLEAR, type Peak, type Picture, peaksOf } from './peaks.js';
import { type Point, solid, TREND, trendOf } from './tracks.js';

/** In steps: a longer time that is not clear of the noise is a gap. */
const GAP = 2;
/** In widths for each step: a line that moves faster is known by its trend. */
const STEADY = 1;
/** In widths: nearer than this lie a line's own skirts, and its wavering. */
const APART = 4;
/** A line up to this many times weaker than another tells of their source. */
const COMPANION = 30;
/** A lone line is known again by a height within this factor of its old one. */
const SAME_HEIGHT = 4;
/** What is this many times weaker than a line is its echo, or has paused. */
const FAINT = 10;
/** How many runs on a line's companions are looked for, since noise may hide them in a short one. */
const AHEAD = 3;

/** The runs of points with no more than `rows` between them. */
function runsOf(points: Point[], rows: number): Point[][] {
  const runs: Point[][] = [];
  for (const [at, point] of points.entries()) {
    if (at > 0 && point.row - points[at - 1].row <= rows) runs[runs.length - 1].push(point);
    else runs.push([point]);
  }
  return runs;
}

/** Rows in which a line keeps to one frequency, and the steady lines that sound with it. */
interface Rest {
  first: number;
  last: number;
  place: number;
  height: number;
  companions: Peak[];
}

function restOf(points: Point[], picture: Picture): Rest | undefined {
  const { rows, width, step } = picture;
  const loud = solid(points, FAINT);
  if (loud.length < GAP * step || Math.abs(trendOf(loud).slope) * step > STEADY * width) return undefined;
  const [place, height] = (['place', 'height'] as const).map((part) => median(loud.map((point) => point[part])));
  const mean = new Float64Array(rows[0].length);
  for (const { row } of loud) for (let bin = 0; bin < mean.length; bin++) mean[bin] += rows[row][bin] / loud.length;
  const companions = peaksOf(mean, 0, picture)
    .filter((line) => line.clearance > 0 && line.height > height / COMPANION && line.width < 2 * width)
    .filter((line) => Math.abs(line.place - place) > APART * width);
  return { first: loud[0].row, last: loud[loud.length - 1].row, place, height, companions };
}

/**
 * Whether the lines that paused with one came back with it, shifted or scaled as it is. If they did not, what lies
 * there now is another source or another harmonic. Undefined if there are none to tell.
 */
function keepsCompany(before: Rest, after: Rest, { rows, width, axis }: Picture): boolean | undefined {
  const gap = rows.slice(before.last, after.first);
  const [gone, come] = [before, after].map(({ companions }) =>
    companions.filter(({ place, height }) => gap.some((row) => row[Math.round(place)] < height / FAINT)),
  );
  const moves = [
    (hertz: number, from: number, to: number): number => hertz + to - from,
    (hertz: number, from: number, to: number): number => (hertz * to) / from,
  ];
  // By amplitude: neither faint peaks of noise, nor one strong note that lands on another, settle it.
  const total = (lines: Peak[]): number => lines.reduce((sum, { height }) => sum + Math.sqrt(height), 0);
  const shares = moves.map((move) => {
    const shareFound = (lines: Peak[], others: Peak[], from: Rest, to: Rest): number => {
      const [old, now] = [from, to].map(({ place }) => axis.hertzAt(place));
      const moved = lines.map((line) => ({ ...line, place: axis.placeOf(move(axis.hertzAt(line.place), old, now)) }));
      const inSight = moved.filter(({ place }) => place > 0 && place < rows[0].length - 1);
      const found = inSight.filter(({ place }) => others.some((other) => Math.abs(other.place - place) < width));
      return total(found) / total(inSight);
    };
    // Either side may have lost some lines in the noise.
    return Math.max(shareFound(gone, come, before, after), shareFound(come, gone, after, before));
  });
  if (shares.some((share) => share > 1 / 2)) return true;
  return shares.some(Number.isNaN) ? undefined : false;
}

/** With no companions, a line is known by the way that it was followed to a new frequency, or else by its height. */
const isAlike = (before: Rest, after: Rest, { width }: Blur): boolean =>
  Math.abs(after.place - before.place) > APART * width ||
  Math.abs(Math.log(after.height / before.height)) < Math.log(SAME_HEIGHT);

/** Whether a slow sweep goes straight on from some points to the next. */
function keepsTrend(earlier: Point[], later: Point[], { width }: Blur): boolean {
  const [end, start] = [earlier, later].map(trendOf);
  const rise = start.place - end.place;
  const misses = [end, start].map(({ slope }) => Math.abs(slope * (start.row - end.row) - rise));
  return Math.abs(rise) > width && Math.max(...misses) < Math.abs(rise) / 2;
}

/** The parts of a track that are each one line. What lies between them is left out. */
export function cutAtGaps(track: Point[], picture: Picture): Point[][] {
  const { step } = picture;
  const strong = new Set(solid(track));
  const clear = track.filter(({ clearance }) => clearance > CLEAR);
  const runs = runsOf(clear, GAP * step)
    .map((run) => run.filter((point) => strong.has(point)))
    .filter((run) => run.length >= step);
  if (runs.length < 2) return [track];
  const within = (first: number, last: number): Point[] => track.filter(({ row }) => row >= first && row <= last);
  const ends = runs
    .map((run) => {
      const [first, last] = [run[0].row, run[run.length - 1].row];
      // A short run says too little of its slope, so the rows beside it count too.
      const reach = Math.min(TREND * step, last - first + GAP * step);
      const [head, tail] = [first, last - reach].map((row) => restOf(within(row, row + reach), picture));
      return { first, last, head, tail };
    })
    .filter(({ head, tail }) => head ?? tail);
  const parts: Point[][] = [];
  let from = 0;
  for (let at = 0; at < ends.length - 1; at++) {
    const [{ tail, last }, { head, first }] = [ends[at], ends[at + 1]];
    if (!(tail && head) || (keepsCompany(tail, head, picture) ?? isAlike(tail, head, picture))) continue;
    if (keepsTrend(within(last - TREND * step, last), within(first, first + TREND * step), picture)) continue;
    const later = ends.slice(at + 2, at + 1 + AHEAD);
    const skipped = 1 + later.findIndex((run) => run.head && keepsCompany(tail, run.head, picture));
    at += skipped;
    if (skipped > 0) continue;
    parts.push(within(from, last));
    from = first;
  }
  return [...parts, within(from, Infinity)];
}
