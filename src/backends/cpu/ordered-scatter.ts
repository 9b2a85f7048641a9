// An ordered scatter-add. Where cells are reassigned across many rows, sums of each task's own would cost more than its
// work. So the tasks list their cells, and the calling thread adds those up in the tasks' order, in a memory apart from
// that of its own tasks.

import { nextTurn } from '../../core/event-loop.js';
import type { FloatArray } from '../../core/results.js';
import type { Runner } from '../backend.js';
import type { ReassignmentJob, ReassignmentTask, ScatterTarget } from '../jobs.js';
import { ORDERED_CELLS, sourceBinsOf } from '../reassignment.js';
import { startRunner } from './programs.js';
import { reserveSums } from './reassignment.js';
import type { TaskRunner } from './task-runner.js';

type Add = (task: ReassignmentTask, values: FloatArray) => Promise<void>;

/** @param spare Holds a memory between planes, since touching a fresh one costs as much as adding it up. */
export function withOrderedScatter(
  runner: Runner<ReassignmentJob>,
  job: ReassignmentJob,
  module: WebAssembly.Module,
  spare: TaskRunner[],
): Runner<ReassignmentJob> {
  const each = sourceBinsOf(job);
  const slotBytes = 4 * Math.max(ORDERED_CELLS, each);

  async function begin(target: ScatterTarget): Promise<Add> {
    const instance = spare.pop() ?? (await startRunner(module));
    const { kernels, heap } = instance;
    heap.top = kernels.heapBase();
    const slots = Array.from({ length: runner.concurrency }, () => heap.reserve(2 * slotBytes));
    const { sums, clear, copy } = reserveSums(instance, job.bins, target);
    // The workers have their first tasks by then.
    let [copied, before] = [0, nextTurn().then(clear)];
    return (task, values) => {
      const [slot, count] = [slots.pop() as number, task.rows * task.instants * each];
      const listed = runner.run(job, task, [heap.floats(slot, count), heap.floats(slot + slotBytes, count)]);
      before = Promise.all([listed, before]).then(() => {
        kernels.addCells(sums, slot, slot + slotBytes, count);
        slots.push(slot);
        const { finished = 0, isLast } = task.target.ordered ?? {};
        const end = isLast ? finished : finished - (finished % 16);
        copy(values, copied, end);
        copied = end;
        if (isLast) spare[0] = instance;
      });
      return before;
    };
  }

  let open: Promise<Add> | undefined;
  const run: Runner<ReassignmentJob>['run'] = async (_, task, planes) => {
    const { target } = task;
    if (!target.ordered) return runner.run(job, task, planes);
    const own = open ?? begin(target);
    open = target.ordered.isLast ? undefined : own;
    return (await own)(task, planes[0]);
  };
  return { ...runner, run };
}
