import type { Batch, Runner } from '../backends/backend.js';
import type { Job } from '../backends/jobs.js';
import type { Target } from '../backends/work.js';
import type { Progress } from '../core/progress.js';
import type { FloatArray } from '../core/results.js';
import type { Floats } from '../dsp/workspace.js';
import { batchesOf } from './batches.js';
import type { Plan } from './plan.js';

function merge(into: FloatArray, part: FloatArray, how: 'sum' | 'max'): void {
  if (how === 'sum') for (let i = 0; i < into.length; i++) into[i] += part[i];
  else for (let i = 0; i < into.length; i++) into[i] = Math.max(into[i], part[i]);
}

/** What the backend writes: the rows themselves, unless it makes only a part of them. */
function planesOf({ merge, placement }: Batch<Job>, rows: FloatArray[]): FloatArray[] {
  if (placement) return [0, 1].map(() => new (rows[0].constructor as Floats)(placement.length));
  return merge ? rows.map((plane) => plane.slice()) : rows;
}

/** Keeps the runner busy, and settles its tasks in order, so that sums come out the same every time. */
export async function runPlan<J extends Job, Result>(
  plan: Plan<J, Result>,
  runner: Runner<J>,
  target: Target,
  progress: Progress,
): Promise<void> {
  const running: { batch: Batch<J>; rows: FloatArray[]; written: FloatArray[]; done: Promise<void> }[] = [];
  let rowsDone = target.first;

  const settleOldest = async (): Promise<void> => {
    const { batch, rows, written, done } = running[0];
    await done;
    running.shift();
    for (const { task } of batch.entries) plan.recycle?.(task);
    if (batch.merge) for (const [i, plane] of rows.entries()) merge(plane, written[i], batch.merge);
    batch.placement?.put(written, rows);
    rowsDone += batch.rowsDone;
    await progress.reach(rowsDone / (plan.taskRows ?? plan.count));
  };

  try {
    const width = target.planes[0].length / target.count;
    for await (const batch of batchesOf(plan, runner, { ...target, width })) {
      progress.throwIfStopped();
      const offset = (batch.first - target.first) * width;
      const rows = target.planes.map((plane) => plane.subarray(offset, offset + batch.count * width));
      const written = planesOf(batch, rows);
      const { entries } = batch;
      const done =
        runner.batches && entries.length > 1
          ? runner.batches.run(entries, written)
          : runner.run(entries[0].job, entries[0].task, written);
      done.catch(() => {}); // It is awaited in its turn.
      running.push({ batch, rows, written, done });
      if (running.length >= runner.concurrency) await settleOldest();
    }
    while (running.length > 0) await settleOldest();
  } finally {
    // Nothing may write to the caller's memory once the call has ended.
    await Promise.allSettled(running.map(({ done }) => done));
  }
}
