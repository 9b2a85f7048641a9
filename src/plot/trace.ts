// M4 aggregation (Jugel, Jerzak, Hackenbroich and Markl, 2014): a line through the first, lowest, highest and last point
// of each column of pixels covers the same pixels as one through them all.
import type { Series } from './line-plot.js';
import type { LineScale } from './line-scale.js';

/** From 0 to 1 along each axis. */
export interface Place {
  x: number;
  y: number;
}

export interface Scales {
  x: LineScale;
  y: LineScale;
}

/** The unbroken pieces of a series, with at most four points for each of `columns`. A piece may be a lone point. */
export function traceLine({ x, y }: Series, scales: Scales, columns: number): Place[][] {
  const pieces: Place[][] = [];
  const placeOf = (at: number): Place => ({ x: scales.x.positionOf(x[at]), y: scales.y.positionOf(y[at]) });
  let run: { column: number; first: number; low: number; high: number; last: number } | undefined;
  const keep = (): void => {
    if (!run) return;
    const kept = [...new Set([run.first, run.low, run.high, run.last])].sort((a, b) => a - b);
    pieces[pieces.length - 1].push(...kept.map(placeOf));
  };
  for (let at = 0; at < x.length; at++) {
    const place = placeOf(at);
    if (!Number.isFinite(place.x + place.y)) continue;
    const column = Math.floor(place.x * columns);
    if (run?.column === column) {
      if (y[at] < y[run.low]) run.low = at;
      if (y[at] > y[run.high]) run.high = at;
      run.last = at;
      continue;
    }
    keep();
    if (run?.last !== at - 1) pieces.push([]);
    run = { column, first: at, low: at, high: at, last: at };
  }
  keep();
  return pieces;
}

/** A series' points, less those that fall in the same one of `columns` × `rows` cells as an earlier one. */
export function tracePoints({ x, y }: Series, scales: Scales, columns: number, rows: number): Place[] {
  const cells = new Map<number, Place>();
  for (let at = 0; at < x.length; at++) {
    const place = { x: scales.x.positionOf(x[at]), y: scales.y.positionOf(y[at]) };
    if (!(place.x >= 0 && place.x <= 1 && place.y >= 0 && place.y <= 1)) continue;
    const cell = Math.floor(place.x * columns) * Math.ceil(rows + 1) + Math.floor(place.y * rows);
    if (!cells.has(cell)) cells.set(cell, place);
  }
  return [...cells.values()];
}

function reasonOf(x: number, y: number): string {
  if (Number.isNaN(x) || Number.isNaN(y)) return 'undefined';
  return Number.isFinite(x) && Number.isFinite(y) ? 'zero or negative' : 'infinite';
}

/** Says which of a panel's values have no place on it, such as "Not drawn: 1 infinite value". */
export function describeUndrawn(all: Series[], scales: Scales): string | undefined {
  const counts = new Map<string, number>();
  const labels = new Set<string | undefined>();
  for (const { x, y, label } of all) {
    for (let at = 0; at < x.length; at++) {
      if (scales.x.hasPlaceFor(x[at]) && scales.y.hasPlaceFor(y[at])) continue;
      const reason = reasonOf(x[at], y[at]);
      counts.set(reason, (counts.get(reason) ?? 0) + 1);
      labels.add(label);
    }
  }
  if (counts.size === 0) return undefined;
  const kinds = [...counts].map(([reason, count]) => `${count.toLocaleString('en-US')} ${reason}`);
  const isOne = counts.size === 1 && [...counts.values()][0] === 1;
  const whose = labels.size < all.length && !labels.has(undefined) ? ` (${[...labels].join('; ')})` : '';
  return `Not drawn: ${new Intl.ListFormat('en-GB').format(kinds)} value${isOne ? '' : 's'}${whose}`;
}
