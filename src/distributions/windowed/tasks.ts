// Cuts rows into tasks, reading the record as each is drawn.

import { partsOfSamples } from '../../backends/fold-ends.js';
import type { WindowedJob } from '../../backends/jobs.js';
import { evenKernel } from '../../backends/task-layout.js';
import type { PlacedTask, Work } from '../../backends/work.js';
import { split } from '../../core/math.js';
import { END_REACH } from '../../dsp/analytic.js';
import type { FrontEnd } from '../../dsp/front-end.js';
import { SparePlanes } from '../../dsp/stream.js';
import type { RowSum, Span } from './blocks.js';
import { termsOf } from './blocks.js';
import type { RowReader } from './gather.js';
import { rowReader, TASK_RECORD_SAMPLES } from './gather.js';
import type { Setting } from './setting.js';

/** Bounds the memory of one task. */
const TASK_SAMPLES = 2 ** 19;

/** A task, and the share of its rows' work that it does. */
export type Part = Pick<PlacedTask<WindowedJob>, 'job' | 'task' | 'share'>;

/** A way of adding rows up. */
export interface Summation {
  rowsPerTask(taskCells: number): number;
  /** There may be none, for rows that lie wholly outside the record. */
  parts(row: number, rows: number, taskCells: number): AsyncIterable<Part>;
}

/** A record as the rows of one setting see it. */
export class RowSource {
  /** Instants outside this add nothing to any row. */
  readonly live: Span;
  readonly read: RowReader;
  private readonly spares = new SparePlanes();

  /** @param overhang The instants beyond the record's ends from which a row still sees it. */
  constructor(
    readonly setting: Setting,
    readonly front: FrontEnd,
    overhang: number,
  ) {
    const { oversampling, oneSided, hop } = setting;
    const { samples, samplesAround } = front;
    // The filters of a one-sided axis's ends ring on past the record.
    const beyond = overhang + (oneSided ? Math.ceil(END_REACH / oversampling) : 0);
    this.live = [Math.floor(samples.from / oversampling) - beyond, Math.ceil(samples.to / oversampling) + beyond];
    this.read = rowReader(setting, front, (row) => this.instantOf(row), samplesAround ? undefined : hop, this.spares);
  }

  instantOf(row: number): number {
    const { start, hop, decimation } = this.setting;
    return (start + row * hop) / decimation;
  }

  /** Neighbouring rows, which have the same blocks, share their tasks. */
  inBlocks(rowSum: RowSum): Summation {
    const { span, hop, maxLag, oversampling, band } = this.setting;
    const extent = 2 * maxLag + oversampling * (span[1] - span[0] + rowSum.widest - 1);
    const limit = band
      ? Math.min(TASK_SAMPLES / extent, TASK_RECORD_SAMPLES / hop)
      : TASK_SAMPLES / Math.min(extent, oversampling * hop);
    const { live, read } = this;
    const seenBy = (row: number, rows: number): Span => [
      Math.floor(live[0] - this.instantOf(row + rows - 1)),
      Math.ceil(live[1] - this.instantOf(row)),
    ];
    return {
      rowsPerTask: (taskCells) => Math.min(limit, rowSum.rowsPerTask?.(taskCells) ?? taskCells / rowSum.cells),
      async *parts(row, rows, taskCells) {
        const { products, blocks } = rowSum.blocks(seenBy(row, rows), taskCells / rows);
        for (const block of blocks)
          yield { task: await read(row, rows, block), share: (block.instants * termsOf(block)) / products };
      },
    };
  }

  /** @param choose Is asked when the first task is drawn, so it may read samples. */
  work(job: WindowedJob, choose: () => Summation | Promise<Summation>): Work<WindowedJob> {
    const { read, spares } = this;
    // Outside the record any one block writes zeros.
    const silence = {
      offset: 0,
      instants: 1,
      stride: 1,
      smoothing: job.kind === 'cohen' ? evenKernel(1, 1) : undefined,
    };
    let chosen: ReturnType<typeof choose> | undefined;
    return {
      job,
      async *tasks(from, total, allCells) {
        chosen ??= choose();
        const [{ rowsPerTask, parts }, taskCells] = [await chosen, allCells / partsOfSamples(job)];
        for (const [first, count] of split(from, total, rowsPerTask(taskCells))) {
          let merge: WindowedJob['combine'] | undefined;
          for await (const part of parts(first, count, taskCells)) {
            yield { ...part, first, count, merge };
            merge = job.combine;
          }
          if (!merge) yield { task: await read(first, count, silence), first, count };
        }
      },
      recycle: ({ real, imag }) => spares.give([real, imag]),
    };
  }
}
