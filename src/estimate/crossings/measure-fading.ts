import { levelSchema, USUAL_LEVEL_DB } from '../../channel/link/level.js';
import type { LevelCrossings } from '../../channel/link/level-crossings.js';
import { checkSignal } from '../../core/check-signal.js';
import { type Control, controlSchema, Progress } from '../../core/progress.js';
import type { Signal, SignalReader } from '../../core/results.js';
import { check, fields, flag, integerIn, optional } from '../../core/schema.js';
import { bandSchema, checkBand } from '../../dsp/check-band.js';

/** The level to count at, the rows to count in, and how the record is prepared. */
export interface FadingOptions {
  /** The envelope's level, against the rms of the whole record. Default −10. */
  levelDb?: number;
  /** Equal stretches of the record. By default as many as have about 100 crossings each or more, up to 64. */
  rows?: number;
  /** The hertz to keep, on the recording's own axis. It leaves out the noise beside the fading. */
  band?: [low: number, high: number];
  /** Whether to interpolate, where fades would fall between the samples. Default false, or true with a `band`. */
  oversample?: boolean;
}

/** One value for each row, whose time is its middle. A row with no crossing has a `fadeDuration` of NaN. */
export interface MeasuredFading extends LevelCrossings {
  /** How many were counted. The rate is uncertain by about one part in the square root of this. */
  crossings: Float64Array;
  /** Seconds. */
  rowDuration: number;
  /** The level that was counted at. */
  levelDb: number;
  warnings: string[];
}

const MOST_ROWS = 1_000_000;

/**
 * Counts how often a record's envelope rises through a level, and how long its fades last. It reads the record twice,
 * and holds none of it.
 * @example
 * const { times, crossingRate, fadeDuration, warnings } = await measureFading(signal, { levelDb: -10, rows: 4 });
 */
export async function measureFading(
  signal: Signal | SignalReader,
  options: FadingOptions = {},
  control: Control = {},
): Promise<MeasuredFading> {
  const progress = new Progress(check(controlSchema, control, 'call'));
  const reader = checkSignal(signal, progress);
  const schema = fields<FadingOptions>({
    levelDb: levelSchema,
    rows: optional(integerIn(1, Math.min(MOST_ROWS, reader.length))),
    band: bandSchema,
    oversample: optional(flag),
  });
  const { levelDb = USUAL_LEVEL_DB, rows, band, oversample = band !== undefined } = check(schema, options, 'options');
  const settled = { levelDb, rows, oversample, band: band && checkBand(band, reader, 'options.band') };
  const { countFading } = await import('./count-fading.js');
  return countFading(reader, settled, progress);
}
