import { type Channel, dopplerMoments, type Grid, linkStatistics } from '../../index.js';
import { columnsOf } from '../../plot/columns.js';
import type { PlotColumn } from '../../plot/table-plot.js';
import type { ValuesOf } from '../flags/flag.js';
import { RUN, SCENARIO } from '../flags/tables.js';
import { deliverTable, TABLE_GROUPS, type Table, type TableFlags } from '../output/table.js';
import { isFigure } from '../output/target.js';
import { CHANNEL_GROUPS, type ChannelFlags } from '../scenario/channel.js';
import { type GridFlags, overviewRunOf } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import type { CommandSpec } from './command.js';

type Flags = ChannelFlags & GridFlags & TableFlags & ValuesOf<typeof SCENARIO>;

const POINTER =
  "The coherence time holds each row's speed. For the time to decorrelate along the true motion, run wignerscope statistics.";

/** The true time, which a figure draws beside the coherence time. A direct ray alone has neither. */
function decorrelation(channel: Channel, grid: Grid, axis: PlotColumn['axis']): PlotColumn[] {
  if (channel.scattering?.kind === 'none') return [];
  const { decorrelationTime: values } = linkStatistics(channel, grid);
  return [{ key: 'decorrelationTime', label: 'Time to decorrelate', axis, values }];
}

function table(flags: Flags): Table {
  const { channel, grid } = overviewRunOf(flags, loadScenario(flags));
  const { warnings, ...moments } = dopplerMoments(channel, grid);
  const [coherence] = columnsOf({ coherenceTime: moments.coherenceTime });
  return {
    columns: columnsOf(moments),
    overlays: isFigure(flags) ? decorrelation(channel, grid, coherence.axis) : [],
    notes: [['Note', POINTER]],
    warnings,
  };
}

export const moments: CommandSpec = {
  name: 'moments',
  summary: 'mean Doppler, Doppler spread and coherence time over time',
  groups: { General: SCENARIO, ...CHANNEL_GROUPS, Run: RUN, ...TABLE_GROUPS },
  examples: [
    'moments --speed 350km/h --acceleration -0.5 --k-factor 6dB --duration 1min --out moments.csv',
    'moments --speed 0 --acceleration 3 --out moments.png',
  ],
  run: (flags: Flags) => deliverTable(() => table(flags), flags),
};
