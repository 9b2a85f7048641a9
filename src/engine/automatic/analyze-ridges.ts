import { BACKENDS } from '../../backends/index.js';
import { checkSignal } from '../../core/check-signal.js';
import { type Control, Progress } from '../../core/progress.js';
import { endsOf, type Signal, type SignalReader, type Spectrum } from '../../core/results.js';
import { type Ridge, type RidgeOptions, traceRidges } from '../../estimate/ridges/trace-ridges.js';
import type { Engine } from '../engine.js';
import type { AnalyzeOptions } from '../options.js';
import { unsharpened } from './forms.js';
import { withoutOffset } from './offset.js';
import { sceneOf } from './scene.js';

/**
 * The ridges of an analysis whose result is `spectrum`. Those of a reassigned picture are traced on its spectrogram,
 * where noise is still a floor, and an offset that would drown them is taken off first.
 */
export async function ridgesOfAnalysis(
  engine: Engine,
  signal: Signal | SignalReader,
  { options, spectrum, count, across }: { options: AnalyzeOptions; spectrum: Spectrum } & RidgeOptions,
  control: Control = {},
): Promise<Ridge[]> {
  const reader = checkSignal(signal, new Progress(control), BACKENDS[engine.backend].can.floats === Float32Array);
  const scene = sceneOf(reader, { time: endsOf(spectrum.times), across: endsOf(spectrum.frequencies) }, 1, 1);
  const [plain, steady] = [unsharpened(options), await withoutOffset(reader, scene)];
  const traced = plain === options && steady === reader ? spectrum : await engine.analyze(steady, plain, control);
  return traceRidges(traced, { count, across });
}
