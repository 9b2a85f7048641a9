import type { Tap } from '../channel/multipath/taps.js';
import { tapList } from '../channel/schema.js';
import { InputError } from '../core/errors.js';
import { isObject } from '../core/schema.js';
import { checkJson } from './json.js';
import { counted, give, Report } from './messages.js';
import { candidates, type Point, type PowerTableOptions, readPowers } from './power-table.js';
import { decodeText } from './text/encoding.js';
import { hasWord } from './text/headings.js';
import { Table } from './text/table.js';

/** Which columns of a table hold the delay and the power, and their units, where it does not say. */
export interface TapTableOptions extends PowerTableOptions {
  /** A name from the header, or a number from 1. */
  delayColumn?: string | number;
  /** `s`, `ms`, `us` or `ns`. */
  delayUnit?: string;
}

const namesDelay = hasWord('\\w*delays?|tau|τ|verzogerung|laufzeit|retard|retardo');

const namesLevel = (name: string): boolean => /db|power|gain|level|pegel|leistung|puissance|potencia/i.test(name);

const delayCandidates = (table: Table): number[] => candidates(table, 'time', namesDelay);

/** Whether its headings name both a delay and a power. */
export const isTapTable = (table: Table): boolean =>
  table.columnsWhere(namesDelay).length > 0 && table.columnsWhere(namesLevel).length > 0;

/** Whether the start of some JSON is that of taps, and not of a scenario that may hold some. */
export const isTapJson = (text: string): boolean =>
  /^\s*\[/.test(text) || (/"(taps|multipath)"\s*:/.test(text) && !/"(version|channel)"\s*:/.test(text));

/** A list of taps, or a multipath, a channel or a scenario that holds one. */
function tapsInJson(text: string, report: Report): unknown {
  let value: unknown = JSON.parse(checkJson(text, report));
  for (const field of ['channel', 'multipath', 'taps']) if (isObject(value) && field in value) value = value[field];
  return value;
}

/** Tables of 3GPP's kind say in a column of words how each row fades. Every tap here fades, as Rayleigh's does. */
function withoutDirectRay(points: Point[], report: Report): Point[] {
  const marked = (pattern: RegExp): Point[] => points.filter(({ cells }) => cells.some((cell) => pattern.test(cell)));
  const [rician] = marked(/^ric(e|ian|ean)\b/i);
  if (rician)
    report.warn(`line ${rician.line} is Rician, but was read as Rayleigh`, give('kFactor', 'for its line of sight'));
  const direct = marked(/^(los|line.of.sight|direct|specular)\b/i);
  // A word in every row names the scenario.
  if (direct.length === 0 || direct.length === points.length) return points;
  if (direct.length > 1) {
    report.warn(
      `${counted(direct.length, 'row')} are direct rays, but they fade as the others do`,
      give('kFactor', 'for one that does not'),
    );
    return points;
  }
  const scattered = points.filter((point) => point !== direct[0]);
  const kFactor = Number((direct[0].power / scattered.reduce((sum, { power }) => sum + power, 0)).toPrecision(4));
  const problem = `line ${direct[0].line} is a line of sight with K = ${kFactor}, which is no fading tap and was left out`;
  report.warn(problem, give('kFactor', `${kFactor} to add it`));
  return scattered;
}

function tapsInTable(text: string, options: TapTableOptions, report: Report): Tap[] {
  const table = new Table(text, options, report);
  const against = { candidates: delayCandidates(table), column: options.delayColumn, unit: options.delayUnit };
  const points = readPowers(table, text, { meaning: 'delay', dimension: 'time', ...against }, options);
  const early = points.find(({ place }) => place < 0);
  if (early) throw report.error(`line ${early.line} has a negative delay`, undefined, 'count from the first arrival');
  const heard = points.filter(({ power }) => power > 0);
  if (heard.length === 0) throw report.error('every power is zero');
  if (heard.length < points.length)
    report.warn(`left out ${counted(points.length - heard.length, 'tap')} with no power`);
  return withoutDirectRay(heard, report).map(({ place, power }) => ({ delay: place, powerDb: 10 * Math.log10(power) }));
}

/**
 * Reads a delay profile: a table of delay and power, or JSON with `taps` as a channel has them.
 * @example
 * const { multipath } = readTaps('taps.csv', new TextEncoder().encode('delay_ns,power_db\n0,0\n110,-9.7'));
 */
export function readTaps(
  name: string,
  bytes: Uint8Array,
  options: TapTableOptions = {},
): { multipath: { taps: Tap[] }; warnings: string[] } {
  const report = new Report(name, options);
  const text = decodeText(bytes, report, options.encoding);
  const isJson = /\.json$/i.test(name) || /^\s*(\{|\[\s*[[{\]])/.test(text);
  const taps = isJson ? tapsInJson(text, report) : tapsInTable(text, options, report);
  try {
    return { multipath: { taps: tapList(taps, 'taps') }, warnings: report.warnings };
  } catch (error) {
    throw error instanceof InputError ? report.error(error.message.replace(/\.$/, '')) : error;
  }
}
