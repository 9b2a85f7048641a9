// In a long record a burst may fill one or two cells of a million, which nobody would find unless it is pointed out.
import { median, sum } from '../../estimate/statistics.js';
import type { Speck } from '../../plot/marks.js';
import type { ArrayFrame } from '../../plot/to-frame.js';

/** Times the distance from a column's median to its upper decile. Noise passes that in under one cell of 10⁸. */
const CLEARANCE = 12;
/** A prime, so that they do not keep step with anything that repeats. */
const SAMPLED_ROWS = 251;
/** As shares of an axis: how long a speck may be if it is narrow, and if it is a thin line across the frequencies. */
const LONGEST = { narrow: 0.01, wide: 0.004 };
/** Likewise: the band that must be quiet around it, and how near two patches are one. */
const [AROUND, NEAR] = [0.1, 0.015];
/** More than this are a pattern, which shows by itself. */
const MOST = 32;
/** What is this many times weaker than a burst at the same time is taken for the splatter of its ends. */
const SPLATTER = 1000;

interface Patch {
  rows: [first: number, last: number];
  columns: [first: number, last: number];
  /** The index of its highest cell. */
  peak: number;
}

function isSmall({ rows, columns }: ArrayFrame, patch: Patch): boolean {
  const isNarrow = patch.columns[1] - patch.columns[0] < NEAR * columns;
  return patch.rows[1] - patch.rows[0] < LONGEST[isNarrow ? 'narrow' : 'wide'] * rows;
}

/** Whether the rows just before and after it are as quiet as most, near its frequency. The edge of a larger thing's are not. */
function isAlone({ rows, columns, cells }: ArrayFrame, patch: Patch): boolean {
  const [gap, reach] = [Math.ceil((NEAR * rows) / 4), Math.ceil(AROUND * columns)];
  const [low, high] = [Math.max(0, patch.columns[0] - reach), Math.min(columns, patch.columns[1] + reach)];
  const powers = Array.from({ length: rows }, (_, row) =>
    sum(cells.subarray(row * columns + low, row * columns + high)),
  );
  return [patch.rows[0] - gap, patch.rows[1] + gap].every((row) => !(powers[row] > 2 * median(powers)));
}

function thresholdsOf({ rows, columns, cells }: ArrayFrame, least: number): Float64Array {
  const sample = new Float64Array(Math.min(rows, SAMPLED_ROWS));
  return new Float64Array(columns).map((_, column) => {
    for (let at = 0; at < sample.length; at++)
      sample[at] = cells[Math.floor((at * rows) / sample.length) * columns + column];
    sample.sort();
    const [middle, upper] = [0.5, 0.9].map((share) => sample[Math.floor(share * sample.length)]);
    return Math.max(least, middle + CLEARANCE * (upper - middle));
  });
}

/** The peaks of the small patches that stand clear of their own frequency's noise, and above `least`. */
export function findSpecks(frame: ArrayFrame, least: number): Speck[] {
  const { rows, columns, cells, time, across } = frame;
  const thresholds = thresholdsOf(frame, least);
  const patches: Patch[] = [];
  const [nearRows, nearColumns] = [rows, columns].map((count) => Math.ceil(NEAR * count));
  let open: Patch[] = [];
  for (let row = 0; row < rows; row++) {
    open = open.filter((patch) => row - patch.rows[1] <= nearRows);
    for (let column = 0, at = row * columns; column < columns; column++, at++) {
      if (!(cells[at] > thresholds[column])) continue;
      let patch = open.find(({ columns: [low, high] }) => column >= low - nearColumns && column <= high + nearColumns);
      if (!patch) {
        patch = { rows: [row, row], columns: [column, column], peak: at };
        for (const list of [patches, open]) list.push(patch);
      }
      patch.rows[1] = row;
      patch.columns = [Math.min(patch.columns[0], column), Math.max(patch.columns[1], column)];
      if (cells[at] > cells[patch.peak]) patch.peak = at;
    }
  }
  const isSplatter = ({ rows: [first, last], peak }: Patch): boolean =>
    patches.some(
      (other) => other.rows[0] <= last && other.rows[1] >= first && cells[other.peak] > SPLATTER * cells[peak],
    );
  const own = patches.length > MOST ** 2 ? [] : patches.filter((patch) => !isSplatter(patch));
  return (own.length > MOST ? [] : own)
    .filter((patch) => isSmall(frame, patch) && isAlone(frame, patch))
    .map(({ peak }) => ({
      value: cells[peak],
      time: time.first + ((time.last - time.first) * Math.floor(peak / columns)) / (rows - 1),
      across: across.first + ((across.last - across.first) * (peak % columns)) / (columns - 1),
    }));
}
