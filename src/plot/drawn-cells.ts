import { InputError } from '../core/errors.js';
import { type Cells, cellsOf, type GridResult, QUANTITIES } from '../core/quantities.js';

/** A result's cells, whose `real` is what a picture of them shows. */
export function drawnCellsOf(result: GridResult): Cells {
  const cells = cellsOf(result);
  const { label, drawn } = QUANTITIES[cells.quantity];
  if (drawn === 'nothing')
    throw new InputError(`${label} have no picture, since their delays are not evenly spaced. Draw the response.`);
  if (cells.outer)
    throw new InputError(`A picture shows one grid, but this result has ${cells.outer.join(' × ')}. Pick one.`);
  if (cells.acrossScale && !(cells.across[0] > 0))
    throw new InputError(
      `Logarithmic frequencies must lie above 0 Hz, but the first is ${cells.across[0]}.`,
      'frequencies',
    );
  const { real, imag } = cells;
  return drawn === 'power' && imag ? { ...cells, real: real.map((part, at) => part ** 2 + imag[at] ** 2) } : cells;
}
