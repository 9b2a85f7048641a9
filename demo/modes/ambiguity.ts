import { type Ambiguity, type AmbiguityOptions, InputError } from 'wignerscope';
import type { ViewSettings } from 'wignerscope/auto';
import { defaults, recordingBounds } from 'wignerscope/auto';
import { type Recording, selectSignal } from 'wignerscope/formats';
import type { OpenedRecording } from '../files/read.js';
import { FactCard } from '../plots/card.js';
import { cutsOf, type Sheet } from '../plots/sheet.js';
import { Slices } from '../plots/slices.js';
import type { Edits, Store } from '../state/store.js';
import { edgesOf, type PictureBounds, zoomOf } from '../state/viewport.js';
import { count } from '../text.js';
import { type Mode, type Outcome, outcomeOf, type Request, type Study, showHeadline } from './mode.js';
import { fileMissing, type RecordingMode } from './recording.js';
import { ambiguityFacts } from './recording-cards.js';

/** Echoes lie far further under the direct signal than a spectrum's features do under its peak. */
const SCALE = { scale: 'db', dynamicRange: 60 } as const;
const USUAL_DELAYS = 1023;
/** Keeps a direct signal off the edge of the picture. */
const EARLY_DELAYS = 31;
const MAX_CELLS = 2 ** 24;
const FEWEST_CELLS = 4;

/** A record's own map is symmetric about no delay, but echoes of a reference come late. */
function optionsOf(typed: ViewSettings['ambiguity'], record: Recording, reference?: Recording): AmbiguityOptions {
  const early = Math.min((reference ?? record).length - 1, reference ? EARLY_DELAYS : USUAL_DELAYS >> 1);
  const { minDelay = Math.min(-early, typed.maxDelay ?? 0), bins = defaults.bins, maxDoppler } = typed;
  const { maxDelay = Math.max(minDelay, Math.min(record.length, minDelay + USUAL_DELAYS) - 1) } = typed;
  const cells = (maxDelay - minDelay + 1) * bins;
  if (cells > MAX_CELLS)
    throw new InputError(
      `These delays and Doppler bins make ${count(cells)} cells, but the page takes at most ${count(MAX_CELLS)}. The command takes any number.`,
    );
  return { minDelay, maxDelay, bins, maxDoppler, reference };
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
  private last?: { inputs: unknown[]; result: Ambiguity };
  private readonly slices: Slices;
  private readonly facts = new FactCard('ambiguity');

  constructor(
    private readonly store: Store,
    private readonly source: RecordingMode,
  ) {
    this.slices = new Slices('ambiguity', store);
  }

  /** Takes a file as the reference, and gives the edits that name it. */
  use(reference: OpenedRecording): Edits {
    const { sampleRate, datatype, track, iq, variable } = reference.options;
    this.reference = reference;
    return { 'view.reference': { name: reference.name, sampleRate, datatype, track, iq, variable } };
  }

  async compute({ view, session, job, stage, sideStage }: Request): Promise<Outcome> {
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
    const options = optionsOf(view.ambiguity, record, reference);

    const inputs = [recording, opened, session, JSON.stringify([time, view.ambiguity])];
    if (!this.last?.inputs.every((input, at) => input === inputs[at])) {
      job.announce('Correlating');
      this.last = { inputs, result: await session.engine.ambiguity(record, options, job.control) };
    }
    const { result } = this.last as { result: Ambiguity };
    const outcome = outcomeOf(result);
    stage.show(result, { bounds: boundsOf(result, record.sampleRate), whole: true, scaled: SCALE });
    sideStage.foldAway();
    const name = source.opened?.name ?? 'The example';
    showHeadline({
      title: `${name} against ${opened?.name ?? 'itself'}`,
      sentence: `The ambiguity function: how much of ${opened ? 'the reference' : 'itself'} the recording holds at each delay and Doppler shift.`,
    });

    const study = async (): Promise<Study> => {
      const { delays, dopplers, values } = result;
      const sheet: Sheet = { quantity: 'ambiguity', times: delays, across: dopplers, values };
      this.facts.show('The map', ambiguityFacts(result, record, reference));
      return {
        sheet,
        follow: (row, column) => this.slices.show(cutsOf(sheet, row, column, outcome.range), 'Recording'),
        overview: async () => undefined,
        cellsIn: async () => sheet,
        figure: result,
        numbers: () => result,
      };
    };
    const warnings = [
      ...(source.awaitsFile ? [fileMissing(view.file?.name)] : []),
      ...(view.reference && !opened ? [fileMissing(`the reference ${view.reference.name}`)] : []),
      ...recording.warnings,
      ...(opened?.recording.warnings ?? []),
      ...result.warnings,
    ];
    const chosen = this.store.view.autoScale
      ? { 'view.scale': SCALE.scale, 'view.dynamicRange': SCALE.dynamicRange }
      : undefined;
    return { ...outcome, warnings: [...new Set(warnings)], chosen, study };
  }
}
