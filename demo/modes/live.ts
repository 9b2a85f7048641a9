import type { Frame, LiveGrid, Signal, Viewport } from 'wignerscope';
import { chooseStreamAnalysis, formOf, recordingBounds, type StreamChoice } from 'wignerscope/auto';
import { openStream } from 'wignerscope/formats';
import { type Box, Waterfall } from 'wignerscope/view';
import type { LiveState } from '../live/live-bar.js';
import { isComplex } from '../live/source.js';
import { describeStall, type Tape } from '../live/tape.js';
import type { Status } from '../shell/status.js';
import type { Edits, Store } from '../state/store.js';
import type { PictureBounds } from '../state/viewport.js';
import { count, hertz, seconds } from '../text.js';
import { type Mode, type Outcome, type Request, showHeadline } from './mode.js';

/** The most rows that are computed at once. */
const BURST_ROWS = 128;
const COLUMNS = 1024;
/** The seconds by which the picture may trail the input, beyond what its window needs, before it says so, and skips. */
const LAG = { told: 1.5, skipped: 4 };

/** A waterfall of the samples that are coming in. */
export class LiveMode implements Mode {
  /** What the picture holds. */
  viewport?: Viewport;
  private tape?: Tape;
  /** The input's time up to which rows are shown, and the seconds of it that a row has to wait for. */
  private shown?: { until: number; window: number };
  private lastSkip = -Infinity;
  private stop = new AbortController();
  /** Samples that never came, or that the analysis had no time for. */
  private dropped = 0;
  /** What the picture on show was drawn from. It outlasts the analysis, since a view may draw it again. */
  private waterfall?: Waterfall;

  constructor(
    private readonly store: Store,
    private readonly status: Status,
  ) {}

  use(tape: Tape | undefined): void {
    this.stop.abort();
    [this.tape, this.dropped, this.lastSkip] = [tape, 0, -Infinity];
    this.shown = this.viewport = undefined;
  }

  /** Of the frequencies that the input holds. */
  get bounds(): PictureBounds | undefined {
    const source = this.tape?.source;
    if (!source) return undefined;
    const { sampleRate, centerFrequency: carrier } = source;
    return { ...recordingBounds({ sampleRate, complex: isComplex(source), length: 2 ** 13 }), carrier };
  }

  /** What the input and the picture are doing, and what has been lost so far. */
  get report(): { state: LiveState; text: string; losses: string } {
    const { tape, dropped, lag } = this;
    const stalls = tape?.stalls ?? [];
    const stalled = stalls.reduce((sum, stall) => sum + stall.seconds, 0);
    const losses = [
      dropped && `${count(dropped)} samples dropped (${seconds(dropped / (tape?.source.sampleRate ?? 1), 3)})`,
      stalled &&
        `The input stalled ${stalls.length > 1 ? `${stalls.length} times` : 'once'}, for ${seconds(stalled, 2)}`,
    ]
      .filter(Boolean)
      .join('. ');
    const silence = tape?.stalledFor;
    if (silence)
      return { state: 'stalled', text: `Stalled: no samples have come for ${Math.floor(silence)} s.`, losses };
    if (!(lag > LAG.told || performance.now() - this.lastSkip < 1000 * LAG.skipped))
      return { state: 'running', text: 'Live.', losses: losses || 'No samples dropped' };
    const how =
      lag > LAG.told ? `the picture is ${Math.round(lag)} s behind the input` : 'the picture skips samples to keep up';
    return { state: 'behind', text: `Behind: ${how}. A coarser resolution or a narrower band is quicker.`, losses };
  }

  private get lag(): number {
    const { tape, shown } = this;
    return tape?.end && shown ? tape.end / tape.source.sampleRate - shown.until - shown.window : 0;
  }

  resolutionEdits(length: number): Edits {
    return { 'view.live.resolution': length };
  }

  async compute(request: Request): Promise<Outcome | undefined> {
    const { tape } = this;
    // A link, or the browser's Back, cannot start a source.
    if (!tape) return void this.store.edit({ 'view.mode': 'recording' });
    const { source } = tape;
    const { session, view, sideStage } = request;
    const all = (this.bounds as PictureBounds).extent.across;
    const isOutside = view.live.band && (view.live.band.last <= all.first || view.live.band.first >= all.last);
    if (isOutside) {
      this.store.edit({ 'view.live.band': undefined });
      return void this.status.note('The saved band lies outside this input, so it was put back to automatic.');
    }
    const { band = source.band && { first: source.band[0], last: source.band[1] } } = view.live;
    const picture = chooseStreamAnalysis(
      { sampleRate: source.sampleRate, complex: isComplex(source) },
      { ...view.live, band },
    );
    this.stop.abort();
    this.stop = new AbortController();
    const { signal } = this.stop;
    const grid = session.engine.live({ rows: BURST_ROWS, columns: COLUMNS });
    this.scroll(tape, picture, grid, request, signal)
      .catch((error) => signal.aborted || this.status.fail('scenario', error))
      .finally(() => grid.dispose());

    request.accept(request.scenario);
    sideStage.foldAway();
    const about = source.centerFrequency ? ` about ${hertz(source.centerFrequency, 9)}` : '';
    showHeadline({
      title: source.name,
      sentence: `Sampled at ${hertz(source.sampleRate, 7)}${about}. Scroll to zoom the band. Pause makes a recording of the last ${seconds(tape.capacity, 2)}.`,
    });
    const { options, viewport, rows, resolution } = picture;
    this.viewport = viewport;
    const axes = { ...viewport, rows, columns: COLUMNS };
    const looks = { range: { min: 0, max: 0 }, method: { description: formOf(options).label, resolution } };
    return { quantity: 'spectrum', backend: session.engine.backend, warnings: [], ...axes, ...looks };
  }

  private async scroll(
    tape: Tape,
    picture: StreamChoice,
    grid: LiveGrid,
    { stage }: Request,
    signal: AbortSignal,
  ): Promise<void> {
    const { source } = tape;
    const { options, viewport, rows } = picture;
    const { across } = viewport;
    const waterfall = new Waterfall({ rows });
    const bounds: PictureBounds = {
      extent: viewport,
      finest: { time: 0, across: 0 },
      carrier: source.centerFrequency,
    };
    let gaps: Box[] = [];
    const show = (frame: Frame): void => {
      gaps = gaps.filter(({ time }) => time.last > frame.time.first);
      stage.show(frame, { bounds, whole: true, navigation: false, cursor: undefined, boxes: gaps });
      if (this.waterfall !== waterfall) this.waterfall?.dispose();
      this.waterfall = waterfall;
    };

    const window = 2 * picture.resolution.time + (options.hop ?? 1) / source.sampleRate;
    let next = tape.end ?? 0;
    for (
      let from = await tape.freshFrom(next);
      from !== undefined && !signal.aborted;
      from = await tape.freshFrom(next)
    ) {
      // Until the first rows have come, the time goes into compiling.
      if (from > next && this.waterfall === waterfall) {
        const time = { first: next / source.sampleRate, last: from / source.sampleRate };
        gaps = [...gaps, { time, label: 'dropped' }];
        this.dropped += from - next;
        this.lastSkip = performance.now();
      }
      const stall = tape.stalls.findLast(({ sample }) => sample >= next && sample <= (from as number));
      const begins = from / source.sampleRate;
      if (stall) gaps = [...gaps, { time: { first: begins, last: begins }, label: describeStall(stall.seconds) }];
      next = from;
      this.shown = { until: begins, window };
      const chunks = chunksOf(tape, from, (end) => (next = end));
      for await (const fresh of grid.analyzeStream(chunks, options, { signal, viewport: { across } })) {
        if (signal.aborted) return;
        show(waterfall.add(fresh));
        this.shown = { until: fresh.time.last, window };
        if (this.lag < LAG.skipped) continue;
        // What has been taken and not yet drawn is given up too.
        next = Math.max(from + 1, Math.round(fresh.time.last * source.sampleRate));
        break;
      }
    }
  }
}

async function* chunksOf(tape: Tape, from: number, onTaken: (end: number) => void): AsyncGenerator<Signal> {
  const { name, datatype, sampleRate } = tape.source;
  const run = tape.run(from, onTaken);
  const first = await run.next();
  // After a gap longer than the tape, the samples may be gone before they are read.
  if (first.done) return;
  async function* pieces(): AsyncGenerator<Uint8Array> {
    yield first.value;
    yield* run;
  }
  const stream = await openStream(pieces(), { name, datatype, sampleRate });
  for await (const chunk of stream.chunks()) yield { ...chunk, start: from + (chunk.start ?? 0) };
}
