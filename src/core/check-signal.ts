import { InputError } from './errors.js';
import { energyOf } from './math.js';
import type { Progress } from './progress.js';
import type { FloatArray, Samples, SignalAxes, SignalReader } from './results.js';
import { check, fields, flag, integerIn, isObject, numberIn, optional, positive, refuse } from './schema.js';

// Loose, since results and recordings carry more fields than these.
const axesSchema = fields<SignalAxes>(
  {
    sampleRate: positive(1e-9, 1e18, 'Hz'),
    start: optional(numberIn(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)),
    centerFrequency: optional(numberIn(-1e18, 1e18, 'Hz')),
  },
  'dropped',
);

function floatsOf(values: unknown, field: string): FloatArray {
  if (values instanceof Float32Array || values instanceof Float64Array) return values;
  if (Array.isArray(values) || (ArrayBuffer.isView(values) && 'length' in values)) {
    return Float64Array.from(values as ArrayLike<unknown>, (value) => (typeof value === 'number' ? value : Number.NaN));
  }
  return refuse(field, values, 'a typed array of samples');
}

function readerOver(signal: Record<string, unknown>, name: string): Pick<SignalReader, 'length' | 'complex' | 'read'> {
  const real = floatsOf(signal.real, `${name}.real`);
  const imag = signal.imag === undefined ? undefined : floatsOf(signal.imag, `${name}.imag`);
  if (real.length === 0)
    throw new InputError(`${name}.real is empty, but it must hold at least one sample.`, `${name}.real`);
  if (imag && imag.length !== real.length)
    refuse(`${name}.imag.length`, imag.length, `that of ${name}.real, ${real.length}`);
  return {
    length: real.length,
    complex: imag !== undefined,
    read: async (offset, count) => ({
      real: real.subarray(offset, offset + count),
      imag: imag?.subarray(offset, offset + count),
    }),
  };
}

/** Between these sizes, the power of a sample and sums of many such powers fit float32. */
const [FAINTEST, LOUDEST] = [1e-15, 1e12];

const SAMPLES_PER_CHECK = 2 ** 18;

export interface CheckedSignal extends SignalReader {
  /** Whether what `read` gives stays as it is. A user's reader may write over it. */
  inMemory: boolean;
  /** Checks a range now, in place of when it is read, if the samples are in memory. */
  checkAhead(from: number, to: number): Promise<void>;
  /** About the samples read so far. */
  warnings(): string[];
}

/** Gives the largest magnitude among them, or `FAINTEST` if it is sure to be more. */
function checkSamples(
  values: FloatArray | undefined,
  field: string,
  offset: number,
  count: number,
  loudest: number,
): number {
  if (values?.length !== count)
    refuse(`${field}.length`, values?.length, `the ${count} samples asked for at ${offset}`);
  // Nearly all signals are ordinary, which a sum shows several times faster than a search.
  const energy = ArrayBuffer.isView(values) ? energyOf(values) : 0;
  if (energy < LOUDEST ** 2 && energy > count * FAINTEST ** 2) return FAINTEST;
  let peak = 0;
  for (let i = 0; i < count; i++) {
    const size = Math.abs(values[i]);
    if (size <= peak) continue;
    if (!Number.isFinite(size)) refuse(`${field}[${offset + i}]`, values[i], 'a finite number');
    if (size > loudest) {
      refuse(
        `${field}[${offset + i}]`,
        values[i],
        'within ±1e12 for float32. Check the datatype, scale the signal, or use the reference backend',
      );
    }
    peak = size;
  }
  return peak;
}

/** A reader over a Signal or a user's reader, which refuses bad samples and stops at an abort. */
export function checkSignal(signal: unknown, progress: Progress, float32 = false, name = 'signal'): CheckedSignal {
  if (!isObject(signal)) refuse(name, signal, '{ sampleRate, real, imag? } or a reader');
  const axes = check(axesSchema, signal, name);
  const inMemory = typeof signal.read !== 'function';
  const source = inMemory ? readerOver(signal, name) : (signal as unknown as SignalReader);
  const complex = check(flag, source.complex, `${name}.complex`);
  const loudest = float32 ? LOUDEST : Infinity;
  const length = check(integerIn(1), source.length, `${name}.length`);
  let peak = 0;
  let checked = [0, 0];

  async function read(offset: number, count: number, reuse?: Samples): Promise<Samples> {
    const samples = await progress.unlessStopped(() => source.read(offset, count, reuse));
    if (offset >= checked[0] && offset + count <= checked[1]) return samples;
    peak = Math.max(peak, checkSamples(samples.real, `${name}.real`, offset, count, loudest));
    if (complex) peak = Math.max(peak, checkSamples(samples.imag, `${name}.imag`, offset, count, loudest));
    return samples;
  }

  return {
    ...axes,
    length,
    complex,
    inMemory,
    read,
    async checkAhead(from, to) {
      if (!inMemory) return;
      for (let at = Math.max(0, from), end = Math.min(to, length); at < end; at += SAMPLES_PER_CHECK) {
        await read(at, Math.min(SAMPLES_PER_CHECK, end - at));
        await progress.reach(0);
      }
      checked = [from, to];
    },
    warnings: () =>
      float32 && peak > 0 && peak < FAINTEST
        ? [
            `The samples read are all under ${FAINTEST}, whose power float32 may round to zero. Check the datatype, scale the signal, or use the reference backend.`,
          ]
        : [],
  };
}
