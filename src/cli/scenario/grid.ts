import type { LagWindow } from '../../dsp/windows.js';
import { fullGridOf } from '../../engine/settle/scenario.js';
import { USUAL_DURATION } from '../../engine/settle-run.js';
import { type ChannelDraft, catalog, type Grid, type Run, type Scenario, settleRun } from '../../index.js';
import { foreignTo, impliedKind, type Values, windowOf } from '../flags/described.js';
import { given, namesIn, refuse, refuseBoth, type ValuesOf } from '../flags/flag.js';
import { LAGS, MODEL_BAND, RUN, type WINDOW } from '../flags/tables.js';
import { type ChannelFlags, draftOf } from './channel.js';
import { warnOfRunaway } from './runaway.js';

export type GridFlags = ValuesOf<typeof RUN & typeof LAGS & typeof MODEL_BAND & typeof WINDOW>;

function lagWindowOf(flags: GridFlags & Values, kind: string, base?: LagWindow): LagWindow {
  refuse(flags, foreignTo(catalog.windows, kind), `does not apply to the ${kind} window`);
  return windowOf({ ...flags.window, kind }, 'window', flags, typeof base === 'object' ? base : {});
}

/**
 * The scenario's grid with the flags laid over it. A flag also displaces the fields that it would clash with.
 * @param anyLag Whether the lags may outnumber the bins, as in the model's band.
 */
export function gridOf<Options extends Grid>(flags: GridFlags, base = {} as Options, anyLag = false): Options {
  refuseBoth(flags, 'hop', 'duration');
  const grid = { ...base };
  if (flags.hop !== undefined) delete grid.duration;
  if (flags.duration !== undefined) delete grid.hop;
  if (!anyLag && flags.bins !== undefined && (grid.maxLag ?? 0) >= flags.bins / 2) delete grid.maxLag;
  const window = flags.window?.kind ?? impliedKind(catalog.windows, flags);
  if (window) grid.window = lagWindowOf(flags, window, base.window);
  return { ...grid, ...given(flags, [...namesIn(RUN), ...namesIn(LAGS), ...namesIn(MODEL_BAND)]) };
}

function checked(run: Run, flags: ChannelFlags, scenario: Partial<Scenario>): Run {
  const { start, hop, rows } = fullGridOf(run);
  const { samplePeriod } = run.channel;
  const span = run.grid.duration ?? (rows - 1) * hop * samplePeriod;
  warnOfRunaway(flags, scenario, run.channel, start * samplePeriod, start * samplePeriod + span);
  return run;
}

export function gridRunOf(flags: ChannelFlags & GridFlags, scenario: Partial<Scenario>): Run {
  const banded = (flags.band ?? scenario.grid?.band) !== undefined;
  return checked(settleRun(draftOf(flags, scenario.channel), gridOf(flags, scenario.grid, banded)), flags, scenario);
}

/** As `settleRun`, but a run with no length lasts some seconds even when the channel has its own period. */
export function settleLongRun(draft: ChannelDraft, grid: Grid): Run {
  const run = settleRun(draft, grid);
  if (run.grid.hop !== undefined || run.grid.duration !== undefined) return run;
  return { ...run, grid: { ...run.grid, duration: USUAL_DURATION } };
}

/** For a table over time, where rows one sample apart would say nothing, unless they were asked for. */
export function overviewRunOf(flags: ChannelFlags & GridFlags, scenario: Partial<Scenario>): Run {
  if (flags.rows !== undefined || scenario.grid) return gridRunOf(flags, scenario);
  return checked(settleLongRun(draftOf(flags, scenario.channel), gridOf(flags)), flags, scenario);
}
