import { isSteady, needsQuadrature, type Path, type PhaseTerm } from '../../channel/path.js';
import { angularQuadrature } from '../../channel/scattering/angular-quadrature.js';
import { correlationTable, FLOATS_PER_CELL } from '../../channel/scattering/correlation-table.js';
import type { CorrelationSource, FadingJob, FadingTask, Job, RowTask, TaskOf } from '../jobs.js';
import { maxLagOf, spanPieces } from '../task-layout.js';
import type { Prepared } from './instance.js';

function preparedSource<Source extends CorrelationSource>(given: Source): Source {
  const source = given.otherEnd ? { ...given, otherEnd: preparedSource(given.otherEnd) } : given;
  const { path, reach } = source;
  if (needsQuadrature(path)) return { ...source, quadrature: angularQuadrature(path.scattered, reach) };
  const cells = correlationTable(path.scattered, reach);
  return cells ? { ...source, table: { cells, count: cells.length / FLOATS_PER_CELL } } : source;
}

export const preparedJob = <J extends Job>(job: J): J =>
  'reach' in job ? preparedSource(job as J & CorrelationSource) : job;

export function preparedTask<J extends Job>(job: J, task: TaskOf<J>): TaskOf<J> {
  if (!('path' in job)) return task;
  const piecesOf = (path: Path, term: PhaseTerm): Float64Array =>
    spanPieces(path, term, task as RowTask, maxLagOf(job));
  const lagTerms = (path: Path): Prepared['terms'] =>
    path.lagTerms.map((term) => (isSteady(path) && term.kind === 'travel' ? undefined : piecesOf(path, term)));
  if ('reach' in job)
    return { ...task, terms: lagTerms(job.path), otherTerms: job.otherEnd && lagTerms(job.otherEnd.path) };
  const terms = job.path.terms.map((term) => piecesOf(job.path, term));
  const { link } = task as FadingTask;
  if (!link?.sent) return { ...task, terms };
  // A task's own samples go to a worker in a buffer that is used again, but as float32. Others are cloned, buffer and all.
  const { real, imag } = link.sent;
  if ((job as FadingJob).line) return { ...task, terms, real, imag, link: { ...link, sent: undefined } };
  return { ...task, terms, link: { ...link, sent: { real: real.slice(), imag: imag.slice() } } };
}
