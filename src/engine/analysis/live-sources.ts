// A recording and a stream, as grids from which frames are cut.
import type { Capabilities } from '../../backends/backend.js';
import type { Target } from '../../backends/work.js';
import type { CheckedSignal } from '../../core/check-signal.js';
import type { Analysis } from '../../distributions/distribution.js';
import { recordStream } from '../../dsp/record.js';
import type { GridPlan, Source } from '../live-plan.js';
import { DRAFT } from '../live-plan.js';
import type { AnalyzeOptions } from '../options.js';
import type { Selection } from '../viewport.js';
import { thinOut } from '../viewport.js';
import type { AnalysisPlan } from './plan-analysis.js';
import { loadAnalysis, planAnalysis } from './plan-analysis.js';
import type { StreamRows } from './stream.js';

export { streamRows } from './stream.js';

/** The plan of some neighbouring rows alone. */
function cutOut(plan: AnalysisPlan, { first, count }: Omit<Selection, 'step'>): GridPlan {
  const { fill } = plan;
  const moved = (target: Target, by: number): Target => ({ ...target, first: target.first + by });
  return {
    ...plan,
    count,
    async *tasks(from, ...rest) {
      for await (const placed of plan.tasks(first + from, ...rest)) yield { ...placed, first: placed.first - first };
    },
    fill: fill && ((target, run) => fill(moved(target, first), (other) => run(moved(other, -first)))),
  };
}

/** The newest rows of a stream. */
export function streamSource({ plan, first, count }: StreamRows): Source {
  const own = cutOut(plan, { first, count });
  return { plan: own, timeOf: (row) => plan.timeOf(first + row), rowsOf: () => own, mostDrafted: () => count };
}

export async function recordingSource(
  reader: CheckedSignal,
  options: AnalyzeOptions,
  can: Capabilities,
): Promise<Source> {
  const settle = await loadAnalysis(options, can);
  const planOf = (settled: Analysis): AnalysisPlan => planAnalysis(reader, recordStream(reader, can.floats), settled);
  const analysis = settle(reader);
  const { start, hop, rowCells } = analysis;
  const plan = planOf(analysis);
  const instantsOf = ({ first, count, step }: Selection): Analysis => {
    const rows = { start: start + first * hop, hop: hop * step, rows: count, duration: undefined };
    return settle(reader, { ...options, ...rows, reduce: 'none' });
  };
  return {
    plan,
    timeOf: plan.timeOf,
    rowsOf: (rows) =>
      rows.step > 1 ? planOf(instantsOf(rows)) : { ...cutOut(plan, rows), cells: rows.count * rowCells },
    warnings: reader.warnings,
    instantsOf: analysis.sumsUp ? (rows) => planOf(instantsOf(rows)) : undefined,
    mostDrafted(rows) {
      const isLong = rows.count * hop > DRAFT.samples;
      const readable = isLong ? DRAFT.samples / analysis.samplesPerRow : Infinity;
      return Math.min(readable, DRAFT.cells / instantsOf(thinOut(rows, DRAFT.rows)).rowCells);
    },
  };
}
