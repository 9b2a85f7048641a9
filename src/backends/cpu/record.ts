// A recording's rows: given lags, Cohen's class and the STFT. They differ only in how an instant is transformed.

import type { FloatArray } from '../../core/results.js';
import { foldEnds, foldsEachInstant } from '../fold-ends.js';
import type { CohenJob, CohenTask, LagsJob, RecordRows, RecordTask, StftJob } from '../jobs.js';
import type { CohenLayout, RecordLayout } from '../task-layout.js';
import { frameSteps, laneTwiddles } from './fft-tables.js';
import { type Instance, type Planes, type Program, putSamples, shifted } from './instance.js';
import { transformFrame, transformOf } from './row-transform.js';
import { smoothedLags } from './smoothing.js';

/** Gives a function that transforms the instant at an index of these samples into a row. Indices come in rising order. */
type Transforming<Task> = (samples: Planes, task: Task) => (index: number, row: number) => void;

/** @param length Of the samples, all three parts of them on a one-sided axis. */
type Rows<Task> = (samples: Planes, task: Task, values: FloatArray, length?: number) => void;

/** The bins of a transform that a job needs. What lies off a one-sided axis is folded back. */
const binsKept = ({ oneSided, size, firstBin, bins }: RecordRows): [first: number, count: number] =>
  oneSided ? [0, size] : [firstBin, bins];

function rowsOf<Task extends RecordLayout>(
  { kernels, heap }: Instance,
  job: RecordRows,
  reserveRow: () => number,
  begin: Transforming<Task>,
): Rows<Task> {
  const [total, part] = [reserveRow(), reserveRow()];
  const [firstBin, bins] = binsKept(job);
  const [cut, keepLarger, apart] = [4 * firstBin, Number(job.combine === 'max'), foldsEachInstant(job)];

  /** @param out Is asked for once the task's memory has stopped growing. */
  function fill(samples: Planes, task: Task, out: () => FloatArray): void {
    const transformAt = begin(samples, task);
    const [values, cells] = [out(), heap.floats(total + cut, bins)];
    for (let row = 0, at = 0; row < task.rows; row++) {
      for (let instant = 0; instant < task.instants; instant++) {
        const isFirst = apart || instant === 0;
        transformAt(task.first + row * task.rowStride + instant * task.instantStride, isFirst ? total : part);
        if (!isFirst) kernels.combine(total + cut, part + cut, bins, keepLarger);
        if (apart || instant === task.instants - 1) values.set(cells, bins * at++);
      }
    }
  }

  return (samples, task, values, length = 0) => {
    if (!job.oneSided) return fill(samples, task, () => values);
    const count = task.rows * (apart ? task.instants : 1) * bins;
    const parts = [0, 1, 2].map(() => heap.reserve(4 * count));
    const { top } = heap;
    for (const [index, address] of parts.entries()) {
      heap.top = top;
      fill(shifted(samples, (index * length) / 3), task, () => heap.floats(address, count));
    }
    foldEnds(
      parts.map((address) => heap.floats(address, count)),
      job,
      values,
    );
  };
}

/** @param margin The zeros that a kernel may read on each side of the samples. */
const programOf =
  <Task extends RecordTask>(instance: Instance, rows: Rows<Task>, margin = 0): Program<Task> =>
  (task, [values]) =>
    rows(putSamples(instance, task, margin, margin), task, values, task.real.length);

export function lags(instance: Instance, job: LagsJob): Program<RecordTask> {
  const { heap } = instance;
  const transform = transformOf(instance, job);
  const count = job.weights.length;
  const rows = rowsOf(
    instance,
    job,
    () => transform.reserveRow(),
    (samples) => (index, row) => {
      for (const part of ['real', 'imag'] as const)
        heap.floats(transform[part], count).set(heap.floats(samples[part] + 4 * index, count));
      transform.into(row);
    },
  );
  return programOf(instance, rows);
}

export function cohenRows(instance: Instance, job: Omit<CohenJob, 'kind'>): Rows<CohenLayout> {
  const transform = transformOf(instance, job);
  return rowsOf(
    instance,
    job,
    () => transform.reserveRow(),
    (samples, task: CohenLayout) => {
      const putLags = smoothedLags(instance, job, samples, task, transform);
      return (index, row) => {
        putLags(index);
        transform.into(row);
      };
    },
  );
}

export const cohen = (instance: Instance, job: CohenJob): Program<CohenTask> =>
  programOf<CohenTask>(instance, cohenRows(instance, job));

/** Where the bins are an FFT's own, one complex transform gives their power faster than two real ones. */
function periodograms(instance: Instance, job: StftJob): Program<RecordTask> {
  const { kernels, heap } = instance;
  const { size, weights } = job;
  const half = size / 2;
  const window = heap.putFloats(new Float64Array(size).map((_, n) => weights[Math.abs(n - half)] ?? 0));
  const [steps, twiddles, work] = [
    heap.putWords(frameSteps(size)),
    heap.putFloats(laneTwiddles(size / 4)),
    heap.reserve(8 * size),
  ];
  const rows = rowsOf(
    instance,
    job,
    () => heap.reserve(4 * size),
    ({ real, imag }) =>
      (index, row) => {
        const first = 4 * (index - half);
        kernels.framePower(real + first, imag + first, window, size, steps, twiddles, work, row);
      },
  );
  return programOf(instance, rows, half);
}

export function stft(instance: Instance, job: StftJob): Program<RecordTask> {
  if (job.cells === 'power' && !job.axis) return periodograms(instance, job);
  const { kernels, heap } = instance;
  const transform = transformOf(instance, job);
  const frame = { real: transform.reserveRow(), imag: transform.reserveRow() };
  const [firstBin, bins] = binsKept(job);
  const count = job.weights.length;
  if (job.cells === 'power') {
    const rows = rowsOf(
      instance,
      job,
      () => transform.reserveRow(),
      (samples) => (index, row) => {
        transformFrame(instance, transform, shifted(samples, index), count, { real: row, imag: frame.imag });
        kernels.power(row + 4 * firstBin, frame.imag + 4 * firstBin, bins);
      },
    );
    return programOf(instance, rows);
  }
  return (task, [real, imag]) => {
    const samples = putSamples(instance, task);
    for (let row = 0; row < task.rows; row++) {
      transformFrame(instance, transform, shifted(samples, task.first + row * task.rowStride), count, frame);
      real.set(heap.floats(frame.real + 4 * firstBin, bins), row * bins);
      imag.set(heap.floats(frame.imag + 4 * firstBin, bins), row * bins);
    }
  };
}
