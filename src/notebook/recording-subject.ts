import {
  type Choice,
  type ChosenScale,
  chooseAnalysis,
  chooseScale,
  recordingBounds,
  recordingWarnings,
  screenCells,
} from '../auto.js';
import { checkSignal } from '../core/check-signal.js';
import { Progress } from '../core/progress.js';
import { AXES, spanOf } from '../core/viewport.js';
import { withoutUndefined } from '../core/without-undefined.js';
import { describeResolution } from '../engine/analysis/describe-resolution.js';
import { fixedBy } from '../engine/automatic/given.js';
import type { AnalyzeOptions, Engine, Signal, SignalReader, Viewport } from '../index.js';
import { frameOf, type Subject } from './subject.js';

const RINGS = '. Rings mark peaks too small to see';

export interface RecordingChoices extends AnalyzeOptions {
  /** The window's effective length in seconds, in place of a chosen one. */
  resolution?: number;
}

/** The options that place the rows or the band give way to a zoom along their axis. */
function givenWithin({ time, across }: Partial<Viewport>, given: AnalyzeOptions): AnalyzeOptions {
  const { rows, start, hop, duration, band, ...rest } = given;
  return withoutUndefined({ ...rest, ...(!time && { rows, start, hop, duration }), ...(!across && { band }) });
}

/** Options that place the rows or the band set what there is to explore. The rest is chosen for each viewport. */
export function recordingSubject(
  engine: Engine,
  signal: (Signal | SignalReader) & { warnings?: string[] },
  { resolution, ...given }: RecordingChoices,
): Subject {
  const reader = checkSignal(signal, new Progress({}));
  const { kind, viewport: placed } = fixedBy(given, reader, resolution);
  const { band, ...bounds } = recordingBounds(reader, { ...given, kind });
  if (band) bounds.extent.across = band;
  for (const axis of AXES) if (placed[axis] && spanOf(placed[axis]) > 0) bounds.extent[axis] = placed[axis];
  let previous: Choice | undefined;

  return {
    bounds,
    centerFrequency: signal.centerFrequency,
    mode: 'recording',
    async draw(viewport, draft, control) {
      const asked = { viewport, resolution, given: givenWithin(viewport, given), previous };
      const room = screenCells[draft ? 'draft' : 'full'];
      const choice = await chooseAnalysis(engine, signal, { ...asked, ...room }, { signal: control.signal });
      const inSight = { ...control, draft, viewport: { across: viewport.across } };
      const frame = await frameOf(engine, (live) => live.analyze(signal, choice.options, inSight));
      if (!draft) previous = choice;
      const { scale, dynamicRange } = choice;
      const colours: ChosenScale = draft ? { scale, dynamicRange } : chooseScale(frame, choice);
      const warnings = [...(signal.warnings ?? []), ...frame.warnings, ...recordingWarnings(reader, frame, colours)];
      const caption = describeResolution(choice.description, choice.resolution) + (colours.specks?.length ? RINGS : '');
      return { frame: { ...frame, warnings }, colours, caption, draft };
    },
  };
}
