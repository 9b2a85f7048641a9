import { counted, type Report } from '../messages.js';
import { elapsedSince } from '../text/clock.js';

export interface Timed {
  /** Seconds, from any origin. */
  time: number;
  /** A function, since finding it may be slow and only a message needs it. */
  line(): number;
}

/**
 * The points with time counted from `origin` and strictly rising.
 * @param isRepeat Whether a point at the same time as the one before adds nothing, and may be left out.
 */
export function risingPoints<Point extends Timed>(
  points: Point[],
  origin: number,
  isRepeat: (before: Point, point: Point) => boolean,
  report: Report,
): Point[] {
  const kept: Point[] = [];
  const repeats: Point[] = [];
  for (const given of points) {
    const point = { ...given, time: elapsedSince(origin, given.time) };
    const before = kept.at(-1);
    const previous = before?.time ?? 0;
    if (!Number.isFinite(point.time)) throw report.error(`line ${point.line()}: the time is too large`);
    if (point.time < previous) {
      throw report.error(
        `line ${point.line()}: time runs backwards, from ${previous} s to ${point.time} s after the start`,
      );
    }
    if (!before || point.time > previous) kept.push(point);
    else if (isRepeat(before, point)) repeats.push(point);
    else throw report.error(`line ${point.line()}: the time is that of line ${before.line()}, but the speed differs`);
  }
  if (repeats.length > 0) {
    report.warn(
      `left out ${counted(repeats.length, 'point')} with the time of the one before, first on line ${repeats[0].line()}`,
    );
  }
  if (kept.length < 2) throw report.error(`a profile needs at least 2 points in time, but this has ${kept.length}`);
  return kept;
}
