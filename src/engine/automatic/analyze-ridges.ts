import type { Control } from '../../core/progress.js';
import type { Signal, SignalReader, Spectrum } from '../../core/results.js';
import { type Ridge, type RidgeOptions, traceRidges } from '../../estimate/ridges/trace-ridges.js';
import type { Engine } from '../engine.js';
import type { AnalyzeOptions } from '../options.js';
import { unsharpened } from './forms.js';

/**
 * The ridges of an analysis whose result is `spectrum`. Those of a reassigned picture are traced on its spectrogram,
 * where noise is still a floor.
 */
export async function ridgesOfAnalysis(
  engine: Engine,
  signal: Signal | SignalReader,
  { options, spectrum, count }: { options: AnalyzeOptions; spectrum: Spectrum } & RidgeOptions,
  control: Control = {},
): Promise<Ridge[]> {
  const plain = unsharpened(options);
  return traceRidges(plain === options ? spectrum : await engine.analyze(signal, plain, control), { count });
}
