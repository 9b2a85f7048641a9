// A selection made audible. It is tuned to 0 Hz, slowed by taking its samples at a lower rate, interpolated up to the
// rate of a sound card, and moved to its pitch.

import type { Control } from '../../core/progress.js';
import type { Axis, Signal, SignalReader } from '../../core/results.js';
import type { Band } from '../../dsp/band.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import { upsample } from '../../dsp/stop-band.js';
import { readStream } from '../../dsp/stream.js';
import { tune } from '../../dsp/tune.js';
import { type Located, locate, type Selection, tuned, unfilteredWarnings } from './selection.js';

/** The recording's frequency f is heard at (f + `shift`) · `speed`. */
export interface Sound {
  sampleRate: number;
  samples: Float32Array<ArrayBuffer>;
  /** The recording's seconds that are heard. */
  time: Axis;
  /** Whether the selection goes on after them. */
  shortened: boolean;
  /** At most 1. */
  speed: number;
  /** Hertz. */
  shift: number;
  /** What the samples were multiplied by. */
  gain: number;
  warnings?: string[];
}

/** In hertz: what anyone can hear at all, and what a small loudspeaker plays well. */
const HEARING = { low: 40, high: 20_000 };
const COMFORT = { low: 300, middle: 1000, high: 10_000 };
/** The rates that every browser plays, and the least that holds all of hearing. */
const RATES = { least: 8000, full: 44_100, most: 96_000 };
/** In seconds of sound. Anything shorter than `least` is only a click, so it is slowed if it is moved anyway. */
const LENGTH = { least: 0.1, most: 30, fade: 0.005 };
const MAX_SAMPLES_READ = 2 ** 27;
/** A peak outside these is brought to `aim`. */
const PEAK = { least: 0.05, aim: 0.7, most: 1 };

/** The least of 1, 2, 5, 10, 20… that reaches `factor`. */
function roundUp(factor: number): number {
  const decade = 10 ** Math.floor(Math.log10(Math.max(1, factor)));
  return decade * ([1, 2, 5].find((digit) => digit * decade >= factor) ?? 10);
}

/** The band to play, in cycles per sample, and how it reaches hearing. */
function planFor({ reader, from, to, band }: Located): Pick<Sound, 'speed' | 'shift'> & { band?: Band } {
  const { sampleRate, complex } = reader;
  const [low, high] = (band ?? nyquistBand(complex)).map((edge) => edge * sampleRate);
  const isAudio = sampleRate <= RATES.most ? low < 0.8 * HEARING.high : high <= HEARING.high;
  if (!complex && isAudio && high > HEARING.low) {
    const heard: Band = [low / sampleRate, Math.min(high, HEARING.high) / sampleRate];
    return { speed: 1, shift: 0, band: band || sampleRate < RATES.least ? heard : undefined };
  }
  const width = high - low;
  const toLast = Math.min((LENGTH.least * sampleRate) / (to - from), (complex ? width : high) / COMFORT.middle);
  const speed = 1 / roundUp(Math.max(width / COMFORT.high, toLast));
  // Slowing alone keeps a call's harmonics in their ratios, as a bat detector's time expansion does.
  const isHeard = !complex && high * speed >= COMFORT.low && high * speed <= COMFORT.high;
  const lowest = Math.max(COMFORT.low, COMFORT.middle - (width * speed) / 2);
  return { speed, shift: isHeard ? 0 : lowest / speed - low, band: [low / sampleRate, high / sampleRate] };
}

/** Sets the level, and fades both ends so that neither clicks. Gives the gain. */
function finish(samples: Float32Array, sampleRate: number): number {
  const peak = samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const gain = peak === 0 || (peak >= PEAK.least && peak <= PEAK.most) ? 1 : PEAK.aim / peak;
  const fade = Math.min(LENGTH.fade * sampleRate, samples.length / 2);
  for (let n = 0; n < samples.length; n++) {
    const fromEnd = Math.min(n, samples.length - 1 - n);
    samples[n] *= fromEnd < fade ? gain * Math.sin((Math.PI * fromEnd) / (2 * fade)) ** 2 : gain;
  }
  return gain;
}

/**
 * Makes a selection audible. A real signal at up to 96 kS/s, or in a band under 20 kHz, is only filtered to its band.
 * Anything else is slowed, shifted or both. It returns at most 30 s, from at most 2²⁷ samples, and rescales a very quiet
 * or clipping sound.
 */
export async function readSound(
  signal: Signal | SignalReader,
  selection: Selection = {},
  control: Control = {},
): Promise<Sound> {
  const located = locate(signal, selection, control);
  const { band, speed, shift } = planFor(located);
  const { reader, from } = located;
  const most = Math.min(MAX_SAMPLES_READ, Math.ceil(LENGTH.most * speed * reader.sampleRate));
  const to = Math.min(located.to, from + most);
  const { stream, decimation, centre } = tuned({ ...located, to, band }, Float32Array, control.onProgress);

  const slowRate = (speed * reader.sampleRate) / decimation;
  const factor = band ? 2 ** Math.max(0, Math.ceil(Math.log2(RATES.full / slowRate))) : 1;
  const sampleRate = slowRate * factor;
  const pitch = ((centre * reader.sampleRate + shift) * speed) / sampleRate;
  // A band of a real signal was raised by √2 when it lost its negative frequencies, and gets them back here.
  const heard = band ? tune(upsample(stream, factor), -pitch, reader.complex ? 1 : Math.SQRT2) : stream;
  const [first, end] = [from, to].map((sample) => Math.round((sample * factor) / decimation));
  const count = Math.max(1, Math.min(end - first, Math.ceil(LENGTH.most * sampleRate)));
  const samples = (await readStream(heard, first, count))[0] as Float32Array<ArrayBuffer>;

  const begins = ((reader.start ?? 0) + from) / reader.sampleRate;
  const time = { first: begins, last: begins + (count * speed) / sampleRate };
  const shortened = to < located.to || count < end - first;
  const warnings = unfilteredWarnings(located, selection);
  return { sampleRate, samples, time, shortened, speed, shift, gain: finish(samples, sampleRate), warnings };
}
