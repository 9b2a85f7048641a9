import { energyOf } from '../../core/math.js';
import { describeResolution } from '../../engine/analysis/describe-resolution.js';
import { recordingFormats, signalExtensions } from '../../formats/index.js';
import type { ExtractedSignal, SignalTile } from '../../index.js';
import { engineTiles } from '../engine.js';
import { flag, toggle, type ValuesOf } from '../flags/flag.js';
import { sampleCount } from '../flags/parsers.js';
import { BACKEND, OUTPUT, SIGNAL_OUTPUT, WINDOW } from '../flags/tables.js';
import { RECORDING_GROUPS, type RecordingFlags, readRecording } from '../input/recording.js';
import { checkRegionFlags, REGIONS, type RegionFlags, regionsFor } from '../input/regions.js';
import { warn } from '../output/complaints.js';
import { describeRecording } from '../output/describe.js';
import { lossWarnings } from '../output/lost-metadata.js';
import { withProgress } from '../output/progress.js';
import { type SignalOutputFlags, writeSignal } from '../output/signal.js';
import { printSummary, targetOf } from '../output/target.js';
import { formatNumber } from '../output/text.js';
import { type GridFlags, gridOf } from '../scenario/grid.js';
import type { CommandSpec } from './command.js';

const REMOVE = { remove: toggle('remove the regions and keep the rest') };
const MAX_LAG = {
  maxLag: flag('samples', sampleCount, 'half the STFT window, in samples (default: automatic)'),
};

type Flags = RecordingFlags & RegionFlags & GridFlags & SignalOutputFlags & ValuesOf<typeof REMOVE>;

export const extract: CommandSpec = {
  name: 'extract',
  summary: 'keep or remove time-frequency regions of a recording, and write the samples',
  file: recordingFormats,
  groups: {
    General: BACKEND,
    ...RECORDING_GROUPS,
    Regions: { ...REGIONS, ...REMOVE },
    Window: { ...MAX_LAG, ...WINDOW },
    Output: { ...OUTPUT, ...SIGNAL_OUTPUT },
  },
  examples: [
    'extract fading.sigmf-meta --band 0Hz,300Hz --out ahead.sigmf',
    'extract fading.sigmf-meta --ridge 1 --width 60Hz --remove --out rest.sigmf',
  ],
  async run(flags: Flags, file) {
    const recording = await readRecording(file, flags);
    const target = targetOf(flags, signalExtensions);
    checkRegionFlags(flags);
    const { regions, summary, maxLag: chosen } = await regionsFor(recording, flags);
    const { maxLag = chosen, window } = gridOf(flags);
    const options = { regions, remove: flags.remove, maxLag, window };
    let [energy, described] = [0, ''];
    const warnings = new Set<string>();

    async function* tiles(onProgress: (fraction: number) => void): AsyncGenerator<SignalTile<ExtractedSignal>> {
      const call = { onProgress, reuse: true };
      for await (const tile of engineTiles(flags, (engine) => engine.extractTiles(recording, options, call))) {
        energy += energyOf(tile.real) + energyOf(tile.imag ?? []);
        described = describeResolution(`--max-lag ${tile.maxLag}`, tile.resolution);
        for (const warning of tile.warnings) warnings.add(warning);
        yield tile;
      }
    }

    if (target) warn(lossWarnings(recording, target));
    const { annotations, sigmf, length } = recording;
    await withProgress('extract', flags, async (onProgress) => {
      const about = { annotations, sigmf, cause: `${file} has ${length} samples` };
      if (target) await writeSignal(target, tiles(onProgress), flags, about);
      else for await (const _ of tiles(onProgress));
    });
    warn([...warnings]);
    const result = [flags.remove ? 'Left' : 'Kept', `a mean power of ${formatNumber(energy / length)}`];
    printSummary([...describeRecording(recording), ...summary, ['Window', described], result], flags, target);
  },
};
