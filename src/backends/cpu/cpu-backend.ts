import { BackendError, messageOf } from '../../core/errors.js';
import { oncePerKey } from '../../core/lru-cache.js';
import { clamp } from '../../core/math.js';
import type { Backend, Runner } from '../backend.js';
import type { Job, ReassignmentJob, RowTask, TaskOf } from '../jobs.js';
import { modelCells } from '../task-layout.js';
import { compiledKernels } from './compile.js';
import { Pool, TASKS_PER_WORKER } from './pool.js';
import { preparedJob, preparedTask } from './prepared.js';
import { loadProgram, startRunner } from './programs.js';
import type { TaskRunner } from './task-runner.js';
import { coreCount } from './thread.js';

/** A call this small takes about two milliseconds, which is less than waking the workers is worth. */
const SMALL_CALL = 2 ** 20;
const TASK_CELLS = 2 ** 19;
/** The threads end up to a task apart, so a call is cut at least this finely. */
const TASKS_PER_THREAD = 16;

let costs: typeof import('./cost.js') | undefined;

/** A page that shows only the model never fetches what the other jobs cost. */
async function cellsOf(job: Job, task: TaskOf<Job>): Promise<number> {
  if ('reach' in job) return modelCells(job, (task as RowTask).rows);
  costs ??= await import('./cost.js');
  return costs.cellsOf(job, task);
}

export class CpuBackend implements Backend {
  private readonly spare: TaskRunner[] = [];

  private constructor(
    private readonly module: WebAssembly.Module,
    private readonly isRelaxed: boolean,
    private readonly runner: TaskRunner,
    private readonly pool: Pool,
  ) {}

  static async start(workers = coreCount()): Promise<CpuBackend> {
    try {
      const { module, isRelaxed } = await compiledKernels();
      const runner = await startRunner(module);
      return new CpuBackend(module, isRelaxed, runner, new Pool(module, runner, workers));
    } catch (error) {
      throw new BackendError(`The cpu backend needs WebAssembly SIMD, which failed here: ${messageOf(error)}`);
    }
  }

  get description(): string {
    const { threads } = this.pool;
    return `WebAssembly ${this.isRelaxed ? 'relaxed SIMD' : 'SIMD'} on ${threads > 1 ? `${threads} threads` : 'one thread'}`;
  }

  async open<J extends Job>(job: J, cells: number): Promise<Runner<J>> {
    const runner = this.runnerFor<J>(cells);
    if (job.kind !== 'reassignment') return runner;
    const { withOrderedScatter } = await import('./ordered-scatter.js');
    return withOrderedScatter(
      runner as Runner as Runner<ReassignmentJob>,
      job,
      this.module,
      this.spare,
    ) as Runner as Runner<J>;
  }

  private runnerFor<J extends Job>(cells: number): Runner<J> {
    const { pool, runner } = this;
    const isAlone = cells <= SMALL_CALL || pool.threads === 0;
    const prepared = oncePerKey<J, J>(preparedJob);
    const run: Runner<J>['run'] = async (job, task, planes) => {
      // Not at `open`, since a runner may be given jobs of more than one kind.
      await loadProgram(job.kind);
      if (isAlone) return runner.run(prepared(job), preparedTask(job, task), planes);
      return pool.run(prepared(job), preparedTask(job, task), planes, await cellsOf(job, task));
    };
    if (isAlone) return { taskCells: TASK_CELLS, concurrency: 1, run };
    return {
      taskCells: clamp(cells / (TASKS_PER_THREAD * pool.threads), TASK_CELLS / 8, TASK_CELLS),
      // Tasks end out of order but are settled in order, so more must be open than the threads hold.
      concurrency: TASKS_PER_WORKER * (pool.threads + 2),
      run,
    };
  }

  dispose(): void {
    this.pool.dispose();
    this.spare.length = 0;
  }
}
