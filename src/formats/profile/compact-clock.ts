// Receivers write 12:30:55 as 123055, which passes for a count of seconds until the minute turns.
import { give } from '../messages.js';
import { isMissing } from '../text/cells.js';
import { hasWord, statedUnit } from '../text/headings.js';
import type { Row } from '../text/layout.js';
import { DAY, parseStamp } from '../text/stamps.js';
import type { Table } from '../text/table.js';
import { positionColumns } from './coordinates.js';

const namesDate = hasWord('date|datum|ddmmyy|yymmdd');

/** A spreadsheet may have parted the thousands. */
const ungrouped = (cell: string): string => cell.replace(/^(\d{3})[,.\s'’](\d{3})$/, '$1$2');

function secondsOf(cell: string): number {
  const written = /^\d{1,6}(?:[.,]\d+)?$/.test(cell) ? Number(cell.replace(',', '.')) : NaN;
  const [hours, minutes, seconds] = [Math.floor(written / 1e4), Math.floor(written / 100) % 100, written % 100];
  return hours < 24 && minutes < 60 && seconds < 60 ? 3600 * hours + 60 * minutes + Number(seconds.toFixed(6)) : NaN;
}

/** As plain numbers the times leap by 40 whenever the minute turns, and as a clock they run on. */
function skipsAtMinutes(cells: string[], seconds: number[]): boolean {
  const steps = seconds.slice(1).map((time, at) => time - seconds[at]);
  const turnsMinute = (_: number, at: number): boolean =>
    Math.floor(seconds[at] / 60) !== Math.floor(seconds[at + 1] / 60);
  const within = steps.filter((step, at) => !turnsMinute(step, at));
  const longest = within.reduce((most, step) => Math.max(most, step), 0);
  return (
    Number.parseInt(cells[0], 10) >= 1e4 && steps.filter(turnsMinute).some((step) => (step + DAY) % DAY <= longest)
  );
}

/** Six figures may be yymmdd or ddmmyy: the order that holds is the one under which the fewest days pass. */
function daysOf(cells: string[]): number[] | undefined {
  const spellings = [
    (cell: string): string =>
      cell.replace(/^(\d\d|\d{4})(\d\d)(\d\d)$/, (_, y, m, d) => `${y.padStart(4, '20')}-${m}-${d}`),
    (cell: string): string => cell.replace(/^(\d\d)(\d\d)(\d\d|\d{4})$/, '$1.$2.$3'),
  ];
  const dates = [...new Set(cells)];
  const readings = spellings.flatMap((spell) =>
    [0, 1].map((order) =>
      dates.map((cell) => parseStamp(spell(cell.slice(0, 40).padStart(6, '0')))?.days?.[order] ?? NaN),
    ),
  );
  const spanOf = (days: number[]): number => days[days.length - 1] - days[0];
  const [best] = readings
    .filter((days) => !days.some(Number.isNaN) && spanOf(days) >= 0)
    .sort((a, b) => spanOf(a) - spanOf(b));
  const byDate = new Map(dates.map((date, at) => [date, best?.[at] - best?.[0]]));
  return best && cells.map((cell) => byDate.get(cell) ?? NaN);
}

/** The seconds of each row if the column is such a clock, with NaN where it is empty. */
export function readCompactClock(table: Table, rows: Row[], column: number): number[] | undefined {
  const isNamed = /hhmmss/i.test(table.names[column] ?? '');
  if (!isNamed && statedUnit(table, column, 'time')) return undefined;
  const timed = rows.filter((row) => !isMissing(row.cells[column] ?? ''));
  const cells = timed.map((row) => ungrouped(row.cells[column]));
  const seconds = cells.map(secondsOf);
  if (cells.length === 0 || seconds.some(Number.isNaN)) return undefined;

  const dateColumn = table.names.findIndex((name, other) => other !== column && namesDate(name));
  const hasSixFigures = cells.every((cell) => /^\d{6}(?!\d)/.test(cell));
  const isPlain =
    hasSixFigures && (dateColumn >= 0 || positionColumns(table) !== undefined || /^0\d*[1-9]/.test(cells[0]));
  if (!isNamed && !isPlain && !skipsAtMinutes(cells, seconds)) return undefined;
  if (!isNamed)
    table.report.warn(`${table.describe(column)} was read as a clock, hhmmss`, give('timeUnit', 'if it is a count'));

  const days = dateColumn < 0 ? undefined : daysOf(timed.map((row) => ungrouped(row.cells[dateColumn] ?? '')));
  let [at, midnights] = [-1, 0];
  return rows.map((row) => {
    if (row !== timed[at + 1]) return NaN;
    at++;
    if (seconds[at] < seconds[at - 1] - DAY / 2) midnights++;
    return (days?.[at] ?? midnights) * DAY + seconds[at];
  });
}
