import { Progress } from '../../core/progress.js';
import { recordingFormats, signalExtensions } from '../../formats/index.js';
import { given, namesIn, type ValuesOf } from '../flags/flag.js';
import { BAND, OUTPUT, SIGNAL_OUTPUT, STRETCH } from '../flags/tables.js';
import { isStreamable, RECORDING_GROUPS, type RecordingFlags, readRecording, readStream } from '../input/recording.js';
import { selected } from '../input/selection.js';
import { warn } from '../output/complaints.js';
import { describeRecording } from '../output/describe.js';
import { lossWarnings } from '../output/lost-metadata.js';
import { withProgress } from '../output/progress.js';
import { following, type SignalOutputFlags, takesStream, writeSignal, writeStream } from '../output/signal.js';
import { printSummary, targetOf } from '../output/target.js';
import type { CommandSpec } from './command.js';

const SELECTION = {
  ...STRETCH,
  ...BAND,
};

export const convert: CommandSpec = {
  name: 'convert',
  summary: 'write a recording or a part of it in another format, or describe it',
  file: recordingFormats,
  groups: { ...RECORDING_GROUPS, Selection: SELECTION, Output: { ...OUTPUT, ...SIGNAL_OUTPUT } },
  examples: [
    'convert fading.sigmf-meta --out fading.cf32',
    'convert fading.sigmf-meta --duration 1s --band 50Hz,150Hz --out part.sigmf',
  ],
  async run(flags: RecordingFlags & SignalOutputFlags & ValuesOf<typeof SELECTION>, file) {
    const target = targetOf(flags, signalExtensions);
    const isWhole = Object.keys(given(flags, namesIn(SELECTION))).length === 0;
    if (takesStream(target) && isWhole && (await isStreamable(file, flags))) {
      const stream = await readStream(file, flags);
      const length = await writeStream(target, stream.chunks(), flags);
      return printSummary(describeRecording({ ...stream, length }), flags, target);
    }
    const recording = await selected(await readRecording(file, flags, flags), flags);
    if (target) {
      const { annotations, sigmf } = recording;
      warn(lossWarnings(recording, target));
      const options = { annotations, sigmf, cause: `${file} has ${recording.length} samples` };
      await withProgress('convert', flags, (onProgress) =>
        writeSignal(target, following(recording, new Progress({ onProgress })), flags, options),
      );
    }
    printSummary(describeRecording(recording), flags, target);
  },
};
