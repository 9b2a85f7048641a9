import { type Ambiguity, InputError } from 'wignerscope';
import { recordingBounds, settleAmbiguity, surveyAmbiguity } from 'wignerscope/auto';
import { selectSignal } from 'wignerscope/formats';
import { type OpenedRecording, savedFileOf } from '../files/read.js';
import { FactCard } from '../plots/card.js';
import { cutsOf, type Sheet } from '../plots/sheet.js';
import { Slices } from '../plots/slices.js';
import { type Edits, type Store, withEdits } from '../state/store.js';
import { edgesOf, type PictureBounds, zoomOf } from '../state/viewport.js';
import { count, seconds } from '../text.js';
import { type Mode, type Outcome, outcomeOf, type Request, type Study, showHeadline } from './mode.js';
import { fileMissing, type RecordingMode } from './recording.js';
import { ambiguityFacts } from './recording-cards.js';

/** Of the map that is kept, and of the one that is computed for it. */
const [KEPT_CELLS, MAX_CELLS] = [2 ** 24, 2 ** 29];
const MAX_DELAYS = 2 ** 21;
const FEWEST_CELLS = 4;

function checkSize({ minDelay, maxDelay, bins }: ReturnType<typeof settleAmbiguity>['options']): void {
  const delays = maxDelay - minDelay + 1;
  if (delays * bins > MAX_CELLS || delays > MAX_DELAYS)
    throw new InputError(
      `${count(delays)} delays of ${count(bins)} Doppler bins are too many: the page takes at most ${count(MAX_DELAYS)} delays, and ${count(MAX_CELLS)} cells. The command takes any number.`,
    );
}

function boundsOf({ delays, dopplers }: Ambiguity, sampleRate: number): PictureBounds {
  const [delay, doppler] = [1 / sampleRate, dopplers[1] - dopplers[0] || 1];
  return {
    subject: 'ambiguity',
    extent: { time: edgesOf(delays[0], delay, delays.length), across: edgesOf(dopplers[0], doppler, dopplers.length) },
    finest: { time: FEWEST_CELLS * delay, across: FEWEST_CELLS * doppler },
  };
}

/** The delay-Doppler map of what is in sight of the recording, against a second file or itself. */
export class AmbiguityMode implements Mode {
  reference?: OpenedRecording;
  /** The map is kept whole, so a zoom computes nothing. */
  private last?: { inputs: unknown[]; survey: Awaited<ReturnType<typeof surveyAmbiguity>> };
  private readonly slices: Slices;
  private readonly facts = new FactCard('ambiguity');

  constructor(
    store: Store,
    private readonly source: RecordingMode,
  ) {
    this.slices = new Slices('ambiguity', store);
  }

  /** Takes a file as the reference, and gives the edits that name it. */
  use(reference: OpenedRecording): Edits {
    this.reference = reference;
    return { 'view.reference': savedFileOf(reference) };
  }

  async compute({ scenario, view, session, job, stage, sideStage, accept }: Request): Promise<Outcome> {
    const { source } = this;
    const recording = await source.ready(session.engine);
    const opened = view.reference?.name === this.reference?.name ? this.reference : undefined;
    const { time } = source.awaitsFile ? {} : zoomOf(view, { ...recordingBounds(recording), subject: 'recording' });
    const record = time ? await selectSignal(recording, { time }) : recording;
    // A reference as long as the recording was taken with it, as a passive radar's is, so it is cut alike.
    const isCut = time && opened?.recording.length === recording.length;
    const shift = ((opened?.recording.start ?? 0) - (recording.start ?? 0)) / recording.sampleRate;
    const reference = isCut
      ? await selectSignal(opened.recording, { time: { first: time.first + shift, last: time.last + shift } })
      : opened?.recording;
    const settled = settleAmbiguity(record, reference, view.ambiguity);
    const { scale, dynamicRange } = settled;
    const options = { ...settled.options, reference };
    checkSize(options);

    const inputs = [recording, opened, session, JSON.stringify([time, view.ambiguity])];
    if (!this.last?.inputs.every((input, at) => input === inputs[at])) {
      job.announce('Correlating');
      this.last = {
        inputs,
        survey: await surveyAmbiguity(session.engine, record, { ...options, maxCells: KEPT_CELLS }, job.control),
      };
    }
    const { map: result, strongest } = (this.last as NonNullable<typeof this.last>).survey;
    // A reference that is not cut with the recording is laid against the zoom's first sample.
    const origin = time && opened && !isCut ? (record.start ?? 0) / record.sampleRate : undefined;
    const outcome = outcomeOf(result);
    stage.show(result, { bounds: boundsOf(result, record.sampleRate), whole: true, scaled: { scale, dynamicRange } });
    const chosen = view.autoScale ? { 'view.scale': scale, 'view.dynamicRange': dynamicRange } : {};
    accept(withEdits(scenario, chosen));
    sideStage.foldAway();
    const name = source.opened?.name ?? 'The example';
    showHeadline({
      title: `${name} against ${opened?.name ?? 'itself'}`,
      sentence: `The ambiguity function: how much of ${opened ? 'the reference' : 'itself'} the recording holds at each delay and Doppler shift.${origin === undefined ? '' : ` Delays count from the start of the zoom, at ${seconds(origin, 6)}.`}`,
    });

    const isWhole = result.dopplers.length === options.bins;
    const study = async (): Promise<Study> => {
      const { delays, dopplers, values } = result;
      const sheet: Sheet = { quantity: 'ambiguity', times: delays, across: dopplers, values };
      this.facts.show('The map', ambiguityFacts({ strongest, record, reference, origin }));
      return {
        sheet,
        follow: (row, column) => this.slices.show(cutsOf(sheet, row, column, outcome.range), 'Recording'),
        overview: async () => undefined,
        cellsIn: async () => sheet,
        figure: result,
        numbers: (signal) =>
          isWhole ? result : session.engine.ambiguityTiles(record, options, { signal, reuse: true }),
      };
    };
    const warnings = [
      ...(source.awaitsFile ? [fileMissing(view.file?.name)] : []),
      ...(view.reference && !opened ? [fileMissing(`the reference ${view.reference.name}`)] : []),
      ...recording.warnings,
      ...(opened?.recording.warnings ?? []),
      ...result.warnings,
    ];
    return { ...outcome, warnings: [...new Set(warnings)], chosen, study };
  }
}
