// A text file is scanned once, to check it and to note where each block of samples begins. After that it is read by ranges.

import type { Samples } from '../../core/results.js';
import type { Format } from '../format.js';
import { describeSheet } from '../instruments/instruments.js';
import type { Report } from '../messages.js';
import { profileFormatOf } from '../profile/formats.js';
import { type Contents, chooseTracks, type RecordingOptions } from '../recording.js';
import { type FileSource, readUpTo } from '../source.js';
import { pairedRows } from './alternating.js';
import { BlankEnds } from './blank-ends.js';
import { type Block, BlockCache } from './block-cache.js';
import { readBlock } from './blocks.js';
import { EmptyRows } from './empty-rows.js';
import { detectEncoding, looksLikeText } from './encoding.js';
import { MAX_JUDGED_COLUMNS, type Row } from './layout.js';
import { countLineEnds } from './lines.js';
import { liesInRows, MAX_TRACK_ROWS, readRowVectors } from './row-vectors.js';
import type { Track } from './signal-columns.js';
import { formOf, planFromColumns, planFromSheet } from './signal-plan.js';
import { Spacing } from './spacing.js';
import { headOf, Table } from './table.js';
import { timeAxisOf } from './time-axis.js';
import { writeCsv } from './write-signal.js';

const MAX_ROW_FILE_BYTES = 2 ** 25;

/** A column of Q may carry its i. */
function imagPart(table: Table, row: Row, column: number): number {
  if (!/[ij]$/i.test(row.cells[column] ?? '')) return table.number(row, column);
  const [real, imag] = table.complex(row, column);
  if (real !== 0) throw table.fault(row, column, 'has a real part, in a column of imaginary ones');
  return imag;
}

function samplesOf(table: Table, rows: Row[], { column, imagColumn, complex }: Track): Samples {
  const real = new Float64Array(rows.length);
  const imag = new Float64Array(complex ? rows.length : 0);
  rows.forEach((row, n) => {
    if (complex && imagColumn === undefined) [real[n], imag[n]] = table.complex(row, column);
    else real[n] = table.number(row, column);
    if (imagColumn !== undefined) imag[n] = imagPart(table, row, imagColumn);
  });
  return complex ? { real, imag } : { real };
}

/** Audacity's export does this by default. The signs are lost, so each tone shows at twice its frequency. */
function warnOfDecibels(table: Table, { column }: Track): void {
  const isStated = table.preamble.some((line) => /\bvalues (on|in) (a )?(dB|decibel)/i.test(line.slice(0, 1000)));
  if (!isStated && !/(?<![A-Za-z])dB(m|FS|V|u)?(?![A-Za-z])/.test(table.names[column] ?? '')) return;
  table.report.warn(
    'the values are in decibels and were read as they are, so their spectrum is not that of the signal',
    'export linear samples for that',
  );
}

async function readTextSignal(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const encoding = detectEncoding(await readUpTo(file, 0, 4096), report, options.encoding);
  const head = await readBlock(file, 0, encoding, report);
  const gps = profileFormatOf(head.text.slice(0, 2 ** 16));
  if (gps) throw report.error(`the file is a GPS log (${gps.name}), which is a speed profile and no recording`);
  const sheet = describeSheet(headOf(head.text), report);
  const table = new Table(head.text, { ...options, mayBeOneColumn: true, form: sheet && formOf(sheet) }, report);
  if (liesInRows(table) && file.size <= MAX_ROW_FILE_BYTES) {
    const lines = table.allRows(encoding.decode(await readUpTo(file, 0, file.size)));
    if (lines.length <= MAX_TRACK_ROWS) return readRowVectors(table, lines, options);
  }
  if (table.valueColumns.length >= MAX_JUDGED_COLUMNS) {
    throw report.error(
      `line ${table.sample[0].line} has over ${MAX_JUDGED_COLUMNS - 1} columns; write one sample to a line`,
    );
  }

  const plan = sheet ? planFromSheet(table, sheet, options) : planFromColumns(table, options);
  const { track, realization, clock } = plan;
  warnOfDecibels(table, track);
  const blankEnds = sheet && new BlankEnds(table, track.column, clock !== undefined);
  const wanted = options.track ?? 0;
  const isWanted = (row: Row): boolean =>
    blankEnds
      ? Boolean(row.cells[track.column])
      : realization === undefined || runs.get(row.cells[realization]) === wanted;
  const runs = new Map<string, number>();
  const parse = async ({ byte, line }: Block): Promise<Samples> => {
    const { text } = await readBlock(file, byte, encoding, report);
    return samplesOf(table, [...table.rows(text, line, () => {})].filter(isWanted), track);
  };
  const cache = new BlockCache(track.complex, parse, report);
  const spacing = new Spacing();
  const emptyRows = new EmptyRows(table.valueColumns.length === 1);

  let length = 0;
  for (let byte = 0, line = 1; byte < file.size; ) {
    options.signal?.throwIfAborted();
    const { text, end } = byte === 0 ? head : await readBlock(file, byte, encoding, report);
    const all = [...table.rows(text, line, end === file.size ? (row) => table.warnOfFooter(row) : undefined)];
    if (realization !== undefined)
      for (const { cells } of all) runs.set(cells[realization], runs.get(cells[realization]) ?? runs.size);
    blankEnds?.add(all);
    const rows = all.filter(isWanted);
    if (clock) for (const row of rows) spacing.add(clock(row), row.line);
    else if (!sheet?.isAside) emptyRows.add(text, line, all);
    if (rows.length > 0)
      cache.keep(cache.blocks.push({ sample: length, byte, line }) - 1, samplesOf(table, rows, track));
    length += rows.length;
    line += countLineEnds(text);
    byte = end;
    options.onProgress?.(end / file.size);
  }
  if (realization !== undefined) chooseTracks(runs.size, true, options, report);
  emptyRows.warn(report);
  blankEnds?.warn();

  const contents: Contents = {
    format: sheet ? `text, ${sheet.maker}` : 'text',
    centerFrequency: sheet?.centerFrequency,
    tracks: realization === undefined ? plan.tracks : runs.size,
    length,
    complex: track.complex,
    ...timeAxisOf(table, spacing, plan.startTime(spacing.first, blankEnds?.leading ?? 0), options, plan.heading),
    read: (offset, count) => cache.read(offset, count),
  };
  return sheet?.alternates ? pairedRows(contents, options, report) : contents;
}

/** Unsigned bytes lie about 128, clear of the control codes, and so pass for text. But they make neither words nor numbers. */
function isJumble(start: string): boolean {
  const shareOf = (pattern: RegExp): number => (start.match(pattern)?.length ?? 0) / start.length;
  return start.length >= 64 && shareOf(/[ \t\r\n]/g) < 0.02 && shareOf(/[\d.,;+-]/g) < 0.4;
}

export const text: Format = {
  name: 'text',
  resembles(head, _, options, report) {
    const encoding = detectEncoding(head, report, options.encoding);
    return looksLikeText(head, encoding) && !isJumble(encoding.decode(head));
  },
  read: readTextSignal,
  writers: { csv: writeCsv },
};
