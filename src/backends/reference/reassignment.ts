import type { FloatArray } from '../../core/results.js';
import type { ReassignmentJob, ReassignmentTask } from '../jobs.js';
import { HALF_BIN, LONGEST_TIME_SHIFT, sourceBinsOf } from '../reassignment.js';
import { weightedFourier } from './fourier.js';
import type { Compute } from './record.js';

function reassignedRows(job: ReassignmentJob, task: ReassignmentTask, values: FloatArray): void {
  const { size, bins, firstBin, timeWeighted, derivative, oneSided } = job;
  const { rows, firstRow, phase, perInstant, perHalfWindow, edges } = task.target;
  const sums = new Float64Array(rows * bins);
  for (let source = 0; source < task.rows * task.instants; source++) {
    const [ownRow, instant] = [Math.floor(source / task.instants), source % task.instants];
    const index = task.first + ownRow * task.rowStride + instant * task.instantStride;
    const [x, y, z] = [job.weights, timeWeighted, derivative].map((weights, odd) =>
      weightedFourier({ ...job, weights }, (k) => {
        const sign = odd && k < 0 ? -1 : 1;
        return [sign * task.real[index + k], sign * task.imag[index + k]];
      }),
    );
    for (let from = firstBin; from < firstBin + sourceBinsOf(job); from++) {
      const at = 2 * from;
      const power = x[at] ** 2 + x[at + 1] ** 2;
      const later = (y[at] * x[at] + y[at + 1] * x[at + 1]) / power;
      const higher = (z[at] * x[at + 1] - z[at + 1] * x[at]) / power;
      if (!(Math.abs(later) < LONGEST_TIME_SHIFT && Math.abs(higher) < size)) continue;
      const row = firstRow + ownRow + Math.floor(phase + instant * perInstant + later * perHalfWindow);
      const around = ((from + Math.floor(HALF_BIN + higher) + size) % size) - firstBin;
      const bin = oneSided ? Math.min(around, size - 1 - around) : around;
      if (row >= 0 && row < rows && bin >= 0 && bin < bins) sums[row * bins + bin] += power;
    }
  }
  for (let cell = 0; cell < values.length; cell++) {
    const row = Math.floor(cell / bins);
    values[cell] = 0;
    for (let run = edges?.[row] ?? row; run < (edges?.[row + 1] ?? row + 1); run++)
      values[cell] = Math.max(values[cell], sums[run * bins + (cell % bins)]);
  }
}

export function reassignment(job: ReassignmentJob): Compute<ReassignmentTask> {
  return (task, [values]) => reassignedRows(job, task, values);
}
