import type { Channel } from '../channel/channel.js';
import { decorrelationOf, isMarginal } from '../channel/link/decorrelation.js';
import { amplitudeOf, USUAL_LEVEL_DB } from '../channel/link/level.js';
import { type LevelCrossings, RiceLevel, scaledRateOf } from '../channel/link/level-crossings.js';
import { type Pilots, pilotWarnings, predictionOf } from '../channel/link/prediction.js';
import { type ScatteredCorrelation, scatteredCorrelationOf } from '../channel/link/scattered-correlation.js';
import { endsOf, type Path } from '../channel/path.js';
import { horizonWarnings, rounded } from '../channel/sampling.js';
import { topSpeed } from '../channel/trajectory.js';
import { InputError } from '../core/errors.js';
import { limits } from '../core/limits.js';
import { TURN } from '../core/math.js';
import { check, grouped, refuse } from '../core/schema.js';
import { withoutUndefined } from '../core/without-undefined.js';
import type { MeasuredFading } from '../estimate/crossings/measure-fading.js';
import type { Grid, PredictionOptions, StatisticsOptions } from './options.js';
import { ChannelGrid } from './plans/grid.js';
import { predictionSchema, statisticsSchema } from './schema/link.js';
import { tableGrid } from './statistics.js';

/** How the gain at the carrier fades, at each time. At a standstill nothing crosses, and a fade lasts for ever. */
export interface LinkStatistics extends LevelCrossings {
  /** Seconds until the correlation with the gain at that time falls to the threshold. Infinity if it never does. */
  decorrelationTime: Float64Array;
  warnings: string[];
}

/** Mean square errors at each time, linear, against a gain of unit power. */
export interface PredictionError {
  /** Of the last pilot, in seconds. */
  times: Float64Array;
  /** Of taking the last pilot as it is. */
  hold: Float64Array;
  /** Of the Wiener predictor that knows the true motion. No linear predictor does better. */
  best: Float64Array;
  /** Of the Wiener predictor that takes the Doppler shifts of `age` seconds ago to be constant. */
  steady: Float64Array;
  warnings: string[];
}

/** What `linkStatistics`, `predictionError` and `measureFading` take for an option that is left out. */
export const linkDefaults = /* @__PURE__ */ Object.freeze({
  statistics: { levelDb: USUAL_LEVEL_DB, threshold: 0.5 },
  prediction: { pilots: 16, spacing: 1e-3, horizon: 5e-3, snrDb: 30, age: 0 },
});

/** Terms that a prediction may sum: a minute or two. */
const MOST_TERMS = 3e10;
/** The instants over which a counted row's theory is averaged: in each row, and in all. */
const FEWEST_INSTANTS = { row: 16, all: 4096 };

function riceLevelOf({ direct }: Path, levelDb: number): RiceLevel {
  if (direct.share === 1) {
    const problem = 'With scattering "none" there are no link statistics, since a direct ray alone never fades.';
    throw new InputError(problem, 'channel.scattering', { value: 'none' });
  }
  return new RiceLevel(direct.share, amplitudeOf(levelDb));
}

function decorrelationWarnings(seconds: Float64Array, { direct }: Path, threshold: number): string[] {
  const warnings: string[] = [];
  if (seconds.some(Number.isNaN))
    warnings.push(
      `The correlation falls to ${threshold} too slowly to follow, so the time to decorrelate is NaN at some times. ` +
        'A higher threshold is reached sooner.',
    );
  if (isMarginal(direct.share, threshold) && seconds.includes(Infinity))
    warnings.push(
      `The direct ray alone holds the correlation at ${rounded(direct.share)}, close to the threshold of ${threshold}. ` +
        'Where the time to decorrelate is infinite, a faint ripple may still cross it.',
    );
  return warnings;
}

/**
 * The level-crossing rate, the mean length of a fade and the time to decorrelate, at each of the grid's rows.
 * @example
 * const { crossingRate, decorrelationTime } = linkStatistics(channel, { rows: 5, duration: 4 }, { levelDb: -10 });
 */
export function linkStatistics(channel: Channel, grid: Grid = {}, options: StatisticsOptions = {}): LinkStatistics {
  const rows = tableGrid(channel, grid);
  const asked = withoutUndefined(check(statisticsSchema, options, 'options'));
  const { levelDb, threshold } = { ...linkDefaults.statistics, ...asked };
  const [{ path }, times] = [rows, rows.times()];
  const [rice, scattered] = [riceLevelOf(path, levelDb), scatteredCorrelationOf(path)];
  const decorrelationTime = times.map(decorrelationOf(path, scattered, threshold));
  return {
    ...rice.crossingsAt(times, times.map(scaledRateOf(path, scattered, rice))),
    decorrelationTime,
    warnings: [...rows.rowWarnings(), ...decorrelationWarnings(decorrelationTime, path, threshold)],
  };
}

/**
 * What `measureFading` should count in this channel: the theory at the same level, averaged over each of the same rows.
 * @example
 * const { crossingRate, fadeDuration } = expectedFading(channel, await measureFading(signal));
 */
export function expectedFading(
  channel: Channel,
  counted: Pick<MeasuredFading, 'times' | 'rowDuration' | 'levelDb'>,
): LevelCrossings & { warnings: string[] } {
  const { times, rowDuration } = counted;
  const { levelDb = USUAL_LEVEL_DB } = check(statisticsSchema, { levelDb: counted.levelDb }, 'counted');
  const { path } = new ChannelGrid(channel, {});
  const rice = riceLevelOf(path, levelDb);
  const rateAt = scaledRateOf(path, scatteredCorrelationOf(path), rice);
  const instants = Math.max(FEWEST_INSTANTS.row, Math.ceil(FEWEST_INSTANTS.all / times.length));
  const rates = times.map((middle) => {
    let sum = 0;
    for (let at = 0.5; at < instants; at++) sum += rateAt(middle + (at / instants - 0.5) * rowDuration);
    return sum / instants;
  });
  return { ...rice.crossingsAt(times, rates), warnings: horizonWarnings(path, times[0], times[times.length - 1]) };
}

function checkReach(
  rows: ChannelGrid,
  scattered: ScatteredCorrelation,
  { pilots, spacing, horizon, age }: Pilots,
): void {
  const [{ period, wavelength }, ends] = [rows.path, endsOf(rows.path)];
  const past = (pilots - 1) * spacing;
  const [from, to] = [rows.start * period - Math.max(past, age), rows.end * period + horizon];
  const speed = Math.max(...ends.map(({ trajectory }) => topSpeed(trajectory, from, to)));
  const wavelengths = (speed * (past + horizon)) / wavelength;
  const most = ends.every(({ scattered }) => scattered.kind === 'isotropic')
    ? limits.phaseWavelengths
    : limits.pilotWavelengths;
  if (wavelengths > most) {
    const [field, value] = horizon > past ? ['horizon', horizon] : ['spacing', spacing];
    const span = `${grouped(most)} wavelengths, and not ${grouped(Math.ceil(wavelengths))}`;
    refuse(`options.${field}`, value, `so short that the pilots and the horizon span at most ${span}`);
  }
  // Two factorizations, and a correlation for each pair of pilots, which lie a third of the span apart on average.
  const terms = pilots ** 2 * (pilots / 3 + scattered.costAt(ends.flatMap(() => [(TURN * wavelengths) / 3, 0])) / 2);
  const mostRows = Math.max(1, Math.floor(MOST_TERMS / terms));
  if (rows.rows > mostRows) refuse('grid.rows', rows.rows, `at most ${grouped(mostRows)} with these ${pilots} pilots`);
}

/**
 * How well three predictors foresee the gain at the carrier from past pilots, at each of the grid's rows.
 * @example
 * const { hold, best, steady } = predictionError(channel, { rows: 5, duration: 4 }, { horizon: 0.005, age: 0.2 });
 */
export function predictionError(channel: Channel, grid: Grid = {}, options: PredictionOptions = {}): PredictionError {
  const rows = tableGrid(channel, grid);
  const settled = { ...linkDefaults.prediction, ...withoutUndefined(check(predictionSchema, options, 'options')) };
  const scattered = scatteredCorrelationOf(rows.path);
  checkReach(rows, scattered, settled);
  const [times, errorsAt] = [rows.times(), predictionOf(rows.path, scattered, settled)];
  const [hold, best, steady] = [times.slice(), times.slice(), times.slice()];
  for (const [row, time] of times.entries()) {
    ({ hold: hold[row], best: best[row], steady: steady[row] } = errorsAt(time));
    if (!(best[row] > 0 && steady[row] > 0))
      refuse('options.snrDb', settled.snrDb, 'lower for these pilots, since round-off is more than so little noise');
  }
  const warnings = [...rows.rowWarnings(), ...pilotWarnings(rows.path, scattered, times, settled.spacing)];
  return { times, hold, best, steady, warnings };
}
