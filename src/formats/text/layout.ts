// Finds where the data begins among titles and comments, and which line names the columns.
import { findUnit } from '../quantity.js';
import { COLUMN_DIMENSIONS, isMissing, isSpreadsheetError, isValue } from './cells.js';
import { cellsOf, type Delimiter, isComment, type Line, withoutCommentMark } from './lines.js';
import { opensWithRate } from './stated-rate.js';

export interface Row {
  line: number;
  cells: string[];
}

export interface Header extends Row {
  /** A comment, or words between spaces, may as well be a title. */
  mayBeTitle: boolean;
}

export interface TableLayout {
  firstLine: number;
  /** The first rows of data. */
  sample: Row[];
  /** The columns that hold values, and not words. */
  valueColumns: number[];
  header?: Header;
}

/** A layout that is known, and need not be found. */
export interface Form {
  delimiter: Delimiter;
  firstLine: number;
  /** One for each column, if only an empty one. */
  names: string[];
  valueColumns: number[];
  /** Whether a row among the data belongs to a heading. */
  isAside?(row: Row): boolean;
}

interface Judged extends Row {
  /** The columns that hold a value in this row. */
  values: number[];
}

export const MAX_JUDGED_COLUMNS = 1024;

function judge({ line, text }: Line, delimiter: Delimiter): Judged {
  const cells = cellsOf(text, delimiter);
  return {
    line,
    cells,
    values: cells.slice(0, MAX_JUDGED_COLUMNS).flatMap((cell, column) => (isValue(cell) ? [column] : [])),
  };
}

/** The rows under the last row of words, so that a long list of settings above the header does not pass for the data. */
function likelyData(rows: Judged[]): Judged[] {
  const names = rows.findLastIndex(
    (row, index) => row.values.length === 0 && rows[index + 1]?.values.length > 0 && rows[index + 2]?.values.length > 0,
  );
  return rows.slice(names + 1).filter(({ values }) => values.length > 0);
}

function findValueColumns(rows: Judged[]): number[] {
  const balance = new Map<number, number>();
  for (const { cells, values } of rows) {
    const isValueAt = new Set(values);
    cells.slice(0, MAX_JUDGED_COLUMNS).forEach((cell, column) => {
      if (!isMissing(cell)) balance.set(column, (balance.get(column) ?? 0) + (isValueAt.has(column) ? 1 : -1));
    });
  }
  return [...balance].flatMap(([column, lead]) => (lead >= 0 ? [column] : [])).sort((a, b) => a - b);
}

/** A row with a gap or a fault in it must be refused in its turn, and not lost as a title. */
function isFaultyData({ values, cells }: Judged, typical: Judged, valueColumns: number[]): boolean {
  const written = cells.filter((cell) => !isMissing(cell) && !isSpreadsheetError(cell));
  if (written.length === values.length)
    return values.length > 0 ? cells.length <= typical.cells.length + 1 : cells.length === typical.cells.length;
  if (cells.length !== typical.cells.length) return false;
  if (written.every((cell) => /\d/.test(cell) && !/\p{L}/u.test(cell))) return true;
  // Its only words stand where the other rows have words too.
  if (values.length > 0 && valueColumns.every((column) => values.includes(column) || isMissing(cells[column] ?? '')))
    return true;
  const others = valueColumns.slice(1);
  const restIsData = others.length > 0 && others.every((column) => values.includes(column));
  return values.includes(valueColumns[0]) || (restIsData && (others.length > 1 || /\d/.test(cells[valueColumns[0]])));
}

function findFirstRow(rows: Judged[], likely: Judged[], valueColumns: number[]): number {
  const typical = likely[likely.length >> 1];
  const fits = (row: Judged): boolean =>
    typical.values.filter((column) => valueColumns.includes(column)).every((column) => row.values.includes(column));
  const isTitle = (row: Judged): boolean =>
    row.cells.length > typical.cells.length && row.values.length < row.cells.filter(Boolean).length;
  let first = rows.findIndex((row) => row === typical || (fits(row) && !isTitle(row)));
  while (first > 0 && isFaultyData(rows[first - 1], typical, valueColumns)) first--;
  // pandas heads unnamed columns ",0,1".
  const { cells } = rows[first];
  const isNumbering =
    cells.length > 1 && cells.every((cell, column) => cell === (column === 0 ? '' : String(column - 1)));
  return isNumbering && rows.length > first + 1 ? first + 1 : first;
}

function isUnit(cell: string): boolean {
  return (
    /^[([].*[)\]]$|^(?:[mu]?v|volts?|hh:mm.*)$/i.test(cell) ||
    COLUMN_DIMENSIONS.some((dimension) => findUnit(cell, dimension))
  );
}

const filled = ({ cells }: Row): number => cells.filter(Boolean).length;

/** Signs as short as "%" or "rpm" pass for units in a line that has a known one. */
function holdsUnits(row: Row): boolean {
  const known = row.cells.filter(isUnit).length;
  return (
    known >= Math.max(2, Math.min(5, filled(row) / 3)) ||
    (known > 0 && row.cells.every((cell) => cell.length <= 3 || isUnit(cell)))
  );
}

/** Words between spaces that read as a phrase or a setting, such as `recorded on Monday` or `Channels 1`. */
function isProse(cells: string[]): boolean {
  const hasOneFigure = cells.length > 1 && cells.filter(isValue).length === 1;
  return hasOneFigure || cells.some((cell) => /^(?:[Tt]he|of|on|at|by|for|from|with|and|vs\.?|versus)$|^=$/.test(cell));
}

/** The nearest line above the data that is wide enough. A line of units is joined to the names next to it. */
function findHeader(above: Line[], delimiter: Delimiter, width: number): Header | undefined {
  const candidates = above.toReversed().flatMap(({ line, text }) => {
    const comment = isComment(text, delimiter);
    const cells = cellsOf(comment ? withoutCommentMark(text) : text, delimiter);
    if (opensWithRate(text) || (delimiter === ' ' && isProse(cells))) return [];
    return [{ line, comment, cells, mayBeTitle: comment || delimiter === ' ' }];
  });
  const wide = candidates.filter(
    (row) => row.cells.length >= width && filled(row) >= Math.min(2, width - 1) && !row.cells.every(isValue),
  );
  const [nearest, next] = [
    ...wide.filter((row) => !row.comment && (delimiter !== ' ' || width === 1 || row.cells.length <= width + 1)),
    ...wide.filter((row) => row.comment && filled(row) <= width),
  ];
  // A header that is too narrow still counts, so that rows with too many cells are refused and not misread.
  if (!nearest) return candidates.find((row) => !row.comment && delimiter !== ' ' && filled(row) > 1);

  if (!next || next.line > nearest.line) return nearest;
  if (holdsUnits(nearest) && filled(next) >= filled(nearest)) return withUnits(next, nearest);
  // Above the names there may be settings too, such as "Time unit,s", so units there must be plainer.
  const isUnitsAbove =
    next.line === nearest.line - 1 &&
    next.cells.length === nearest.cells.length &&
    next.cells.filter(isUnit).length > 1;
  return isUnitsAbove && holdsUnits(next) ? withUnits(nearest, next) : nearest;
}

function withUnits(names: Row, units: Row): Header {
  const withUnit = (name: string, unit = ''): string =>
    !isMissing(unit) ? `${name} [${unit.replace(/^[([]|[)\]]$/g, '')}]` : name;
  return {
    line: names.line,
    mayBeTitle: false,
    cells: names.cells.map((name, column) => withUnit(name, units.cells[column])),
  };
}

/** Undefined if no line holds a value. */
export function layoutOf(lines: Line[], { delimiter, firstLine, names, valueColumns }: Form): TableLayout | undefined {
  const rows = lines.filter(({ line }) => line >= firstLine).map((line) => judge(line, delimiter));
  const sample = rows.filter(({ values }) => values.some((column) => valueColumns.includes(column)));
  const header = { line: firstLine - 1, cells: names, mayBeTitle: false };
  return sample.length > 0 ? { firstLine, sample, valueColumns, header } : undefined;
}

/** Undefined if no line holds a value. */
export function findLayout(lines: Line[], delimiter: Delimiter): TableLayout | undefined {
  const rows = lines.filter(({ text }) => !isComment(text, delimiter)).map((line) => judge(line, delimiter));
  const likely = likelyData(rows);
  const valueColumns = findValueColumns(likely);
  if (valueColumns.length === 0) return undefined;

  const sample = rows.slice(findFirstRow(rows, likely, valueColumns));
  const above = lines.filter(({ line }) => line < sample[0].line);
  const width = likely[likely.length >> 1].cells.findLastIndex(Boolean) + 1;
  const header = findHeader(above, delimiter, width);
  // Between spaces a date and its time are read as one cell, so their two names must become one.
  const date =
    delimiter === ' ' && header && header.cells.length > width
      ? header.cells.findIndex((name) => /^date$/i.test(name))
      : -1;
  if (date >= 0) header?.cells.splice(date, 1);
  const data = sample.filter(({ values }) => values.length > 0);
  const widest = Math.max(...data.map(({ cells }) => cells.length));
  return {
    firstLine: sample[0].line,
    sample: data,
    valueColumns: valueColumns.filter((column) => column < widest),
    header,
  };
}
