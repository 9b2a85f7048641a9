import type { Control } from '../../core/progress.js';
import { PeakReducer } from '../../core/reduce-peaks.js';
import type { Ambiguity, Signal, SignalReader } from '../../core/results.js';
import { type StrongestCell, StrongestCellFinder } from '../../estimate/strongest-cell.js';
import type { Engine } from '../engine.js';
import type { AmbiguityOptions } from '../options.js';

/**
 * A delay-Doppler map of any size, as one of at most `maxCells`, with its strongest true cell. Where it has more, each
 * of the `map`'s bins holds the peak of some neighbours.
 */
export async function surveyAmbiguity(
  engine: Engine,
  signal: Signal | SignalReader,
  { maxCells, ...options }: AmbiguityOptions & { maxCells: number },
  control: Control = {},
): Promise<{ map: Ambiguity; strongest?: StrongestCell }> {
  const finder = new StrongestCellFinder();
  let reducer: PeakReducer | undefined;
  let map: Ambiguity | undefined;
  for await (const tile of engine.ambiguityTiles(signal, options, { ...control, reuse: true })) {
    const { firstRow, totalRows: rows, dopplers: all, backend, warnings } = tile;
    const group = Math.ceil(all.length / Math.max(1, Math.floor(maxCells / rows)));
    reducer ??= new PeakReducer({ rows, columns: all.length }, { rows, columns: Math.ceil(all.length / group) });
    const { columns, values } = reducer;
    const middleOf = (column: number): number =>
      all[0] + (all[1] - all[0]) * (((column + 0.5) * all.length) / columns - 0.5);
    const dopplers = group === 1 ? all : new Float64Array(columns).map((_, column) => middleOf(column));
    map = { quantity: 'ambiguity', delays: map?.delays ?? new Float64Array(rows), dopplers, values, backend, warnings };
    map.delays.set(tile.delays, firstRow);
    reducer.add(tile.values, firstRow);
    finder.add(tile);
  }
  return { map: map as Ambiguity, strongest: finder.cell };
}
