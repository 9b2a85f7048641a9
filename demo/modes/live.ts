import type { Frame, LiveGrid, Signal } from 'wignerscope';
import { chooseStreamAnalysis, formOf, type StreamChoice } from 'wignerscope/auto';
import { openStream } from 'wignerscope/formats';
import { type Box, Waterfall } from 'wignerscope/view';
import { find } from '../dom.js';
import { isComplex } from '../live/source.js';
import type { Tape } from '../live/tape.js';
import type { Status } from '../shell/status.js';
import type { Edits, Store } from '../state/store.js';
import type { PictureBounds } from '../state/viewport.js';
import { count, hertz, seconds } from '../text.js';
import { type Mode, type Outcome, type Request, showHeadline } from './mode.js';

/** The most rows that are computed at once. */
const BURST_ROWS = 128;
const COLUMNS = 1024;

/** A waterfall of the samples that are coming in. */
export class LiveMode implements Mode {
  private tape?: Tape;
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
    [this.tape, this.dropped] = [tape, 0];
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

    sideStage.foldAway();
    const about = source.centerFrequency ? ` about ${hertz(source.centerFrequency, 9)}` : '';
    showHeadline({
      title: source.name,
      sentence: `${count(source.sampleRate)} samples a second${about}. Pause makes a recording of the last ${seconds(tape.capacity, 2)}.`,
    });
    this.report();
    const { options, viewport, rows, resolution } = picture;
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
        this.report();
      }
      next = from;
      const chunks = chunksOf(tape, from, (end) => (next = end));
      for await (const fresh of grid.analyzeStream(chunks, options, { signal, viewport: { across } })) {
        if (!signal.aborted) show(waterfall.add(fresh));
      }
    }
  }

  private report(): void {
    const { dropped, tape } = this;
    const length = seconds(dropped / (tape?.source.sampleRate ?? 1), 3);
    find('#dropped').textContent = dropped ? `${count(dropped)} samples dropped (${length})` : 'No samples dropped';
    find('#dropped').classList.toggle('lost', dropped > 0);
  }
}

async function* chunksOf(tape: Tape, from: number, onTaken: (end: number) => void): AsyncGenerator<Signal> {
  const { name, datatype, sampleRate } = tape.source;
  const stream = await openStream(tape.run(from, onTaken), { name, datatype, sampleRate });
  for await (const chunk of stream.chunks()) yield { ...chunk, start: from + (chunk.start ?? 0) };
}
