// The colours of a finished picture: from the strongest thing in it down to its floor of noise.
import { clamp } from '../../core/math.js';
import { peakIndex } from '../../core/reduce-peaks.js';
import type { Frame, Spectrum } from '../../core/results.js';
import { spanOf } from '../../core/viewport.js';
import { quantile, sampleCells } from '../../estimate/statistics.js';
import { FAINT, isLargelyFaint } from '../../plot/legible.js';
import type { Speck } from '../../plot/marks.js';
import { type ArrayFrame, toFrame } from '../../plot/to-frame.js';
import { decibels } from '../../plot/value-scale.js';
import type { Choice } from './choose-analysis.js';
import { LEAST_RANGE, MAX_RANGE, RANGE_STEP } from './range.js';
import { findSpecks } from './specks.js';

const SAMPLED_CELLS = 16_384;
/** In decibels: the least range, and the most, which ends just above the window's side lobes. */
const [NARROWEST, WIDEST] = [3, 90];
/** A median cell further down than this is no noise, but silence or round-off. */
const DEEPEST_NOISE = 130;
/** An offset this many times higher than all else is left above the top colour. */
const TOWERING = 100;
/** An offset reaches so many noise bandwidths from 0 Hz, and its abrupt ends so many window lengths into the record. */
const [OFFSET_WIDTH, OFFSET_ENDS] = [3, 1.1];

/** How to show a finished picture. They are options of a view and of a figure. */
export interface ChosenScale extends Pick<Choice, 'scale' | 'dynamicRange'> {
  /** Set where the top colour is not the highest cell's, but that of the strongest thing beside an offset. */
  range?: { min: number; max: number };
  /** Bursts too small to be noticed, to be ringed. */
  specks?: Speck[];
}

export type Picture = Pick<Choice, 'options' | 'scale' | 'dynamicRange' | 'resolution'>;

/** Whether much of what a linear scale holds would be too dark to read. */
function looksEmpty(frame: ArrayFrame): boolean {
  let [dark, all] = [0, 0];
  for (const cell of frame.cells) {
    all += Math.abs(cell);
    if (Math.abs(cell) < FAINT * frame.max) dark += Math.abs(cell);
  }
  return dark > all / 4 && isLargelyFaint(frame);
}

/** The highest cell that is not an offset's, if an offset towers over it. */
function peakBesideOffset(
  { rows, columns, cells, time, across, max }: ArrayFrame,
  { resolution }: Picture,
): number | undefined {
  const columnOf = (hertz: number): number => ((hertz - across.first) / spanOf(across)) * (columns - 1);
  const low = clamp(Math.floor(columnOf(-OFFSET_WIDTH * resolution.frequency)), 0, columns);
  const high = clamp(Math.ceil(columnOf(OFFSET_WIDTH * resolution.frequency)) + 1, 0, columns);
  const ends = Math.ceil(((OFFSET_ENDS * resolution.time) / spanOf(time)) * rows) + 1;
  let peak = 0;
  for (let row = ends; row < rows - ends; row++) {
    for (const [from, to] of [
      [0, low],
      [high, columns],
    ].filter(([from, to]) => from < to))
      peak = Math.max(peak, cells[peakIndex(cells, row * columns + from, row * columns + to)]);
  }
  const highest = peakIndex(cells) % columns;
  const towers = highest >= low && highest < high && max > TOWERING * peak;
  return towers && decibels(max / peak) < WIDEST ? peak : undefined;
}

function rangeDownTo({ cells }: ArrayFrame, top: number): number {
  const sample = sampleCells(cells, SAMPLED_CELLS);
  const [floor, lowest] = [0.5, 0.01].map((share) => decibels(top / Math.max(0, quantile(sample, share))));
  if (!(floor < DEEPEST_NOISE)) return MAX_RANGE;
  // Long means make the noise so smooth that a burst a few decibels above it is plain, on a range that is as short.
  if (lowest < LEAST_RANGE) return Math.max(NARROWEST, Math.ceil(lowest));
  return RANGE_STEP * Math.round(clamp(floor, LEAST_RANGE, WIDEST) / RANGE_STEP);
}

/** The colours of a choice's finished grid. The choice's own come from a probe, which may have missed its bursts. */
export function chooseScale(grid: Spectrum | (Frame & { cells: Float32Array }), picture: Picture): ChosenScale {
  const { options, dynamicRange } = picture;
  const frame = 'cells' in grid ? grid : toFrame(grid, { rows: Infinity, columns: Infinity });
  if (!(frame.max > 0)) return { scale: picture.scale, dynamicRange };
  // Logarithmic bins stop short of 0 Hz, so what towers in the lowest is no offset.
  const top = frame.acrossScale ? undefined : peakBesideOffset(frame, picture);
  const range = top === undefined ? undefined : { min: Math.max(frame.min, -top), max: top };
  // The median cell of any other kind is no floor of noise.
  if (options.kind !== 'spectrogram')
    return { scale: picture.scale === 'db' || looksEmpty(frame) ? 'db' : 'linear', dynamicRange, range };
  const reach = rangeDownTo(frame, top ?? frame.max);
  const specks = options.reduce === 'mean' ? findSpecks(frame, (top ?? frame.max) / 10 ** (reach / 10)) : [];
  return { scale: picture.scale, dynamicRange: reach, range, specks };
}
