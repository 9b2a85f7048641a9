// Writes version 6, which every MATLAB, Octave and SciPy loads. It has no compression, so sizes are known beforehand.
import { InputError } from '../../core/errors.js';
import type { Samples } from '../../core/results.js';
import { floatTypeOf, packFields, packStream } from '../binary/pack.js';
import type { SampleType } from '../binary/sample-type.js';
import { quote } from '../messages.js';
import type { SignalJob } from '../signal-job.js';
import { type Chunk, chain, type Encoded, type Stream } from '../stream.js';
import { trackByTrack } from '../tracks.js';

const MAX_VARIABLE_BYTES = 2 ** 31 - 1;
const TYPE = { int8: 1, uint16: 4, int32: 5, uint32: 6, single: 7, double: 9, matrix: 14 };
const CLASS = { char: 4, double: 6, single: 7, complex: 0x800 };

const tag = (type: number, bytes: number): Chunk => packFields([4, type], [4, bytes]);
const padding = (bytes: number): Chunk => new Uint8Array((8 - (bytes % 8)) % 8);

/** What comes before a variable's values. */
function descriptionOf(name: string, flags: number, shape: number[]): Chunk {
  return packFields(
    packFields(tag(TYPE.uint32, 8), [8, flags]),
    packFields(
      tag(TYPE.int32, 4 * shape.length),
      ...shape.map((size) => packFields([4, size])),
      padding(4 * shape.length),
    ),
    packFields(tag(TYPE.int8, name.length), name, padding(name.length)),
  );
}

/** @param parts Column by column. The imaginary parts follow all the real ones, so they wait in memory unless they come `again`. */
export function matArray(
  name: string,
  type: SampleType,
  shape: number[],
  parts: Stream<Samples>,
  again?: () => Stream<Samples>,
): Encoded {
  const precision = type.bytes === 4 ? 'single' : 'double';
  const planeBytes = shape.reduce((bytes, size) => bytes * size, type.bytes);
  const description = descriptionOf(name, CLASS[precision] + (type.complex ? CLASS.complex : 0), shape);
  const size = description.length + (type.complex ? 2 : 1) * (8 + 8 * Math.ceil(planeBytes / 8));
  if (size > MAX_VARIABLE_BYTES) {
    const problem = `${quote(name)} would take ${size} bytes, but a variable of a .mat file holds under 2 GiB`;
    throw new InputError(problem, 'out', { remedy: 'write less, or another format' });
  }
  const waiting: Samples[] = [];
  async function* realParts(): AsyncGenerator<Samples> {
    for await (const { real, imag } of parts) {
      if (type.complex && !again) waiting.push({ real: imag?.slice() ?? new Float32Array(real.length) });
      yield { real };
    }
  }
  async function* imagParts(): AsyncGenerator<Samples> {
    if (again) for await (const { imag } of again()) yield { real: imag as Samples['real'] };
    else yield* waiting;
  }
  const planes = (type.complex ? [realParts(), imagParts()] : [realParts()]).map((plane) =>
    chain([tag(TYPE[precision], planeBytes)], packStream(plane, { ...type, complex: false }), [padding(planeBytes)]),
  );
  return { size: 8 + size, chunks: chain([packFields(tag(TYPE.matrix, size), description)], ...planes) };
}

export function matColumn(name: string, real: Float64Array): Encoded {
  return matArray(name, floatTypeOf({ real }), [real.length, 1], [{ real }]);
}

/** A character array with an ASCII name in each row, padded with spaces. */
export function matNames(name: string, names: string[]): Encoded {
  const width = Math.max(...names.map(({ length }) => length));
  const columns = Array.from({ length: width }, (_, at) => names.map((row) => `${row[at] ?? ' '}\0`).join(''));
  const text = columns.join('');
  const description = descriptionOf(name, CLASS.char, [names.length, width]);
  const body = packFields(description, tag(TYPE.uint16, text.length), text, padding(text.length));
  return { size: 8 + body.length, chunks: chain([tag(TYPE.matrix, body.length), body]) };
}

/** Each variable's chunks are asked for once those before it have been written. */
export function encodeMat(variables: Encoded[]): Encoded {
  const header = packFields('MATLAB 5.0 MAT-file, written by wignerscope'.padEnd(116), [8, 0], [2, 0x100], 'IM');
  const size = variables.reduce((total, variable) => total + variable.size, header.length);
  return { size, chunks: chain([header], ...variables.map(({ chunks }) => chunks)) };
}

export function writeMat(job: SignalJob): Encoded {
  const { type, length, realizations, tracks, sampleRate, start, centerFrequency } = job;
  const scalars = {
    fs: sampleRate,
    centerFrequency,
    startTime: start === 0 ? undefined : start / sampleRate,
    realizations: realizations === 1 ? undefined : realizations,
  };
  return encodeMat([
    matArray('x', type, [length, ...(tracks ? [tracks] : []), realizations], trackByTrack(job)),
    ...Object.entries(scalars).flatMap(([name, value]) =>
      value === undefined ? [] : matColumn(name, Float64Array.of(value)),
    ),
  ]);
}
