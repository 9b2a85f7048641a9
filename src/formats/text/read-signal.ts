// A text file is scanned once, to check it and to note where each block of samples begins. After that it is read by ranges.
import type { Samples } from '../../model/data.js';
import type { Report } from '../messages.js';
import { type Contents, chooseTracks, type RecordingOptions } from '../recording.js';
import { type FileSource, readUpTo } from '../source.js';
import { type Block, BlockCache } from './block-cache.js';
import { readBlock } from './blocks.js';
import { parseComplex } from './cells.js';
import { clockOf, holdsStamps } from './clock.js';
import { detectEncoding } from './encoding.js';
import { MOST_JUDGED_COLUMNS, type Row } from './layout.js';
import { countLineEnds } from './lines.js';
import { findSignalColumns, rateInPreamble, type Track } from './signal-columns.js';
import { Spacing } from './spacing.js';
import { Table } from './table.js';

const MOST_TRACK_ROWS = 8;
const LEAST_SAMPLES_IN_A_ROW = 32;
const MOST_ROW_FILE_BYTES = 2 ** 25;
/** Times from here up are dates, and no offset into the recording. */
const EARLIEST_EPOCH = 1e8;

function complexAt(table: Table, row: Row, column: number): [real: number, imag: number] {
  const pair = parseComplex(row.cells[column] ?? '') ?? [table.number(row, column), 0];
  if (!pair.every(Number.isFinite)) throw table.fault(row, column, 'is not a finite number');
  return pair;
}

function samplesOf(table: Table, rows: Row[], { column, imagColumn, complex }: Track): Samples {
  const real = new Float64Array(rows.length);
  const imag = new Float64Array(complex ? rows.length : 0);
  rows.forEach((row, n) => {
    if (complex && imagColumn === undefined) [real[n], imag[n]] = complexAt(table, row, column);
    else real[n] = table.number(row, column);
    if (imagColumn !== undefined) imag[n] = table.number(row, imagColumn);
  });
  return complex ? { real, imag } : { real };
}

function chooseTrack(tracks: Track[], options: RecordingOptions, report: Report): Track {
  if (tracks.length === 0) throw report.error('there is a column of time, but none of samples');
  const { complex } = tracks[options.track ?? 0] ?? tracks[0];
  const [first, second] = chooseTracks(tracks.length, complex, options, report).map((index) => tracks[index]);
  return second ? { column: first.column, imagColumn: second.column, complex: true } : first;
}

/** MATLAB writes a row vector as one long line, and NumPy a pair of arrays as two. */
function liesInRows({ names, sample, valueColumns }: Table): boolean {
  const leastColumns = sample.length === 1 ? 3 : LEAST_SAMPLES_IN_A_ROW;
  return names.length === 0 && sample.length <= MOST_TRACK_ROWS && valueColumns.length >= leastColumns;
}

function readRowVectors(table: Table, lines: Row[], options: RecordingOptions): Contents {
  const complex = lines.some(({ cells }) => cells.some((cell) => /[ij]\)?$/.test(cell)));
  const [first, second] = chooseTracks(lines.length, complex, options, table.report).map((index) => lines[index]);
  const length = first.cells.findLastIndex(Boolean) + 1;
  const samples = { real: new Float64Array(length), imag: new Float64Array(length) };
  for (let column = 0; column < length; column++) {
    [samples.real[column], samples.imag[column]] = complexAt(table, first, column);
    if (second) samples.imag[column] = table.number(second, column);
  }
  const isComplex = complex || second !== undefined;
  const read = async (offset: number, count: number): Promise<Samples> => ({
    real: samples.real.slice(offset, offset + count),
    ...(isComplex && { imag: samples.imag.slice(offset, offset + count) }),
  });
  return { format: 'text', tracks: lines.length, length, complex: isComplex, sampleRate: rateInPreamble(table), read };
}

export async function readTextSignal(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const encoding = detectEncoding(await readUpTo(file, 0, 4096), report, options.encoding);
  const head = await readBlock(file, 0, encoding, report);
  const table = new Table(head.text, { ...options, mayBeOneColumn: true }, report);
  if (liesInRows(table) && file.size <= MOST_ROW_FILE_BYTES) {
    const lines = table.allRows(encoding.decode(await readUpTo(file, 0, file.size)));
    if (lines.length <= MOST_TRACK_ROWS) return readRowVectors(table, lines, options);
  }
  if (table.valueColumns.length >= MOST_JUDGED_COLUMNS) {
    throw report.error(
      `line ${table.sample[0].line} has over ${MOST_JUDGED_COLUMNS - 1} columns; write one sample to a line`,
    );
  }

  const { time, realization, tracks } = findSignalColumns(table, options);
  // Realizations count as the tracks, and how many there are is known only after the scan.
  const track = chooseTrack(tracks, realization === undefined ? options : { iq: options.iq }, report);
  const wanted = options.track ?? 0;
  const isWanted = (row: Row): boolean => realization === undefined || runs.get(row.cells[realization]) === wanted;
  const runs = new Map<string, number>();
  const parse = async ({ byte, line }: Block): Promise<Samples> => {
    const { text } = await readBlock(file, byte, encoding, report);
    return samplesOf(table, [...table.rows(text, line, () => {})].filter(isWanted), track);
  };
  const cache = new BlockCache(track.complex, parse, report);
  const clock = time === undefined ? undefined : clockOf(table, time, options);
  const spacing = new Spacing();

  let length = 0;
  for (let byte = 0, line = 1; byte < file.size; ) {
    options.signal?.throwIfAborted();
    const { text, end } = byte === 0 ? head : await readBlock(file, byte, encoding, report);
    const all = [...table.rows(text, line, end === file.size ? (row) => table.warnOfFooter(row) : undefined)];
    if (realization !== undefined)
      for (const { cells } of all) runs.set(cells[realization], runs.get(cells[realization]) ?? runs.size);
    const rows = all.filter(isWanted);
    if (clock) for (const row of rows) spacing.add(clock(row), row.line);
    if (rows.length > 0)
      cache.keep(cache.blocks.push({ sample: length, byte, line }) - 1, samplesOf(table, rows, track));
    length += rows.length;
    line += countLineEnds(text);
    byte = end;
    options.onProgress?.(end / file.size);
  }
  if (realization !== undefined) chooseTracks(runs.size, true, options, report);

  const statedRate = rateInPreamble(table);
  const timedRate = spacing.rate((options.sampleRate ?? statedRate) !== undefined, report);
  const differ = statedRate && timedRate && Math.abs(timedRate / statedRate - 1) > 0.01;
  if (differ && options.sampleRate === undefined) {
    throw report.error(
      `the heading gives ${statedRate} Hz, but the times give ${timedRate} Hz; give --sample-rate`,
      'sampleRate',
    );
  }
  const sampleRate = statedRate ?? timedRate;
  const isOffset = time !== undefined && !holdsStamps(table, time) && Math.abs(spacing.first) < EARLIEST_EPOCH;
  const start = isOffset ? Math.round(spacing.first * (options.sampleRate ?? sampleRate ?? 0)) : 0;
  return {
    format: 'text',
    tracks: realization === undefined ? tracks.length : runs.size,
    length,
    complex: track.complex,
    sampleRate,
    start: Number.isSafeInteger(start) && start !== 0 ? start : undefined,
    read: (offset, count) => cache.read(offset, count),
  };
}
