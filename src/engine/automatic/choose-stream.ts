import { InputError } from '../../core/errors.js';
import type { Axis, SignalReader } from '../../core/results.js';
import { spanOf } from '../../core/viewport.js';
import type { DistributionKind } from '../../distributions/index.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import { formatQuantity } from '../../plot/axes.js';
import { periodsOf } from '../analysis/parameters.js';
import { resolutionOf } from '../analysis/resolution.js';
import { settleView, type ViewSettings } from '../settle/view.js';
import type { Choice } from './choose-analysis.js';
import { cover } from './cover.js';
import { describeAnalysis, inForm, listedForm } from './forms.js';
import { sceneOf } from './scene.js';
import { withWavelets } from './wavelets.js';

/** The waterfall's rows, and the columns that are in sight. */
const [ROWS, COLUMNS] = [1000, 800];
/** In samples of the band. It fills 1,024 bins. */
const USUAL_WINDOW = 510;
/** Up to this rate there is time to reassign. */
const AUDIO_RATE = 96_000;
const USUAL_SECONDS = { audio: 5, radio: 10 };
/** A band at least this share of the axis is cut from the whole, which spares the delay of its filters. */
const WIDE_BAND = 1 / 4;
const DYNAMIC_RANGE = 60;

/** The analysis of a stream, and the waterfall to draw it in. Its `options` are for `analyzeStream`. */
export interface StreamChoice extends Choice {
  rows: number;
}

/**
 * Chooses the picture of a stream. It depends on no samples, since a picture that changed with them could not scroll.
 * @param live What is set by hand, as a scenario's `view.live` has it.
 * @example
 * const { options, rows } = chooseStreamAnalysis({ sampleRate: 48_000, complex: false }, { seconds: 5 });
 */
export function chooseStreamAnalysis(
  { sampleRate, complex }: Pick<SignalReader, 'sampleRate' | 'complex'>,
  live: ViewSettings['live'] = {},
): StreamChoice {
  const isAudio = sampleRate <= AUDIO_RATE;
  const [first, last] = nyquistBand(complex, sampleRate);
  const all: Axis = { first, last };
  const { band = all, seconds = USUAL_SECONDS[isAudio ? 'audio' : 'radio'], ...asked } = settleView({ live }).live;
  const across = { first: Math.max(band.first, all.first), last: Math.min(band.last, all.last) };
  const share = spanOf(across) / spanOf(all);
  if (!(share > 0)) {
    const [low, high] = [all.first, all.last].map((end) => formatQuantity(end, 'Hz'));
    throw new InputError(`The band must lie within ${low} to ${high}.`, 'view.live.band');
  }
  const usualKind = isAudio && !complex ? 'reassigned' : 'spectrogram';
  const form = listedForm(asked.form ?? { kind: usualKind, tapered: true, smoothed: false });
  const isWide = share >= WIDE_BAND;
  const { resolution = USUAL_WINDOW / (sampleRate * (isWide ? 1 : share)) } = asked;

  const record = { sampleRate, complex, length: Math.max(ROWS, Math.round(seconds * sampleRate)) };
  const scene = sceneOf(record, isWide ? {} : { across }, ROWS, Math.round(isWide ? COLUMNS / share : COLUMNS));
  const method = { kind: form.kind as DistributionKind, length: resolution * sampleRate, smoothed: true };
  const { rows: _, ...options } = periodsOf({ kind: method.kind })
    ? withWavelets(record, sceneOf(record, { across }, ROWS, COLUMNS), { kind: method.kind }, asked.resolution)
    : inForm(cover(record, scene, method), form);
  return {
    options,
    scale: 'db',
    dynamicRange: DYNAMIC_RANGE,
    resolution: resolutionOf(record, options),
    description: describeAnalysis(options),
    viewport: { time: { first: 0, last: seconds }, across },
    rows: ROWS,
  };
}
