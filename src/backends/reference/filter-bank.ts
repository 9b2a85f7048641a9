// A filter bank with no decimation and no stride: every instant's own power.
import { nextPowerOfTwo } from '../../core/math.js';
import type { FloatArray, Samples } from '../../core/results.js';
import { layOutStages } from '../filter-bank.js';
import type { FilterBankJob, FilterBankTask } from '../jobs.js';
import { fourier, inverseOfProduct } from './fourier.js';
import type { Compute } from './record.js';

type Filter = Required<Samples>;

/** A convolution by FFT costs about as much, for each of its samples, as this many pairs of taps. */
const TAPS_PER_SAMPLE = 40;

function directPower({ real: a, imag: b }: Filter, real: FloatArray, imag: FloatArray, at: number): number {
  let [x, y] = [a[0] * real[at], a[0] * imag[at]];
  for (let k = 1; k < a.length; k++) {
    x += a[k] * (real[at + k] + real[at - k]) - b[k] * (imag[at + k] - imag[at - k]);
    y += a[k] * (imag[at + k] + imag[at - k]) + b[k] * (real[at + k] - real[at - k]);
  }
  return x * x + y * y;
}

function convolvedPower({ real, imag }: Filter, spectrum: Float64Array): (at: number) => number {
  const size = spectrum.length / 2;
  const reversed = new Float64Array(2 * size);
  for (let k = 0; k < real.length; k++) {
    [reversed[2 * k], reversed[2 * k + 1]] = [real[k], -imag[k]];
    if (k > 0) [reversed[2 * (size - k)], reversed[2 * (size - k) + 1]] = [real[k], imag[k]];
  }
  const output = inverseOfProduct(fourier(reversed), spectrum);
  return (at) => (output[2 * at] ** 2 + output[2 * at + 1] ** 2) / size ** 2;
}

export function filterBank(job: FilterBankJob): Compute<FilterBankTask> {
  const join = job.combine === 'max' ? Math.max : (a: number, b: number): number => a + b;
  return (task, [values]) => {
    const { rows, hop, instants } = task;
    for (const { stage, reach, offset, length, rowSamples } of layOutStages(job, task)) {
      const [real, imag] = [task.real, task.imag].map((plane) => plane.subarray(offset, offset + length));
      const size = nextPowerOfTwo(length);
      let spectrum: Float64Array | undefined;
      const spectrumOf = (): Float64Array =>
        (spectrum ??= fourier(new Float64Array(2 * size).map((_, at) => (at % 2 ? imag : real)[at >> 1] ?? 0)));
      for (const [index, filter] of stage.filters.entries()) {
        const powerAt =
          rows * instants * filter.real.length > TAPS_PER_SAMPLE * size
            ? convolvedPower(filter, spectrumOf())
            : (at: number): number => directPower(filter, real, imag, at);
        for (let row = 0; row < rows; row++) {
          let total = 0;
          for (let i = 0; i < instants; i++) total = join(total, powerAt(reach + row * (rowSamples || hop) + i));
          values[row * job.bins + stage.firstBin + index] = total;
        }
      }
    }
  };
}
