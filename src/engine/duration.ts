// Rows lie a whole number of samples apart, so a `duration` can be kept only by some numbers of them.
import type { Path } from '../channel/path.js';
import { clearPeriod, rounded } from '../channel/sampling.js';

/** A span that misses the duration by no more than this share keeps it. */
export const DURATION_TOLERANCE = 0.02;
/** Rounding a hop this long changes it by less than the tolerance. */
const SAFE_HOP = 0.5 / DURATION_TOLERANCE + 1;

interface Spacing {
  /** In seconds, as is the period. */
  duration?: number;
  period: number;
  rows: number;
}

/** The hop that comes nearest to spreading the rows over the duration. */
export function hopFor({ duration, period, rows }: Spacing): number {
  return duration === undefined || rows === 1 ? 1 : Math.max(1, Math.round(duration / ((rows - 1) * period)));
}

const spanOf = (spacing: Spacing): number => (spacing.rows - 1) * hopFor(spacing) * spacing.period;

/** The slack keeps round-off from deciding a miss of exactly the tolerance. */
const keeps = (spacing: Required<Spacing>): boolean =>
  Math.abs(spanOf(spacing) - spacing.duration) <= (DURATION_TOLERANCE + 1e-12) * spacing.duration;

/**
 * `rows` if that many span `duration` within 2%, or else a number that does: a lower one, except for a single row.
 * Undefined if none does, which happens only under 25 samples.
 */
export function rowsToSpan(duration: number, samplePeriod: number, rows: number): number | undefined {
  const samples = duration / samplePeriod;
  const exact = Array.from({ length: SAFE_HOP }, (_, hop) => Math.round(samples / (hop + 1)) + 1);
  return [rows, ...exact.filter((fewer) => fewer < rows), Math.min(rows, Math.floor(samples / SAFE_HOP) + 1), 2].find(
    (count) => keeps({ duration, period: samplePeriod, rows: count }),
  );
}

/**
 * @param path Absent for a recording, whose rate is not the caller's to choose.
 * @param start The first row's sample.
 */
export function durationWarnings({ duration, period, rows }: Spacing, path?: Path, start = 0): string[] {
  if (duration === undefined || keeps({ duration, period, rows })) return [];
  const fitting = rowsToSpan(duration, period, rows);
  const remedies = fitting ? [`${fitting} rows`] : [];
  if (path && rows > 1) {
    // A shorter period moves the start towards 0 s.
    const longest = clearPeriod(path, Math.min(0, start * period), Math.max(0, start * period) + duration);
    const hop = Math.ceil(duration / ((rows - 1) * longest));
    remedies.push(`a sample period of ${rounded(duration / ((rows - 1) * hop))} s`);
  }
  const span = rounded(spanOf({ duration, period, rows }));
  const miss =
    rows === 1
      ? `One row spans 0 s, not the duration of ${rounded(duration)} s.`
      : `The ${rows} rows span ${span} s, not the duration of ${rounded(duration)} s, since they lie a whole number of samples apart.`;
  const remedy = remedies.length
    ? `To keep it, use ${remedies.join(', or ')}.`
    : `No number of rows keeps it: give a multiple of the sample period, ${rounded(period)} s.`;
  return [`${miss} ${remedy}`];
}
