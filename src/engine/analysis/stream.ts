// A stream is analysed as a record that grows. A row is given once no later sample could change it, and samples are
// dropped once no later row could read them.

import type { Capabilities } from '../../backends/backend.js';
import type { CheckedSignal } from '../../core/check-signal.js';
import { checkSignal } from '../../core/check-signal.js';
import { defaults } from '../../core/defaults.js';
import type { Progress } from '../../core/progress.js';
import type { Signal } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import type { Analysis, RecordShape } from '../../distributions/distribution.js';
import { ENDLESS, GrowingRecord } from '../../dsp/growing-record.js';
import { rowsPerTile } from '../memory.js';
import type { AnalyzeOptions } from '../options.js';
import { periodsOf } from './parameters.js';
import { type AnalysisPlan, loadAnalysis, planAnalysis } from './plan-analysis.js';

/** Progress is 1 only once the stream has ended. */
const ALMOST = 0.999;

/** Finished rows of a plan. */
export interface StreamRows {
  plan: AnalysisPlan;
  first: number;
  count: number;
}

async function* until<Item>(items: Iterable<Item> | AsyncIterable<Item>, progress: Progress): AsyncGenerator<Item> {
  const iterator = (async function* () {
    yield* items;
  })();
  try {
    for (;;) {
      const { done, value } = await progress.unlessStopped(() => iterator.next());
      if (done) return;
      yield value;
    }
  } finally {
    // Not awaited: after an abort the source may still be waiting for a chunk that never comes.
    iterator.return().catch(() => {});
  }
}

/** One stream's settings, filters and samples, which last from chunk to chunk. */
class StreamAnalysis {
  private readonly record: GrowingRecord;
  private readonly endless: AnalysisPlan;
  private warnings: string[] = [];
  private next = 0;

  /** @param first Its first chunk. */
  constructor(
    private readonly first: RecordShape,
    private readonly analysis: Analysis,
    { floats }: Capabilities,
    private readonly mostRows: number,
  ) {
    this.record = new GrowingRecord(first.complex, floats);
    this.endless = planAnalysis(first, this.record.stream(false), analysis);
  }

  /** Whether all the rows that were asked for have their samples. */
  get isComplete(): boolean {
    return this.rowsBefore(this.record.length - this.endless.reach) === this.analysis.rows;
  }

  async add(chunk: CheckedSignal): Promise<void> {
    const { first, record } = this;
    for (const field of ['sampleRate', 'complex'] as const)
      if (chunk[field] !== first[field]) refuse(`chunk.${field}`, chunk[field], `that of the first, ${first[field]}`);
    // A chunk that only repeats the first one's start, as a copy of its fields does, says nothing of its own place.
    const at = Math.round((chunk.start ?? first.start ?? 0) - (first.start ?? 0)) || record.length;
    if (at < record.length)
      refuse('chunk.start', chunk.start, 'in samples, and at or after the end of the chunk before');
    record.add(at, await chunk.read(0, chunk.length));
    this.warnings = [...this.analysis.warnings, ...chunk.warnings()];
  }

  /** The rows that no later sample can change. */
  *finishedRows(): Generator<StreamRows> {
    const { endless, record, analysis } = this;
    yield* this.rowsUpTo(this.rowsBefore(record.length - endless.reach), endless);
    record.dropBefore(analysis.start + this.next * analysis.hop - endless.reach);
  }

  /** All that are left, which see the end of the record. */
  lastRows(): Generator<StreamRows> {
    const rows = this.rowsBefore(this.record.length);
    return this.rowsUpTo(rows, planAnalysis(this.first, this.record.stream(true), { ...this.analysis, rows }));
  }

  private rowsBefore(sample: number): number {
    const { rows, start, hop } = this.analysis;
    return Math.min(rows, Math.ceil((sample - start) / hop));
  }

  private *rowsUpTo(end: number, plan: AnalysisPlan): Generator<StreamRows> {
    while (this.next < end) {
      const [first, count] = [this.next, Math.min(end - this.next, this.mostRows, rowsPerTile(plan))];
      this.next += count;
      // A backend judges by the work whether to wake its threads.
      yield { plan: { ...plan, cells: count * this.analysis.rowCells, warnings: this.warnings }, first, count };
    }
  }
}

export async function* streamRows(
  chunks: Iterable<Signal> | AsyncIterable<Signal>,
  options: AnalyzeOptions,
  progress: Progress,
  can: Capabilities,
  mostRows = Infinity,
): AsyncGenerator<StreamRows> {
  const { hop = Math.ceil((options.bins ?? defaults.bins) / 4), rows = Math.ceil(ENDLESS / hop), duration } = options;
  if (duration) refuse('grid.duration', duration, 'left out for a stream, whose rows are a hop apart');
  if (!(Symbol.asyncIterator in Object(chunks) || Symbol.iterator in Object(chunks)))
    refuse('chunks', chunks, 'an iterable of signals');
  // The default hop suits one window for all bins. A click would fall between the rows of the shorter wavelets.
  const { reduce = options.hop === undefined && periodsOf(options) ? 'mean' : undefined } = options;
  const settle = await loadAnalysis({ ...options, hop, rows, reduce }, can);
  // Where the end is not known, neither is the share that is done.
  const total = Array.isArray(chunks) ? chunks.reduce((sum, chunk) => sum + (chunk?.real?.length ?? 0), 0) : Infinity;
  let stream: StreamAnalysis | undefined;
  function* reporting(runs: Iterable<StreamRows>): Generator<StreamRows> {
    for (const run of runs) {
      yield run;
      const done = run.first + run.count;
      progress.report(Math.min(ALMOST, Math.max(done / (options.rows ?? Infinity), (done * hop) / total || 0)));
    }
  }
  for await (const given of until(chunks, progress)) {
    if (given?.real?.length === 0) continue;
    const chunk = checkSignal(given, progress, can.floats === Float32Array, 'chunk');
    stream ??= new StreamAnalysis(chunk, settle({ ...chunk, length: ENDLESS }), can, mostRows);
    await stream.add(chunk);
    if (stream.isComplete) break;
    yield* reporting(stream.finishedRows());
  }
  if (stream) yield* reporting(stream.lastRows());
  progress.finish();
}
