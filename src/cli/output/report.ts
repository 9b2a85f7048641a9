import { InputError } from '../../core/errors.js';
import { floatTypeOf } from '../../formats/binary/pack.js';
import { encodeMat, matColumn } from '../../formats/mat/write.js';
import { npyArray } from '../../formats/npy/write.js';
import { type Chunk, chain, type Stream } from '../../formats/stream.js';
import { CsvWriter } from '../../formats/text/csv-writer.js';
import { encodeZip } from '../../formats/zip/write.js';
import type { ValuesOf } from '../flags/flag.js';
import { JSON_OUTPUT, OUTPUT } from '../flags/tables.js';
import { warn } from './complaints.js';
import { checkDestination, STANDARD_OUTPUT } from './destination.js';
import { FIGURE_EXTENSIONS, type OutputFlags, printSummary, type Target, targetOf } from './target.js';
import { escapeUnseen } from './text.js';
import { writeFiles } from './write-files.js';

export const REPORT_GROUPS = { Output: { ...JSON_OUTPUT, ...OUTPUT } };
export type ReportFlags = OutputFlags & ValuesOf<typeof JSON_OUTPUT>;

export interface Column {
  /** Its name in .npz and .mat, as in the library. */
  key: string;
  /** Its name in CSV, with the unit. */
  header: string;
  values: Float64Array;
}

export const valuesByKey = (columns: Column[]): Record<string, Float64Array> =>
  Object.fromEntries(columns.map(({ key, values }) => [key, values]));

/** A small result, in each of the forms that it can be given in. */
export interface Report {
  data: object;
  columns: Column[];
  summary: string[][];
  warnings?: string[];
}

const NUMBERS_PER_CHUNK = 65_536;

/** JSON in pieces, with each typed array on one line, since one may hold millions. Infinity and NaN become null. */
function* jsonOf(value: unknown, indent = ''): Generator<string> {
  if (value instanceof Float64Array) {
    yield '[';
    for (let at = 0; at < value.length; at += NUMBERS_PER_CHUNK) {
      yield (at > 0 ? ',' : '') + JSON.stringify([...value.subarray(at, at + NUMBERS_PER_CHUNK)]).slice(1, -1);
    }
    yield ']';
  } else if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    yield '{';
    for (const [index, [key, field]] of Object.entries(value).entries()) {
      yield `${index > 0 ? ',' : ''}\n${indent}  ${JSON.stringify(key)}: `;
      yield* jsonOf(field, `${indent}  `);
    }
    yield `\n${indent}}${indent ? '' : '\n'}`;
  } else yield escapeUnseen(JSON.stringify(value ?? null));
}

function csvOf(columns: Column[]): Stream<Uint8Array> {
  const writer = new CsvWriter();
  function* lines(table: Column[]): Generator<Chunk> {
    for (let row = 0; row < table[0].values.length; row++) {
      for (const { values } of table) writer.float(values[row], values.BYTES_PER_ELEMENT);
      if (writer.endRow()) yield writer.take();
    }
  }
  const headers = columns.map(({ header }) => header);
  return writer.file(headers, chain([columns]), lines);
}

function npzOf(columns: Column[]): Stream<Uint8Array> {
  const entries = columns.map(({ key, values: real }) => ({
    name: `${key}.npy`,
    ...npyArray(floatTypeOf({ real }), [real.length], [{ real }]),
  }));
  return encodeZip(entries).chunks;
}

export const REPORT_ENCODERS: Record<
  string,
  (report: Pick<Report, 'data' | 'columns'>) => Stream<Uint8Array | string>
> = {
  json: ({ data }) => jsonOf(data),
  csv: ({ columns }) => csvOf(columns),
  npz: ({ columns }) => npzOf(columns),
  mat: ({ columns }) => encodeMat(columns.map(({ key, values }) => matColumn(key, values))).chunks,
};

export const REPORT_EXTENSIONS = Object.keys(REPORT_ENCODERS);

/** @param figure For a report that can also be drawn. */
export async function deliverReport<Result extends Report>(
  compute: () => Result | Promise<Result>,
  flags: ReportFlags,
  figure?: (report: Result, target: Target) => Promise<void>,
): Promise<void> {
  const target = targetOf(flags, [...REPORT_EXTENSIONS, ...(figure ? FIGURE_EXTENSIONS : [])]);
  if (flags.json && flags.out === STANDARD_OUTPUT) throw new InputError('--json and --out - both print: give one.');
  const report = await compute();
  warn(report.warnings ?? []);
  if (target && FIGURE_EXTENSIONS.includes(target.extension)) await figure?.(report, target);
  else if (target) await writeFiles([{ destination: target, chunks: REPORT_ENCODERS[target.extension](report) }]);
  if (!flags.json) return printSummary(report.summary, flags, target);
  await writeFiles([{ destination: checkDestination(STANDARD_OUTPUT), chunks: jsonOf(report.data) }]);
}
