import { longestLagFor } from '../../backends/axis.js';
import type { Channel } from '../../channel/channel.js';
import { compileChannel } from '../../channel/path.js';
import { defaults } from '../../core/defaults.js';
import { withoutUndefined } from '../../core/without-undefined.js';
import { durationWarnings, hopFor, rowsToSpan } from '../duration.js';
import type { Grid, Scenario } from '../options.js';
import { checkScenario } from '../schema/scenario.js';
import { type Run, settleRun } from '../settle-run.js';

/** A grid that leaves none of its rows, bins or lags to a default. */
export type FullGrid = Grid & Required<Pick<Grid, 'rows' | 'start' | 'hop' | 'bins' | 'maxLag'>>;

/** Exactly what is computed for a scenario's model. */
export interface SettledScenario {
  channel: Channel;
  grid: FullGrid;
  /** The one to save. It differs only in naming the rows that are used, so that it gives these cells anywhere. */
  scenario: Scenario;
  /** Says so if no number of rows keeps the duration. */
  warnings: string[];
}

/** Rows lie a whole number of samples apart, so where they would miss the duration there are fewer. */
export function keepDuration<Options extends Grid>(grid: Options, period: number, usualRows?: number): Options {
  const { duration, rows = usualRows } = grid;
  const fitting = duration && rows && rows > 1 ? rowsToSpan(duration, period, rows) : undefined;
  return fitting && fitting !== rows ? { ...grid, rows: fitting } : grid;
}

export function fullGridOf({ channel, grid }: Run): FullGrid {
  const { duration, rows = defaults.rows, bins = defaults.bins, ...rest } = withoutUndefined(grid);
  const hop = hopFor({ duration, period: channel.samplePeriod, rows });
  return { start: 0, hop, maxLag: longestLagFor(bins), ...rest, rows, bins };
}

/**
 * Settles a scenario's sample period, length, rows, bins and lags. Unlike `settleRun`, it takes fewer rows where that
 * keeps the duration.
 * @example
 * const { grid } = settleScenario({ version: 1, channel, grid: { rows: 1024, duration: 4 } });
 */
export function settleScenario(scenario: Scenario): SettledScenario {
  const { channel: draft, grid: asked } = checkScenario(scenario);
  const { channel, grid: open } = settleRun(draft, asked);
  const period = channel.samplePeriod;
  const kept = keepDuration(open, period, defaults.rows);
  const grid = fullGridOf({ channel, grid: kept });
  const warnings = durationWarnings(
    { duration: kept.duration, period, rows: grid.rows },
    compileChannel(channel),
    grid.start,
  );
  if (kept === open) return { channel, grid, scenario, warnings };
  // A period that was chosen depends on the rows, so it must not be chosen again.
  const saved = { ...scenario, channel: { ...scenario.channel, samplePeriod: period } };
  return { channel, grid, warnings, scenario: { ...saved, grid: { ...scenario.grid, rows: grid.rows } } };
}
