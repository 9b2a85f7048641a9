// Finds columns of time, and reads them as seconds.
import { checkChoice, give } from '../messages.js';
import { findUnit, type Unit } from '../quantity.js';
import { isMissing } from './cells.js';
import {
  givenUnit,
  hasBrackets,
  hasWord,
  numberBeforeUnit,
  settleUnit,
  statedUnit,
  unitInName,
  wordsOf,
} from './headings.js';
import type { Row } from './layout.js';
import type { TimeOptions } from './options.js';
import { DAY, parseStamp, type Stamp } from './stamps.js';
import type { Table } from './table.js';

/** Gives the seconds of each row in turn. Timestamps count from about the first one. */
export type Clock = (row: Row) => number;

/** A clock that falls back by nearly a day, to within this, has passed midnight. */
const MIDNIGHT_GAP = 3600;
const SECONDS = findUnit('s', 'time') as Unit;

export const namesTime = hasWord(
  't|times?|timestamps?|datetime|elapsed|epoch|secs?|seconds?|millis(?:econds?)?|zeit|zeitstempel|temps|tiempo|tempo|tijd|tid|czas|время|时间|時間',
);
const namesSpan = hasWord('step|delta|dt|diff|interval|zone|lap|remaining|left|gap|per|headway');

function stampsIn(table: Table, column: number): Stamp[] {
  // A receiver's clock is empty until it has a fix.
  const first = Math.max(
    0,
    table.sample.findIndex(({ cells }) => !isMissing(cells[column] ?? '')),
  );
  const stamps = table.sample
    .slice(first, first + 20)
    .map(({ cells }) => parseStamp(cells[column]?.slice(0, 120) ?? ''));
  return stamps.filter((stamp) => stamp !== undefined);
}

export function holdsStamps(table: Table, column: number): boolean {
  return stampsIn(table, column).some(({ seconds }) => seconds !== undefined);
}

export function holdsDates(table: Table, column: number): boolean {
  return stampsIn(table, column).length > 0 && !holdsStamps(table, column);
}

/** The columns that hold timestamps or are named as time. Failing those, the ones that have a unit of time. */
export function timeCandidates(table: Table): number[] {
  const columns = table.valueColumns.filter(
    (column) => !holdsDates(table, column) && !namesSpan(table.names[column] ?? ''),
  );
  const isRate = (name = ''): boolean =>
    wordsOf(name).at(-1) !== 'ms' && !/\(ms\)|\[ms\]/.test(name) && unitInName(name, 'speed') !== undefined;
  const timed = columns.filter((column) => !isRate(table.names[column]));
  const named = timed.filter((column) => holdsStamps(table, column) || namesTime(table.names[column] ?? ''));
  // A name of one letter, such as h or s, is a symbol and no unit.
  return named.length > 0
    ? named
    : timed.filter((column) => table.names[column]?.length !== 1 && statedUnit(table, column, 'time'));
}

/** Plain numbers are seconds, and a warning says so, unless the name or their size hints at something else. */
function assumeSeconds(table: Table, column: number): Unit | undefined {
  const [first, second = first] = table.sample.slice(0, 2).map(({ cells }) => Number(cells[column]?.replace(',', '.')));
  const isEpochInSmallerUnits = first > 1e11;
  const isSpreadsheetDate = first > 30_000 && first < 60_000 && second - first < 1e-3;
  if (isEpochInSmallerUnits || isSpreadsheetDate || hasBrackets(table.names[column] ?? '')) return undefined;
  table.report.warn(
    `${table.describe(column)} gives no unit and was read as seconds`,
    give('timeUnit', 'if it is not'),
  );
  return SECONDS;
}

export function numberClock(table: Table, column: number, unit: Unit): Clock {
  return (row) => unit.toSi(numberBeforeUnit(table, row, column, 'time'));
}

/** Whether 12:30 counts minutes (60) or seconds (1) in its last field. */
function shortStampScale(table: Table, row: Row, column: number, given?: Unit): number {
  const name = table.names[column] ?? '';
  const unit = given?.symbol ?? (/m:ss?\b|min:s/i.test(name) ? 's' : /h:mm?\b/i.test(name) ? 'min' : undefined);
  if (unit) return unit === 'min' || unit === 'h' ? 60 : 1;
  throw table.report.ask(`line ${row.line}: ${row.cells[column]} may end in seconds or in minutes`, 'timeUnit', [
    's',
    'min',
  ]);
}

function stampClock(table: Table, column: number, options: TimeOptions, given?: Unit): Clock {
  const dateOrder = checkChoice('dateOrder', options.dateOrder, ['dmy', 'mdy']);
  const dateColumn = table.valueColumns.find((other) => holdsDates(table, other));
  /** The orders of day and month that still fit, as indices into `Stamp.days`. */
  let orders = dateOrder ? [dateOrder === 'dmy' ? 0 : 1] : [0, 1];
  let origin: { days?: Stamp['days']; seconds: number } | undefined;
  let midnights = 0;
  let before = 0;

  /** The order matters only once the date changes. The one under which time runs on without a leap is then the right one. */
  function daysSince(first: number[], days: number[], seconds: number, row: Row): number {
    const elapsed = (order: number): number => days[order] - first[order];
    const step = (order: number): number => elapsed(order) * DAY + seconds - before;
    orders = orders.filter((order) => !Number.isNaN(elapsed(order)));
    if (orders.length === 0) throw table.fault(row, dateColumn ?? column, 'is not a date that exists');
    if (orders.length === 1 || elapsed(0) === elapsed(1)) return elapsed(orders[0]);
    const forwards = orders.filter((order) => step(order) >= 0);
    const fitting = forwards.length > 1 ? forwards.filter((order) => step(order) < MIDNIGHT_GAP) : [forwards[0] ?? 0];
    if (fitting.length !== 1) {
      const date = row.cells[dateColumn ?? column];
      throw table.report.ask(`line ${row.line}: ${date} may begin with the day or the month`, 'dateOrder', [
        'dmy',
        'mdy',
      ]);
    }
    orders = fitting;
    return elapsed(orders[0]);
  }

  return (row) => {
    const stamp = parseStamp(row.cells[column]?.slice(0, 120) ?? '');
    if (!stamp) throw table.fault(row, column, 'is not a time');
    const days = stamp.days ?? (dateColumn === undefined ? undefined : parseStamp(row.cells[dateColumn] ?? '')?.days);
    // Spreadsheets leave the time off a timestamp at midnight.
    const ofDay = (stamp.seconds ?? 0) * (stamp.isShort ? shortStampScale(table, row, column, given) : 1);
    origin ??= { days, seconds: ofDay };
    let seconds = ofDay - origin.seconds;
    if (days && origin.days) {
      midnights = daysSince(origin.days, days, seconds, row);
    } else if (Math.abs(before - seconds - (midnights + 1) * DAY) < MIDNIGHT_GAP) {
      midnights++;
    }
    seconds += midnights * DAY;
    before = seconds;
    return seconds + stamp.fraction;
  };
}

export function clockOf(table: Table, column: number, options: TimeOptions): Clock {
  const given = givenUnit('timeUnit', options.timeUnit, 'time');
  if (holdsStamps(table, column) || holdsDates(table, column)) return stampClock(table, column, options, given);
  if (!given && table.mayBeTitled && /^(?:day|hour|minute)$/i.test(table.names[column])) {
    table.report.warn(
      `the name of ${table.describe(column)} was read as its unit`,
      give('timeUnit', 'if it is part of a title'),
    );
  }
  const assumed = given ?? (statedUnit(table, column, 'time') ? undefined : assumeSeconds(table, column));
  return numberClock(table, column, settleUnit(table, column, 'time', 'timeUnit', assumed));
}

/** `time − origin`, less the noise that is left when two large numbers such as Unix times cancel. */
export function elapsedSince(origin: number, time: number): number {
  if (origin === 0) return time;
  const scale = 10 ** Math.min(22, Math.floor(15.4 - Math.log10(Math.max(Math.abs(origin), Math.abs(time)))));
  return scale > 1 ? Math.round((time - origin) * scale) / scale : time - origin;
}
