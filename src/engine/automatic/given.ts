// Options that were set by hand outrank the choice. They narrow what it looks at, and the rest is made to suit them.

import { longestLagFor } from '../../backends/axis.js';
import { InputError } from '../../core/errors.js';
import { limits } from '../../core/limits.js';
import type { SignalReader, Viewport } from '../../core/results.js';
import { option, say } from '../../core/wording.js';
import type { RecordShape } from '../../distributions/distribution.js';
import { DISTRIBUTIONS, type DistributionKind } from '../../distributions/index.js';
import { binsFrom } from '../../distributions/windowed/bins.js';
import { resolutionOf } from '../analysis/resolution.js';
import { layOutRows } from '../analysis/rows.js';
import type { AnalyzeOptions } from '../options.js';

export const MAX_SIDE = 16_384;

/** The rows that are placed by hand, if any. A start alone runs to the record's end. */
export function placedRows(
  { rows, start, hop, duration }: AnalyzeOptions,
  reader: RecordShape,
): AnalyzeOptions | undefined {
  if (start !== undefined && (hop ?? duration) === undefined)
    duration = Math.max(1, reader.length - 1 - start) / reader.sampleRate;
  const placed = Object.entries({ rows, start, hop, duration }).filter(([, value]) => value !== undefined);
  return placed.length > 0 ? Object.fromEntries(placed) : undefined;
}

/** A parameter such as the smoothing asks for a kind that has it. */
function impliedKind(options: AnalyzeOptions): DistributionKind | undefined {
  const named = DISTRIBUTIONS.flatMap(({ parameters }) => Object.keys(parameters)).filter((name) => name in options);
  if (options.kind || named.length === 0) return options.kind;
  return DISTRIBUTIONS.find(({ parameters }) => named.every((name) => name in parameters))?.kind;
}

interface Fixed {
  kind?: DistributionKind;
  resolution?: number;
  rows?: number;
  viewport: Partial<Viewport>;
}

/** What the given options leave the choice no say in. */
export function fixedBy(given: AnalyzeOptions, reader: SignalReader, resolution: number | undefined): Fixed {
  if (resolution && given.maxLag !== undefined)
    throw new InputError(say`${option('resolution')} and ${option('grid.maxLag')} set the same thing: give only one.`);
  const kind = impliedKind(given);
  // This also checks the options, before any is used.
  const own = resolutionOf(reader, { ...given, kind });
  const { sampleRate, complex, start: origin = 0 } = reader;
  const placed = placedRows(given, reader);
  const layout = placed && layOutRows(placed, reader, 0);
  const band =
    given.band ?? (complex && !own.at && given.oversample === false ? [-sampleRate / 4, sampleRate / 4] : undefined);
  const [first, last] = layout ? [0, layout.rows - 1].map((row) => origin + layout.start + row * layout.hop) : [];
  return {
    kind,
    resolution: given.maxLag === undefined ? resolution : own.time,
    rows: layout && Math.min(MAX_SIDE, layout.rows),
    viewport: {
      ...(layout && { time: { first: first / sampleRate, last: last / sampleRate } }),
      ...(band && { across: { first: band[0], last: band[1] } }),
    },
  };
}

/** @param keepsBand Whether the chosen band is the caller's viewport, and so stands unless one is given. */
export function underGiven(
  choice: AnalyzeOptions,
  given: AnalyzeOptions,
  reader: SignalReader,
  keepsBand: boolean,
): AnalyzeOptions {
  const { band, start, hop, rows, ...chosen } = choice;
  const placed = placedRows(given, reader) ?? { start, hop, rows };
  const options = { ...chosen, ...(keepsBand && band && { band }), ...placed, ...given };
  // A lag is as long as the given band and window make it, so the chosen length is counted again in those.
  const perLag = resolutionOf(reader, { ...options, bins: 2048, maxLag: 1023 }).time / 1024;
  const lags = Math.max(1, Math.round(resolutionOf(reader, choice).time / perLag));
  const maxLag = given.maxLag ?? Math.min(lags - 1, longestLagFor(given.bins ?? limits.maxBins));
  return { ...options, maxLag, bins: given.bins ?? Math.max(chosen.bins ?? 0, binsFrom(2 * maxLag + 2)) };
}
