import type { Frame, Spectrum } from '../../core/results.js';
import { median } from '../../estimate/statistics.js';
import { type ArrayFrame, toFrame } from '../../plot/to-frame.js';
import { decibels } from '../../plot/value-scale.js';
import type { Choice } from './choose-analysis.js';
import { rangeFor } from './range.js';

const SAMPLED_CELLS = 16_384;

/** How to colour a finished picture. */
export type ChosenScale = Pick<Choice, 'scale' | 'dynamicRange'>;

/** The colours of a choice's finished grid. The choice's own come from a probe, which may have missed its bursts. */
export function chooseScale(grid: Spectrum | (Frame & { cells: Float32Array }), choice: Choice): ChosenScale {
  const { scale, dynamicRange } = choice;
  // The median cell of any other kind is no floor of noise.
  if (choice.options.kind !== 'spectrogram') return { scale, dynamicRange };
  const { cells, max }: ArrayFrame = 'cells' in grid ? grid : toFrame(grid, { rows: Infinity, columns: Infinity });
  // An odd stride visits every column.
  const stride = Math.floor(cells.length / SAMPLED_CELLS) | 1;
  const floor = median(new Float64Array(Math.floor(cells.length / stride)).map((_, at) => cells[at * stride]));
  return { scale, dynamicRange: Math.max(dynamicRange, rangeFor(floor > 0 ? decibels(max / floor) : Infinity)) };
}
