import { type Channel, type DopplerMoments, dopplerMoments, type Grid, linkStatistics } from '../../index.js';
import type { PlotColumn } from '../../plot/table-plot.js';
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
import { isFigure } from '../output/target.js';
import { CHANNEL_GROUPS, type ChannelFlags } from '../scenario/channel.js';
import { type GridFlags, overviewRunOf } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import type { CommandSpec } from './command.js';

type Flags = ChannelFlags & GridFlags & TableFlags & ValuesOf<typeof SCENARIO>;

const DOPPLER = { name: 'Doppler', unit: 'Hz', scale: 'linear' } as const;
const COHERENCE = { name: 'Coherence time', unit: 's' };
const POINTER =
  "The coherence time holds each row's speed. For the time to decorrelate along the true motion, run wignerscope statistics.";

const COLUMNS: (Omit<TableColumn, 'values'> & { key: keyof DopplerMoments })[] = [
  TIME_COLUMN,
  { key: 'speed', header: 'speed_mps', axis: { name: 'Speed', unit: 'm/s', scale: 'linear' } },
  { key: 'maxDoppler', header: 'max_doppler_hz', label: 'Top Doppler', axis: DOPPLER },
  { key: 'meanDoppler', header: 'mean_doppler_hz', label: 'Mean', axis: DOPPLER },
  { key: 'dopplerSpread', header: 'doppler_spread_hz', label: 'Spread', axis: DOPPLER },
  { key: 'coherenceTime', header: 'coherence_time_s', label: 'Coherence time', axis: COHERENCE },
];

/** The true time, which a figure draws beside the coherence time. A direct ray alone has neither. */
function decorrelation(channel: Channel, grid: Grid): PlotColumn[] {
  if (channel.scattering?.kind === 'none') return [];
  const { decorrelationTime: values } = linkStatistics(channel, grid);
  return [{ key: 'decorrelationTime', label: 'Time to decorrelate', axis: COHERENCE, values }];
}

function table(flags: Flags): Table {
  const { channel, grid } = overviewRunOf(flags, loadScenario(flags));
  const { warnings, ...moments } = dopplerMoments(channel, grid);
  return {
    columns: COLUMNS.map((column) => ({ ...column, values: moments[column.key] })),
    overlays: isFigure(flags) ? decorrelation(channel, grid) : [],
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
