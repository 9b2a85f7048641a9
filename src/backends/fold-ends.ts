// A real record's axis has two true ends, but a transform's is a circle. What the window spreads below 0 Hz comes out
// just under half the rate in Cohen's class, and off the axis in a spectrogram. A row cannot tell which end its cells
// came from, so the signal near each end is transformed on its own, and what that puts beyond the end is mirrored back.
// Power is only moved, and a signal with nothing near the ends keeps the plain definition.
// shaders/combine.wgsl does the same on a GPU.

import type { FloatArray } from '../core/results.js';
import type { EnsembleJob, RecordRows, WindowedJob } from './jobs.js';

/** The copies of a task's samples: the signal, and on a one-sided axis its parts near the lower and the upper end. */
export const partsOfSamples = ({ kind, oneSided }: WindowedJob | EnsembleJob): number =>
  oneSided && kind !== 'reassignment' ? 3 : 1;

/** The round-off in a cell, as a share of it. */
const ROUND_OFF = 2e-6;

/** An end's part of a cell. Where that is the whole cell but for round-off it takes the whole, and leaves no trace. */
function partOf(cell: number, end: number): number {
  const slack = ROUND_OFF * Math.abs(end);
  return end + Math.max(-slack, Math.min(slack, cell - end));
}

/** Folds the transforms that start at `at` in place, so that their first `bins` cells are the row. */
function fold([whole, low, high]: FloatArray[], at: number, size: number, bins: number): void {
  for (let bin = 0; bin < bins / 2; bin++) {
    const below = at + size - 1 - bin;
    const above = at + ((bins + bin) % size);
    const down = partOf(whole[below], low[below]);
    const up = partOf(whole[above], high[above]);
    whole[below] -= down;
    whole[above] -= up;
    whole[at + bin] += down;
    whole[at + bins - 1 - bin] += up;
  }
}

/** Whether a row's instants stay apart until they are folded. The fold of a maximum is not the maximum of the folds. */
export const foldsEachInstant = ({ oneSided, combine }: RecordRows): boolean => oneSided && combine === 'max';

/** Folds the three parts' transforms into `values`. Where they have several rows for each of its own, it keeps the largest. */
export function foldEnds(parts: FloatArray[], { size, bins }: RecordRows, values: FloatArray): void {
  const [whole] = parts;
  const each = whole.length / size / (values.length / bins);
  for (let from = 0, row = 0; from < whole.length; from += size, row++) {
    fold(parts, from, size, bins);
    const to = Math.floor(row / each) * bins;
    if (row % each === 0) values.set(whole.subarray(from, from + bins), to);
    else for (let bin = 0; bin < bins; bin++) values[to + bin] = Math.max(values[to + bin], whole[from + bin]);
  }
}
