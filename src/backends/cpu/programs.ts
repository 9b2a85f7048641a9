// How each kind of job drives the kernels. A row stays in the cache from its lags to its bins, and is copied out once.

import { isEven } from '../../channel/path.js';
import type { AutocorrelationJob, EnsembleJob, Job, RayTask, RowTask, SpectrumJob, TaskOf } from '../jobs.js';
import { ensembleLayout } from '../task-layout.js';
import { ambiguity } from './ambiguity.js';
import { fading } from './fading.js';
import type { Instance, Program } from './instance.js';
import { channelLags, gainsOf } from './model.js';
import { reassignment } from './reassignment.js';
import { cohen, cohenRows, lags, stft } from './record.js';
import { transformOf } from './row-transform.js';

function spectrum(instance: Instance, job: SpectrumJob): Program<RowTask> {
  const transform = transformOf(instance, job, isEven(job.path));
  const bins = transform.reserveRow();
  const eachRow = channelLags(instance, job, transform);
  return (task, [values]) => {
    // Made at the first row, when the task's memory has stopped growing.
    let view: Float32Array | undefined;
    eachRow(task, (row) => {
      transform.into(bins);
      view ??= instance.heap.floats(bins, job.size);
      values.set(view, row * job.size);
    });
  };
}

function autocorrelation(instance: Instance, job: AutocorrelationJob): Program<RowTask> {
  const width = job.maxLag + 1;
  const row = { real: instance.heap.zeros(4 * width), imag: instance.heap.zeros(4 * width) };
  const eachRow = channelLags(instance, job, row);
  return (task, [real, imag]) =>
    eachRow(task, (index) => {
      real.set(instance.heap.floats(row.real, width), index * width);
      imag.set(instance.heap.floats(row.imag, width), index * width);
    });
}

function ensemble(instance: Instance, job: EnsembleJob): Program<RayTask> {
  const [gains, rows] = [gainsOf(instance, job), cohenRows(instance, job)];
  return (task, [values]) => rows(gains(task), ensembleLayout(job, task), values);
}

const PROGRAMS = { spectrum, autocorrelation, fading, ensemble, lags, cohen, stft, reassignment, ambiguity };

export function prepare(instance: Instance, job: Job): Program<TaskOf<Job>> {
  return (PROGRAMS[job.kind] as (instance: Instance, job: Job) => Program<TaskOf<Job>>)(instance, job);
}
