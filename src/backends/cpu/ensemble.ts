import type { EnsembleJob, RayTask } from '../jobs.js';
import { ensembleLayout } from '../task-layout.js';
import { gainsOf } from './gains.js';
import type { Instance, Program } from './instance.js';
import { cohenRows } from './record.js';

export function ensemble(instance: Instance, job: EnsembleJob): Program<RayTask> {
  const [gains, rows] = [gainsOf(instance, job), cohenRows(instance, job)];
  return (task, [values]) => rows(gains(task), ensembleLayout(job, task), values);
}
