import { InputError } from '../../core/errors.js';
import type { Shape } from '../../core/reduce-peaks.js';
import {
  type Ambiguity,
  type Autocorrelation,
  endsOf,
  type FloatArray,
  type Frame,
  type FrequencyResponse,
  type Spectrum,
  type Viewport,
} from '../../core/results.js';
import { type Layout, lowestBin } from '../../plot/cell-runs.js';
import { drawnCellsOf } from '../../plot/drawn-cells.js';
import {
  axisInSight,
  type DrawnAxis,
  drawnScale,
  type FrequencyAxis,
  type FrequencyAxisOptions,
  refuseUnlessPositive,
  wholeAxis,
} from '../../plot/frequency-axis.js';
import { type ArrayFrame, rangeOf, toFrame } from '../../plot/to-frame.js';
import { type Cells, cropToPixels, fitToPixels } from './raster.js';

export type Grid = Spectrum | Autocorrelation | Ambiguity | FrequencyResponse | Frame;

/** One picture of a figure: what its axes span, the range of its values, and its cells at any size. */
export interface Panel extends Pick<Frame, 'quantity' | 'time' | 'across' | 'cone' | 'min' | 'max'> {
  pixels(shape: Shape): Cells;
}

/** A whole result is reduced to `limit`, and a frame is taken as it is. */
export function frameOf(grid: Grid, limit: Shape): ArrayFrame {
  if (!('cells' in grid)) return toFrame(grid, limit);
  if (grid.cells instanceof Float32Array) return { ...grid, cells: grid.cells };
  throw new InputError('A figure cannot read a texture: pass { ...frame, cells: await live.read() }.', 'cells');
}

/** What a figure's axis spans when it shows all of a grid's columns. */
export function figureSpan(
  frame: Layout & Pick<ArrayFrame, 'quantity' | 'resampled'>,
  frequencyAxis?: FrequencyAxis,
): DrawnAxis {
  const whole = wholeAxis(frame.across, drawnScale(frame, frequencyAxis), lowestBin(frame));
  return frame.resampled?.positiveOnly ? { ...whole, positiveOnly: true } : whole;
}

/** A frame as it is, and a whole result with all its cells. */
function sourceOf(grid: Grid): Layout & Pick<ArrayFrame, 'quantity' | 'cone' | 'resampled'> & { cells: FloatArray } {
  if ('cells' in grid) return frameOf(grid, grid);
  const { quantity, times, across, acrossScale, cone, real: cells } = drawnCellsOf(grid);
  const axes = { time: endsOf(times), across: endsOf(across), acrossScale, cone };
  return { quantity, rows: times.length, columns: across.length, ...axes, cells };
}

export function panelOf(grid: Grid, limit: Shape, options: FrequencyAxisOptions & { viewport?: Viewport }): Panel {
  const { viewport, frequencyAxis } = options;
  const source = sourceOf(grid);
  const { quantity, cone } = source;
  const all = figureSpan(source, frequencyAxis);
  if (!viewport && all.scale === source.acrossScale) {
    const frame = frameOf(grid, limit);
    const { time, min, max } = frame;
    return { quantity, cone, time, across: all, min, max, pixels: (shape) => fitToPixels(frame, shape) };
  }
  if (viewport && all.scale) refuseUnlessPositive(viewport.across);
  const sight = { time: (viewport ?? source).time, across: viewport ? axisInSight(viewport.across, all) : all };
  const pixels = (shape: Shape): Cells => cropToPixels(source, sight, shape);
  if ('cells' in grid) return { quantity, cone, ...sight, min: grid.min, max: grid.max, pixels };
  // A whole result is cut before it is reduced, and only what is in sight sets the colours.
  return { quantity, cone, ...sight, ...rangeOf(pixels(limit).cells), pixels };
}
