import { BACKENDS } from '../backends/index.js';
import type { Channel } from '../channel/channel.js';
import { closedForm } from '../channel/closed-form.js';
import { hasGeometry, isSteady, type Path } from '../channel/path.js';
import { split } from '../core/math.js';
import { Progress } from '../core/progress.js';
import type { Spectrum, Tile } from '../core/results.js';
import { check } from '../core/schema.js';
import { planesFor, rowsPerTile } from './memory.js';
import type { Grid, TileOptions } from './options.js';
import { ChannelGrid } from './plans/grid.js';
import { tileSchema } from './schema/options.js';

function localWarnings(path: Path): string[] {
  const what = hasGeometry(path) ? 'route or a transmitter' : !isSteady(path) && 'speed profile';
  return what
    ? [`For a ${what} the closed form is only a local approximation: it takes each moment at its own speed.`]
    : [];
}

/** Rows that are yet to be filled. */
function blank(grid: ChannelGrid, first: number, count: number, memory?: Spectrum['values']): Spectrum {
  const values =
    memory?.subarray(0, count * grid.bins) ?? planesFor({ ...grid.extent, count }, BACKENDS.reference.can)[0];
  const warnings = [...grid.spectrumWarnings(), ...localWarnings(grid.path)];
  return { ...grid.spectrumAxes(first, count), values, backend: 'reference', warnings };
}

/**
 * The spectrum that an unbounded lag window gives, as each bin's mean, in float64. `maxLag` and `window` play no part.
 * The result's `backend` is `reference`.
 * @example
 * const { values } = await closedFormSpectrum(channel, { rows: 64, duration: 4 });
 */
export function closedFormSpectrum(channel: Channel, grid: Grid = {}): Spectrum {
  const checked = new ChannelGrid(channel, grid);
  const [spectrum, fill] = [blank(checked, 0, checked.rows), closedForm(checked.path, checked.bins, checked.band)];
  for (let row = 0; row < checked.rows; row++) fill(spectrum, row);
  return spectrum;
}

/** The closed form in pieces, at any size. */
export async function* closedFormSpectrumTiles(
  channel: Channel,
  grid: Grid = {},
  call: TileOptions = {},
): AsyncIterableIterator<Tile<Spectrum>> {
  const progress = new Progress(check(tileSchema, call, 'call'));
  const checked = new ChannelGrid(channel, grid);
  const [totalRows, fill] = [checked.rows, closedForm(checked.path, checked.bins, checked.band)];
  let tile: Spectrum | undefined;
  for (const [firstRow, count] of split(0, totalRows, rowsPerTile(checked.extent))) {
    tile = blank(checked, firstRow, count, call.reuse ? tile?.values : undefined);
    for (let row = 0; row < count; row++) {
      fill(tile, row);
      await progress.reach((firstRow + row + 1) / totalRows);
    }
    yield { ...tile, firstRow, totalRows };
  }
}
