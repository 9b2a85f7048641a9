// Fills in `Prepared`, on the calling thread.
import { ALONG, coursesOf } from '../../channel/courses.js';
import { hasFan, isSteady } from '../../channel/path.js';
import { fanOf } from '../../channel/rays.js';
import { correlationTable, FLOATS_PER_CELL } from '../../channel/scattering/correlation-table.js';
import type { FadingJob, FadingTask, Job, RowTask, TaskOf } from '../jobs.js';
import { maxLagOf, spanPieces } from '../task-layout.js';

export function preparedJob<J extends Job>(job: J): J {
  if (!('reach' in job)) return job;
  const { scattered } = job.path;
  if (hasFan(job.path)) return { ...job, fan: fanOf(scattered, job.reach) };
  const cells = correlationTable(scattered, job.reach);
  return cells ? { ...job, table: { cells, count: cells.length / FLOATS_PER_CELL } } : job;
}

export function preparedTask<J extends Job>(job: J, task: TaskOf<J>): TaskOf<J> {
  if (!('path' in job)) return task;
  const isStepped = 'reach' in job && isSteady(job.path);
  const courses = coursesOf(job.path, 'rays' in task).map((has, course) =>
    has && !(isStepped && course === ALONG) ? spanPieces(job.path, course, task as RowTask, maxLagOf(job)) : undefined,
  );
  const { link } = task as FadingTask;
  if (!link?.sent) return { ...task, courses };
  // A task's own samples go to a worker in a buffer that is used again, but as float32. Others are cloned, buffer and all.
  const { real, imag } = link.sent;
  if ((job as FadingJob).line) return { ...task, courses, real, imag, link: { ...link, sent: undefined } };
  return { ...task, courses, link: { ...link, sent: { real: real.slice(), imag: imag.slice() } } };
}
