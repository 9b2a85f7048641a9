import { InputError } from '../../core/errors.js';
import type { Shape } from '../../core/reduce-peaks.js';
import {
  type Ambiguity,
  type Autocorrelation,
  endsOf,
  type Frame,
  type FrequencyResponse,
  type Spectrum,
  type Viewport,
} from '../../core/results.js';
import { drawnCellsOf } from '../../plot/drawn-cells.js';
import { type ArrayFrame, toFrame } from '../../plot/to-frame.js';
import { type Cells, cropToPixels, fitToPixels } from './raster.js';

export type Grid = Spectrum | Autocorrelation | Ambiguity | FrequencyResponse | Frame;

/** One picture of a figure: what its axes span, the range of its values, and its cells at any size. */
export interface Panel extends Pick<Frame, 'quantity' | 'time' | 'across' | 'min' | 'max'> {
  pixels(shape: Shape): Cells;
}

/** A whole result is reduced to `limit`, and a frame is taken as it is. */
export function frameOf(grid: Grid, limit: Shape): ArrayFrame {
  if (!('cells' in grid)) return toFrame(grid, limit);
  if (grid.cells instanceof Float32Array) return { ...grid, cells: grid.cells };
  throw new InputError('A figure cannot read a texture: pass { ...frame, cells: await live.read() }.', 'cells');
}

export function panelOf(grid: Grid, limit: Shape, viewport: Viewport | undefined): Panel {
  if ('cells' in grid || !viewport) {
    const frame = frameOf(grid, limit);
    const { quantity, time, across, min, max } = frame;
    const pixels = (shape: Shape): Cells =>
      viewport ? cropToPixels(frame, viewport, shape) : fitToPixels(frame, shape);
    return { quantity, time, across, ...viewport, min, max, pixels };
  }
  // A whole result is cut before it is reduced, and only what is in sight sets the colours.
  const { quantity, times, across, real: cells } = drawnCellsOf(grid);
  const whole = { rows: times.length, columns: across.length, time: endsOf(times), across: endsOf(across), cells };
  const pixels = (shape: Shape): Cells => cropToPixels(whole, viewport, shape);
  let [min, max] = [0, 0];
  for (const value of pixels(limit).cells) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { quantity, ...viewport, min, max, pixels };
}
