// The model can give a row at any sample, so its cuts are computed where they are asked for, and no other row is.
import { dopplerOfEquation34 } from '../../engine/equation-34.js';
import { checkCutTimes, cutGrid } from '../../formats/cut-grid.js';
import type { Stream } from '../../formats/stream.js';
import { closedFormSpectrumTiles, type Run, type Scenario } from '../../index.js';
import { flag, refuse, type ValuesOf } from '../flags/flag.js';
import { oneOf } from '../flags/parsers.js';
import { warn } from '../output/complaints.js';
import type { CutJob } from '../output/cut.js';
import type { GridOutputFlags } from '../output/grid.js';
import { refuseUnlessFigure } from '../output/target.js';
import type { GridTile } from '../output/tiles.js';
import type { GridFlags } from './grid.js';

export const COMPARE = {
  compare: flag(
    'theory',
    oneOf(['closed-form', 'equation-34']),
    "add closed-form or the paper's equation-34 to the lines of --at",
  ),
};

/** A run with no length of its own lasts until the last cut, so that the sample period chosen for it suits them all. */
export function reaching<Flags extends GridFlags>(times: number[], flags: Flags, { grid }: Partial<Scenario>): Flags {
  checkCutTimes(times, 'at');
  if ((flags.duration ?? flags.hop ?? grid?.duration ?? grid?.hop) !== undefined) return flags;
  const duration = Math.max(...times.map(Math.abs));
  return { ...flags, ...(duration > 0 ? { rows: 2, duration } : { rows: 1, hop: 1 }) };
}

/** The row at the sample nearest to a time. */
function rowAt(time: number, { channel, grid: { duration, ...grid } }: Run): Run {
  return { channel, grid: { ...grid, start: Math.round(time / channel.samplePeriod) + 0, rows: 1, hop: 1 } };
}

/** The rows at `times`, in order of time, as the tiles of one grid. */
export async function* rowsAt<Part extends GridTile>(
  times: number[],
  run: Run,
  tilesOf: (row: Run) => Stream<Part>,
): AsyncGenerator<Part> {
  for (const [firstRow, time] of times.toSorted((a, b) => a - b).entries())
    for await (const tile of tilesOf(rowAt(time, run))) yield { ...tile, firstRow, totalRows: times.length };
}

export function comparisonOf(flags: GridOutputFlags & ValuesOf<typeof COMPARE>, run: Run): CutJob['comparison'] {
  const { at, compare } = flags;
  if (!at) refuse(flags, ['compare'], 'needs --at');
  refuseUnlessFigure(flags, ['compare']);
  if (!at || !compare) return undefined;
  const { samplePeriod } = run.channel;
  const instants = at.map((time) => Math.round(time / samplePeriod) * samplePeriod);
  const maxDoppler = compare === 'equation-34' ? dopplerOfEquation34(run.channel, instants) : undefined;
  return async () => {
    const rows = rowsAt(at, run, ({ channel, grid }) => closedFormSpectrumTiles(channel, grid));
    const closedForm = await cutGrid(rows, at);
    warn(closedForm.warnings);
    return { closedForm, maxDoppler };
  };
}
