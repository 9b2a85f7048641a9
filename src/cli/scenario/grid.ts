import { type Channel, type ChannelDraft, chooseSamplePeriod, type Grid, type Scenario } from '../../index.js';
import type { LagWindow } from '../../model/windows.js';
import { given, namesIn, refuse, refuseBoth, type ValuesOf } from '../flags/flag.js';
import { WINDOW_PARAMETERS, type WindowChoice, windowOf } from '../flags/parsers.js';
import { LAGS, RUN, type WINDOW } from '../flags/tables.js';
import { type ChannelFlags, draftOf } from './channel.js';

export type GridFlags = ValuesOf<typeof RUN & typeof LAGS & typeof WINDOW>;

export interface Run {
  channel: Channel;
  grid: Grid;
}

/** Seconds, for a run that nothing else gives a length. */
export const USUAL_DURATION = 4;

function choiceOf(window: LagWindow): WindowChoice {
  if (typeof window === 'string') return { kind: window };
  return { kind: window.kind, parameter: window.kind === 'kaiser' ? window.beta : window.sigma };
}

function lagWindowOf(flags: GridFlags, base: LagWindow = 'hann'): LagWindow {
  const implied = flags.beta !== undefined ? 'kaiser' : flags.sigma !== undefined ? 'gaussian' : undefined;
  const inherited = choiceOf(base);
  const kind = flags.window?.kind ?? implied ?? inherited.kind;
  const name = WINDOW_PARAMETERS[kind];
  const foreign = (['beta', 'sigma'] as const).filter((other) => other !== name);
  refuse(flags, foreign, `does not apply to the ${kind} window`);
  const typed = (name && flags[name]) ?? flags.window?.parameter;
  return windowOf({ kind, parameter: typed ?? (kind === inherited.kind ? inherited.parameter : undefined) }, 'window');
}

/** The scenario's grid with the flags laid over it. A flag also displaces the fields that it would clash with. */
export function gridOf<Options extends Grid>(flags: GridFlags, base = {} as Options): Options {
  refuseBoth(flags, 'hop', 'duration');
  const grid = { ...base };
  if (flags.hop !== undefined) delete grid.duration;
  if (flags.duration !== undefined) delete grid.hop;
  if (flags.bins !== undefined && (grid.maxLag ?? 0) >= flags.bins / 2) delete grid.maxLag;
  if (flags.window || flags.beta !== undefined || flags.sigma !== undefined) {
    grid.window = lagWindowOf(flags, base.window);
  }
  return { ...grid, ...given(flags, [...namesIn(RUN), ...namesIn(LAGS)]) };
}

/**
 * Settles the period and the length of a run. With neither `hop` nor `duration`, it lasts to the end of a speed
 * profile, or else for `usualDuration`; with none of those, rows are one sample apart.
 */
export function settle(draft: ChannelDraft, grid: Grid, usualDuration?: number): Run {
  const isOpen = grid.hop === undefined && grid.duration === undefined;
  const profileEnd = 'times' in draft.motion ? (draft.motion.times.at(-1) ?? 0) : 0;
  const lasting = (duration = 0): Grid => (isOpen && duration > 0 ? { ...grid, duration } : grid);
  const samplePeriod = draft.samplePeriod ?? chooseSamplePeriod(draft, lasting(profileEnd || usualDuration));
  const remaining = profileEnd - (grid.start ?? 0) * samplePeriod;
  return {
    channel: { ...draft, samplePeriod },
    grid: lasting(profileEnd > 0 && remaining > 0 ? remaining : usualDuration),
  };
}

/** A run for a grid of values. Whoever names the sample period gets the library's default hop of one sample. */
export function gridRunOf(flags: ChannelFlags & GridFlags, scenario: Partial<Scenario>): Run {
  const draft = draftOf(flags, scenario.channel);
  return settle(draft, gridOf(flags, scenario.grid), draft.samplePeriod === undefined ? USUAL_DURATION : undefined);
}

/** A run for `plan` and `moments`, where 256 samples would be too short to say anything unless they were asked for. */
export function overviewRunOf(flags: ChannelFlags & GridFlags, scenario: Partial<Scenario>): Run {
  if (flags.rows !== undefined || scenario.grid) return gridRunOf(flags, scenario);
  return settle(draftOf(flags, scenario.channel), gridOf(flags), USUAL_DURATION);
}
