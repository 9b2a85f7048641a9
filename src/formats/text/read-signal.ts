// A text file is scanned once, to check it and to note where each block of samples begins. After that it is read by ranges.
import type { Samples } from '../../model/data.js';
import { lastFrom } from '../binary/contents.js';
import type { Report } from '../messages.js';
import { type Contents, chooseTracks, type RecordingOptions } from '../recording.js';
import { type FileSource, readUpTo } from '../source.js';
import { readBlock } from './blocks.js';
import { parseComplex } from './cells.js';
import { clockOf, holdsStamps } from './clock.js';
import { detectEncoding } from './encoding.js';
import type { Row } from './layout.js';
import { countLineEnds } from './lines.js';
import { findSignalColumns, rateInPreamble, type Track } from './signal-columns.js';
import { Spacing } from './spacing.js';
import { Table } from './table.js';

interface Block {
  sample: number;
  byte: number;
  line: number;
}

/** Parsed blocks are kept up to this many samples, which is 32 MB when they are complex. */
const KEPT_SAMPLES = 2 ** 21;
/** Times from here up are dates, and no offset into the recording. */
const EARLIEST_EPOCH = 1e8;

function samplesOf(table: Table, rows: Row[], { column, imagColumn, complex }: Track): Samples {
  const real = new Float64Array(rows.length);
  const imag = new Float64Array(complex ? rows.length : 0);
  rows.forEach((row, n) => {
    const pair = complex && imagColumn === undefined ? parseComplex(row.cells[column] ?? '') : undefined;
    if (pair && !pair.every(Number.isFinite)) throw table.fault(row, column, 'is not a finite number');
    real[n] = pair ? pair[0] : table.number(row, column);
    if (complex) imag[n] = pair ? pair[1] : imagColumn === undefined ? 0 : table.number(row, imagColumn);
  });
  return complex ? { real, imag } : { real };
}

function chooseTrack(tracks: Track[], options: RecordingOptions, report: Report): Track {
  if (tracks.length === 0) throw report.error('there is a column of time, but none of samples');
  const { complex } = tracks[options.track ?? 0] ?? tracks[0];
  const [first, second] = chooseTracks(tracks.length, complex, options, report).map((index) => tracks[index]);
  return second ? { column: first.column, imagColumn: second.column, complex: true } : first;
}

/** MATLAB writes a row vector as one long line. */
function readRowVector(table: Table, options: RecordingOptions): Contents {
  const [{ line, cells }] = table.sample;
  const rows = cells.slice(0, cells.findLastIndex(Boolean) + 1).map((cell) => ({ line, cells: [cell] }));
  const track = { column: 0, complex: cells.some((cell) => /[ij]\)?$/.test(cell)) };
  const { real, imag } = samplesOf(table, rows, chooseTrack([track], options, table.report));
  const read = async (offset: number, count: number): Promise<Samples> => ({
    real: real.slice(offset, offset + count),
    ...(imag && { imag: imag.slice(offset, offset + count) }),
  });
  return {
    format: 'text',
    tracks: 1,
    length: rows.length,
    complex: track.complex,
    sampleRate: rateInPreamble(table),
    read,
  };
}

/** Reads ranges from blocks, keeping the latest ones. */
class BlockCache {
  readonly blocks: Block[] = [];
  private readonly kept = new Map<number, Samples>();
  private keptSamples = 0;

  constructor(
    private readonly complex: boolean,
    private readonly parse: (block: Block) => Promise<Samples>,
    private readonly report: Report,
  ) {}

  keep(index: number, samples: Samples): void {
    if (this.kept.has(index)) return;
    this.kept.set(index, samples);
    this.keptSamples += samples.real.length;
    for (const [oldest, { real }] of this.kept) {
      if (this.keptSamples <= KEPT_SAMPLES) break;
      this.kept.delete(oldest);
      this.keptSamples -= real.length;
    }
  }

  async read(offset: number, count: number): Promise<Samples> {
    const real = new Float64Array(count);
    const imag = new Float64Array(this.complex ? count : 0);
    for (let done = 0; done < count; ) {
      const index = lastFrom(this.blocks, offset + done);
      const samples = this.kept.get(index) ?? (await this.parse(this.blocks[index]));
      this.keep(index, samples);
      const from = offset + done - this.blocks[index].sample;
      const to = Math.min(samples.real.length, from + count - done);
      if (to <= from) throw this.report.error('the file has changed since it was opened');
      real.set(samples.real.subarray(from, to), done);
      if (samples.imag) imag.set(samples.imag.subarray(from, to), done);
      done += to - from;
    }
    return this.complex ? { real, imag } : { real };
  }
}

export async function readTextSignal(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const encoding = detectEncoding(await readUpTo(file, 0, 4096), report, options.encoding);
  const head = await readBlock(file, 0, encoding, report);
  const table = new Table(head.text, { ...options, mayBeOneColumn: true }, report);
  const isOneRow = table.sample.length === 1 && !/\S/.test((await readBlock(file, head.end, encoding, report)).text);
  if (isOneRow && table.valueColumns.length > 2 && table.names.length === 0) return readRowVector(table, options);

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
