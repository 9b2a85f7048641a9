// An instrument's export is a table under a heading of its own, which says where the samples are and how they are timed.
import { quote, type Report } from '../messages.js';
import { findUnit } from '../quantity.js';
import { parseNumber } from '../text/cells.js';
import type { Form, Row } from '../text/layout.js';
import { cellsOf, type Delimiter, type Line } from '../text/lines.js';
import type { Track } from '../text/signal-columns.js';

export interface Trace extends Track {
  /** The column of its times, in seconds. */
  timeColumn?: number;
  /** Whether that column counts periods from `startTime` instead. */
  countsSamples?: boolean;
  /** Seconds. */
  period?: number;
  startTime?: number;
  /** Why the rate is not sure. */
  doubt?: string;
}

export interface Sheet extends Omit<Form, 'valueColumns'> {
  traces: Trace[];
  centerFrequency?: number;
  /** Whether the rows of a trace are I and Q by turns. Its period and its times are then those of the rows. */
  alternates?: boolean;
}

export interface Instrument {
  name: string;
  /** Undefined if these first lines of a file are not its own. */
  describe(head: Line[], report: Report): Sheet | undefined;
}

/** The lines of a heading, parted as the one that shows whose they are. */
export class Heading {
  private constructor(
    readonly rows: Row[],
    readonly delimiter: Delimiter,
    /** The row with the sign. */
    readonly signed: Row,
  ) {}

  /** @param sign Matches a line up to its first delimiter, or further. */
  static find(head: Line[], sign: RegExp): Heading | undefined {
    const at = head.findIndex(({ text }) => sign.test(text.slice(0, 1000).replace(/["']/g, '').trim()));
    if (at < 0) return undefined;
    const delimiter = (/[\t;,|]/.exec(head[at].text)?.[0] ?? ' ') as Delimiter;
    const rows = head.map(({ line, text }) => ({ line, cells: cellsOf(text, delimiter) }));
    return new Heading(rows, delimiter, rows[at]);
  }

  row(name: RegExp): Row | undefined {
    return this.rows.find(({ cells }) => name.test(cells[0] ?? ''));
  }

  after({ line }: Row): Row | undefined {
    return this.rows.find((row) => row.line > line);
  }

  /** The cell beside a name. */
  setting(name: RegExp): string | undefined {
    return this.row(name)?.cells[1];
  }
}

/** Undefined for what is no finite number. A heading has no separators of thousands. */
export function figureIn(cell = ''): number | undefined {
  const figure = parseNumber(cell, cell.includes(',') ? ',' : '.');
  return Number.isFinite(figure) ? figure : undefined;
}

export function periodIn(cell: string | undefined, name: string, report: Report): number {
  const period = figureIn(cell) ?? NaN;
  if (period > 0 && 1 / period < Infinity) return period;
  throw report.error(`the heading's ${name} is ${cell ? quote(cell) : 'missing'}, but must be a time above 0`);
}

/** Instruments save spectra in the same layout, and those would pass for recordings. */
export function requireTime(unit: string | undefined, report: Report): void {
  if (!unit || !(findUnit(unit, 'frequency') || /^freq/i.test(unit))) return;
  throw report.error(
    `the file holds a spectrum: its x axis is ${quote(unit)}`,
    undefined,
    'save the waveform over time',
  );
}

export const filledColumns = ({ cells }: Row): number[] => cells.flatMap((cell, column) => (cell ? [column] : []));
