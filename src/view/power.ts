import { onScale, outerEdges, valueAt } from '../core/axis-scale.js';
import { type Axis, endsOf, type Spectrum } from '../core/results.js';
import type { Box } from '../plot/marks.js';

/** The width of each cell, whose middles are `centres`, within a span. A span of no length takes all of the nearest cell. */
function overlaps(centres: Float64Array, { first, last }: Axis, scale?: 'log'): Float64Array {
  const bounds = outerEdges(onScale(endsOf(centres), scale), centres.length);
  return centres.map((_, cell) => {
    const [from, to] = [cell, cell + 1].map((edge) => valueAt(bounds, edge / centres.length));
    if (first === last) return first >= from && first < to ? to - from : 0;
    return Math.max(0, Math.min(last, to) - Math.max(first, from));
  });
}

/**
 * The mean over a box's rows of Σ W·Δf over its bins, each with its own width, and those at its edges counted in part. It
 * takes a whole result, since a frame holds peaks, which add up to too much. Undefined if the box misses every row.
 */
export function powerWithin(
  { times, frequencies, frequencyScale, values }: Pick<Spectrum, 'times' | 'frequencies' | 'frequencyScale' | 'values'>,
  { time, across = { first: -Infinity, last: Infinity } }: Box,
): number | undefined {
  const isSpread = (centres: Float64Array): boolean => centres[centres.length - 1] > centres[0];
  const rows = isSpread(times) ? overlaps(times, time) : times.map(() => 1);
  const widths = overlaps(frequencies, across, frequencyScale);
  let [sum, count] = [0, 0];
  for (const [row, weight] of rows.entries()) {
    if (weight === 0) continue;
    const from = row * frequencies.length;
    for (let bin = 0; bin < frequencies.length; bin++) sum += weight * widths[bin] * values[from + bin];
    count += weight;
  }
  return count > 0 && isSpread(frequencies) ? sum / count : undefined;
}
