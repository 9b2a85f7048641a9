// Lost samples come as runs of exact zeros. A frame across one is gated, which spreads power beyond the edges of its
// spectrum, so the record is cut at them. Times still count them.
import { type Planes, type Stream, slicePlanes } from '../dsp/stream.js';
import { type Segment, sizeOf } from './frames.js';
import type { IndexRange } from './occupied-bins.js';
import { sum } from './statistics.js';

const CHANCE = 1e-9; // A run of zeros that quantisation makes less often than this is a dropout.
const ZEROS_PER_REPEAT = 30; // In quantised noise of a quarter of a step. With fewer repeats, zeros are no accident.
const MAX_RUNS = 2 ** 18; // Bounds the memory. A record with more is refused.
const SHORT = 2; // Samples. So short a gap spreads its power over the whole axis, as noise does.
const MAX_SHORT_LOSS = 0.1; // Short gaps at regular times make images, which stay under −19 dB up to this share.
const COARSE = { share: 1 / 8, dwell: 40 }; // Of the changes of value; and how far a fade can outlast the mean one.

export const lengthOf = (runs: IndexRange[]): number => sum(runs.map(([from, to]) => to - from));

/**
 * A record of a step or two spends every fade at zero, far longer than it stays at any other value. Those runs are
 * many, and are entered and left by the smallest step.
 */
function withoutFades(runs: IndexRange[], [real, imag]: Planes, changes: number): IndexRange[] {
  const sizeAt = (n: number): number => Math.max(Math.abs(real[n] ?? 0), Math.abs(imag[n] ?? 0));
  let step = Infinity;
  for (let n = 0; n < real.length; n++) step = Math.min(step, sizeAt(n) || Infinity);
  const isGentle = ([from, to]: IndexRange): boolean => Math.max(sizeAt(from - 1), sizeAt(to)) <= step;
  const fades = runs.filter(isGentle);
  if (fades.length < 2 || fades.length < COARSE.share * changes) return runs;
  const longest = (COARSE.dwell * lengthOf(fades)) / fades.length;
  return runs.filter((run) => !isGentle(run) || run[1] - run[0] > longest);
}

function findRuns([real, imag]: Planes): IndexRange[] {
  if (!real.includes(0)) return [];
  const runs: IndexRange[] = [];
  let [others, repeats] = [0, 0];
  for (let n = 0; n < real.length; n++) {
    const from = n;
    while (real[n] === 0 && imag[n] === 0) n++;
    if (n > from) runs.push([from, n]);
    if (n < real.length) others++;
    if (n > 0 && n < real.length && real[n] === real[n - 1] && imag[n] === imag[n - 1]) repeats++;
  }
  // How likely a coarsely quantised signal is to stay at zero for one more sample.
  const stay = Math.max(repeats, Math.min(runs.length, ZEROS_PER_REPEAT * repeats)) / (others + 1);
  return withoutFades(runs, [real, imag], others - repeats).filter(([from, to]) => stay ** (to - from) < CHANCE);
}

/** Notes the dropouts in whatever is read of a record. */
export class Dropouts {
  readonly stream: Stream;
  private readonly ends = new Map<number, number>();

  constructor(record: Stream) {
    const fill = async (first: number, planes: Planes): Promise<void> => {
      await record.fill(first, planes);
      // Filters read beyond the record's ends.
      const begin = Math.max(first, record.from);
      for (const [from, to] of findRuns(slicePlanes(planes, begin - first, Math.max(0, record.to - begin)))) {
        if (this.ends.size < MAX_RUNS)
          this.ends.set(begin + from, Math.max(begin + to, this.ends.get(begin + from) ?? 0));
      }
    };
    this.stream = { ...record, fill };
  }

  /** In order and apart, in samples of the record decimated by this much. */
  runs(decimation: number): IndexRange[] {
    if (this.ends.size >= MAX_RUNS) return [[0, this.stream.to / decimation]];
    const merged: IndexRange[] = [];
    for (const [from, to] of [...this.ends].sort(([a], [b]) => a - b)) {
      const last = merged.at(-1);
      if (last && from <= last[1]) last[1] = Math.max(last[1], to);
      else merged.push([from, to]);
    }
    return merged.map(([from, to]) => [from / decimation, to / decimation]);
  }
}

/** The parts of a segment that lie outside the runs. */
export function cutOut(segment: Segment, runs: IndexRange[]): Segment[] {
  const { first, planes } = segment;
  const end = first + sizeOf(segment);
  const within = runs.filter(([from, to]) => to > first && from < end);
  const bounds = [first, ...within.flat().map(Math.round), end];
  return Array.from({ length: within.length + 1 }, (_, part) => bounds.slice(2 * part, 2 * part + 2))
    .filter(([from, to]) => to > from)
    .map(([from, to]) => ({ first: from, planes: slicePlanes(planes, from - first, to - from) }));
}

/** The parts of the segments in which frames may lie. */
export function unbrokenParts(segments: Segment[], runs: IndexRange[]): Segment[] {
  const long = runs.filter(([from, to]) => to - from > SHORT);
  const [parts, strictParts] = [long, runs].map((cuts) => segments.flatMap((segment) => cutOut(segment, cuts)));
  return sum(strictParts.map(sizeOf)) < (1 - MAX_SHORT_LOSS) * sum(parts.map(sizeOf)) ? strictParts : parts;
}
