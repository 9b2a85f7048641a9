import { type Channel, closedFormSpectrum, type Frame, type Scenario } from 'wignerscope';
import { type FullGrid, type ModelZoom, roundOffWarnings } from 'wignerscope/auto';
import { type Cuts, cutsOf, sheetOfFrame } from '../plots/sheet.js';
import type { Comparison } from '../plots/slices.js';
import type { Job } from '../shell/status.js';
import { isIonospheric } from '../state/motion.js';
import { presetOf } from '../state/presets.js';
import type { Edits, Store } from '../state/store.js';
import { isZoomed, type PictureBounds } from '../state/viewport.js';
import { hertz, plain, seconds } from '../text.js';
import { edgeCurves, type Shifts, shiftsOf } from './doppler.js';
import {
  type Headline,
  type Mode,
  type Outcome,
  outcomeOfFrame,
  type Request,
  type Study,
  showHeadline,
  thumbnail,
} from './mode.js';
import { computableBy, firstPairNote, type Model, modelOf, placeOf, thinned, zoomOn } from './model.js';
import {
  cutter,
  type ModelQuantity,
  modelCellsIn,
  modelQuantityOf,
  modelResolution,
  modelResolutionEdits,
} from './model-cells.js';
import type { TheoryCards } from './theory-cards.js';

/** A driver that loses every device must not keep the page busy for ever. */
const MAX_RECOVERIES = 3;

/** The Doppler lines and the speed plot need no more rows than this. */
const CURVE_ROWS = 1024;

function closedFormAt(channel: Channel, { bins, band }: FullGrid, cuts: Cuts): Comparison | undefined {
  // Two moving ends have none.
  if (cuts.quantity !== 'spectrum' || channel.transmitter?.kind === 'mobile') return undefined;
  const start = Math.round(cuts.point.time / channel.samplePeriod);
  const { values } = closedFormSpectrum(channel, { rows: 1, start, bins, band });
  return { label: 'times' in channel.motion || channel.transmitter ? 'Closed form (local)' : 'Closed form', values };
}

function describe({ channel }: Model, frame: Frame, moments: Shifts): Headline {
  const extent = (values: Float64Array, write: (value: number) => string): string => {
    const ends = [Math.min, Math.max].map((pick) => write(values.reduce((best, value) => pick(best, value))));
    return ends[0] === ends[1] ? ends[0] : ends.join(' to ');
  };
  const isSpectrum = frame.quantity === 'spectrum';
  const subject = isSpectrum
    ? 'How the received power spreads over Doppler frequency'
    : 'How alike the channel is a lag apart';
  const course = isIonospheric(channel)
    ? 'of a path through the ionosphere, on which the motion plays no part'
    : `in which the speed is ${extent(moments.speed, (value) => `${plain(value)} m/s`)} and the maximum Doppler shift ` +
      extent(moments.maxDoppler, (value) => hertz(value, 3));
  return {
    title: `The ${isSpectrum ? 'Doppler spectrum' : 'autocorrelation'} ${placeOf(channel)}`,
    sentence: `${subject}, over ${seconds(frame.time.last - frame.time.first, 3)} ${course}.${firstPairNote(channel)}`,
  };
}

interface Picture {
  model: Model;
  bounds: PictureBounds;
  zoom: ModelZoom;
  frame: Frame;
  moments: Shifts;
}

/** The model's own spectrum or autocorrelation, live. */
export class TheoryMode implements Mode {
  readonly live = true;
  readonly drafts = true;
  private overview?: { scenario: Scenario; quantity: ModelQuantity; frame?: Frame };
  private device?: GPUDevice;
  private recoveries = 0;

  constructor(
    private readonly store: Store,
    private readonly cards: TheoryCards,
  ) {}

  async compute(request: Request): Promise<Outcome | undefined> {
    const { scenario, view, draft, session, job, stage, sideStage } = request;
    const [model, quantity] = [modelOf(scenario), modelQuantityOf(view)];
    const zoom = zoomOn(session.engine, model, quantity, view.viewports[quantity]);
    const { bounds } = zoom;
    const frame = await session.live[quantity](model.channel, zoom.frame.grid, {
      ...job.control,
      draft,
      viewport: zoom.frame.viewport,
    });
    if (!frame) return undefined;
    const moments = shiftsOf(model.channel, thinned(zoom.frame.grid, CURVE_ROWS));
    const isSpectrum = quantity === 'spectrum';
    const curves = view.doppler && isSpectrum && !isIonospheric(model.channel) ? edgeCurves(moments) : [];
    stage.show(frame, { bounds, whole: !isZoomed(view, bounds), curves, read: () => session.live.read() });
    request.accept(model.scenario);
    sideStage.foldAway();
    this.cards.keepUp(model.channel);
    this.watchDevice(frame);
    const method = isSpectrum ? { resolution: modelResolution(model) } : undefined;
    return {
      ...outcomeOfFrame(frame),
      warnings: [...frame.warnings, ...model.warnings],
      method,
      model,
      study: () => this.study(request, { model, bounds, zoom, frame, moments }),
    };
  }

  resolutionEdits(seconds: number): Edits {
    return modelResolutionEdits(this.store.scenario, seconds);
  }

  /** A lost device takes the picture with it. Asking for it again makes the engine find a new one. */
  private async watchDevice({ cells }: Frame): Promise<void> {
    const device = cells instanceof Float32Array ? undefined : cells.device;
    if (device === this.device) return;
    this.device = device;
    if (!device) return;
    await device.lost;
    const onShow = device === this.device && this.store.view.mode === 'theory';
    if (onShow && this.recoveries++ < MAX_RECOVERIES) this.store.touch();
  }

  private async whole(
    { scenario, view, session }: Request,
    { channel, grid }: Model,
    job: Job,
  ): Promise<Frame | undefined> {
    const [kept, quantity] = [this.overview, modelQuantityOf(view)];
    if (
      kept?.quantity === quantity &&
      kept.scenario.channel === scenario.channel &&
      kept.scenario.grid === scenario.grid
    )
      return kept.frame;
    const frame = await thumbnail(session.engine, (live) =>
      live[quantity](channel, grid, { ...job.control, draft: true }),
    );
    this.overview = { scenario, quantity, frame };
    return frame;
  }

  private async study(request: Request, { model, bounds, zoom, frame, moments }: Picture): Promise<Study> {
    const { scenario, view, session } = request;
    const [{ channel }, { engine }, outcome] = [model, session, outcomeOfFrame(frame)];
    const cells = (await session.live.read()).slice();
    const sheet = sheetOfFrame(frame, cells);
    const isReduced = outcome.rows > frame.rows || outcome.columns > frame.columns;
    const cut = isReduced
      ? cutter(engine, channel, zoom.frame.grid, outcome)
      : (row: number, column: number) => cutsOf(sheet, row, column, outcome.range);
    const followTime = this.cards.settle(scenario, model, moments);

    const follow = async (row: number, column: number): Promise<void> => {
      const cuts = await cut(row, column);
      const label = frame.quantity === 'spectrum' ? 'Windowed' : 'Theory';
      this.cards.slices.show(cuts, label, bounds.carrier, closedFormAt(channel, zoom.grid, cuts));
      followTime(sheet.times, cuts.point.time);
    };
    const preset = presetOf(scenario);
    const taught = preset && (preset.scenario.view?.quantity ?? 'spectrum') === frame.quantity;
    showHeadline(taught ? preset : describe(model, frame, moments));
    const exported = computableBy(engine, zoom);
    return {
      sheet,
      follow,
      refine: async (job) =>
        isZoomed(view, bounds) ? roundOffWarnings(frame, (await this.whole(request, model, job))?.max ?? 0) : [],
      overview: (job) => this.whole(request, model, job),
      cellsIn: (region, signal) => modelCellsIn(engine, model, modelQuantityOf(view), region, signal),
      figure: { ...frame, cells },
      numbers: (signal) => engine[`${modelQuantityOf(view)}Tiles`](channel, exported, { signal, reuse: true }),
    };
  }
}
