// A message is a frame: the length of a header as 4 bytes, that header in JSON, and the bytes of the arrays that it lists.
import type { Writable } from 'node:stream';
import { InputError } from '../../core/errors.js';
import type { FloatArray, Samples } from '../../core/results.js';
import { isObject } from '../../core/schema.js';

/** By their names in NumPy. A complex array alternates real and imaginary parts. */
const TYPES = {
  float32: { floats: Float32Array, complex: false },
  float64: { floats: Float64Array, complex: false },
  complex64: { floats: Float32Array, complex: true },
  complex128: { floats: Float64Array, complex: true },
};
type ArrayEntry = { type: keyof typeof TYPES; length: number };
export type Message = Record<string, unknown>;

/** Text that is no frame reads as a longer header than this. */
const MAX_HEADER_BYTES = 2 ** 27;
/** Complex values are interleaved so many at a time, which stay in the cache. */
const BLOCK = 2 ** 15;

const isFloats = (value: unknown): value is FloatArray =>
  value instanceof Float32Array || value instanceof Float64Array;
const bytesOf = (values: FloatArray): Uint8Array => new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

function entryOf({ real, imag }: Samples): ArrayEntry {
  const fits = ([, { floats, complex }]: [string, (typeof TYPES)[keyof typeof TYPES]]): boolean =>
    real instanceof floats && complex === (imag !== undefined);
  return { type: Object.entries(TYPES).find(fits)?.[0] as ArrayEntry['type'], length: real.length };
}

/** The header of a message, in which `real` and `imag` become one array, `values`. */
function headerOf(message: Message, arrays: Samples[]): string {
  const json = JSON.stringify(message, (_, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (isFloats(value)) return { $array: arrays.push({ real: value }) - 1 };
    if (!(isObject(value) && isFloats(value.real))) return value;
    const { real, imag, ...others } = value;
    return { ...others, values: { $array: arrays.push({ real, imag } as Samples) - 1 } };
  });
  return `${json.slice(0, -1)},"arrays":${JSON.stringify(arrays.map(entryOf))}}`;
}

function interleave(real: FloatArray, imag: FloatArray, pairs: FloatArray): void {
  for (let n = 0; n < real.length; n++) {
    pairs[2 * n] = real[n];
    pairs[2 * n + 1] = imag[n];
  }
}

/** Each part is written over by the next. */
function* partsOf({ real, imag }: Samples): Generator<Uint8Array> {
  if (!imag) return yield bytesOf(real);
  const pairs = new (real.constructor as Float32ArrayConstructor)(2 * Math.min(BLOCK, real.length));
  for (let from = 0; from < real.length; from += BLOCK) {
    const count = Math.min(BLOCK, real.length - from);
    interleave(real.subarray(from, from + count), imag.subarray(from, from + count), pairs);
    yield bytesOf(pairs.subarray(0, 2 * count));
  }
}

/** Gives a function that sends messages in the order of its calls. Once it resolves, the arrays are free again. */
export function frameWriter(output: Writable): (message: Message) => Promise<void> {
  // A client that has gone is noticed where its input ends.
  const write = (bytes: Uint8Array): Promise<unknown> => new Promise((written) => output.write(bytes, written));
  let last = Promise.resolve();
  return (message) => {
    const arrays: Samples[] = [];
    const header = Buffer.from(`    ${headerOf(message, arrays)}`);
    header.writeUInt32LE(header.length - 4);
    last = last.then(async () => {
      await write(header);
      for (const array of arrays) for (const part of partsOf(array)) await write(part);
    });
    return last;
  };
}

function split(pairs: FloatArray): Samples {
  const [real, imag] = [0, 1].map(() => new (pairs.constructor as Float32ArrayConstructor)(pairs.length / 2));
  for (let n = 0; n < real.length; n++) {
    real[n] = pairs[2 * n];
    imag[n] = pairs[2 * n + 1];
  }
  return { real, imag };
}

/** Undoes `headerOf`. Real `values` stay so in a result that has an axis of frequency, and are otherwise samples. */
function revived(value: unknown, arrays: Samples[]): unknown {
  if (Array.isArray(value)) return value.map((item) => revived(item, arrays));
  if (!isObject(value)) return value;
  if ('$number' in value) return Number(value.$number);
  if ('$array' in value) return arrays[value.$array as number]?.real;
  const fields = Object.fromEntries(Object.entries(value).map(([key, field]) => [key, revived(field, arrays)]));
  const samples = isObject(value.values) && arrays[value.values.$array as number];
  if (!samples || (!samples.imag && ('frequencies' in value || 'dopplers' in value))) return fields;
  const { values: _, ...others } = fields;
  return { ...others, ...samples };
}

function notAFrame(problem: string): never {
  throw new InputError(`The input is not a frame of the protocol: ${problem}. See docs/python.md.`);
}

function parseHeader(bytes: Buffer): Message & { arrays?: ArrayEntry[] } {
  let header: unknown;
  try {
    header = JSON.parse(bytes.toString());
  } catch {
    notAFrame('its header is not JSON');
  }
  if (!isObject(header)) notAFrame('its header is not an object');
  const { arrays = [] } = header;
  const isEntry = (entry: ArrayEntry): boolean => Object.hasOwn(TYPES, entry?.type) && entry.length >= 0;
  if (!(Array.isArray(arrays) && arrays.every(isEntry)))
    notAFrame(`each of its arrays needs a length, and a type among ${Object.keys(TYPES).join(', ')}`);
  return header;
}

/** The messages of a stream, until it ends. A frame that is cut off is dropped, since its sender has gone. */
export async function* readFrames(input: AsyncIterable<Uint8Array>): AsyncGenerator<Message> {
  const chunks = input[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array(0);

  async function fill(target: Uint8Array): Promise<boolean> {
    for (let filled = 0; filled < target.length; ) {
      if (rest.length === 0) {
        const { done, value } = await chunks.next();
        if (done) return false;
        rest = value;
      }
      const part = rest.subarray(0, target.length - filled);
      target.set(part, filled);
      filled += part.length;
      rest = rest.subarray(part.length);
    }
    return true;
  }

  for (const prefix = Buffer.alloc(4); await fill(prefix); ) {
    const size = prefix.readUInt32LE();
    if (size > MAX_HEADER_BYTES) notAFrame(`its first four bytes announce a header of ${size} bytes`);
    const text = Buffer.allocUnsafe(size);
    if (!(await fill(text))) return;
    const { arrays: entries = [], ...header } = parseHeader(text);
    const arrays: Samples[] = [];
    for (const { type, length } of entries) {
      const { floats, complex } = TYPES[type];
      const values = new floats(complex ? 2 * length : length);
      if (!(await fill(bytesOf(values)))) return;
      arrays.push(complex ? split(values) : { real: values });
    }
    yield revived(header, arrays) as Message;
  }
}
