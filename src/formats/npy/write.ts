import type { Samples } from '../../core/results.js';
import { packFields, packStream } from '../binary/pack.js';
import { type SampleType, sampleBytes } from '../binary/sample-type.js';
import { type SignalJob, warnOfLostRate } from '../signal-job.js';
import { type Chunk, chain, type Encoded, type Stream } from '../stream.js';
import { trackByTrack } from '../tracks.js';

const PREFIX_BYTES = 10;
const ALIGNMENT = 64;

/** The header of a row-major array. @param descr Its dtype. */
function npyHeader(descr: string, shape: number[]): Chunk {
  const tuple = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const fields = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${tuple}), }`;
  const length = Math.ceil((PREFIX_BYTES + fields.length + 1) / ALIGNMENT) * ALIGNMENT - PREFIX_BYTES;
  return packFields(Uint8Array.of(0x93), 'NUMPY\x01\x00', [2, length], `${fields.padEnd(length - 1)}\n`);
}

export function npyArray(type: SampleType, shape: number[], parts: Stream<Samples>): Encoded {
  const header = npyHeader(`<${type.complex ? 'c' : 'f'}${sampleBytes(type)}`, shape);
  const dataBytes = shape.reduce((product, length) => product * length, sampleBytes(type));
  return { size: header.length + dataBytes, chunks: chain([header], packStream(parts, type)) };
}

/** A list of ASCII names, as NumPy's strings of one width in UTF-32. */
export function npyNames(names: string[]): Encoded {
  const width = Math.max(...names.map(({ length }) => length));
  const letters = names.flatMap((name) => [...name.padEnd(width, '\0')]);
  const bytes = packFields(npyHeader(`<U${width}`, [names.length]), ...letters.map((letter) => letter.padEnd(4, '\0')));
  return { size: bytes.length, chunks: chain([bytes]) };
}

export function writeNpy(job: SignalJob): Encoded {
  warnOfLostRate(job);
  const shape = [job.options.realizations, job.tracks, job.length].filter((size) => size !== undefined);
  return npyArray(job.type, shape, trackByTrack(job));
}
