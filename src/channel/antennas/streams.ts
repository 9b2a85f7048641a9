// Which independent gains some pairs of antennas are made of, for any channel but a clustered delay line.
import type { Stream } from '../rays.js';

/** With no `weights`, each pair is one stream. Otherwise they have a row for each pair and a column for each stream. */
export interface Streams {
  streams: Stream[];
  weights?: number[];
}

/** @param correlated Every pair's weights, from `kroneckerWeights`. */
export function streamsOf(
  correlated: number[][] | undefined,
  [first, count]: number[],
  hasDirectRay: boolean,
): Streams {
  if (!correlated)
    return { streams: Array.from({ length: count }, (_, pair) => ({ index: first + pair, direct: true })) };
  const rows = correlated.slice(first, first + count);
  const used = [...rows[0].keys()].filter((index) => rows.some((row) => row[index] !== 0));
  // The direct ray reaches every pair alike.
  const direct = hasDirectRay ? [{ direct: true }] : [];
  return {
    streams: [...used.map((index) => ({ index, direct: false })), ...direct],
    weights: rows.flatMap((row) => [...used.map((index) => row[index]), ...direct.map(() => 1)]),
  };
}
