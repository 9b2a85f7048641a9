import { setImmediate } from 'node:timers/promises';
import type { GridResult } from '../../core/quantities.js';
import type { Provenance, Tile } from '../../core/results.js';
import type { Stream } from '../../formats/stream.js';
import { warn } from './complaints.js';

export type GridTile = Tile<GridResult & Provenance>;

/** Passes tiles on, showing each to `visit` and printing its warnings. Of a list of tracks it takes the first. */
export async function* watched<Part extends Provenance | Provenance[]>(
  tiles: Stream<Part>,
  visit: (tile: Exclude<Part, unknown[]>) => void,
): AsyncGenerator<Part> {
  for await (const tile of tiles) {
    const first = (Array.isArray(tile) ? tile[0] : tile) as Exclude<Part, unknown[]> & Provenance;
    warn(first.warnings);
    visit(first);
    yield tile;
    // Work on this thread would otherwise never let Ctrl+C be heard.
    await setImmediate();
  }
}
