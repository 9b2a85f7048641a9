// How each kind of job drives the kernels. The calling thread fetches only those that it is asked to run.

import type { Job } from '../jobs.js';
import type { Programs } from './instance.js';
import { autocorrelation, spectrum } from './model.js';
import { TaskRunner } from './task-runner.js';

const LOADERS: { [Kind in Job['kind']]: () => Promise<Programs[Kind]> } = {
  spectrum: async () => spectrum,
  autocorrelation: async () => autocorrelation,
  fading: async () => (await import('./fading.js')).fading,
  ensemble: async () => (await import('./ensemble.js')).ensemble,
  lags: async () => (await import('./record.js')).lags,
  cohen: async () => (await import('./record.js')).cohen,
  stft: async () => (await import('./record.js')).stft,
  reassignment: async () => (await import('./reassignment.js')).reassignment,
  filterBank: async () => (await import('./filter-bank.js')).filterBank,
  ambiguity: async () => (await import('./ambiguity.js')).ambiguity,
};

const loaded = {} as Programs;

export async function loadProgram<Kind extends Job['kind']>(kind: Kind): Promise<void> {
  loaded[kind] ??= await LOADERS[kind]();
}

/** It runs the kinds of job that `loadProgram` has fetched. */
export const startRunner = async (module: WebAssembly.Module): Promise<TaskRunner> =>
  new TaskRunner(await WebAssembly.instantiate(module), loaded);
