// A recording's rows, as jobs.ts defines them.
import type { FloatArray } from '../../core/results.js';
import { foldEnds, foldsEachInstant } from '../fold-ends.js';
import type { CohenJob, CohenTask, LagsJob, RecordRows, RecordTask, StftJob } from '../jobs.js';
import { lagsOf } from '../task-layout.js';
import { lagSpectrum, weightedFourier } from './fourier.js';

export type Compute<Task> = (task: Task, planes: FloatArray[]) => void;

/** The whole transform of the instant at an index of the samples. */
type TransformAt = (index: number) => Float64Array;

function putTogether(job: RecordRows, task: RecordTask, transformAt: TransformAt, values: FloatArray): void {
  const each = foldsEachInstant(job) ? 1 : task.instants;
  const join = job.combine === 'sum' ? (a: number, b: number) => a + b : Math.max;
  const fill = (out: FloatArray, offset: number, firstBin: number, bins: number): FloatArray => {
    for (let index = 0; index < task.rows * task.instants; index++) {
      const [row, instant] = [Math.floor(index / task.instants), index % task.instants];
      const cells = transformAt(offset + task.first + row * task.rowStride + instant * task.instantStride);
      for (let bin = 0, at = Math.floor(index / each) * bins; bin < bins; bin++, at++)
        out[at] = index % each ? join(out[at], cells[firstBin + bin]) : cells[firstBin + bin];
    }
    return out;
  };
  if (job.oneSided) {
    const [length, partStride] = [((task.rows * task.instants) / each) * job.size, task.real.length / 3];
    const parts = [0, 1, 2].map((part) => fill(new Float64Array(length), part * partStride, 0, job.size));
    foldEnds(parts, job, values);
  } else fill(values, 0, job.firstBin, job.bins);
}

export function lags(job: LagsJob): Compute<RecordTask> {
  return (task, [values]) =>
    putTogether(job, task, (index) => lagSpectrum(job, task.real.subarray(index), task.imag.subarray(index)), values);
}

function smoothedProducts(
  { real, imag, smoothing, termStride }: CohenTask,
  instant: number,
  count: number,
): Float64Array[] {
  const [lagReal, lagImag] = [new Float64Array(count), new Float64Array(count)];
  const termLags = lagsOf(smoothing);
  for (let term = 0; term < smoothing.count; term++) {
    const centre = instant + term * termStride;
    for (let k = 0; k < count; k++) {
      const weight = smoothing.weights[term * termLags + Math.min(k, termLags - 1)];
      lagReal[k] += weight * (real[centre + k] * real[centre - k] + imag[centre + k] * imag[centre - k]);
      lagImag[k] += weight * (imag[centre + k] * real[centre - k] - real[centre + k] * imag[centre - k]);
    }
  }
  return [lagReal, lagImag];
}

export function cohen(job: Omit<CohenJob, 'kind'>): Compute<CohenTask> {
  return (task, [values]) => {
    const transformAt: TransformAt = (index) => {
      const [real, imag] = smoothedProducts(task, index, job.weights.length);
      return lagSpectrum(job, real, imag);
    };
    putTogether(job, task, transformAt, values);
  };
}

export function stft(job: StftJob): Compute<RecordTask> {
  const cellsOfPlanes: ((real: number, imag: number) => number)[] =
    job.cells === 'power' ? [(real, imag) => real ** 2 + imag ** 2] : [(real) => real, (_, imag) => imag];
  return (task, planes) => {
    for (const [plane, cellOf] of cellsOfPlanes.entries()) {
      const transformAt: TransformAt = (index) => {
        const frame = weightedFourier(job, (k) => [task.real[index + k], task.imag[index + k]]);
        return new Float64Array(job.size).map((_, bin) => cellOf(frame[2 * bin], frame[2 * bin + 1]));
      };
      putTogether(job, task, transformAt, planes[plane]);
    }
  };
}
