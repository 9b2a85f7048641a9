import { isSteady, needsQuadrature } from '../../channel/path.js';
import { angularQuadrature } from '../../channel/scattering/angular-quadrature.js';
import { correlationTable, FLOATS_PER_CELL } from '../../channel/scattering/correlation-table.js';
import type { FadingJob, FadingTask, Job, RowTask, TaskOf } from '../jobs.js';
import { maxLagOf, spanPieces } from '../task-layout.js';

export function preparedJob<J extends Job>(job: J): J {
  if (!('reach' in job)) return job;
  const { scattered } = job.path;
  if (needsQuadrature(job.path)) return { ...job, quadrature: angularQuadrature(scattered, job.reach) };
  const cells = correlationTable(scattered, job.reach);
  return cells ? { ...job, table: { cells, count: cells.length / FLOATS_PER_CELL } } : job;
}

export function preparedTask<J extends Job>(job: J, task: TaskOf<J>): TaskOf<J> {
  if (!('path' in job)) return task;
  const [all, isStepped] = 'reach' in job ? [job.path.lagTerms, isSteady(job.path)] : [job.path.terms, false];
  const terms = all.map((term) =>
    isStepped && term.kind === 'travel' ? undefined : spanPieces(job.path, term, task as RowTask, maxLagOf(job)),
  );
  const { link } = task as FadingTask;
  if (!link?.sent) return { ...task, terms };
  // A task's own samples go to a worker in a buffer that is used again, but as float32. Others are cloned, buffer and all.
  const { real, imag } = link.sent;
  if ((job as FadingJob).line) return { ...task, terms, real, imag, link: { ...link, sent: undefined } };
  return { ...task, terms, link: { ...link, sent: { real: real.slice(), imag: imag.slice() } } };
}
