import type { Recording } from '../../formats/index.js';
import { listOf } from '../../formats/messages.js';
import { axesFromName } from '../../formats/raw/names.js';
import { labelOf } from './destination.js';
import type { Target } from './target.js';

/** The fields of SigMF that say nothing beyond the axes. */
const RESTATED =
  /^core:(version|recorder|extensions|sample_rate|sample_start|global_index|frequency|offset)$|:(start|realizations)$/;

/** The writers themselves warn of a rate that is lost, and WAV's of a centre frequency. */
export function lossWarnings(
  { annotations = [], centerFrequency, start, gaps, sigmf }: Partial<Recording>,
  target: Target,
): string[] {
  const { name, extension, isStream } = target;
  if (extension.startsWith('sigmf')) return [];
  const fields = [sigmf?.global ?? {}, ...(sigmf?.captures ?? [])].flatMap(Object.keys);
  const lost = [
    centerFrequency &&
      !['wav', 'mat'].includes(extension) &&
      axesFromName(name).centerFrequency !== centerFrequency &&
      'the centre frequency',
    start && !['csv', 'mat'].includes(extension) && 'the start',
    annotations.length > 0 && 'the annotations',
    gaps && 'the places of the gaps',
    ...new Set(fields.filter((field) => !RESTATED.test(field))),
  ].filter((item) => typeof item === 'string');
  const remedy = isStream ? '' : '; write SigMF to keep everything';
  return lost.length > 0 ? [`${labelOf(target)}: this format does not keep ${listOf(lost)}${remedy}`] : [];
}
