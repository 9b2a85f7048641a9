import { InputError } from '../core/errors.js';
import { cellsOf, type GridResult, QUANTITIES } from '../core/quantities.js';
import type { Axis, FloatArray, Provenance } from '../core/results.js';
import { refuse } from '../core/schema.js';
import { formatQuantity } from '../plot/axes.js';
import { isStream, type Stream } from './stream.js';

const [MAX_CUTS, MAX_TIME] = [64, 1e12];

export function checkCutTimes(times: ArrayLike<number>, field = 'times'): void {
  if (
    !(
      times?.length >= 1 &&
      times.length <= MAX_CUTS &&
      Array.from(times).every((time) => Number.isFinite(time) && Math.abs(time) <= MAX_TIME)
    )
  )
    refuse(field, times, `a list of 1 to ${MAX_CUTS} times, each within ±1e12 s`);
}

/** A row stands for the time up to its neighbours, so a cut may lie one step beyond the outermost. */
function refuseOutside(times: number[], { first, last }: Axis, step: number): void {
  const outside = times.find((time) => time < first - step || time > last + step);
  if (outside === undefined) return;
  const [asked, from, to] = [outside, first, last].map((time) => formatQuantity(time, 's', 6));
  throw new InputError(`There is no cut at ${asked}, since the rows run from ${from} to ${to}.`, 'times');
}

/**
 * The rows of a grid, or of its tiles, that lie nearest to `times`, as a grid of their own. Its times are those of the
 * rows. The rows of an ambiguity function are its delays.
 * @example
 * const { values } = await cutGrid(engine.spectrumTiles(channel, { duration: 4 }), [0, 2]);
 */
export async function cutGrid<Result extends GridResult>(
  grid: Result | Stream<Result>,
  times: ArrayLike<number>,
): Promise<Result> {
  checkCutTimes(times);
  const asked = Array.from(times);
  const found = new Float64Array(asked.length).fill(Infinity);
  const span = { first: Infinity, last: -Infinity };
  let cut: Record<string, unknown> | undefined;
  let step = 0;
  const warnings = new Set<string>();
  for await (const tile of isStream(grid) ? grid : [grid]) {
    const { quantity, times: instants, across, real, imag, outer } = cellsOf(tile);
    if (outer) throw new InputError(`A cut is through one grid, but this result has ${outer.join(' × ')}. Pick one.`);
    const described = QUANTITIES[quantity];
    if (!cut) {
      const {
        firstRow,
        totalRows = 0,
        shape,
        ...rest
      } = tile as Result & { firstRow?: number; totalRows?: number; shape?: number[] };
      cut = { ...rest, [described.time.field]: found, [described.across.field]: across.slice() };
      if (shape) cut.shape = [asked.length, across.length];
      const Values = real instanceof Float32Array ? Float32Array : Float64Array;
      for (const plane of Object.keys(described.planes)) cut[plane] = new Values(asked.length * across.length);
      // The first tile tells where the last one ends, which spares the work between them.
      const last = instants[0] + (instants[1] - instants[0]) * (totalRows - 1);
      if (firstRow === 0 && instants.length > 1)
        refuseOutside(asked, { first: instants[0], last }, instants[1] - instants[0]);
    }
    for (const [at, time] of asked.entries()) {
      const distance = (row: number): number => Math.abs(instants[row] - time);
      const row = instants.reduce((best, _, other) => (distance(other) < distance(best) ? other : best), 0);
      if (!(distance(row) < Math.abs(found[at] - time))) continue;
      found[at] = instants[row];
      for (const [index, plane] of Object.keys(described.planes).entries()) {
        const values = [real, imag][index]?.subarray(row * across.length, (row + 1) * across.length) ?? [];
        (cut[plane] as FloatArray).set(values, at * across.length);
      }
    }
    for (const instant of instants) {
      if (span.last > -Infinity) step = Math.max(step, instant - span.last);
      [span.first, span.last] = [Math.min(span.first, instant), Math.max(span.last, instant)];
    }
    for (const warning of (tile as Partial<Provenance>).warnings ?? []) warnings.add(warning);
  }
  if (!cut) throw new InputError('There is nothing to cut: no tile was given.');
  if (step > 0) refuseOutside(asked, span, step);
  if (warnings.size > 0) cut.warnings = [...warnings];
  return cut as Result;
}
