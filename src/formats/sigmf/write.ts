import { datatypeOf, type SampleType } from '../binary/sample-type.js';
import { withoutGaps } from '../gaps.js';
import type { Annotation, SigmfFields } from '../recording.js';
import { type SignalJob, sampleData } from '../signal-job.js';
import { baseNameOf, withoutExtension } from '../source.js';
import type { Encoded } from '../stream.js';
import { unquoteIndices } from './long-indices.js';
import { encodeTar } from './tar.js';

function annotationOf({ start, count, label, lowFrequency, highFrequency }: Annotation): Record<string, unknown> {
  const hasBand = lowFrequency !== undefined && highFrequency !== undefined;
  return {
    'core:sample_start': start,
    'core:sample_count': count,
    'core:comment': label || undefined,
    ...(hasBand && { 'core:freq_lower_edge': lowFrequency, 'core:freq_upper_edge': highFrequency }),
  };
}

/** The bounds that SigMF's schema sets on a rate, and on the size of a frequency. */
const [LOWEST_RATE, HIGHEST_HERTZ] = [1, 1e12];

function warnOfSchema({ sampleRate, centerFrequency = 0, report }: SignalJob): void {
  const outcome = 'it was written as it is, and other programs may refuse the file';
  if (sampleRate < LOWEST_RATE || sampleRate > HIGHEST_HERTZ) {
    report.warn(`SigMF's schema allows rates from 1 Hz to 1 THz, not ${sampleRate} Hz; ${outcome}`);
  }
  if (Math.abs(centerFrequency) > HIGHEST_HERTZ) {
    report.warn(`SigMF's schema allows a centre frequency of up to 1 THz, not ${centerFrequency} Hz; ${outcome}`);
  }
}

export const OWN_EXTENSION = { name: 'wignerscope', version: '1.0.0', optional: true };
export const SIGMF_VERSION = '1.2.0';

/** Each realization is a capture. Interleaving them as channels would need them all in memory at once. */
function newFields({ start, length, realizations, centerFrequency, options }: SignalJob): SigmfFields {
  const own = {
    'wignerscope:start': start || undefined,
    'wignerscope:realizations': realizations > 1 ? realizations : undefined,
    'wignerscope:scenario': options.scenario,
  };
  const isExtended = Object.values(own).some((value) => value !== undefined);
  const extensions = isExtended ? [OWN_EXTENSION] : undefined;
  return {
    global: { 'core:extensions': extensions, ...own },
    captures: Array.from({ length: realizations }, (_, index) => ({
      'core:sample_start': index * length,
      'core:frequency': centerFrequency,
    })),
    annotations: [...(options.annotations ?? [])].sort((a, b) => a.start - b.start).map(annotationOf),
    gaps: [],
  };
}

/** A centre frequency that the user has changed moves those of all the captures, and the annotations' edges. */
function keptFields(fields: SigmfFields, centre: number | undefined): SigmfFields {
  const given = fields.captures.length > 0 ? fields.captures : [{ 'core:sample_start': 0 }];
  const first = given.find((capture) => capture['core:frequency'] != null)?.['core:frequency'] ?? 0;
  const shift = (centre ?? Number(first)) - Number(first);
  const captures = given.map((capture) =>
    shift === 0 ? capture : { ...capture, 'core:frequency': Number(capture['core:frequency'] ?? first) + shift },
  );
  const moved = (edge: unknown): unknown => (shift === 0 || edge == null ? edge : Number(edge) + shift);
  const annotations = fields.annotations.map((annotation) => ({
    ...annotation,
    'core:freq_lower_edge': moved(annotation['core:freq_lower_edge']),
    'core:freq_upper_edge': moved(annotation['core:freq_upper_edge']),
  }));
  return { ...fields, captures, annotations };
}

function metadataOf(job: SignalJob, type: SampleType, { global, captures, annotations }: SigmfFields): Encoded {
  const stored = {
    'core:datatype': datatypeOf(type),
    'core:sample_rate': job.sampleRate,
    ...(job.tracks && { 'core:num_channels': job.tracks }),
  };
  const described = {
    'core:version': SIGMF_VERSION,
    'core:recorder': 'wignerscope',
    'core:description': job.options.description,
  };
  const metadata = { global: { ...stored, ...described, ...global, ...stored }, captures, annotations };
  const bytes = new TextEncoder().encode(`${unquoteIndices(JSON.stringify(metadata, null, 2))}\n`);
  return { size: bytes.length, chunks: [bytes] };
}

export function writeSigmfPair(job: SignalJob, type: SampleType = job.type): Encoded & { meta: Encoded } {
  warnOfSchema(job);
  const fields = job.options.sigmf ? keptFields(job.options.sigmf, job.centerFrequency) : newFields(job);
  // The captures declare the gaps again, so their zeros are not samples.
  const length = fields.gaps.reduce((rest, gap) => rest - gap.length, job.length);
  const data = sampleData({ ...job, length, parts: withoutGaps(job.parts, fields.gaps) }, type);
  return { ...data, meta: metadataOf(job, type, fields) };
}

export function writeSigmfArchive(job: SignalJob, type: SampleType = job.type): Encoded {
  const name = withoutExtension(baseNameOf(job.report.name)).replace(/^\.*$|\p{Cc}/gu, '_');
  const { meta, ...data } = writeSigmfPair(job, type);
  return encodeTar([
    { path: `${name}/`, size: 0, chunks: [] },
    { path: `${name}/${name}.sigmf-meta`, ...meta },
    { path: `${name}/${name}.sigmf-data`, ...data },
  ]);
}
