import type { Backend } from '../backends/backend.js';
import type { Job } from '../backends/jobs.js';
import type { Target } from '../backends/work.js';
import type { Progress } from '../core/progress.js';
import type { Provenance, Tile } from '../core/results.js';
import type { BackendChoice } from './backend-choice.js';
import { planesFor, rowsPerTile } from './memory.js';
import type { CallOptions } from './options.js';
import type { Plan, Planner } from './plan.js';
import { runPlan } from './run-plan.js';
import { TileMemory } from './tile-memory.js';

export async function fill<J extends Job, Result>(
  backend: Backend,
  plan: Plan<J, Result>,
  target: Target,
  progress: Progress,
): Promise<void> {
  progress.throwIfStopped();
  const runner = await backend.open(plan.job, plan.cells);
  const run = (rows: Target): Promise<void> => runPlan(plan, plan.adapt?.(runner) ?? runner, rows, progress);
  await (plan.fill ? plan.fill(target, run) : run(target));
}

/** Turns plans into results, whole or tile by tile. */
export class Executor {
  private readonly spare: Float32Array[] = [];

  constructor(private readonly backends: BackendChoice) {}

  async whole<J extends Job, Result extends Provenance>(
    plan: Plan<J, Result>,
    progress: Progress,
    memory?: CallOptions<object>,
  ): Promise<Result> {
    progress.throwIfStopped();
    return this.rows(
      plan,
      { first: 0, count: plan.count, planes: planesFor(plan, this.backends.can, memory) },
      progress,
    );
  }

  /** Computes each tile while the caller is busy with the one before. */
  async *tiles<J extends Job, Result extends Provenance>(
    planFor: Planner<J, Result>,
    outer: Progress,
    reuse = false,
  ): AsyncGenerator<Tile<Result>> {
    const left = new AbortController();
    const progress = outer.within(0, 1, left.signal);
    const plan = await planFor(progress);
    const size = rowsPerTile(plan);
    const memory = new TileMemory(plan, this.backends.can, reuse, this.spare);
    const begin = (first: number): { end: number; tile: Promise<Tile<Result>> } => {
      const most = Math.min(size, plan.count - first);
      const { count, ...place } = plan.tileAt?.(first, most) ?? { count: most };
      const planes = memory.next(count, first + count === plan.count);
      const tile = this.rows(plan, { first, count, planes }, progress).then((rows) => ({
        ...rows,
        ...place,
        firstRow: first,
        totalRows: plan.count,
      }));
      tile.catch(() => {}); // It is awaited in its turn.
      return { end: first + count, tile };
    };
    let next = begin(0);
    try {
      for (let done = 0; done < plan.count; ) {
        const tile = await next.tile;
        progress.throwIfStopped();
        done = next.end;
        if (done < plan.count) next = begin(done);
        yield tile;
      }
      memory.giveBack();
    } finally {
      left.abort();
      await Promise.allSettled([next.tile]);
    }
  }

  async rows<J extends Job, Result extends Provenance>(
    plan: Plan<J, Result>,
    target: Target,
    progress: Progress,
  ): Promise<Result> {
    const { backend, warnings } = await this.backends.use(plan.job, (chosen) => fill(chosen, plan, target, progress));
    const planes = Object.fromEntries(plan.planes.map((name, i) => [name, target.planes[i]]));
    return {
      ...plan.axes(target.first, target.count),
      ...planes,
      backend,
      warnings: [...plan.warnings, ...warnings],
    } as Result;
  }
}
