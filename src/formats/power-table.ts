// What the tables of power over angle and of power over delay share.
import { give } from './messages.js';
import type { Dimension, Unit } from './quantity.js';
import { askForColumn, givenUnit, hasWord, numberBeforeUnit, settleUnit, statedUnit } from './text/headings.js';
import type { Row } from './text/layout.js';
import type { TextOptions } from './text/options.js';
import type { Table } from './text/table.js';

export interface PowerTableOptions extends TextOptions {
  /** The column of powers: a name from the header, or a number from 1. */
  powerColumn?: string | number;
  /** Its unit: `linear` or `dB`. */
  powerUnit?: string;
}

/** A row: its angle or delay, its linear power, its line and all its cells. */
export interface Point {
  place: number;
  power: number;
  line: number;
  cells: string[];
}

/** The column that the power is given against. */
interface Against {
  meaning: 'angle' | 'delay';
  dimension: Dimension;
  /** Those that its name or unit points to. */
  candidates: number[];
  column?: string | number;
  unit?: string;
}

const namesPower = hasWord(
  'p|powers?|pwr|pas|pdp|gains?|level|weight|density|pdf|psi|rssi|leistung|pegel|puissance|potencia|ψ',
);
const namesLoss = hasWord('\\w*loss(?:es)?|pl|att|atten|attenuation|\\w*dampfung|affaiblissement|atenuacion|perdidas?');
const hasAmplitudeWord = hasWord('amp|ampl|amplitudes?|amplitud|mag|magnitudes?|betrag|volts?|voltage');
const namesAmplitude = (name: string): boolean => hasAmplitudeWord(name) && !/power|squared?|\^ ?2|²/i.test(name);

export function candidates(table: Table, dimension: Dimension, names: (name: string) => boolean): number[] {
  return table.columnsWhere((name, column) => names(name) || statedUnit(table, column, dimension) !== undefined);
}

function chooseColumns(table: Table, against: Against, { powerColumn }: PowerTableOptions): [number, number] {
  const choose = (meaning: string, given: Against['column'], named: number[], others: number[]): number => {
    const option = `${meaning}Column`;
    if (given !== undefined) return table.find(option, given);
    const columns = named.length > 0 ? named : others;
    if (columns.length !== 1) throw askForColumn(table, meaning, option, named);
    return columns[0];
  };
  const { valueColumns } = table;
  const powers = candidates(table, 'ratio', (name) => namesPower(name) || namesLoss(name));
  const hasKnownName = powers.length > 0 || against.candidates.length > 0;
  if (!hasKnownName && (against.column ?? powerColumn) === undefined) table.dropDoubtfulNames();
  // With no header, the power is the second of two columns.
  const first = table.names.length === 0 && valueColumns.length === 2 ? valueColumns.slice(0, 1) : [];
  const named = against.candidates.filter((column) => !powers.includes(column));
  const place = choose(against.meaning, against.column, named, first);
  const isOther = (column: number): boolean => column !== place;
  return [place, choose('power', powerColumn, powers.filter(isOther), valueColumns.filter(isOther))];
}

/** A loss is the inverse of a power. One that is never above 0 dB was written as a gain already. */
function lossesToPowers(points: Point[], table: Table, column: number): Point[] {
  if (points.every(({ power }) => power <= 1)) {
    table.report.warn(`${table.describe(column)} is named as a loss but is never above 0 dB, so it was read as a gain`);
    return points;
  }
  const boundless = points.find(({ power }) => 1 / power === Infinity);
  if (boundless) throw table.report.error(`line ${boundless.line}, ${table.describe(column)}: the loss is too small`);
  table.report.warn(`${table.describe(column)} was read as a loss: the larger it is, the less power arrives`);
  return points.map((point) => ({ ...point, power: 1 / point.power }));
}

export function readPowers(table: Table, text: string, against: Against, options: PowerTableOptions): Point[] {
  const { meaning, dimension } = against;
  table.requireTwoColumns(`${meaning} and power`);
  const [placeColumn, powerColumn] = chooseColumns(table, against, options);
  const unitOf = (column: number, of: Dimension, option: string, given?: string): Unit =>
    settleUnit(table, column, of, option, givenUnit(option, given, of));
  const placeUnit = unitOf(placeColumn, dimension, `${meaning}Unit`, against.unit);
  const powerUnit = unitOf(powerColumn, 'ratio', 'powerUnit', options.powerUnit);

  const isAmplitude = powerUnit.symbol !== 'dB' && namesAmplitude(table.names[powerColumn] ?? '');
  if (isAmplitude) table.report.warn(`${table.describe(powerColumn)} is named as an amplitude, so it was squared`);

  const written = table.allRows(text).map((row: Row): Point => {
    const place = placeUnit.toSi(numberBeforeUnit(table, row, placeColumn, dimension));
    const isSilent = powerUnit.symbol === 'dB' && /^[-−](?:inf|infinity|∞)$/i.test(row.cells[powerColumn] ?? '');
    const level = isSilent ? 0 : powerUnit.toSi(numberBeforeUnit(table, row, powerColumn, 'ratio'));
    const power = isAmplitude ? level ** 2 : level;
    if (power < 0) throw table.fault(row, powerColumn, 'is a negative power', give('powerUnit', 'dB for decibels'));
    if (power === Infinity) throw table.fault(row, powerColumn, 'is too large for decibels');
    return { place, power, line: row.line, cells: row.cells };
  });
  return namesLoss(table.names[powerColumn] ?? '') ? lossesToPowers(written, table, powerColumn) : written;
}
