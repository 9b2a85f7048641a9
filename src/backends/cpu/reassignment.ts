// Reassignment (Auger and Flandrin, IEEE Trans. Signal Processing 43(5), 1995), with the kernels of kernels/reassign.ts.

import type { FloatArray } from '../../core/results.js';
import { cellsOfRow } from '../decimation.js';
import type { ReassignmentJob, ReassignmentTask, ScatterTarget } from '../jobs.js';
import { HALF_BIN, LONGEST_TIME_SHIFT, sourceBinsOf } from '../reassignment.js';
import type { Instance, Program } from './instance.js';
import { putSamples } from './instance.js';
import { RowTransform } from './row-transform.js';

/** Room for the sums of kernels/reassign.ts. `copy` puts some of their rows into the same rows of `values`. */
export function reserveSums(
  { kernels, heap }: Instance,
  bins: number,
  { rows, edges }: ScatterTarget,
): { sums: number; clear(): void; copy(values: FloatArray, first: number, end: number): void } {
  const [length, pitch] = [16 * (bins * Math.ceil(rows / 16) + 3), 4 * bins + 64];
  const [sums, out, largest] = [4 * length, 16 * pitch, pitch].map((bytes) => heap.reserve(bytes));
  const places = heap.putWords(new Uint32Array(16).map((_, row) => row * pitch));
  /** Rows are asked for in rising order, and only once their whole band is finished. */
  const rowAt = (row: number): number => {
    if (row % 16 === 0) kernels.bandRows(sums + 4 * bins * row, bins, out, places);
    return out + (row % 16) * pitch;
  };
  const copy = (values: FloatArray, first: number, end: number): void => {
    for (let row = first; row < end; row++) {
      if (edges) {
        heap.floats(largest, bins).fill(0);
        for (let run = edges[row]; run < edges[row + 1]; run++) kernels.combine(largest, rowAt(run), bins, 1);
      }
      values.set(heap.floats(edges ? largest : rowAt(row), bins), row * bins);
    }
  };
  return { sums, copy, clear: () => heap.floats(sums, length).fill(0) };
}

/** A task of an ordered scatter-add only lists its cells, in two planes: their powers, and their places as whole numbers. */
export function reassignment(instance: Instance, job: ReassignmentJob): Program<ReassignmentTask> {
  const { kernels, heap } = instance;
  const { size, bins, firstBin, timeWeighted, derivative, oneSided, shift } = job;
  const [plain, ...odd] = [job.weights, timeWeighted, derivative].map(
    (weights) => new RowTransform(instance, { ...job, weights }),
  );
  const parts = Array.from({ length: 6 }, () => heap.reserve(4 * (cellsOfRow(job) + 64 + shift)));
  const [lags, count] = [job.weights.length, sourceBinsOf(job)];
  const tangents = shift && heap.putFloats(derivative.map((slope, k) => -slope / (shift * job.weights[k])));

  return (task, planes) => {
    const { target } = task;
    const { rows, firstRow, phase, perInstant, perHalfWindow, ordered } = target;
    const { real, imag } = putSamples(instance, task);
    const [powers, places] = [0, 1].map(() => heap.reserve(4 * (ordered ? planes[0].length : count)));
    // In the order that kernels/reassign.ts lists them.
    const words = [0, 0, 0, 0, 0, 0, 0, rows - 1, bins, firstBin, size, oneSided ? size - 1 : 2 * size, 4];
    const settings = heap.putWords(Uint32Array.from(words));
    const own = ordered ? undefined : reserveSums(instance, bins, target);
    own?.clear();
    const floats = heap.floats(settings, 7);
    floats.set([perHalfWindow, LONGEST_TIME_SHIFT ** 2, HALF_BIN, 1.5 * 2 ** 23, shift], 2);

    for (let row = 0, done = 0; row < task.rows; row++) {
      for (let instant = 0; instant < task.instants; instant++) {
        const at = 4 * (task.first + row * task.rowStride + instant * task.instantStride);
        for (let part = 0; part < 2; part++) {
          const one = (part ? imag : real) + at;
          const other = (part ? real : imag) + at;
          kernels.frameLags(one, other, 1 - 2 * part, lags, plain.real, plain.imag);
          if (shift) kernels.rotateLags(plain.real, plain.imag, tangents, lags);
          plain.into(parts[part]);
          // An odd window turns the frame's two Hermitian parts by a right angle.
          kernels.frameLags(other, one, 1 - 2 * part, lags, plain.imag, plain.real);
          odd[0].into(parts[2 + part], plain);
          if (!shift) odd[1].into(parts[4 + part], plain);
        }
        floats[0] = phase + instant * perInstant;
        floats[1] = firstRow + row;
        kernels.reassignCells(parts[0], parts[1] - parts[0], count, powers + done, places + done, settings, 4 * shift);
        if (own) kernels.addCells(own.sums, powers, places, count);
        else done += 4 * count;
      }
    }
    if (own) own.copy(planes[0], 0, planes[0].length / bins);
    else for (const [part, plane] of planes.entries()) plane.set(heap.floats(part ? places : powers, plane.length));
  };
}
