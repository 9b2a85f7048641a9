import type { AnalyzeOptions, Engine, Frame, MotionEstimate, Scenario, Spectrum, Viewport } from 'wignerscope';
import {
  type Choice,
  type ChosenScale,
  chooseAnalysis,
  chooseScale,
  formOf,
  recordingBounds,
  recordingWarnings,
  resolutionOf,
  ridgesOfAnalysis,
  ridgeWarnings,
  type SettledRecording,
  screenCells,
  settleRecording,
  settleView,
  zoomAnalysis,
} from 'wignerscope/auto';
import type { Recording } from 'wignerscope/formats';
import { ridgeCurves } from 'wignerscope/view';
import { type OpenedRecording, savedFileOf } from '../files/read.js';
import { FactCard } from '../plots/card.js';
import { covers, cutsOf, type Sheet, sheetOfSpectrum } from '../plots/sheet.js';
import { Slices } from '../plots/slices.js';
import type { Session } from '../shell/engines.js';
import type { Showing } from '../shell/stage.js';
import type { Job } from '../shell/status.js';
import { type Edits, type Store, withEdits } from '../state/store.js';
import { axisOffset } from '../state/view-settings.js';
import { isZoomed, lengthOf, type PictureBounds, zoomOf } from '../state/viewport.js';
import { dopplerCurves } from './doppler.js';
import { EXAMPLE_HEADLINE, exampleRecording } from './example-recording.js';
import {
  type Mode,
  type Outcome,
  outcomeOf,
  outcomeOfFrame,
  type Request,
  type Study,
  showHeadline,
  THUMBNAIL_CELLS,
  thumbnail,
} from './mode.js';
import { recordingFacts, ridgeFacts } from './recording-cards.js';
import { RecordingFading } from './recording-fading.js';
import { withHome } from './recording-zoom.js';
import { theoryOfEstimate } from './theory-of-estimate.js';
import { cyclesTimes } from './wavelet.js';

const FILE_SENTENCE = 'Its power over time and frequency. Each zoom is computed anew, in finer detail.';

/** A picture of more samples than this takes long enough to want a draft first. */
const LONG_STRETCH = 2 ** 23;

export const fileMissing = (name = 'a recording'): string =>
  `This scenario was set up for ${name}, which is not open. Open it to see it.`;

/** A user's own file, or an example until there is one. */
export class RecordingMode implements Mode {
  readonly drafts = true;
  readonly fading: RecordingFading;
  opened?: OpenedRecording;
  private example?: Recording;
  private retuned?: { read: Recording; recording: Recording };
  private choice?: Choice;
  /** Those of the last finished picture, which a draft keeps so that nothing flickers. */
  private looks?: ChosenScale;
  private home?: PictureBounds['home'];
  /** The last picture of all of a recording. */
  private whole?: { recording: Recording; picture: Frame | Spectrum | undefined };
  private readonly slices: Slices;
  private readonly facts: FactCard;
  private readonly ridges: FactCard;

  constructor(private readonly store: Store) {
    this.slices = new Slices('recording', store);
    this.facts = new FactCard('recording');
    this.ridges = new FactCard('recording');
    this.fading = new RecordingFading(store);
  }

  /** With the centre frequency that the user has typed, so that all that is made of it has that too. */
  get recording(): Recording | undefined {
    const [read, { carrier }] = [this.opened?.recording ?? this.example, this.store.view];
    if (!read || carrier === undefined || this.awaitsFile) return read;
    if (this.retuned?.read !== read || this.retuned.recording.centerFrequency !== carrier)
      this.retuned = { read, recording: { ...read, centerFrequency: carrier } };
    return this.retuned.recording;
  }

  /** The recording, once the example has been made if there is no file. */
  async ready(engine: Engine): Promise<Recording> {
    if (!this.opened) this.example ??= await exampleRecording(engine);
    return this.recording as Recording;
  }

  /** Whether the scenario's `analysis` was set up for a file that is not the open one. */
  get awaitsFile(): boolean {
    const { ownRecording, file } = this.store.view;
    return ownRecording && (!this.opened || (file !== undefined && file.name !== this.opened.name));
  }

  /** The edits that tie `analysis` to the open file, or else to the example. */
  get fileEdits(): Edits {
    if (!this.opened) return { 'view.ownRecording': false, 'view.file': undefined };
    return { 'view.ownRecording': true, 'view.file': savedFileOf(this.opened) };
  }

  /** With none, the example. */
  use(opened: OpenedRecording | undefined): void {
    this.opened = opened;
    this.choice = this.looks = undefined;
    this.ridges.hide();
    this.fading.reset();
  }

  zoomEdits(zoom: Partial<Viewport>): Edits {
    return { ...this.analysisEdits(this.store.scenario, zoom), ...this.fileEdits };
  }

  analysisEdits({ analysis = {}, view }: Scenario, zoom: Partial<Viewport>): Edits {
    const { recording } = this;
    return !recording || settleView(view).auto ? {} : { analysis: zoomAnalysis(recording, analysis, zoom) };
  }

  resolutionEdits(seconds: number): Edits {
    // A window of the user's own length is one of the distribution that is on show.
    const { view, scenario } = this.store;
    const { analysis = {} } = scenario;
    // A wavelet keeps its shape through zooms, and not its length at the middle of whatever band is in sight.
    const own = this.recording && resolutionOf(this.recording, analysis);
    if (own?.at) return { 'analysis.cycles': cyclesTimes(analysis, seconds / own.time) };
    const { label: _, ...shown } = formOf(analysis);
    const form = (view.auto && view.form) || shown;
    return { ...this.automaticEdits, 'view.form': form, 'view.resolution': seconds };
  }

  /** Hands the options to the page, which then covers what they covered. */
  get automaticEdits(): Edits {
    const { viewports } = this.store.view;
    return { 'view.auto': true, 'view.viewports.recording': viewports.recording ?? this.home };
  }

  async compute(request: Request): Promise<Outcome | undefined> {
    const { view, session, job, stage, sideStage } = request;
    const recording = await this.ready(session.engine);
    const missing = this.awaitsFile;
    const all: PictureBounds = {
      ...recordingBounds(recording),
      // The viewport belongs to the missing file, and may lie far outside this one.
      subject: missing ? undefined : 'recording',
      carrier: recording.centerFrequency,
    };
    const zoom = zoomOf(view, all);
    if (!request.draft) job.announce('Analysing the recording');
    const { options, resolution, choice } = await this.settle(request, recording, zoom);
    const method = { description: formOf(options).label, resolution };
    const reach = { ...all, ...recordingBounds(recording, options) };

    const show = (
      grid: Frame | Spectrum,
      outcome: Outcome,
      looks: ChosenScale | undefined,
      more: Partial<Showing> = {},
    ): Outcome => {
      const bounds = choice || isZoomed(view, all) ? reach : withHome(reach, outcome);
      const whole = !isZoomed(view, bounds);
      const same = this.fading.hasEstimated(recording);
      const scaled = looks && view.autoScale ? { scale: looks.scale, dynamicRange: looks.dynamicRange } : undefined;
      const chosen = {
        ...(!missing && { analysis: options }),
        ...(scaled && { 'view.scale': scaled.scale, 'view.dynamicRange': scaled.dynamicRange }),
      };
      const keepsCurves = request.draft && stage.bounds?.subject === 'recording' && (same || view.ridges > 0);
      this.home = bounds.home;
      stage.show(grid, {
        bounds,
        whole,
        ...(keepsCurves && { curves: stage.options.curves, caption: stage.title }),
        scaled,
        range: looks?.range,
        specks: looks?.specks,
        ...more,
      });
      request.accept(withEdits(request.scenario, chosen));
      if (!same) sideStage.foldAway();
      if (!request.draft) {
        this.facts.show('The recording', recordingFacts(recording));
        showHeadline(this.opened ? { title: this.opened.name, sentence: FILE_SENTENCE } : EXAMPLE_HEADLINE);
      }
      const warnings = [
        ...(missing ? [fileMissing(view.file?.name)] : []),
        ...recording.warnings,
        ...outcome.warnings,
        ...recordingWarnings(recording, outcome, view.range ? undefined : looks),
      ];
      return { ...outcome, range: looks?.range ?? outcome.range, warnings, method, chosen, recording };
    };
    if (request.draft || lengthOf(zoom.time ?? all.extent.time) * recording.sampleRate > LONG_STRETCH) {
      const frame = await session.live.analyze(recording, options, { signal: job.control.signal, draft: true });
      const drafted =
        frame &&
        show(frame, outcomeOfFrame(frame), (request.draft && choice && this.looks) || choice, {
          read: () => session.live.read(),
        });
      if (request.draft) return drafted;
      stage.caption('Draft: short bursts may be missing');
    }
    const result = await session.engine.analyze(recording, options, job.control);
    this.looks = choice && chooseScale(result, choice);
    const outcome = show(result, outcomeOf(result), this.looks);
    if (!isZoomed(view, stage.bounds as PictureBounds)) this.whole = { recording, picture: result };
    return { ...outcome, study: async () => this.study(request, recording, options, result, outcome) };
  }

  private async settle(
    { scenario, view, draft, session, job }: Request,
    recording: Recording,
    viewport: Partial<Viewport>,
  ): Promise<SettledRecording> {
    const analysis = this.awaitsFile ? zoomAnalysis(recording, scenario.analysis ?? {}, {}) : scenario.analysis;
    // Ridges are traced on the library's own cells, as the command traces them.
    const cells = draft ? screenCells.draft : view.ridges ? {} : screenCells.full;
    const room = { viewport, previous: this.choice, ...cells };
    const { signal } = job.control;
    const settled = await settleRecording(session.engine, recording, { ...scenario, analysis }, room, { signal });
    if (settled.choice && !draft) this.choice = settled.choice;
    return settled;
  }

  private async overview(
    { engine }: Session,
    recording: Recording,
    { control }: Job,
  ): Promise<Frame | Spectrum | undefined> {
    if (this.whole?.recording !== recording) {
      const { options } = await chooseAnalysis(engine, recording, THUMBNAIL_CELLS, control);
      const picture = await thumbnail(engine, (live) => live.analyze(recording, options, { ...control, draft: true }));
      this.whole = { recording, picture };
    }
    return this.whole.picture;
  }

  private study(
    { scenario, view, session, stage, sideStage }: Request,
    recording: Recording,
    options: AnalyzeOptions,
    result: Spectrum,
    { range }: Outcome,
  ): Study {
    const sheet = sheetOfSpectrum(result);
    const bounds = stage.bounds as PictureBounds;
    const { carrier } = bounds;
    let fitted: MotionEstimate | undefined;

    const refine = async (job: Job): Promise<string[]> => {
      this.fading.hideMotion();
      if (view.ridges) job.announce('Tracing the ridges');
      const analysis = { options, spectrum: result, count: view.ridges, across: zoomOf(view, bounds).across };
      const ridges = view.ridges ? await ridgesOfAnalysis(session.engine, recording, analysis, job.control) : [];
      const traced = ridgeCurves(ridges);
      study.ridges = ridges;
      if (view.ridges) {
        stage.configure({ curves: traced });
        this.ridges.show('Ridges in sight', ridgeFacts(ridges, axisOffset(view, carrier)));
      } else this.ridges.hide();
      const estimate = view.doppler ? await this.fading.estimate(recording, job) : undefined;
      fitted = estimate?.times.length ? estimate : undefined;
      const curves = fitted ? dopplerCurves(fitted) : [];
      const theory =
        fitted && carrier && view.compare && !result.frequencyScale
          ? await theoryOfEstimate(session.engine, { estimate: fitted, carrier, recording, result }, job)
          : undefined;
      if (!view.ridges) stage.configure({ curves });
      stage.caption(theory ? 'Recording' : '');
      study.sideFigure = theory;
      if (theory) {
        const caption = 'Theory of the estimate, at the same power';
        sideStage.show(theory, { bounds, whole: !isZoomed(view, bounds), curves, range, caption });
      } else sideStage.foldAway();
      if (view.doppler) this.fading.showMotion(estimate);
      await this.fading.showCount(recording, { estimate: fitted, levelDb: scenario.statistics?.levelDb }, job);
      return [...ridgeWarnings(ridges, resolutionOf(recording, options)), ...(estimate?.warnings ?? [])];
    };

    const follow = (row: number, column: number): void => {
      this.slices.show(cutsOf(sheet, row, column, range), 'Recording', carrier);
      this.fading.showSpread(fitted, sheet.times[row]);
    };
    const cellsIn = async (region: Viewport, signal?: AbortSignal): Promise<Sheet> => {
      if (covers(sheet, region)) return sheet;
      const choice = await chooseAnalysis(session.engine, recording, { viewport: region }, { signal });
      return sheetOfSpectrum(await session.engine.analyze(recording, choice.options, { signal }));
    };
    const overview = (job: Job): ReturnType<Study['overview']> => this.overview(session, recording, job);
    const study: Study = { sheet, follow, refine, overview, cellsIn, figure: result, numbers: () => result };
    return study;
  }
}
