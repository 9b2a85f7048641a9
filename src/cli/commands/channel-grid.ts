import type { Run, Scenario, TileOptions } from '../../index.js';
import { type FlagTable, refuse, type ValuesOf } from '../flags/flag.js';
import { BACKEND, SCENARIO } from '../flags/tables.js';
import { describeChannel } from '../output/describe.js';
import { deliverGrid, GRID_OUTPUT_GROUPS, type GridJob, type GridOutputFlags } from '../output/grid.js';
import { FIGURE_GROUP } from '../output/target.js';
import { CHANNEL_GROUPS, type ChannelFlags } from '../scenario/channel.js';
import { reaching, rowsAt } from '../scenario/cut.js';
import { type GridFlags, gridRunOf } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import { ZOOM } from '../scenario/zoom.js';
import type { CommandSpec } from './command.js';

export type ChannelGridFlags = ChannelFlags &
  GridFlags &
  GridOutputFlags &
  ValuesOf<typeof SCENARIO & typeof BACKEND & typeof ZOOM>;

export type Tiles = (run: Run, options: TileOptions, scenario: Partial<Scenario>) => ReturnType<GridJob['tiles']>;

export const groupsWith = (grid: CommandSpec['groups'], figure: FlagTable = {}): CommandSpec['groups'] => ({
  General: { ...SCENARIO, ...ZOOM, ...BACKEND },
  ...CHANNEL_GROUPS,
  ...grid,
  ...GRID_OUTPUT_GROUPS,
  [FIGURE_GROUP]: { ...GRID_OUTPUT_GROUPS[FIGURE_GROUP], ...figure },
});

export type Extras = (run: Run, scenario: Partial<Scenario>) => Partial<GridJob>;

export async function computeGrid(
  name: string,
  flags: ChannelGridFlags,
  tilesOf: Tiles,
  extras?: Extras,
): Promise<void> {
  const scenario = loadScenario(flags);
  const { at } = flags;
  if (at) refuse(flags, ['zoom'], 'does not go with --at');
  const run = gridRunOf(at ? reaching(at, flags, scenario) : flags, scenario);
  // One row spans nothing, which is worth a warning only if the duration was the user's own.
  if (run.grid.rows === 1 && run.grid.hop === undefined) run.grid.duration = flags.duration ?? scenario.grid?.duration;
  const { view, source = describeChannel(run.channel), ...job } = extras?.(run, scenario) ?? {};
  const tiles: GridJob['tiles'] = (options) =>
    at ? rowsAt(at, run, (row) => tilesOf(row, options, scenario)) : tilesOf(run, options, scenario);
  const picture = { subject: name === 'ensemble' ? 'spectrum' : name, carrier: run.channel.carrierFrequency };
  await deliverGrid({ ...job, ...picture, name, source, view: { ...view, ...scenario.view }, tiles }, flags);
}
