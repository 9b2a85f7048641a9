import { defaults } from '../../core/defaults.js';
import { InputError } from '../../core/errors.js';
import { AMBIGUITY_SCALE } from '../../engine/settle/ambiguity.js';
import { StrongestCellFinder } from '../../estimate/strongest-cell.js';
import { type Recording, recordingFormats } from '../../formats/index.js';
import { engineTiles } from '../engine.js';
import { flag, given, namesIn, type ValuesOf } from '../flags/flag.js';
import { asTyped, number, positive, sampleCount } from '../flags/parsers.js';
import { BACKEND } from '../flags/tables.js';
import { RECORDING_GROUPS, type RecordingFlags, readRecording } from '../input/recording.js';
import { describeRecording } from '../output/describe.js';
import { deliverGrid, GRID_OUTPUT_GROUPS, type GridJob, type GridOutputFlags } from '../output/grid.js';
import { describeStrongest } from '../output/strongest.js';
import { watched } from '../output/tiles.js';
import type { CommandSpec } from './command.js';

const REFERENCE = {
  reference: flag('file', asTyped, 'the transmitted signal, read with the same flags (default: the recording itself)'),
  referenceTrack: flag(
    'number',
    number,
    "the reference's track, from 0; without --reference, a track of the recording",
  ),
  referenceVariable: flag('name', asTyped, 'likewise, its .mat or .npz array'),
};

const MAP = {
  minDelay: flag('samples', sampleCount, 'first delay in samples, possibly negative (default: 0)'),
  maxDelay: flag('samples', sampleCount, 'last delay (default: up to 1023 after the first)'),
  maxDoppler: flag(
    'frequency',
    positive('frequency'),
    'largest Doppler shift (default: for two bins per resolution cell)',
  ),
  bins: flag('count', number, `Doppler bins (default: ${defaults.bins})`),
};

type Flags = RecordingFlags & GridOutputFlags & ValuesOf<typeof BACKEND & typeof REFERENCE & typeof MAP>;

async function readReference(file: string, flags: Flags): Promise<Recording | undefined> {
  const { reference, referenceTrack: track, referenceVariable: variable } = flags;
  if ((reference ?? track ?? variable) === undefined) return undefined;
  // Which part of the recording was picked says nothing about another file.
  const parts = reference === undefined ? given({ track, variable }, ['track', 'variable']) : { track, variable };
  try {
    return await readRecording(reference ?? file, { ...flags, ...parts });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = error.message.replace(/--(track|variable)\b/g, '--reference-$1');
    throw new InputError(`The reference: ${message}`);
  }
}

export const ambiguity: CommandSpec = {
  name: 'ambiguity',
  summary: "a recording's delay-Doppler map, against a reference or itself",
  file: recordingFormats,
  groups: { General: BACKEND, ...RECORDING_GROUPS, Reference: REFERENCE, Grid: MAP, ...GRID_OUTPUT_GROUPS },
  examples: ['ambiguity fading.sigmf-meta --min-delay -40 --max-delay 40 --max-doppler 50Hz --out ambiguity.png'],
  async run(flags: Flags, file) {
    const recording = await readRecording(file, flags);
    const reference = await readReference(file, flags);
    const options = { ...given(flags, namesIn(MAP)), reference };
    const strongest = new StrongestCellFinder();
    const tiles: GridJob['tiles'] = (control) =>
      watched(
        engineTiles(flags, (engine) => engine.ambiguityTiles(recording, options, control)),
        strongest.add,
      );
    const [described, rate] = describeRecording(recording);
    const source = [described, ...(reference ? [['Reference', describeRecording(reference)[0][1]]] : []), rate];
    await deliverGrid(
      {
        name: 'ambiguity',
        source,
        view: { dynamicRange: AMBIGUITY_SCALE.dynamicRange },
        tiles,
        findings: () => describeStrongest(strongest.cell),
      },
      flags,
    );
  },
};
