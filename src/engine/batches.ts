// Puts tasks together for a backend to which each result read back is costly. It then sums them where they are.

import type { Batch, Runner } from '../backends/backend.js';
import type { Job } from '../backends/jobs.js';
import type { Work } from '../backends/work.js';

const OVERFULL = 1.5;

export async function* batchesOf<J extends Job>(
  work: Work<J>,
  { batches, taskCells }: Runner<J>,
  rows: { first: number; count: number; width: number },
): AsyncGenerator<Batch<J>> {
  let batch: Batch<J> | undefined;
  let filled = 0;
  const [width, endRow] = [rows.width, rows.first + rows.count];
  for await (const { job = work.job, task, first, count, share = 1, merge, placement } of work.tasks(
    rows.first,
    rows.count,
    taskCells,
  )) {
    if (batch) {
      const end = batch.first + batch.count;
      const within = merge && first >= batch.first && first + count <= end;
      const follows = first === end && merge === batch.merge && (batch.count + count) * width <= taskCells;
      // Neither the rest of its rows' sums nor a few last rows should be left to make a thin batch of their own.
      const hasRoom = filled < 1 || endRow - first < batch.count / 4;
      if (placement || (!within && !(follows && hasRoom))) {
        yield batch;
        batch = undefined;
      }
    }
    if (!batch) [batch, filled] = [{ first, count: 0, merge, placement, entries: [], rowsDone: 0 }, 0];
    const row = first - batch.first;
    batch.entries.push({ job, task, row, merge: row < batch.count });
    batch.count = Math.max(batch.count, row + count);
    batch.rowsDone += count * share;
    filled += batches?.shareOf(job, task) ?? Infinity;
    if (filled < OVERFULL && !placement) continue;
    yield batch;
    batch = undefined;
  }
  if (batch) yield batch;
}
