// The choice for a kind with a wavelet. Its window follows from each frequency, so only its band and its rows are left to choose.
import { type Description, describedAs } from '../../core/description.js';
import { InputError } from '../../core/errors.js';
import { clamp } from '../../core/math.js';
import { withoutUndefined } from '../../core/without-undefined.js';
import { option, say } from '../../core/wording.js';
import type { Distribution, RecordShape } from '../../distributions/distribution.js';
import { DISTRIBUTIONS } from '../../distributions/index.js';
import { bandWithin, defaultBand, logAxisOf } from '../../distributions/log-axis.js';
import { periodsOf } from '../analysis/parameters.js';
import type { AnalyzeOptions } from '../options.js';
import { placedRows } from './given.js';
import type { Scene } from './scene.js';

/** With fewer bins than this gives, a zoom would show their steps. */
const COLUMNS_PER_BIN = 3;

/** The parameters whose window lasts so many periods, or the nearest that are allowed. */
function parametersWith({ wavelet, parameters }: Distribution, periods: number): AnalyzeOptions {
  const wanted = Object.entries(wavelet?.withPeriods(periods) ?? {}) as [string, number][];
  const all = parameters as Description['parameters'];
  return Object.fromEntries(
    wanted.map(([name, value]) => [name, clamp(value, ...(all[name].range ?? [value, value]))]),
  );
}

/**
 * The options that show a scene.
 * @param given Its kind, and any options that are set by hand.
 * @param resolution The window's effective length at the band's geometric centre, in seconds.
 */
export function withWavelets(
  record: RecordShape,
  { first, span, low, width, columns, hop }: Scene,
  given: AnalyzeOptions,
  resolution?: number,
): AnalyzeOptions {
  const usual = periodsOf(given) as number;
  const [from, to] = [low, low + width].map((end) => end * record.sampleRate);
  const band = given.band ?? bandWithin(record, [from, to], usual) ?? defaultBand(record, usual);
  const distribution = describedAs<Distribution>(DISTRIBUTIONS, given.kind as string);
  const parameters = resolution ? parametersWith(distribution, resolution * Math.sqrt(band[0] * band[1])) : {};
  const clash = Object.keys(parameters).find((name) => name in withoutUndefined(given));
  if (clash)
    throw new InputError(
      say`${option('resolution')} and ${option(`grid.${clash}`)} set the same thing: give only one.`,
    );
  const options = { ...parameters, ...withoutUndefined(given), band };
  const periods = periodsOf(options) as number;
  // Rows keep to multiples of the hop, so a pan shows the same cells.
  const start = hop * Math.floor(first / hop);
  return {
    ...(placedRows(given, record) ?? { start, hop, rows: Math.ceil((first + span - start) / hop) + 1 }),
    // A longer hop than this could let a click fall between two rows of the highest bin.
    reduce: hop > (periods * record.sampleRate) / band[1] / 2 ? 'mean' : 'none',
    bins: Math.min(columns, Math.max(Math.ceil(columns / COLUMNS_PER_BIN), logAxisOf(record, { band }, periods).bins)),
    ...options,
  };
}
