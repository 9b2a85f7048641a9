// Makes whole ridges of stretches: across their gaps, and through one another.
import { median } from '../statistics.js';
import type { Blur, Peak } from './peaks.js';

export type Point = Pick<Peak, 'row' | 'place' | 'height' | 'width' | 'clearance'>;

/** In widths: components that are nearer than this pull at each other's peaks. */
export const NEAR = 1.5;
/** In widths: two that cross in opposite phase push their peaks apart, as far as a main lobe reaches. */
const TANGLED = 2;
/** The steps at the end of a stretch that give its trend. */
export const TREND = 12;
/** The steps that make a pause. */
const PAUSE = 3;
/** Where a line rests is judged from what is within this factor of its height. */
const LOUD = 10;

/** The points of the rows between two, on a straight line. */
export const bridge = (from: Point, to: Point): Point[] =>
  Array.from({ length: to.row - from.row - 1 }, (_, at) => {
    const mix = (part: keyof Point): number => from[part] + ((to[part] - from[part]) * (at + 1)) / (to.row - from.row);
    return {
      row: from.row + at + 1,
      place: mix('place'),
      height: mix('height'),
      width: mix('width'),
      clearance: mix('clearance'),
    };
  });

/** A line through the medians of the two halves, which a ragged end does not sway. */
export function trendOf(points: Point[]): { row: number; place: number; slope: number } {
  const half = Math.ceil(points.length / 2);
  const [rows, places] = (['row', 'place'] as const).map((part) =>
    [points.slice(0, half), points.slice(-half)].map((some) => median(some.map((point) => point[part]))),
  );
  const slope = (places[1] - places[0]) / (rows[1] - rows[0] || 1);
  return { row: (rows[0] + rows[1]) / 2, place: (places[0] + places[1]) / 2, slope };
}

/** Cuts a stretch where it is faint for some steps between two strong parts, since it may go on along another component. */
export function cutAtPauses(stretch: Point[], { step }: Blur): Point[][] {
  const strong = solid(stretch);
  const starts = strong.filter(({ row }, at) => at > 0 && row - strong[at - 1].row > PAUSE * step);
  const cuts = [0, ...starts.map((start) => stretch.indexOf(start))];
  return cuts.map((cut, at) => stretch.slice(cut, cuts[at + 1]));
}

/** Leaves out what is 20 dB down, such as an echo's tail, which wanders. */
export function solid(points: Point[], depth = 100): Point[] {
  const highest = points.reduce((most, { height }) => Math.max(most, height), 0);
  return points.filter(({ height }) => height >= highest / depth);
}

/** In widths, how far the later stretch is from where the earlier one would be, had it stayed or gone straight on. */
function misfit(earlier: Point[], later: Point[], { width, step }: Blur): number {
  const reach = TREND * step;
  const [tail, head] = [
    solid(earlier.slice(-3 * reach)).slice(-reach),
    solid(later.slice(0, 3 * reach)).slice(0, reach),
  ];
  const [end, start] = [trendOf(tail), trendOf(head)];
  const [gap, rise] = [start.row - end.row, start.place - end.place];
  const off = (slope: number): number => Math.max(Math.abs(end.slope - slope), Math.abs(start.slope - slope));
  const [last, next] = [tail[tail.length - 1], head[0]];
  // Ends that touch are one ridge, however it bends there.
  const touching = next.row - last.row <= step ? Math.abs(next.place - last.place) : Infinity;
  // A steady component may resume where it was, and only then begin to move.
  const placeOf = (points: Point[]): number => median(points.map(({ place }) => place));
  const [left, loud] = [placeOf(solid(tail, LOUD).slice(-2 * step)), solid(head, LOUD)];
  const strays = [1, 2]
    .map((steps) => placeOf(loud.slice(0, steps * step)))
    .map((resumed) => Math.max(Math.abs(resumed - end.place), Math.abs(resumed - left)));
  const stayed = Math.min(...strays) + 2 * step * Math.abs(end.slope);
  return Math.min(touching, stayed, gap * off(rise / gap)) / width;
}

/** Whether another line dwelt at a steady one's frequency during its pause. That one has the better claim to what follows. */
function isDisplaced(earlier: Point[], later: Point[], stretches: Point[][], { width, step }: Blur): boolean {
  const [end, start] = [earlier[earlier.length - 1].row, later[0].row];
  const middleOf = (points: Point[]): Point => points[points.length >> 1];
  const [before, after] = [solid(earlier).slice(-TREND * step), solid(later).slice(0, TREND * step)].map(middleOf);
  if (start - end <= PAUSE * step || Math.abs(after.place - before.place) > TANGLED * width) return false;
  const isInGap = ({ row, place, height }: Point): boolean =>
    row > end && row < start && Math.abs(place - before.place) < NEAR * width && height > before.height / LOUD;
  return stretches.some((stretch) => stretch.filter(isInGap).length > PAUSE * step);
}

/** A stretch continues the track that ended nearest to its start, among those that it fits. */
export function join(stretches: Point[][], blur: Blur): Point[][] {
  const tracks: Point[][] = [];
  for (const stretch of stretches.sort((a, b) => a[0].row - b[0].row)) {
    const first = stretch[0].row;
    let best: { at: number; gap: number; before: Point[] } | undefined;
    for (const [at, track] of tracks.entries()) {
      const last = track[track.length - 1].row;
      // A stretch may stray for a few steps after its component has gone, into the start of the next.
      if (last - first > Math.min(TREND * blur.step, track.length / 2, stretch.length / 2)) continue;
      const [gap, before] = [Math.abs(first - last), last < first ? track : track.filter(({ row }) => row < first)];
      const isNearer = before.length > 0 && gap < (best?.gap ?? Infinity);
      if (isNearer && misfit(before, stretch, blur) < NEAR && !isDisplaced(before, stretch, stretches, blur))
        best = { at, gap, before };
    }
    if (best) tracks[best.at] = best.before.concat(stretch);
    else tracks.push(stretch);
  }
  return tracks;
}

/**
 * Where two ridges meet, their peaks merge and swing, and either may have left by the wrong way. Each is given the
 * way out that bends it least, and a straight line to it. Both have their points by row.
 */
export function untangle(one: Point[], other: Point[], { width, step }: Blur): void {
  const apart = (row: number): number => (one[row]?.place - other[row]?.place) / width;
  for (let to = 0; to < one.length; to++) {
    if (!(Math.abs(apart(to)) < NEAR)) continue;
    let from = to - 1;
    while (Math.abs(apart(from)) < TANGLED) from--;
    while (Math.abs(apart(to)) < TANGLED || Math.abs(apart(to + step)) < TANGLED) to++;
    if (Number.isNaN(apart(from) * apart(to))) continue;
    const reach = Math.max(2 * step, to - from);
    const slopeOf = (track: Point[], first: number): number =>
      trendOf(track.slice(Math.max(0, first), first + reach + 1).filter(Boolean)).slope;
    const bend = (way: Point[], out: Point[]): number => (slopeOf(way, from - reach) - slopeOf(out, to)) ** 2;
    const [before, after] = [from, to].map((row) => Math.log10(one[row].height / other[row].height));
    // A ridge that is 10 dB above the other on both sides is known by that.
    const isSwapped =
      Math.min(Math.abs(before), Math.abs(after)) > 1
        ? before * after < 0
        : bend(one, other) + bend(other, one) < bend(one, one) + bend(other, other);
    if (isSwapped) {
      for (let row = to, end = Math.max(one.length, other.length); row < end; row++)
        [one[row], other[row]] = [other[row], one[row]];
    }
    if (apart(from) * apart(to) > 0) continue;
    for (const [own, crossing] of [
      [one, other],
      [other, one],
    ]) {
      // One that is 20 dB down hardly moves the peak.
      if (crossing[from].height > own[from].height / 100)
        for (const point of bridge(own[from], own[to])) own[point.row] = point;
    }
  }
}
