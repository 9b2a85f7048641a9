// Cuts the plan of a whole grid down to what one frame needs. The job stays the same, and so do the cells.
import type { ModelJob, RecordJob } from '../backends/jobs.js';
import { tableCells } from '../backends/task-layout.js';
import { cellsOf, type GridResult } from '../core/quantities.js';
import type { Crop } from '../core/reduce-peaks.js';
import type { Frame } from '../core/results.js';
import type { LiveOptions } from './options.js';
import type { Plan } from './plan.js';
import type { ModelPlan } from './plans/model.js';
import { type Selection, selectInside, thinOut } from './viewport.js';

export type GridPlan = Plan<ModelJob | RecordJob, object>;

/** A grid from which frames are cut. */
export interface Source {
  plan: GridPlan;
  timeOf(row: number): number;
  /** The plan of these rows alone. */
  rowsOf(rows: Selection): GridPlan;
  /** The most rows that a draft can afford in place of these. */
  mostDrafted(rows: Selection): number;
  /** Where a row sums up its hop: the plan of the rows' own instants, which is far cheaper. */
  instantsOf?(rows: Selection): GridPlan;
  /** About the samples read. */
  warnings?(): string[];
}

export interface LivePlan {
  plan: GridPlan;
  crop: Crop;
  labels: Pick<Frame, 'quantity' | 'time' | 'across' | 'acrossScale' | 'cone' | 'full' | 'draft'>;
  warnings(): string[];
}

/** What a draft may cost: its rows, the cells computed, and the samples read. */
export const DRAFT = { rows: 512, fewestRows: 8, cells: 2 ** 24, samples: 2 ** 23 };

export function modelSource(plan: ModelPlan<ModelJob, object>): Source {
  const { grid } = plan;
  const setUp = tableCells(plan.job);
  const rowCells = (plan.cells - setUp) / plan.count;
  return {
    plan,
    mostDrafted: () => DRAFT.cells / rowCells,
    timeOf: (row) => grid.times(row, 1)[0],
    rowsOf: ({ first, count, step }) => ({
      ...plan,
      job: { ...plan.job, hop: grid.hop * step },
      count,
      cells: setUp + rowCells * count,
      async *tasks(...range) {
        for await (const placed of plan.tasks(...range))
          yield { ...placed, task: { ...grid.task(first + placed.first * step, placed.count), hop: grid.hop * step } };
      },
    }),
  };
}

/** @param frameRows The most rows that the frame has room for. */
export function planFrame(source: Source, { viewport = {}, draft }: LiveOptions, frameRows: number): LivePlan {
  const { plan, timeOf, instantsOf } = source;
  const { quantity, across, acrossScale, cone } = cellsOf(plan.axes(0, 1) as GridResult);
  const inside = selectInside(viewport.time, plan.count, timeOf, 'control.viewport.time');
  const columns = selectInside(viewport.across, plan.width, (at) => across[at], 'control.viewport.across');
  const room = inside.count <= frameRows ? frameRows : Math.min(frameRows, DRAFT.rows);
  const rows = draft ? thinOut(inside, Math.min(room, Math.max(DRAFT.fewestRows, source.mostDrafted(inside)))) : inside;
  const cheaper = draft ? instantsOf : undefined;
  return {
    plan: (cheaper ?? source.rowsOf)(rows),
    crop: { rows: rows.count, columns: columns.count, firstColumn: columns.first, width: plan.width },
    labels: {
      quantity,
      time: { first: timeOf(rows.first), last: timeOf(rows.first + (rows.count - 1) * rows.step) },
      across: { first: across[columns.first], last: across[columns.first + columns.count - 1] },
      ...(acrossScale && { acrossScale }),
      ...(cone && { cone }),
      full: { rows: inside.count, columns: columns.count },
      ...((cheaper || rows.step > 1) && { draft: true }),
    },
    warnings: () => [...plan.warnings, ...(source.warnings?.() ?? [])],
  };
}
