// An ensemble is Cohen's class on realizations that never leave the device.
import type { EnsembleJob, RayTask } from '../jobs.js';
import { ensembleLayout } from '../task-layout.js';
import { cohenRows } from './cohen.js';
import { gains } from './fading.js';
import type { Gpu, Program } from './gpu.js';
import { samplesAt } from './record.js';

export async function ensemble(gpu: Gpu, job: EnsembleJob): Promise<Program<RayTask>> {
  const [sum, rows] = await Promise.all([gains(gpu, job), cohenRows(gpu, job)]);
  return (task, place) => {
    const [made, layout] = [sum(task), ensembleLayout(job, task)];
    return [...made, ...rows(samplesAt(made[0].output, made[0].params.outputs, layout), layout, place)];
  };
}
