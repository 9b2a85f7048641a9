import type { Backend, Capabilities } from '../backends/backend.js';
import { BACKEND_NAMES, BACKENDS } from '../backends/index.js';
import type { Job } from '../backends/jobs.js';
import { BackendError } from '../core/errors.js';
import type { BackendName, Provenance } from '../core/results.js';
import type { EngineOptions } from './options.js';

/** The engine's backend, and under `auto` the `cpu` that stands in for it. */
export class BackendChoice {
  private standIn?: Promise<Backend>;
  private constructor(
    readonly name: BackendName,
    readonly main: Backend,
    private readonly options: EngineOptions,
    private readonly mayFallBack = false,
  ) {}

  static async make(options: EngineOptions): Promise<BackendChoice> {
    const { backend = 'auto' } = options;
    for (const name of BACKEND_NAMES.filter((gpu) => backend === 'auto' && BACKENDS[gpu].kind === 'gpu')) {
      // Having no GPU of this kind is ordinary.
      const main = await BACKENDS[name].start(options, true).catch(() => undefined);
      if (main) return new BackendChoice(name, main, options, true);
    }
    const name = backend === 'auto' ? 'cpu' : backend;
    return new BackendChoice(name, await BACKENDS[name].start(options, false), options);
  }

  /** Plans are made for the engine's own backend. `cpu` can run any that is made for a GPU. */
  get can(): Capabilities {
    return BACKENDS[this.name].can;
  }

  cpu(): Promise<Backend> {
    this.standIn ??= BACKENDS.cpu.start(this.options, false);
    return this.standIn;
  }

  /** Does the work on a backend that can, and says which one that was. */
  async use<Value>(job: Job, work: (backend: Backend) => Promise<Value>): Promise<Provenance & { value: Value }> {
    const { main, name } = this;
    try {
      const refusal = main.refusal?.(job);
      if (refusal) throw new BackendError(refusal);
      return { value: await work(main), backend: name, warnings: [] };
    } catch (error) {
      if (!this.mayFallBack || !(error instanceof BackendError)) throw error;
      const warnings = [`Computed on cpu in place of ${name}. ${error.message}`];
      return { value: await work(await this.cpu()), backend: 'cpu', warnings };
    }
  }

  dispose(): void {
    this.main.dispose();
    this.standIn?.then(
      (backend) => backend.dispose(),
      () => {},
    );
  }
}
