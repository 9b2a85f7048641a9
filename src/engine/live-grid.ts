import type { Backend, Screen } from '../backends/backend.js';
import type { Channel } from '../channel/channel.js';
import { checkSignal } from '../core/check-signal.js';
import { split } from '../core/math.js';
import { Progress } from '../core/progress.js';
import { PeakReducer, reducedShape, type Shape } from '../core/reduce-peaks.js';
import type { Frame, NewRows, Signal, SignalReader } from '../core/results.js';
import { check } from '../core/schema.js';
import { sharedFloats } from '../core/shared-memory.js';
import { takeLatest } from '../core/take-latest.js';
import type { BackendChoice } from './backend-choice.js';
import { batchesOf } from './batches.js';
import { fill } from './executor.js';
import { type LivePlan, modelSource, planFrame, type Source } from './live-plan.js';
import { rowsPerTile } from './memory.js';
import type { AnalyzeOptions, Grid, LiveOptions } from './options.js';
import { planAutocorrelation, planSpectrum } from './plans/model.js';
import { analyzeSchema, liveCallSchema } from './schema/options.js';

type LiveFrame = Frame & { quantity: 'spectrum' | 'autocorrelation' };

/**
 * A grid that is computed again and again for display. Calls may come as fast as a slider moves.
 *
 * On `webgpu`, a frame of a new shape has a new texture, and the old texture lasts until the frame after that. An abort
 * signal stops a call until its whole frame is queued on the GPU. After that, the frame is still returned.
 */
export interface LiveGrid {
  /** Gives undefined when a newer call has taken this one's place. */
  spectrum(channel: Channel, grid?: Grid, control?: LiveOptions): Promise<LiveFrame | undefined>;
  /** The same for the autocorrelation's real part. */
  autocorrelation(channel: Channel, grid?: Grid, control?: LiveOptions): Promise<LiveFrame | undefined>;
  /** The same for a recording's distribution. */
  analyze(
    signal: Signal | SignalReader,
    options?: AnalyzeOptions,
    control?: LiveOptions,
  ): Promise<LiveFrame | undefined>;
  /** A frame for each run of new rows of a stream, as `Engine.analyzeStream` gives them. Only `viewport.across` applies. */
  analyzeStream(
    chunks: Iterable<Signal> | AsyncIterable<Signal>,
    options?: AnalyzeOptions,
    control?: Omit<LiveOptions, 'draft'>,
  ): AsyncIterableIterator<NewRows<LiveFrame>>;
  /** The last frame's cells. On `webgpu` this is the only call that reads them back. */
  read(): Promise<Float32Array>;
  dispose(): void;
}

type Picture = Pick<Frame, 'cells' | 'min' | 'max'>;

/** An update that is overtaken may still finish within this time, so that the picture keeps moving during a drag. */
const GRACE_MS = 250;
/** After one that did not, the next gets this much more. Otherwise a drag over a large grid would show nothing. */
const PATIENCE_MS = 2000;

export class LiveComputation implements LiveGrid {
  private readonly latest = takeLatest(GRACE_MS, PATIENCE_MS);
  private updated: Promise<unknown> = Promise.resolve();
  private streamed: Promise<unknown> = Promise.resolve();
  /** Frames overlap, but are given in the order of their calls. */
  private asked = 0;
  private begun = 0;
  private given = 0;
  private screen?: Screen;
  private memory: Float32Array[] = [];
  private cells?: Frame['cells'];
  private readonly disposed = new AbortController();

  constructor(
    private readonly backends: BackendChoice,
    private readonly limit: Shape,
    private readonly engineStop: AbortSignal,
  ) {}

  async spectrum(channel: Channel, grid: Grid = {}, control: LiveOptions = {}): Promise<LiveFrame | undefined> {
    return this.update(() => modelSource(planSpectrum(channel, grid)), control);
  }

  async autocorrelation(channel: Channel, grid: Grid = {}, control: LiveOptions = {}): Promise<LiveFrame | undefined> {
    return this.update(() => modelSource(planAutocorrelation(channel, grid)), control);
  }

  async analyze(
    signal: Signal | SignalReader,
    options: AnalyzeOptions = {},
    control: LiveOptions = {},
  ): Promise<LiveFrame | undefined> {
    const { can } = this.backends;
    return this.update(async (progress) => {
      const reader = checkSignal(signal, progress, can.floats === Float32Array);
      const checked = check(analyzeSchema, options, 'grid');
      return (await import('./analysis/live-sources.js')).recordingSource(reader, checked, can);
    }, control);
  }

  async *analyzeStream(
    chunks: Iterable<Signal> | AsyncIterable<Signal>,
    options: AnalyzeOptions = {},
    control: LiveOptions = {},
  ): AsyncGenerator<NewRows<LiveFrame>> {
    const { signal, onProgress, viewport } = check(liveCallSchema, control, 'control');
    const progress = new Progress({ signal, onProgress }, [this.engineStop, this.disposed.signal]);
    const checked = check(analyzeSchema, options, 'grid');
    const { streamRows, streamSource } = await import('./analysis/live-sources.js');
    for await (const rows of streamRows(chunks, checked, progress, this.backends.can, this.limit.rows)) {
      const frame = await this.updateSurely(() => streamSource(rows), {
        signal,
        viewport: { across: viewport?.across },
      });
      yield { ...frame, firstRow: rows.first, rowStep: rows.plan.rowStep };
    }
  }

  async read(): Promise<Float32Array> {
    await this.updated;
    this.disposed.signal.throwIfAborted();
    if (!this.cells) throw new Error('There is no frame to read yet.');
    return this.cells instanceof Float32Array ? this.cells : (this.screen as Screen).read();
  }

  dispose(): void {
    this.disposed.abort(new Error('This live grid has been disposed.'));
    this.updated.then(() => this.screen?.dispose());
  }

  /** For rows that no later call will compute again. It waits its turn, and starts anew if it is overtaken. */
  private updateSurely(sourceFor: () => Source, control: LiveOptions): Promise<LiveFrame> {
    const sure = this.streamed.then(async () => {
      for (;;) {
        const frame = await this.update(sourceFor, control);
        if (frame) return frame;
        await this.updated;
      }
    });
    this.streamed = sure.catch(() => {});
    return sure;
  }

  private update(
    sourceFor: (progress: Progress) => Source | Promise<Source>,
    control: LiveOptions,
  ): Promise<LiveFrame | undefined> {
    const { signal, onProgress, ...wanted } = check(liveCallSchema, control, 'control');
    const overtaken = new AbortController();
    // The caller's signal stops only the work. A frame that has reached the texture must be given, or no view could label it.
    const progress = new Progress({ signal, onProgress }, [this.engineStop, this.disposed.signal, overtaken.signal]);
    const ticket = ++this.asked;
    const begin = async (source: Source): Promise<LiveFrame | undefined> => {
      const plan = planFrame(source, wanted, this.limit.rows);
      progress.throwIfStopped();
      // A later call has gone ahead while this one's code was loading.
      if (ticket < this.begun) return undefined;
      this.begun = ticket;
      return this.latest((stale, release) => {
        stale.onabort = () => overtaken.abort();
        return this.compute(plan, ticket, progress, release);
      });
    };
    const source = sourceFor(progress);
    const frame = source instanceof Promise ? source.then(begin) : begin(source);
    this.updated = Promise.allSettled([this.updated, frame]).then(() => {});
    return frame;
  }

  private async compute(
    live: LivePlan,
    ticket: number,
    progress: Progress,
    release: () => void,
  ): Promise<LiveFrame | undefined> {
    const shown = reducedShape(live.crop, this.limit);
    const { value, backend, warnings } = await this.backends.use(live.plan.job, (chosen) =>
      chosen.createScreen && !live.plan.fill
        ? this.onScreen(chosen, live, shown, progress, release)
        : this.inMemory(chosen, live, progress),
    );
    if (!value || ticket < this.given) return undefined;
    this.given = ticket;
    this.cells = value.cells;
    return { ...live.labels, ...shown, ...value, backend, warnings: [...live.warnings(), ...warnings] } as LiveFrame;
  }

  private planes({ width, planes }: LivePlan['plan'], rows: number): Float32Array[] {
    const length = rows * width;
    return planes.map((_, i) => {
      if (!(this.memory[i]?.length >= length)) this.memory[i] = sharedFloats(length);
      return this.memory[i].subarray(0, length);
    });
  }

  private async inMemory(backend: Backend, { plan, crop }: LivePlan, progress: Progress): Promise<Picture> {
    const reducer = new PeakReducer(crop, this.limit);
    for (const [first, count] of split(0, plan.count, rowsPerTile(plan) / 2)) {
      const planes = this.planes(plan, count);
      await fill(backend, plan, { first, count, planes }, progress);
      reducer.add(planes[0], first);
    }
    return { cells: reducer.values, min: reducer.min, max: reducer.max };
  }

  private async onScreen(
    backend: Backend,
    { plan, crop }: LivePlan,
    shown: Shape,
    progress: Progress,
    onRoom: () => void,
  ): Promise<Picture | undefined> {
    const { job, count, width } = plan;
    this.screen ??= backend.createScreen?.() as Screen;
    const opened = await backend.open(job, plan.cells);
    const runner = plan.adapt?.(opened) ?? opened;
    const picture = await this.screen.draw({
      ...{ job, crop, shown, onRoom, rowCells: plan.cells / count },
      async *batches(taskCells) {
        let rowsDone = 0;
        for await (const batch of batchesOf(plan, { ...runner, taskCells }, { first: 0, count, width })) {
          progress.report(rowsDone / count);
          yield batch;
          rowsDone += batch.rowsDone;
        }
        progress.throwIfStopped();
      },
    });
    progress.finish();
    return picture;
  }
}
