import { refuse } from '../../core/schema.js';
import type { RecordShape, RowLayout } from '../../distributions/distribution.js';
import { durationWarnings } from '../duration.js';
import type { AnalyzeOptions } from '../options.js';

const DEFAULT_ROWS = 1024;
/** The most rows that a `hop` with no `rows` gives. */
const MAX_IMPLIED_ROWS = 16_384;

type Placement = Pick<RowLayout, 'rows' | 'start' | 'hop'>;

/** Rows whose hops tile the record, with what is left over shared between its two ends. */
function spanRecord(length: number, wantedRows: number | undefined): Placement {
  const hop = Math.ceil(length / (wantedRows ?? DEFAULT_ROWS));
  const rows = wantedRows ?? Math.ceil(length / hop);
  return { rows, hop, start: Math.max(0, Math.floor(hop / 2) - Math.floor((rows * hop - length) / 2)) };
}

function placeAsAsked({ rows, start = 0, hop, duration }: AnalyzeOptions, reader: RecordShape): Placement {
  if (duration === undefined) {
    const toTheEnd = Math.max(1, Math.ceil((reader.length - start) / (hop ?? 1)));
    return { rows: rows ?? Math.min(toTheEnd, hop ? MAX_IMPLIED_ROWS : DEFAULT_ROWS), start, hop: hop ?? 1 };
  }
  const samples = duration * reader.sampleRate;
  rows ??= Math.round(samples / Math.max(1, Math.ceil(samples / (DEFAULT_ROWS - 1)))) + 1;
  return { rows, start, hop: rows === 1 ? 1 : Math.max(1, Math.round(samples / (rows - 1))) };
}

/** @param seen How many samples around its instant one row sees well. */
export function layOutRows(options: AnalyzeOptions, reader: RecordShape, seen: number): RowLayout {
  const { length } = reader;
  const spanning = [options.start, options.hop, options.duration].every((value) => value === undefined);
  const { rows, start, hop } = spanning ? spanRecord(length, options.rows) : placeAsAsked(options, reader);
  const last = start + (rows - 1) * hop;
  // Positions are doubled for the interpolator, and must stay exact.
  if (Math.max(-start, last) + hop > 2 ** 51) {
    const field = Math.abs(start) > 2 ** 50 ? 'start' : options.duration === undefined ? 'hop' : 'duration';
    refuse(`grid.${field}`, options[field], 'small enough to keep every row within 2^51 samples of the record');
  }

  const warnings = durationWarnings({ duration: options.duration, period: 1 / reader.sampleRate, rows });
  if (last < 0 || start >= length) {
    warnings.push(`Every row lies outside the record, whose samples run from 0 to ${length - 1}.`);
  } else if (options.rows === undefined && options.hop !== undefined && last + hop < length) {
    warnings.push(`The ${rows} rows end at sample ${last} of ${length}. Give rows, or a longer hop, to see the rest.`);
  }
  return { rows, start, hop, reduce: options.reduce ?? (spanning && hop > seen ? 'mean' : 'none'), warnings };
}
