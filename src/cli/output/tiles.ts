import { setImmediate } from 'node:timers/promises';
import type { Stream } from '../../formats/stream.js';
import type { Provenance } from '../../model/data.js';
import { warn } from './text.js';

/** Passes tiles on, showing each to `visit` and printing its warnings. */
export async function* watched<Tile extends Provenance>(
  tiles: Stream<Tile>,
  visit: (tile: Tile) => void,
): AsyncGenerator<Tile> {
  for await (const tile of tiles) {
    warn(tile.warnings);
    visit(tile);
    yield tile;
    // Work on this thread would otherwise never let Ctrl+C be heard.
    await setImmediate();
  }
}
