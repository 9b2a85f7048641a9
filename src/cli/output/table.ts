// The one way for a command to give a table: as text, as a file of numbers, or as a line plot.

import { checkLinePlotOptions, linePlotSvg } from '../../formats/figure/line-plot-svg.js';
import { decibelUnit } from '../../plot/axes.js';
import { type PlotColumn, tablePlot, withoutRoundOff } from '../../plot/table-plot.js';
import { decibels } from '../../plot/value-scale.js';
import { given, namesIn, type ValuesOf } from '../flags/flag.js';
import { FREQUENCY_AXIS, LINE_PLOT } from '../flags/tables.js';
import { type Column, deliverReport, REPORT_GROUPS, type ReportFlags, valuesByKey } from './report.js';
import { FIGURE_GROUP, refuseUnlessFigure } from './target.js';
import { formatNumber } from './text.js';
import { writeSvg } from './write-svg.js';

export const TABLE_GROUPS = { ...REPORT_GROUPS, [FIGURE_GROUP]: LINE_PLOT };
export type TableFlags = ReportFlags & ValuesOf<typeof LINE_PLOT & typeof FREQUENCY_AXIS>;

/** Files hold its values as they are. On an axis in `db` they are powers, which the text and the plot give in decibels. */
export type TableColumn = Column & Omit<PlotColumn, 'values' | 'x'> & { isDrawn?: boolean };

export interface Table {
  /** All of one length. The first is the x axis. */
  columns: TableColumn[];
  /** Series that are only drawn, such as those with an `x` of their own. */
  overlays?: PlotColumn[];
  /** What JSON holds. By default the columns, by their keys. */
  data?: object;
  /** Lines of a name and a text, printed above the rows. */
  summary?: string[][];
  /** The same, below them. */
  notes?: string[][];
  warnings?: string[];
}

const ROWS_SHOWN = 11;

function headingOf({ label, axis: { name, unit, scale } }: TableColumn): string {
  const shown = scale === 'db' ? decibelUnit(unit) : unit;
  return shown ? `${label ?? name} (${shown})` : (label ?? name);
}

function excerpt(columns: TableColumn[]): string[][] {
  const last = columns[0].values.length - 1;
  const rows = Array.from({ length: ROWS_SHOWN }, (_, step) => Math.round((step * last) / (ROWS_SHOWN - 1)));
  const cell = ({ values, axis }: TableColumn, row: number): string => {
    const value = axis.scale === 'db' ? decibels(values[row]) : values[row];
    return formatNumber(withoutRoundOff(value, axis), 5);
  };
  const shown = last < 0 ? [] : [...new Set(rows)];
  return [columns.map(headingOf), ...shown.map((row) => columns.map((column) => cell(column, row)))];
}

export async function deliverTable(compute: () => Table | Promise<Table>, flags: TableFlags): Promise<void> {
  refuseUnlessFigure(flags, [...namesIn(LINE_PLOT), ...namesIn(FREQUENCY_AXIS)]);
  const options = given(flags, ['title', 'width', 'height', 'dynamicRange']);
  checkLinePlotOptions(options);
  const report = async () => {
    const { columns, overlays = [], data, summary = [], notes = [], warnings } = await compute();
    return {
      columns,
      drawn: [...columns.filter(({ key, isDrawn = true }) => isDrawn || flags.series?.includes(key)), ...overlays],
      data: data ?? valuesByKey(columns),
      summary: [...summary, ...excerpt(columns), ...notes],
      warnings,
    };
  };
  await deliverReport(report, flags, ({ drawn }, target) =>
    writeSvg(linePlotSvg(tablePlot(drawn, flags), options), target),
  );
}
