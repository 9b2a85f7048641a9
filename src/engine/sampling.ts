import type { ChannelDraft } from '../channel/channel.js';
import { topDoppler } from '../channel/doppler.js';
import { multipathWarnings } from '../channel/multipath/warnings.js';
import { compileChannel } from '../channel/path.js';
import { longestClearPeriod, type SamplingPlan, samplingPlan } from '../channel/sampling.js';
import { draftSchema } from '../channel/schema.js';
import type { Trajectory } from '../channel/trajectory.js';
import { defaults } from '../core/defaults.js';
import { check } from '../core/schema.js';
import { DURATION_TOLERANCE, durationWarnings } from './duration.js';
import type { Grid } from './options.js';
import { gridSchema } from './schema/options.js';

/** Where the Doppler is too low to call for a period, as at a standstill. */
const LONGEST_PERIOD = 0.1;
const SHORTEST_PERIOD = 1e-18;

/** The seconds that a grid covers. With no spacing given, a speed profile is covered to its end. */
function runOf({ kind, knots }: Trajectory, grid: Grid, period: number): [from: number, to: number] {
  const from = (grid.start ?? 0) * period;
  if (grid.duration !== undefined) return [from, from + grid.duration];
  if (grid.hop === undefined && kind === 'profile') return [from, Math.max(from, knots[knots.length - 1])];
  return [from, from + ((grid.rows ?? defaults.rows) - 1) * (grid.hop ?? 1) * period];
}

function periodFor(channel: ChannelDraft, grid: Grid): number {
  // The Doppler shift does not depend on the period.
  const path = compileChannel({ ...channel, samplePeriod: LONGEST_PERIOD });
  const rowStep = (grid.duration ?? Infinity) / Math.max(1, (grid.rows ?? defaults.rows) - 1);
  const maxDopplerWith = (period: number): number => {
    if (period <= SHORTEST_PERIOD) return 0;
    const [from, to] = runOf(path.trajectory, grid, period);
    const stretch = grid.duration === undefined ? 1 : (Math.round(rowStep / period) * period) / rowStep;
    if (Math.abs(stretch - 1) > DURATION_TOLERANCE) return Infinity;
    return topDoppler(path, from, from + (to - from) * Math.max(1, stretch));
  };
  return longestClearPeriod(maxDopplerWith, LONGEST_PERIOD);
}

/**
 * A round sample period at which the spectrum fills most of its axis and never aliases over the grid's run. It keeps a
 * `duration` within 2%. With neither `hop` nor `duration`, the run covers a speed profile to its end.
 */
export function chooseSamplePeriod(channel: ChannelDraft, grid: Grid = {}): number {
  return periodFor(check(draftSchema, channel, 'channel'), check(gridSchema, grid, 'grid'));
}

/**
 * How fast the channel must be sampled over the grid's run, at a fixed rate and at one that follows the speed.
 * The channel may lack `samplePeriod`. With neither `hop` nor `duration`, the run covers a speed profile to its end.
 * At most ten million adaptive sampling times are listed.
 * @example
 * const { aliasFreePeriod } = planSampling(channel, { duration: 4 });
 */
export function planSampling(draft: ChannelDraft, run: Grid = {}): SamplingPlan {
  const channel = check(draftSchema, draft, 'channel');
  const grid = check(gridSchema, run, 'grid');
  const path = compileChannel({ ...channel, samplePeriod: channel.samplePeriod ?? periodFor(channel, grid) });
  const plan = samplingPlan(path, (period) => runOf(path.trajectory, grid, period));
  const { duration, rows = defaults.rows, start } = grid;
  const missed = durationWarnings({ duration, period: path.period, rows }, path, start);
  return { ...plan, warnings: [...plan.warnings, ...multipathWarnings(channel, path), ...missed] };
}
