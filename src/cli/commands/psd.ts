import { defaults } from '../../core/defaults.js';
import { recordingFormats } from '../../formats/index.js';
import { counted } from '../../formats/messages.js';
import { formatQuantity } from '../../plot/axes.js';
import { columnsOf } from '../../plot/columns.js';
import { withEngine } from '../engine.js';
import { flag, given, type ValuesOf } from '../flags/flag.js';
import { band, number } from '../flags/parsers.js';
import { BACKEND, FREQUENCY_AXIS, LINE_PLOT, STRETCH, WINDOW } from '../flags/tables.js';
import { RECORDING_GROUPS, type RecordingFlags, readRecording } from '../input/recording.js';
import { selected } from '../input/selection.js';
import { describeRecording } from '../output/describe.js';
import { withProgress } from '../output/progress.js';
import { deliverTable, TABLE_GROUPS, type Table, type TableFlags } from '../output/table.js';
import { FIGURE_GROUP } from '../output/target.js';
import { type GridFlags, gridOf } from '../scenario/grid.js';
import type { CommandSpec } from './command.js';

const PSD = {
  ...STRETCH,
  band: flag('low,high', band, 'compute only this band'),
  bins: flag('count', number, `frequency bins (default: ${defaults.bins}, or fewer for a short recording)`),
};

type Flags = RecordingFlags & GridFlags & TableFlags & ValuesOf<typeof BACKEND>;

async function table(flags: Flags, file: string): Promise<Table> {
  const options = given(gridOf(flags), ['bins', 'band', 'window']);
  const recording = await selected(await readRecording(file, flags, flags), given(flags, ['start', 'duration']));
  const { segments, warnings, frequencies, ...psd } = await withProgress('psd', flags, (onProgress) =>
    withEngine(flags, (engine) => engine.psd(recording, options, { onProgress })),
  );
  const [across, density] = columnsOf({ frequencies, values: psd.values });
  const { values } = density;
  const peak = values.reduce((best, value, bin) => (value > values[best] ? bin : best), 0);
  const level = `${(10 * Math.log10(values[peak])).toFixed(1)} dB/Hz`;
  const { centerFrequency } = recording;
  const name = centerFrequency ? `Frequency from ${formatQuantity(centerFrequency, 'Hz', 12)}` : 'Frequency';
  return {
    columns: [{ ...across, axis: { ...across.axis, name } }, density],
    data: { frequencies, values, segments, warnings },
    summary: [
      ...describeRecording(recording),
      ['Averaged', counted(segments, 'segment')],
      ['Peak', values[peak] > 0 ? `${level} at ${formatQuantity(frequencies[peak], 'Hz', 6)}` : 'none: all is zero'],
    ],
    warnings,
  };
}

export const psd: CommandSpec = {
  name: 'psd',
  summary: "a recording's power spectral density, by Welch's method",
  file: recordingFormats,
  groups: {
    General: BACKEND,
    ...RECORDING_GROUPS,
    PSD: { ...PSD, ...WINDOW },
    ...TABLE_GROUPS,
    [FIGURE_GROUP]: { ...LINE_PLOT, ...FREQUENCY_AXIS },
  },
  examples: ['psd fading.sigmf-meta --out psd.png', 'psd fading.sigmf-meta --band -400Hz,400Hz --out psd.csv'],
  run: (flags: Flags, file) => deliverTable(() => table(flags, file), flags),
};
