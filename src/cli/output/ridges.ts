import { median } from '../../estimate/statistics.js';
import type { Control, Ridge, Spectrum } from '../../index.js';
import { formatQuantity } from '../../plot/axes.js';
import { describeGaps, ridgeCurves } from '../../plot/ridges.js';
import { namesIn, refuse } from '../flags/flag.js';
import { CUT, FIGURE, SURFACE } from '../flags/tables.js';
import { describeEnds } from './describe.js';
import { deliverGrid, type GridJob, type GridOutputFlags } from './grid.js';
import { withProgress } from './progress.js';
import { deliverReport, REPORT_EXTENSIONS, type Report, valuesByKey } from './report.js';
import { FIGURE_EXTENSIONS, isFigure, refuseUnlessFigure, targetOf } from './target.js';

/** The ends of a steady tone differ only by round-off, which more digits would show. */
const FREQUENCY_DIGITS = 7;

export function describeRidge({ times, frequencies }: Ridge): string {
  const present = (_: number, row: number): boolean => !Number.isNaN(frequencies[row]);
  const [instants, hertz] = [times.filter(present), frequencies.filter(present)];
  if (hertz.length === 0) return 'none found';
  const ends = (values: Float64Array, unit: string, mostDigits?: number): string[] =>
    describeEnds({ first: values[0], last: values[values.length - 1] }, unit, mostDigits);
  const [[from, to], [first, last]] = [ends(hertz, 'Hz', FREQUENCY_DIGITS), ends(instants, 's')];
  const gaps = describeGaps({ times, frequencies });
  const middle = formatQuantity(median(hertz), 'Hz');
  return `${from} at ${first} to ${to} at ${last} (median ${middle}), in ${hertz.length} of ${times.length} rows${gaps && `; ${gaps}`}`;
}

function reportOf(ridges: Ridge[], summary: string[][], warnings: string[]): Report {
  const columns = ridges.flatMap(({ frequencies, powers }, at) => [
    { key: `frequencies${at + 1}`, header: `frequency_${at + 1}_hz`, values: frequencies },
    { key: `powers${at + 1}`, header: `power_${at + 1}_per_hz`, values: powers },
  ]);
  columns.unshift({ key: 'times', header: 'time_s', values: ridges[0].times });
  const data = { ...valuesByKey(columns), warnings };
  return { data, columns, summary, warnings };
}

/** Writes a spectrum's ridges as a table, or draws them on its figure. */
export async function deliverRidges(
  job: Omit<GridJob, 'tiles'> & { trace(control: Control): Promise<{ spectrum: Spectrum; ridges: Ridge[] }> },
  flags: GridOutputFlags,
): Promise<void> {
  targetOf(flags, [...REPORT_EXTENSIONS, ...FIGURE_EXTENSIONS]);
  refuseUnlessFigure(flags, namesIn(FIGURE));
  refuse(flags, [...namesIn(CUT), ...namesIn(SURFACE)], 'does not go with --ridges');
  const { spectrum, ridges } = await withProgress(job.name, flags, (onProgress) => job.trace({ onProgress }));
  const source = [...job.source, ...ridges.map((ridge, at) => [`Ridge ${at + 1}`, describeRidge(ridge)])];
  if (!isFigure(flags)) return deliverReport(() => reportOf(ridges, source, spectrum.warnings), flags);
  const curves = ridgeCurves(ridges);
  const tiles = () => [{ ...spectrum, firstRow: 0, totalRows: spectrum.times.length }];
  await deliverGrid({ ...job, source, curves, tiles }, flags);
}
