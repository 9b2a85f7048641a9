// Decides what each column of a recorded signal is.
import { option, say } from '../../core/wording.js';
import { give } from '../messages.js';
import type { RecordingOptions } from '../recording.js';
import { parseComplex } from './cells.js';
import { holdsDates, holdsStamps, namesTime, timeCandidates } from './clock.js';
import { hasWord, statedUnit, wordsOf } from './headings.js';
import { countsUp, keepsRising, realNumbers, risesEvenly } from './ramps.js';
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
  /** Counts the rows. If it is among the tracks, it is read only when asked for. */
  counter?: number;
  tracks: Track[];
}

const namesReal = hasWord('i|re|real|inphase|in');
const namesImag = hasWord('q|im|imag|imaginary|quadrature|quad');
const INDEX_NAME = /^(?:|n|k|x|no|nr|id|idx|row|index|sequence|unnamed 0|samples?(?: (?:no|number|index))?)$/;
/** Unlike an index, such a column has a number among the tracks, on which programs rely. */
const COUNTER_NAME = /^(?:seq|cnt|count|counter)$/;

function numbersIn(table: Table, column: number): number[] {
  return realNumbers(table.sample.map(({ cells }) => cells[column]));
}

function countsRows(table: Table, column: number): boolean {
  return table.sample.length > (table.names.length > 0 ? 1 : 2) && countsUp(numbersIn(table, column));
}

function nameOf(table: Table, column: number): string {
  return wordsOf(table.names[column] ?? '').join(' ');
}

function namesCount(table: Table, column: number): boolean {
  return [INDEX_NAME, COUNTER_NAME].some((name) => name.test(nameOf(table, column)));
}

export function isIOrQ(table: Table, column: number): boolean {
  const name = table.names[column] ?? '';
  return (namesReal(name) || namesImag(name)) && table.names.some(namesReal) && table.names.some(namesImag);
}

/** `test capture` over a first column that is plainly an axis names nothing. */
function hasUnknownNamesOverAxis(table: Table): boolean {
  const [first] = table.valueColumns;
  const isKnown = (column: number): boolean => isIOrQ(table, column) || nameOf(table, column) === 'realization';
  return (
    !INDEX_NAME.test(nameOf(table, first)) &&
    !table.valueColumns.some(isKnown) &&
    timeCandidates(table).length === 0 &&
    risesEvenly(numbersIn(table, first))
  );
}

/** Whether the column that would be read by default is time. Where its numbers leave that open, the user hears of it. */
function provesToBeTime(table: Table, column: number, track: number, options: RecordingOptions): boolean {
  if (isIOrQ(table, column)) return false;
  const numbers = numbersIn(table, column);
  const isEven = risesEvenly(numbers);
  if (isEven && track === 0 && /^x?$/.test(nameOf(table, column))) return true;
  if (options.track !== undefined || !(isEven || keepsRising(numbers))) return false;

  const problem = say`${table.describe(column)} rises as time does, and is read as the signal only with ${option('track')} ${String(track)}`;
  throw table.report.ask(problem, 'timeColumn', [table.choiceOf(column)]);
}

/**
 * A heart rate may be `hr` and a temperature `T`. One that swings is a signal, if only a unit spoke for its being time
 * or if the user has named another column as that.
 */
function mayBeTime(table: Table, column: number, { timeColumn }: RecordingOptions): boolean {
  if (holdsStamps(table, column) || (timeColumn === undefined && namesTime(table.names[column] ?? ''))) return true;
  const numbers = numbersIn(table, column);
  const [rises, falls] = [1, -1].map(
    (sign) => numbers.filter((value, n) => sign * (value - numbers[n - 1]) > 0).length,
  );
  // A clock may wrap round, or slip now and then.
  return falls <= Math.max(1, rises / 10);
}

/** As in `1.5,-2.5i`, where the imaginary part has a cell of its own. */
function isImaginary(table: Table, column: number): boolean {
  return table.sample.every(({ cells }) => /^[+-]?[\d.,]+(?:e[+-]?\d+)?[ij]$/i.test(cells[column] ?? ''));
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
  const isComplex = (column: number): boolean => table.sample.some(({ cells }) => parseComplex(cells[column] ?? ''));
  const hasImagBeside = (column: number): boolean =>
    columns.includes(column) && columns.includes(column + 1) && isImaginary(table, column + 1) && !isComplex(column);
  return columns
    .filter((column) => !hasImagBeside(column - 1))
    .map((column) =>
      hasImagBeside(column)
        ? { column, imagColumn: column + 1, complex: true }
        : { column, complex: isComplex(column) },
    );
}

export function findSignalColumns(table: Table, options: RecordingOptions): SignalColumns {
  const all = table.valueColumns;
  // Two columns that the user calls I and Q are that, even if the first is a ramp.
  const signalColumns = options.iq ? 2 : 1;
  const mayHaveAxis = all.length > signalColumns;
  if (mayHaveAxis && options.timeColumn === undefined && hasUnknownNamesOverAxis(table)) table.dropDoubtfulNames();
  const candidates = all.length > 1 ? timeCandidates(table) : [];
  const times = candidates.filter((column) => mayBeTime(table, column, options));
  const realization = all.find((column) => nameOf(table, column) === 'realization');
  const counter = mayHaveAxis && namesCount(table, all[0]) && countsRows(table, all[0]) ? all[0] : undefined;
  // Where tracks are realizations, no number could ask for the counter.
  const hasIndex =
    counter !== undefined &&
    options.timeUnit === undefined &&
    (INDEX_NAME.test(nameOf(table, counter)) || realization !== undefined);
  const isIndex = (column: number): boolean => hasIndex && column === counter;
  if (hasIndex && table.names.length === 0 && options.timeColumn === undefined) {
    table.report.warn('column 1 counts the rows and was passed over', give('timeUnit', 'if it is time'));
  }
  const rest = all.filter(
    (column) => column !== realization && !times.includes(column) && !isIndex(column) && !holdsDates(table, column),
  );

  // Elapsed time is finer than a timestamp, where there are both.
  let time = times.find((column) => !holdsStamps(table, column) && statedUnit(table, column, 'time')) ?? times.at(0);
  const first = rest[0] === counter && options.timeUnit === undefined ? 1 : 0;
  if (options.timeColumn !== undefined) time = table.find('timeColumn', options.timeColumn);
  else if (time === undefined && rest.length > first + signalColumns) {
    if (provesToBeTime(table, rest[first], first, options)) time = rest[first];
  }
  // Signals that are named like time come last, so that the others have the same numbers with or without them.
  const rank = (column: number): number => Number(time !== undefined && candidates.includes(column));
  const columns = rest.filter((column) => column !== time).sort((a, b) => rank(a) - rank(b));
  return { time, realization, counter, tracks: pairUp(table, columns) };
}
