// How each kind of job becomes dispatches. Any but the model's is loaded, with its shaders, when a job first needs it.

import { oncePerKey } from '../../core/lru-cache.js';
import type { BatchEntry } from '../backend.js';
import type { Job, TaskOf } from '../jobs.js';
import type { Dispatch, Gpu, Program } from './gpu.js';
import { spectrum, storedLags } from './model.js';

const PROGRAMS = {
  spectrum: () => spectrum,
  autocorrelation: () => storedLags,
  fading: async () => (await import('./fading.js')).fading,
  ensemble: async () => (await import('./ensemble.js')).ensemble,
  lags: async () => (await import('./record.js')).lags,
  cohen: async () => (await import('./cohen.js')).cohen,
  stft: async () => (await import('./record.js')).stft,
  reassignment: async () => (await import('./reassignment.js')).reassignment,
  filterBank: async () => (await import('./filter-bank.js')).filterBank,
  ambiguity: async () => (await import('./ambiguity.js')).ambiguity,
};

export async function prepare<J extends Job>(gpu: Gpu, job: J): Promise<Program<TaskOf<J>>> {
  return ((await PROGRAMS[job.kind]()) as (gpu: Gpu, job: Job) => Promise<Program<TaskOf<J>>>)(gpu, job);
}

/** Gives what makes the dispatches of a batch of so many rows. The last of them holds those rows. */
export type PrepareBatch = (entries: BatchEntry<Job>[], rows: number) => Promise<() => Dispatch[]>;

/** It prepares each job once, so it is for the batches of one call. */
export function batchPreparer(gpu: Gpu): PrepareBatch {
  const programOf = oncePerKey((job: Job) => prepare(gpu, job));
  return async (entries, rows) => {
    const programs = await Promise.all(entries.map(({ job }) => programOf(job)));
    return () =>
      entries.flatMap(({ task, row, merge }, at) =>
        programs[at](task, entries.length > 1 ? { row, merge, rows } : undefined),
      );
  };
}
