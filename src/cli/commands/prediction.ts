import { linkDefaults } from '../../auto.js';
import { predictionError } from '../../index.js';
import { formatQuantity } from '../../plot/axes.js';
import { columnsOf } from '../../plot/columns.js';
import { flag, given, namesIn, type ValuesOf } from '../flags/flag.js';
import { number, quantity } from '../flags/parsers.js';
import { RUN, SCENARIO, TRANSMITTER_BESIDE_SPACING } from '../flags/tables.js';
import { deliverTable, TABLE_GROUPS, type Table, type TableFlags } from '../output/table.js';
import { CHANNEL_GROUPS, type ChannelFlags } from '../scenario/channel.js';
import { type GridFlags, overviewRunOf } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import type { CommandSpec } from './command.js';

const USUAL = linkDefaults.prediction;
const time = quantity('time');
const seconds = (value: number): string => formatQuantity(value, 's');

const PREDICTION = {
  pilots: flag('count', number, `past samples used (default: ${USUAL.pilots})`),
  spacing: flag('time', time, `time between pilots (default: ${1000 * USUAL.spacing}ms)`),
  horizon: flag('time', time, `how far ahead to predict (default: ${1000 * USUAL.horizon}ms)`),
  snrDb: flag('dB', quantity('decibels'), `pilot SNR (default: ${USUAL.snrDb})`),
  age: flag('time', time, `age of the steady predictor's velocity (default: ${USUAL.age})`),
};

type Flags = ChannelFlags & GridFlags & TableFlags & ValuesOf<typeof SCENARIO & typeof PREDICTION>;

function table(flags: Flags): Table {
  const scenario = loadScenario(flags);
  const { channel, grid } = overviewRunOf(flags, scenario);
  const options = { ...USUAL, ...scenario.prediction, ...given(flags, namesIn(PREDICTION)) };
  const errors = predictionError(channel, grid, options);
  const { pilots, spacing, horizon, snrDb, age } = options;
  return {
    columns: columnsOf(errors),
    notes: [
      ['Pilots', `${pilots}, ${seconds(spacing)} apart, at an SNR of ${snrDb} dB`],
      ['Horizon', seconds(horizon)],
      ['Steady', `designed for the velocity ${age ? `of ${seconds(age)} before` : 'at the last pilot'}`],
    ],
    warnings: errors.warnings,
  };
}

export const prediction: CommandSpec = {
  name: 'prediction',
  summary: "the error of three predictors of a channel's gain, over time",
  groups: {
    General: SCENARIO,
    Prediction: PREDICTION,
    ...CHANNEL_GROUPS,
    Transmitter: TRANSMITTER_BESIDE_SPACING,
    Run: RUN,
    ...TABLE_GROUPS,
  },
  examples: ['prediction --speed 0 --acceleration 10 --duration 2 --horizon 5ms --age 0.2s --out prediction.svg'],
  run: (flags: Flags) => deliverTable(() => table(flags), flags),
};
