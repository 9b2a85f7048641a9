import { BACKENDS } from '../../backends/index.js';
import { checkSignal } from '../../core/check-signal.js';
import { clamp } from '../../core/math.js';
import { type Control, controlSchema, Progress } from '../../core/progress.js';
import type { Axis, Signal, SignalReader, Viewport } from '../../core/results.js';
import { check, fields, flag, integerIn, isObject, oneOf, optional, positive, rule } from '../../core/schema.js';
import { DISTRIBUTIONS, type DistributionKind } from '../../distributions/index.js';
import { USUAL_DYNAMIC_RANGE } from '../../plot/value-scale.js';
import { periodsOf } from '../analysis/parameters.js';
import { type Resolution, resolutionOf } from '../analysis/resolution.js';
import type { Engine } from '../engine.js';
import type { AnalyzeOptions } from '../options.js';
import { cover } from './cover.js';
import { type DistributionForm, describeAnalysis, formSchema, inForm, listedForm, unsharpened } from './forms.js';
import { fixedBy, MAX_SIDE, underGiven } from './given.js';
import { measuresOf } from './measures.js';
import { withoutOffset } from './offset.js';
import { pick } from './pick.js';
import { takeProbe } from './probe.js';
import { LEAST_RANGE, MAX_RANGE, RANGE_STEP, rangeFor } from './range.js';
import { sceneOf } from './scene.js';
import { withWavelets } from './wavelets.js';

/** The viewport and the room that a picture has, and what is not to be chosen. */
export interface ChoiceOptions {
  /** In seconds and baseband hertz. An axis that is left out is the whole record's. */
  viewport?: Partial<Viewport> | undefined;
  /** The window's effective length in seconds, in place of a chosen one. */
  resolution?: number;
  /** In place of a chosen one. */
  kind?: DistributionKind;
  /** One of `distributionForms`, in place of a kind. */
  form?: DistributionForm;
  /** Options of `analyze` that are set by hand. The rest is chosen to suit them. */
  given?: AnalyzeOptions;
  /** Whether ridges are to be traced. The picture then has a floor of noise, and by default 1,200 × 800 cells. */
  ridges?: boolean;
  /** About how many cells the picture has room for along time. Default 1,024. */
  rows?: number;
  /** Likewise along frequency. */
  columns?: number;
  /** The choice on the screen. After a pan it stands until another is clearly better, so nothing flickers. A zoom starts anew. */
  previous?: Choice;
}

/** The analysis and the scale that `chooseAnalysis` has picked. */
export interface Choice {
  /** For `analyze`. They cover the viewport. */
  options: AnalyzeOptions;
  scale: 'linear' | 'db';
  dynamicRange: number;
  resolution: Resolution;
  /** The distribution in words. */
  description: string;
  /** What it was chosen for: the part of the viewport that the record holds. */
  viewport: Viewport;
}

/** Ridges depend a little on the cells that they are traced on, so every front end takes the same. */
const CELLS = { usual: { rows: 1024, columns: 1024 }, ridges: { rows: 1200, columns: 800 } };

const axis = optional(
  rule<Axis>(
    (value) =>
      isObject(value) &&
      [value.first, value.last].every(Number.isFinite) &&
      (value.first as number) <= (value.last as number),
    '{ first, last }, with first no greater than last',
  ),
);
const side = optional(integerIn(1, MAX_SIDE));
const choiceSchema = fields<ChoiceOptions>({
  viewport: optional(fields({ time: axis, across: axis })),
  resolution: optional(positive(1e-18, 1e12, 's')),
  kind: optional(oneOf(DISTRIBUTIONS.map(({ kind }) => kind))),
  form: formSchema,
  // It is checked against the record.
  given: optional(rule<AnalyzeOptions>(isObject, 'options of analyze')),
  ridges: optional(flag),
  rows: side,
  columns: side,
  previous: optional(
    rule<Choice>(
      (value) => isObject(value) && [value.options, value.resolution, value.viewport].every(isObject),
      'an earlier choice',
    ),
  ),
});

const isAsWide = (one: Axis, other: Axis): boolean =>
  Math.abs(one.last - one.first - (other.last - other.first)) <= 0.02 * (one.last - one.first);

/**
 * Chooses a distribution, a window and a scale that show what a viewport holds. It reads a bounded number of samples.
 * @example
 * const choice = await chooseAnalysis(engine, signal, { viewport: { time: { first: 1, last: 2 } } });
 * const spectrum = await engine.analyze(signal, choice.options);
 */
export async function chooseAnalysis(
  engine: Pick<Engine, 'analyze' | 'backend'> & Partial<Engine>,
  signal: Signal | SignalReader,
  options: ChoiceOptions = {},
  control: Control = {},
): Promise<Choice> {
  const { given, ridges, previous, ...asked } = check(choiceSchema, options, 'options');
  const progress = new Progress(check(controlSchema, control, 'call'));
  const { floats } = BACKENDS[engine.backend].can;
  const reader = checkSignal(signal, progress, floats === Float32Array);
  const { sampleRate, start = 0 } = reader;
  const form = asked.form && listedForm(asked.form);
  const fixed = given && fixedBy(given, reader, asked.resolution);
  const kind = fixed?.kind ?? (form?.kind as DistributionKind | undefined) ?? asked.kind;
  const resolution = fixed?.resolution ?? asked.resolution;
  const room = CELLS[ridges ? 'ridges' : 'usual'];
  const [rows, columns] = [fixed?.rows ?? asked.rows ?? room.rows, asked.columns ?? room.columns];
  const scene = sceneOf(reader, { ...asked.viewport, ...fixed?.viewport }, rows, columns);
  const { first, span, low, width } = scene;
  const time = { first: (start + first) / sampleRate, last: (start + first + span) / sampleRate };
  const across = { first: low * sampleRate, last: (low + width) * sampleRate };
  const panned = previous && isAsWide(time, previous.viewport.time) && isAsWide(across, previous.viewport.across);

  function withWindow(covering: AnalyzeOptions): { chosen: AnalyzeOptions; scale: Choice['scale'] } {
    const formed = form ? inForm(covering, form) : covering;
    // A window that is given may have no derivative, and ridges need a floor of noise.
    const plain = !kind && (ridges || given?.window) ? unsharpened(formed) : formed;
    return {
      chosen: given ? underGiven(plain, given, reader, Boolean(asked.viewport?.across)) : plain,
      // Decibels would hide the negative cells of a kind that has them, and light up its faint cross-terms.
      scale: covering.smoothing === undefined ? 'db' : 'linear',
    };
  }

  const probe = await takeProbe(await withoutOffset(reader, scene), scene, floats);
  const { contrast = USUAL_DYNAMIC_RANGE, ...picked } = await pick(
    scene,
    probe && measuresOf(engine, probe, control.signal),
    { kind, length: resolution && resolution * sampleRate },
    panned
      ? {
          kind: previous.options.kind as DistributionKind,
          length: previous.resolution.time * sampleRate,
          smoothed: previous.options.smoothing !== 0,
        }
      : undefined,
  );
  const { chosen, scale } = periodsOf({ kind })
    ? { chosen: withWavelets(reader, scene, { ...given, kind }, resolution), scale: 'db' as const }
    : withWindow(cover(reader, scene, picked));
  const range = clamp(contrast, LEAST_RANGE, MAX_RANGE);
  const keepsRange = panned && Math.abs(range - previous.dynamicRange) < RANGE_STEP;
  progress.report(1);
  return {
    options: chosen,
    scale,
    dynamicRange: keepsRange ? previous.dynamicRange : rangeFor(contrast),
    resolution: resolutionOf(reader, chosen),
    description: describeAnalysis(chosen),
    viewport: { time, across },
  };
}
