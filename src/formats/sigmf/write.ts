import { datatypeOf, type SampleType } from '../binary/sample-type.js';
import type { Annotation } from '../recording.js';
import { type SignalJob, sampleData } from '../signal-job.js';
import { baseNameOf, withoutExtension } from '../source.js';
import type { Encoded } from '../stream.js';
import { encodeTar } from './tar.js';

function annotationOf({ start, count, label, lowFrequency, highFrequency }: Annotation): object {
  const hasBand = lowFrequency !== undefined && highFrequency !== undefined;
  return {
    'core:sample_start': start,
    'core:sample_count': count,
    'core:comment': label || undefined,
    ...(hasBand && { 'core:freq_lower_edge': lowFrequency, 'core:freq_upper_edge': highFrequency }),
  };
}

/** Each realization is a capture. Interleaving them as channels would need them all in memory at once. */
function metadataOf(job: SignalJob, type: SampleType): Encoded {
  const { length, realizations, options } = job;
  const ownFields = {
    'wignerscope:start': job.start || undefined,
    'wignerscope:realizations': realizations > 1 ? realizations : undefined,
    'wignerscope:scenario': options.scenario,
  };
  const isExtended = Object.values(ownFields).some((value) => value !== undefined);
  const metadata = {
    global: {
      'core:datatype': datatypeOf(type),
      'core:sample_rate': job.sampleRate,
      'core:version': '1.2.0',
      'core:recorder': 'wignerscope',
      'core:description': options.description,
      'core:extensions': isExtended ? [{ name: 'wignerscope', version: '1.0.0', optional: true }] : undefined,
      ...ownFields,
    },
    captures: Array.from({ length: realizations }, (_, index) => ({
      'core:sample_start': index * length,
      'core:frequency': job.centerFrequency,
    })),
    annotations: [...(options.annotations ?? [])].sort((a, b) => a.start - b.start).map(annotationOf),
  };
  const bytes = new TextEncoder().encode(`${JSON.stringify(metadata, null, 2)}\n`);
  return { size: bytes.length, chunks: [bytes] };
}

export function writeSigmfPair(job: SignalJob, type: SampleType = job.type): Encoded & { meta: Encoded } {
  return { ...sampleData(job, type), meta: metadataOf(job, type) };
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
