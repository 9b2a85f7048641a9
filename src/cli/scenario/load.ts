import { basename } from 'node:path';
import { settleView } from '../../auto.js';
import { InputError } from '../../core/errors.js';
import { isObject } from '../../core/schema.js';
import { readJson } from '../../formats/index.js';
import { checkScenario, type Scenario } from '../../index.js';
import { given, type ValuesOf } from '../flags/flag.js';
import type { SCENARIO } from '../flags/tables.js';
import { readWhole } from '../input/files.js';
import type { RecordingFlags } from '../input/recording.js';

export function loadScenario({ scenario: path }: ValuesOf<typeof SCENARIO>): Partial<Scenario> {
  if (path === undefined) return {};
  if (path.includes('#scenario='))
    throw new InputError(
      '--scenario takes a file, not a link. Open the link in the workbench and press Save.',
      'scenario',
    );
  const json = readJson(path, readWhole(path));
  try {
    return checkScenario(json);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`, error.field) : error;
  }
}

/** Whether the workbench saved the scenario with a recording of this name open. */
export const isSavedWith = ({ view }: Partial<Scenario>, file: string): boolean =>
  isObject(view?.file) && view.file.name === basename(file);

/** The flags, over what was typed in the workbench for the same file. */
export function withSavedReading<Flags extends RecordingFlags>(
  flags: Flags,
  scenario: Partial<Scenario>,
  file: string,
): Flags {
  if (!isSavedWith(scenario, file)) return flags;
  const view = settleView(given(scenario.view ?? {}, ['file', 'carrier']));
  const typed = { ...view.file, centerFrequency: view.carrier, ...(flags.samplePeriod && { sampleRate: undefined }) };
  return { ...given(typed, ['sampleRate', 'centerFrequency', 'datatype', 'track', 'iq', 'variable']), ...flags };
}
