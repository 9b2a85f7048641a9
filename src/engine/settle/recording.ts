import { clamp } from '../../core/math.js';
import type { Control } from '../../core/progress.js';
import type { Axis, SignalReader, Viewport } from '../../core/results.js';
import { edgesOf, spanOf, type ZoomBounds } from '../../core/viewport.js';
import { withoutUndefined } from '../../core/without-undefined.js';
import { bandWithin } from '../../distributions/log-axis.js';
import type { Band } from '../../dsp/band.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import { periodsOf } from '../analysis/parameters.js';
import { type Resolution, resolutionOf } from '../analysis/resolution.js';
import { type Choice, type ChoiceOptions, chooseAnalysis } from '../automatic/choose-analysis.js';
import type { Engine } from '../engine.js';
import type { AnalyzeOptions, Scenario } from '../options.js';
import { checkScenario } from '../schema/scenario.js';
import { keepDuration } from './scenario.js';
import { settleView } from './view.js';

/** A span this close to the whole axis is not worth cutting out. */
const NEARLY_ALL = 0.95;
const FEWEST_SAMPLES = 4;
/** As a share of what the whole record can resolve. */
const NARROWEST_BAND = 2;

type RecordAxes = Omit<SignalReader, 'read'>;

/**
 * How far a picture of a recording can be zoomed out and in. Logarithmic bins cannot reach 0 Hz, so for `options` that
 * have them, `band` is what they span when all is asked for.
 */
export function recordingBounds(signal: RecordAxes, options: AnalyzeOptions = {}): ZoomBounds & { band?: Axis } {
  const { sampleRate, length, complex, start = 0 } = signal;
  const [first, last] = nyquistBand(complex, sampleRate);
  const periods = periodsOf(options);
  const band = periods ? bandWithin(signal, [first, last], periods) : undefined;
  return {
    extent: { time: edgesOf(start / sampleRate, 1 / sampleRate, length), across: { first, last } },
    finest: { time: FEWEST_SAMPLES / sampleRate, across: sampleRate * Math.max(2 ** -26, NARROWEST_BAND / length) },
    ...(band && { band: { first: band[0], last: band[1] } }),
  };
}

function bandFor(signal: RecordAxes, options: AnalyzeOptions, across: Axis): Band | undefined {
  const periods = periodsOf(options);
  // On a logarithmic axis most of the octaves can go while the span in hertz hardly changes.
  if (periods) return bandWithin(signal, [across.first, across.last], periods);
  const isNarrow = spanOf(across) < NEARLY_ALL * spanOf(recordingBounds(signal).extent.across);
  return isNarrow ? [across.first, across.last] : undefined;
}

/** Options that were set by hand, moved to a viewport, which is then computed at the full resolution of their grid. */
export function zoomAnalysis(
  signal: RecordAxes,
  options: AnalyzeOptions,
  { time, across }: Partial<Viewport>,
): AnalyzeOptions {
  const { sampleRate, length, start = 0 } = signal;
  const { start: _start, hop: _hop, duration: _duration, band: _band, reduce, ...moved } = options;
  const band = across && bandFor(signal, options, across);
  const banded: AnalyzeOptions = band ? { ...moved, band } : moved;
  if (!time) return banded;
  const [from, to] = [time.first, time.last].map((end) => clamp(Math.round(end * sampleRate - start), 0, length - 1));
  // A fixed number of rows, a whole number of samples apart, could overshoot the viewport by far.
  const placed = { start: from, duration: Math.max(1, to - from) / sampleRate, rows: undefined };
  return withoutUndefined({ ...banded, ...placed, reduce: reduce ?? 'mean' });
}

/** Exactly what is computed for a scenario's recording. */
export interface SettledRecording {
  /** For `analyze`. Saved as the scenario's `analysis`, they give these cells anywhere. */
  options: AnalyzeOptions;
  resolution: Resolution;
  /** Where the scenario's view leaves them to be chosen. */
  choice?: Choice;
}

/** Takes a scenario's `analysis`, with rows that keep its duration, or chooses one as its `view` asks. */
export async function settleRecording(
  engine: Engine,
  signal: SignalReader,
  scenario: Scenario,
  room: Pick<ChoiceOptions, 'viewport' | 'rows' | 'columns' | 'previous'> = {},
  control: Control = {},
): Promise<SettledRecording> {
  const { auto, form, resolution, ridges, viewports } = settleView(scenario.view);
  if (!auto) {
    const options = keepDuration(checkScenario(scenario).analysis ?? {}, 1 / signal.sampleRate);
    return { options, resolution: resolutionOf(signal, options) };
  }
  const { kind, cycles } = scenario.analysis ?? {};
  // A wavelet keeps its shape through zooms, so its cycles are not chosen again.
  const given = cycles !== undefined && kind === form?.kind ? { kind, cycles } : undefined;
  const asked = { viewport: viewports.recording, form, resolution, ridges: ridges > 0, given, ...room };
  const choice = await chooseAnalysis(engine, signal, asked, control);
  return { options: choice.options, resolution: choice.resolution, choice };
}
