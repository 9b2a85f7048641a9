import { type DopplerMoments, dopplerMoments } from '../../index.js';
import type { ValuesOf } from '../flags/flag.js';
import { RUN, SCENARIO } from '../flags/tables.js';
import {
  deliverTable,
  TABLE_GROUPS,
  type Table,
  type TableColumn,
  type TableFlags,
  TIME_COLUMN,
} from '../output/table.js';
import { CHANNEL_GROUPS, type ChannelFlags } from '../scenario/channel.js';
import { type GridFlags, overviewRunOf } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import type { CommandSpec } from './command.js';

type Flags = ChannelFlags & GridFlags & TableFlags & ValuesOf<typeof SCENARIO>;

const DOPPLER = { name: 'Doppler', unit: 'Hz', scale: 'linear' } as const;

const COLUMNS: (Omit<TableColumn, 'values'> & { key: keyof DopplerMoments })[] = [
  TIME_COLUMN,
  { key: 'speed', header: 'speed_mps', axis: { name: 'Speed', unit: 'm/s', scale: 'linear' } },
  { key: 'maxDoppler', header: 'max_doppler_hz', label: 'Top Doppler', axis: DOPPLER },
  { key: 'meanDoppler', header: 'mean_doppler_hz', label: 'Mean', axis: DOPPLER },
  { key: 'dopplerSpread', header: 'doppler_spread_hz', label: 'Spread', axis: DOPPLER },
  { key: 'coherenceTime', header: 'coherence_time_s', axis: { name: 'Coherence time', unit: 's' } },
];

function table(flags: Flags): Table {
  const { channel, grid } = overviewRunOf(flags, loadScenario(flags));
  const { warnings, ...moments } = dopplerMoments(channel, grid);
  return { columns: COLUMNS.map((column) => ({ ...column, values: moments[column.key] })), warnings };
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
