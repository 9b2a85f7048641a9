import type { SignalReader } from '../../core/results.js';
import { check } from '../../core/schema.js';
import { logAxisOf } from '../../distributions/log-axis.js';
import { framingOf } from '../../distributions/windowed/framing.js';
import { windowSum } from '../../dsp/windows.js';
import type { AnalyzeOptions } from '../options.js';
import { analyzeSchema } from '../schema/options.js';
import { distributionOf, periodsOf } from './parameters.js';

/** What a window resolves, in seconds and in hertz. */
export interface Resolution {
  /** The window's effective length, (Σw)²/Σw² steps of lag, in seconds. */
  time: number;
  /** Its noise bandwidth in hertz, which is one over that. */
  frequency: number;
  /** For a scalogram, the frequency where these hold: its band's geometric centre. An octave up, `time` is half as long. */
  at?: number;
}

/** What the window of an analysis resolves. It reads no samples. */
export function resolutionOf(
  signal: Pick<SignalReader, 'sampleRate' | 'complex' | 'length'>,
  options: AnalyzeOptions = {},
): Resolution {
  const checked = check(analyzeSchema, options, 'grid');
  const distribution = distributionOf(checked);
  const periods = periodsOf(checked);
  if (periods) {
    const [low, high] = logAxisOf(signal, checked, periods).band;
    const at = Math.sqrt(low * high);
    return { time: periods / at, frequency: at / periods, at };
  }
  const { transform, decimation, oversampling } = framingOf(signal, checked, distribution);
  const { weights } = transform;
  const step = (distribution.lagStep * decimation) / oversampling / signal.sampleRate;
  const time = (step * windowSum(weights, 1) ** 2) / windowSum(weights, 2);
  return { time, frequency: 1 / time };
}
