import { type Control, Progress } from '../../core/progress.js';
import type { Axis, Signal, SignalReader } from '../../core/results.js';
import { check, integerIn, oneOf, optional, refuse } from '../../core/schema.js';
import { CHUNK } from '../../dsp/stream.js';
import { TRACES, type Trace } from '../../plot/marks.js';
import { locate, type Selection } from './selection.js';
import { type TraceSamples, traceOf } from './trace.js';

/** The least and the greatest sample in each of some even steps of time. Of a complex signal, its magnitude. */
export interface Waveform {
  /** The middles of the first and the last step, in seconds. */
  time: Axis;
  low: Float32Array;
  high: Float32Array;
  /** The share of the samples that was read. Under 1, a short burst may be missing. */
  coverage: number;
  /** Set where the values are a trace's, and not the samples'. */
  trace?: Trace;
  /** With a frequency, the band's least magnitude in each step. Where that is small the frequency means little. */
  weakest?: Float32Array;
}

/** Which stretch to read, and what of it. */
export interface WaveformOptions extends Selection {
  /** Default 1,024. */
  steps?: number;
  /** Reads every sample, however many there are. */
  whole?: boolean;
  /** In place of the samples, this of the band `across`: a phase in radians, or a frequency in baseband hertz. */
  trace?: Trace;
}

const MAX_SAMPLES = 2 ** 22;
/** A browser's read of a file waits for a turn of the page, however short it is. */
const PROBES_AT_ONCE = 128;

/**
 * The extremes of a signal in each of at most `steps` steps of time. Unless `whole` is set, it reads at most 2²² samples,
 * from the middle of each step. A band is always read whole. A `trace` of phase is relative to a tone at the band's middle.
 */
export async function readWaveform(
  signal: Signal | SignalReader,
  { time, across, trace, steps = 1024, whole = false }: WaveformOptions = {},
  control: Control = {},
): Promise<Waveform> {
  check(integerIn(1, 2 ** 16), steps, 'steps');
  check(optional(oneOf(TRACES)), trace, 'trace');
  if (across && !trace) refuse('trace', trace, 'given with a band');
  const located = locate(signal, { time, across }, control);
  const reader = trace ? traceOf(located, trace) : located.reader;
  const { from, to } = trace ? locate(reader, { time }, control) : located;
  const count = Math.min(steps, to - from);
  const stride = (to - from) / count;
  // A band's filters take in all that lies between its samples, so leaving some out saves little.
  const coverage = whole || located.band || located.octaves ? 1 : Math.min(1, MAX_SAMPLES / (to - from));
  const edge = (step: number): number => from + Math.round(step * stride);
  const [low, high, weakest] = [Infinity, -Infinity, Infinity].map((value) => new Float32Array(count).fill(value));

  async function scan(first: number, length: number, firstStep: number): Promise<number> {
    const { real, imag, magnitudes }: TraceSamples = await reader.read(first, length);
    let step = firstStep;
    for (let n = 0; n < length; ) {
      if (first + n >= edge(step + 1)) step++;
      let [least, most] = [Infinity, -Infinity];
      const end = Math.min(length, edge(step + 1) - first);
      if (magnitudes) for (let at = n; at < end; at++) weakest[step] = Math.min(weakest[step], magnitudes[at]);
      for (; n < end; n++) {
        const value = imag ? real[n] * real[n] + imag[n] * imag[n] : real[n];
        if (value < least) least = value;
        if (value > most) most = value;
      }
      low[step] = Math.min(low[step], imag ? Math.sqrt(least) : least);
      high[step] = Math.max(high[step], imag ? Math.sqrt(most) : most);
    }
    return step;
  }

  const progress = new Progress(control);
  if (coverage === 1) {
    for (let at = from, step = 0; at < to; at += CHUNK) {
      step = await scan(at, Math.min(CHUNK, to - at), step);
      await progress.reach((step + 1) / count);
    }
  } else {
    const length = Math.floor(MAX_SAMPLES / count);
    const probe = (step: number): Promise<number> => scan(edge(step) + Math.floor((stride - length) / 2), length, step);
    for (let step = 0; step < count; step += PROBES_AT_ONCE) {
      const probes = Array.from({ length: Math.min(PROBES_AT_ONCE, count - step) }, (_, at) => probe(step + at));
      await Promise.all(probes);
      await progress.reach((step + probes.length) / count);
    }
  }
  const middle = (step: number): number =>
    ((reader.start ?? 0) + from + (step + 0.5) * stride - 0.5) / reader.sampleRate;
  const traced = { ...(trace && { trace }), ...(trace === 'frequency' && { weakest }) };
  return { time: { first: middle(0), last: middle(count - 1) }, low, high, coverage, ...traced };
}
