// Cuts the rows of an analysis into tasks, reading the record as each is drawn.
import type { RecordJob, RecordTask } from '../../backends/backend.js';
import type { Step } from '../plan.js';
import type { FrontEnd } from './front-end.js';
import { extentOf, type Geometry, gatherApart, gatherRun } from './gather.js';
import type { RowLayout } from './layout.js';
import { LongMean } from './long-mean.js';
import { ONE_TERM, overlap, type Pass, type Span } from './passes.js';
import type { Recipe } from './recipe.js';

/** Bounds the memory of one task. */
const TASK_SAMPLES = 2 ** 19;
/** With a band, the most of the record that one task's rows span. It keeps progress coming. */
const TASK_RECORD_SAMPLES = 2 ** 23;

/** For rows that lie wholly outside the record: any one pass of theirs writes zeros. */
const SILENCE: Pass = { offset: 0, terms: ONE_TERM, instants: 1, stride: 1 };

/** A task, and its share of its rows' work. */
type Piece = [task: RecordTask, share: number];

export class RowSteps {
  private readonly geometry: Geometry;
  /** Instants outside this add nothing to any row. */
  private readonly live: Span;
  private readonly longMean?: LongMean;

  constructor(
    private readonly job: RecordJob,
    private readonly layout: RowLayout,
    private readonly front: FrontEnd,
    private readonly recipe: Recipe,
  ) {
    const { step } = front.filter;
    const maxLag = job.weights.length - 1;
    this.geometry = { maxLag, step };
    // A window sees the record from outside it, and a lag product does not.
    const beyond = job.distribution === 'spectrogram' ? maxLag : 0;
    this.live = [Math.floor(front.samples.from / step) - beyond, Math.ceil(front.samples.to / step) + beyond];
    const longMean = new LongMean(front, this.geometry);
    if (recipe.meanOver && longMean.suits(recipe.span[1] - recipe.span[0])) this.longMean = longMean;
  }

  async *steps(first: number, count: number, taskCells: number): AsyncGenerator<Step<RecordJob>> {
    const batch = this.longMean ? 1 : this.rowsPerTask(taskCells);
    for (let row = first; row < first + count; row += batch) {
      const rows = Math.min(batch, first + count - row);
      let merge: RecordJob['combine'] | undefined;
      for await (const [task, share] of this.pieces(row, rows, taskCells)) {
        yield { task, first: row, count: rows, share, merge };
        merge = this.job.combine;
      }
      if (!merge) yield { task: await this.gather(row, rows, SILENCE), first: row, count: rows };
    }
  }

  private instantOf(row: number): number {
    return (this.layout.start + row * this.layout.hop) / this.front.decimation;
  }

  private rowsPerTask(taskCells: number): number {
    const { maxLag, step } = this.geometry;
    const { hop } = this.layout;
    const extent = 2 * maxLag + step * (this.recipe.span[1] - this.recipe.span[0]);
    const limit = this.front.samplesAround
      ? Math.min(TASK_SAMPLES / extent, TASK_RECORD_SAMPLES / hop)
      : TASK_SAMPLES / Math.min(extent, step * hop);
    return Math.max(1, Math.floor(Math.min(limit, taskCells / this.recipe.cells)));
  }

  private async *pieces(row: number, rows: number, taskCells: number): AsyncGenerator<Piece> {
    const { live, longMean, recipe } = this;
    const instant = this.instantOf(row);
    if (longMean && recipe.meanOver) {
      const weights = recipe.meanOver([instant + recipe.span[0], instant + recipe.span[1]]);
      const [from, to] = overlap(weights.whole, live);
      for await (const [task, instants] of longMean.parts(weights, live, taskCells)) {
        yield [task, instants / (to - from)];
      }
      return;
    }
    const seen: Span = [Math.floor(live[0] - this.instantOf(row + rows - 1)), Math.ceil(live[1] - instant)];
    const { products, passes } = recipe.passes(seen, taskCells / rows);
    for (const pass of passes) {
      yield [await this.gather(row, rows, pass), (pass.instants * pass.terms.length) / products];
    }
  }

  private gather(row: number, rows: number, pass: Pass): Promise<RecordTask> {
    const { geometry } = this;
    const { samples, samplesAround } = this.front;
    const rowStride = geometry.step * this.layout.hop;
    if (!samplesAround && rowStride <= extentOf(pass, geometry)) {
      return gatherRun(samples, { origin: geometry.step * this.instantOf(row), rows, rowStride }, pass, geometry);
    }
    const places = Array.from({ length: rows }, (_, index) => {
      const instant = this.instantOf(row + index);
      return samplesAround
        ? { samples: samplesAround(instant), origin: 0 }
        : { samples, origin: geometry.step * instant };
    });
    return gatherApart(places, pass, geometry);
  }
}
