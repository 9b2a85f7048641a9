import { expectedFading, linkDefaults } from '../../auto.js';
import { tapsOf } from '../../channel/multipath/taps.js';
import { defaults } from '../../core/defaults.js';
import { InputError } from '../../core/errors.js';
import type { Recording } from '../../formats/index.js';
import { counted } from '../../formats/messages.js';
import { type Channel, linkStatistics, measureFading, type Scenario } from '../../index.js';
import { columnsOf } from '../../plot/columns.js';
import { flag, given, namesIn, refuse, toggle, type ValuesOf } from '../flags/flag.js';
import { number, quantity } from '../flags/parsers.js';
import { BAND, RECORDING, RECORDING_BESIDE_CHANNEL, RUN, SCENARIO, TEXT_FILE } from '../flags/tables.js';
import { type RecordingFlags, readRecording } from '../input/recording.js';
import { selected } from '../input/selection.js';
import { describeChannel, describeRecording } from '../output/describe.js';
import { withProgress } from '../output/progress.js';
import { valuesByKey } from '../output/report.js';
import { deliverTable, TABLE_GROUPS, type Table, type TableColumn, type TableFlags } from '../output/table.js';
import { formatNumber } from '../output/text.js';
import { CHANNEL_GROUPS, type ChannelFlags, draftOf } from '../scenario/channel.js';
import { type GridFlags, overviewRunOf } from '../scenario/grid.js';
import { isSavedWith, loadScenario, withSavedReading } from '../scenario/load.js';
import type { CommandSpec } from './command.js';

const USUAL = linkDefaults.statistics;

const STATISTICS = {
  levelDb: flag('dB', quantity('decibels'), `fade level, relative to the rms (default: ${USUAL.levelDb})`),
  threshold: flag('size', number, `correlation that counts as decorrelated (default: ${USUAL.threshold})`),
};

const COUNTING = {
  ...BAND,
  oversample: toggle('interpolate to find fades between samples (default: only with --band)'),
  ...RECORDING_BESIDE_CHANNEL,
};

type Flags = ChannelFlags &
  GridFlags &
  RecordingFlags &
  TableFlags &
  ValuesOf<typeof SCENARIO & typeof STATISTICS & typeof COUNTING>;

/** Those that a recording does not also take. */
const CHANNEL_FLAGS = Object.values(CHANNEL_GROUPS)
  .flatMap((table) => Object.keys(table))
  .filter((name) => !(name in RECORDING || name in TEXT_FILE)) as (keyof Flags)[];

const levelNote = (levelDb: number): string[] => ['Level', `${formatNumber(levelDb)} dB against the rms`];

function theoryTable(flags: Flags): Table {
  refuse(flags, namesIn(COUNTING), 'is for a recording: name one, as in wignerscope statistics FILE');
  const scenario = loadScenario(flags);
  const { channel, grid } = overviewRunOf(flags, scenario);
  const options = { ...USUAL, ...scenario.statistics, ...given(flags, namesIn(STATISTICS)) };
  const found = linkStatistics(channel, grid, options);
  return {
    columns: columnsOf(found),
    notes: [levelNote(options.levelDb), ['Threshold', `a correlation of ${options.threshold}`]],
    warnings: found.warnings,
  };
}

/** The channel to lay over the count, if the flags or the scenario describe one. It takes none of the example's defaults. */
function channelFor(recording: Recording, flags: Flags, base: Scenario['channel'] | undefined): Channel | undefined {
  if (!base && CHANNEL_FLAGS.every((name) => flags[name] === undefined)) return undefined;
  const [draft, samplePeriod] = [draftOf(flags, base), 1 / recording.sampleRate];
  // The ionosphere needs no motion and no carrier.
  if (tapsOf(draft.multipath).dopplers) return { ...draft, samplePeriod };
  if ((base ?? flags.speed ?? flags.profile) === undefined)
    throw new InputError('The theory beside a recording needs its motion: add --speed or --profile.', 'speed');
  const carrierFrequency = flags.carrierFrequency ?? base?.carrierFrequency ?? (recording.centerFrequency || undefined);
  if (carrierFrequency === undefined)
    throw new InputError('The recording does not give its carrier: add --carrier-frequency.', 'carrierFrequency');
  return { ...draft, carrierFrequency, samplePeriod };
}

/** The count as points, and the theory as its mean across each row. */
function besideTheory(column: TableColumn, word: string, step: number, theory?: Float64Array): TableColumn[] {
  if (!theory) return [{ ...column, style: 'points' }];
  const key = `expected${column.key[0].toUpperCase()}${column.key.slice(1)}`;
  return [
    { ...column, style: 'points', label: `Counted ${word}` },
    { ...column, key, header: `expected_${column.header}`, values: theory, step, label: `Expected ${word}` },
  ];
}

async function countedTable(flags: Flags, file: string): Promise<Table> {
  refuse(flags, ['threshold'], 'is for the theory alone, since the time to decorrelate is not counted in a recording');
  refuse(flags, ['hop'], 'is for the theory alone: give a recording --rows');
  const scenario = loadScenario(flags);
  const part = given(flags, ['start', 'duration']);
  const recording = await selected(await readRecording(file, withSavedReading(flags, scenario, file), part), part);
  // The channel that the workbench saves beside a recording is only what its theory last showed.
  const channel = channelFor(recording, flags, isSavedWith(scenario, file) ? undefined : scenario.channel);
  const options = {
    ...given(scenario.statistics ?? {}, ['levelDb']),
    ...given(scenario.analysis ?? {}, ['band']),
    ...given(flags, ['levelDb', 'rows', 'band', 'oversample']),
  };
  // A channel that will be refused should not wait for a long record.
  if (channel) linkStatistics(channel, { rows: 1 });
  const found = await withProgress('statistics', flags, (onProgress) =>
    measureFading(recording, options, { onProgress }),
  );
  const theory = channel && expectedFading(channel, found);

  const [time, rate, duration, crossings] = columnsOf(found);
  const columns = [
    time,
    ...besideTheory(rate, 'rate', found.rowDuration, theory?.crossingRate),
    ...besideTheory(duration, 'duration', found.rowDuration, theory?.fadeDuration),
    crossings,
  ];
  const warnings = [...found.warnings, ...(theory?.warnings ?? [])];
  const total = found.crossings.reduce((sum, count) => sum + count);
  return {
    columns,
    data: {
      ...valuesByKey(columns),
      warnings: [...recording.warnings, ...warnings],
    },
    notes: [
      ...describeRecording(recording),
      ...(channel ? describeChannel(channel).slice(0, -1) : []),
      levelNote(found.levelDb),
      ['Counted', `${counted(total, 'crossing')} in ${counted(found.times.length, 'row')}`],
    ],
    warnings,
  };
}

export const statistics: CommandSpec = {
  name: 'statistics',
  summary: 'crossing rate, fade duration and time to decorrelate: by theory, or counted in a recording',
  file: "a recording to count in. A channel's flags then lay its theory over the count",
  isFileOptional: true,
  groups: {
    General: SCENARIO,
    Statistics: STATISTICS,
    ...CHANNEL_GROUPS,
    Run: {
      ...RUN,
      duration: { ...RUN.duration, help: 'length of the run, or of the recording to read' },
      rows: {
        ...RUN.rows,
        help: `time steps (default: ${defaults.rows}), or segments of a recording (default: automatic)`,
      },
    },
    Recording: COUNTING,
    ...TABLE_GROUPS,
  },
  examples: [
    'statistics --speed 0 --acceleration 3 --carrier-frequency 28GHz --level-db -20 --out statistics.png',
    'statistics fading.sigmf-meta --band -400Hz,400Hz --speed 50km/h --acceleration 2 --out counted.svg',
  ],
  run: (flags: Flags, file?: string) =>
    deliverTable(() => (file === undefined ? theoryTable(flags) : countedTable(flags, file)), flags),
};
