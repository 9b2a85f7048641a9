// Decides what each column of a recorded signal is.
import { findUnit } from '../quantity.js';
import type { RecordingOptions } from '../recording.js';
import { parseComplex, parseNumber } from './cells.js';
import { holdsDates, holdsStamps, timeCandidates } from './clock.js';
import { hasWord, statedUnit, wordsOf } from './headings.js';
import type { Table } from './table.js';

export interface Track {
  column: number;
  /** The column of Q, if it has one of its own. */
  imagColumn?: number;
  complex: boolean;
}

interface SignalColumns {
  time?: number;
  /** Numbers the runs of a file that holds several, one after another. */
  realization?: number;
  tracks: Track[];
}

const namesReal = hasWord('i|re|real|inphase|in');
const namesImag = hasWord('q|im|imag|imaginary|quadrature|quad');
const INDEX_NAME = /^(?:|n|k|x|no|nr|id|idx|row|index|sequence|unnamed 0|samples?(?: (?:no|number|index))?)$/;

function numbersIn(table: Table, column: number): number[] {
  return table.sample.map(({ cells }) => parseNumber(cells[column] ?? '', /,/.test(cells[column]) ? ',' : '.') ?? NaN);
}

function countsRows(table: Table, column: number): boolean {
  const numbers = numbersIn(table, column);
  return (
    numbers.length > (table.names.length > 0 ? 1 : 2) &&
    numbers.every((value, index) => Number.isInteger(value) && value === numbers[0] + index)
  );
}

/** No signal rises in even steps, but a time column with no name does. A few gaps must not hide it. */
function risesEvenly(table: Table, column: number): boolean {
  const numbers = numbersIn(table, column);
  const steps = numbers.slice(1).map((value, index) => value - numbers[index]);
  const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1];
  const even = steps.filter((step) => Math.abs(step - usual) <= 0.1 * usual).length;
  return steps.length > 1 && usual > 0 && even >= 0.9 * steps.length;
}

function pairUp(table: Table, columns: number[]): Track[] {
  const isFree = (column: number): boolean => columns.includes(column) || !table.valueColumns.includes(column);
  const imags = table.columnsWhere((name, column) => isFree(column) && namesImag(name));
  const reals = table.columnsWhere((name, column) => isFree(column) && namesReal(name) && !namesImag(name));
  if (reals.length > 0 && reals.length === imags.length) {
    const pairs = reals.map((column, index) => ({ column, imagColumn: imags[index], complex: true }));
    const others = columns.filter((column) => !reals.includes(column) && !imags.includes(column));
    return [...pairs, ...others.map((column) => ({ column, complex: false }))];
  }
  return columns.map((column) => ({
    column,
    complex: table.sample.some(({ cells }) => parseComplex(cells[column] ?? '')),
  }));
}

export function findSignalColumns(table: Table, options: RecordingOptions): SignalColumns {
  const nameOf = (column: number): string => wordsOf(table.names[column] ?? '').join(' ');
  const all = table.valueColumns;
  const times = all.length > 1 ? timeCandidates(table) : [];
  // Two columns that the user calls I and Q are that, even if the first is a ramp.
  const mayHaveAxis = all.length > (options.iq ? 2 : 1);
  const hasIndex =
    mayHaveAxis && options.timeUnit === undefined && INDEX_NAME.test(nameOf(all[0])) && countsRows(table, all[0]);
  const isIndex = (column: number): boolean => hasIndex && column === all[0];
  if (hasIndex && table.names.length === 0 && options.timeColumn === undefined) {
    table.report.warn('column 1 counts the rows and was passed over; give --time-unit if it is time');
  }
  const realization = all.find((column) => nameOf(column) === 'realization');
  const rest = all.filter(
    (column) => column !== realization && !times.includes(column) && !isIndex(column) && !holdsDates(table, column),
  );

  // Elapsed time is finer than a timestamp, where there are both.
  let time = times.find((column) => !holdsStamps(table, column) && statedUnit(table, column, 'time')) ?? times.at(0);
  if (options.timeColumn !== undefined) time = table.find('timeColumn', options.timeColumn);
  else if (
    time === undefined &&
    mayHaveAxis &&
    rest[0] === all[0] &&
    rest.length > 1 &&
    /^x?$/.test(nameOf(rest[0])) &&
    risesEvenly(table, rest[0])
  )
    [time] = rest;
  return {
    time,
    realization,
    tracks: pairUp(
      table,
      rest.filter((column) => column !== time),
    ),
  };
}

const FIGURE = String.raw`"?\s*(?:[([]([^()[\]]{1,12})[)\]])?[\s:=,;"]*(\d[\d.,]*\d(?:e[+-]?\d+)?|\d(?:e[+-]?\d+)?)[ \t]?([\p{L}/]{0,12})`;
const RATE = new RegExp(
  String.raw`(?:\bsampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)|\bfs|\bsamp_rate)(?:_(\w{1,4}))?${FIGURE}`,
  'iu',
);
const PERIOD = new RegExp(String.raw`(?:\bsampl(?:e|ing)[ _-]?(?:interval|period))(?:_(\w{1,4}))?${FIGURE}`, 'iu');

/** The rate that a line such as `; Sample rate: 100 MHz` gives. */
export function rateInPreamble(table: Table): number | undefined {
  for (const line of table.preamble) {
    for (const [pattern, dimension] of [
      [RATE, 'frequency'],
      [PERIOD, 'time'],
    ] as const) {
      const [, suffix, bracketed, digits, symbol] = pattern.exec(line.slice(0, 1000).normalize('NFKC')) ?? [];
      if (digits === undefined) continue;
      const unitText = symbol || bracketed || suffix;
      const unit = unitText ? findUnit(unitText, dimension) : undefined;
      const [withPoint, withComma] = [parseNumber(digits, '.'), parseNumber(digits, ',')];
      // 48,000 Hz has thousands and 44,100 kHz decimals: a bare figure is whole hertz, and with a prefix it is left alone.
      const isBare = dimension === 'frequency' && (unit?.symbol ?? 'Hz') === 'Hz';
      const isOpen = withPoint !== withComma && (digits.includes(',') ? !isBare : isBare && table.delimiter === ';');
      if (withPoint === undefined || isOpen || (unitText && !unit)) continue;
      const value = unit ? unit.toSi(withPoint) : withPoint;
      const rate = dimension === 'time' ? Number((1 / value).toPrecision(15)) : value;
      if (rate > 0 && rate < Infinity) return rate;
    }
  }
  return undefined;
}
