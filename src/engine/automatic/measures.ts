// What small analyses of a probe say about the picture that a window would give.

import { clamp } from '../../core/math.js';
import type { Samples } from '../../core/results.js';
import { binsFrom } from '../../distributions/windowed/bins.js';
import { median, sampleCells } from '../../estimate/statistics.js';
import type { Engine } from '../engine.js';
import type { AnalyzeOptions } from '../options.js';
import { fade, type Probe } from './probe.js';

/** Its side lobes, at −92 dB, never show as ridges. */
export const WINDOW = 'blackmanHarris';

/** How far it reaches to each side, in effective lengths. */
export const REACH = 1.00218;

/** Each takes a window's effective length, in the record's samples. */
export interface Measures {
  /** Whether they saw all of the viewport's time. */
  whole: boolean;
  /**
   * The spectrogram's Rényi entropy in bits, which is the logarithm of the share of the picture that its power takes up, and the
   * decibels from its peak down to its median cell.
   */
  concentration(length: number): Promise<{ entropy: number; contrast: number }>;
  /**
   * The share of the pseudo Wigner-Ville distribution's energy that lies in negative cells. A linear chirp has next to
   * none. Cross-terms swing about zero, so a second component with a share p of the power brings about p.
   */
  interference(length: number): Promise<number>;
  /** The relative variance of the power within a window. One component has none, and a second brings about 2p. */
  ripple(length: number): number;
  /** How much the power changes from one half window to the next, squared and relative. Keyed bursts bring over 0.1. */
  flicker(length: number): number;
}

export function measuresOf(engine: Pick<Engine, 'analyze'>, probe: Probe, signal?: AbortSignal): Measures {
  const { real, imag, decimation, start, count, whole } = probe;
  const lagsIn = (length: number): number => Math.round(clamp(length / decimation, 2, 2 * real.length));
  const analyse = (samples: Samples, kind: AnalyzeOptions['kind'], lags: number, hop: number) => {
    const rows = Math.ceil(count / hop);
    const times = { rows, hop, start: start + Math.floor((count - 1 - (rows - 1) * hop) / 2) };
    const window = { window: WINDOW, maxLag: lags - 1, bins: binsFrom(2 * lags) } as const;
    return engine.analyze({ ...samples, sampleRate: 1 }, { kind, ...times, ...window }, { signal });
  };
  let faded: Samples | undefined;

  return {
    whole,
    async concentration(length) {
      const lags = lagsIn(length);
      const hop = Math.ceil(Math.min(lags / 2, count / 16));
      const { values } = await analyse({ real, imag }, 'spectrogram', lags, hop);
      // Of order 2. The usual 3 heeds only the strongest component, but decibels show the others too.
      let [sum, squares, peak] = [0, 0, 0];
      for (let at = 0; at < values.length; at++) {
        const value = values[at];
        sum += value;
        squares += value * value;
        if (value > peak) peak = value;
      }
      const floor = median(sampleCells(values, 1024));
      const entropy = Math.log2(sum ** 2 / squares / values.length);
      return { entropy, contrast: 10 * Math.log10(peak / floor) };
    },
    async interference(length) {
      faded ??= { real: fade(real.slice()), imag: fade(imag.slice()) };
      // Rows might all meet a cross-term at one phase, but not at two hops that have no common factor.
      const trials = [0, 1].map((more) =>
        analyse(faded as Samples, 'wigner', lagsIn(length), Math.ceil(count / 32) + more),
      );
      let [negative, all] = [0, 0];
      for (const { values } of await Promise.all(trials)) {
        for (let at = 0; at < values.length; at++) {
          all += values[at] ** 2;
          if (values[at] < 0) negative += values[at] ** 2;
        }
      }
      return negative / all;
    },
    ripple(length) {
      const lags = lagsIn(length);
      let [squares, steady] = [0, 0];
      for (let from = start; from < start + count; from += lags) {
        const to = Math.min(from + lags, real.length);
        let sum = 0;
        for (let n = from; n < to; n++) {
          const power = real[n] ** 2 + imag[n] ** 2;
          sum += power;
          squares += power ** 2;
        }
        steady += sum ** 2 / (to - from);
      }
      return squares / steady - 1;
    },
    flicker(length) {
      const half = lagsIn(length / 2);
      const powers = new Float64Array(Math.floor(count / half));
      for (let n = 0; n < half * powers.length; n++)
        powers[Math.floor(n / half)] += real[start + n] ** 2 + imag[start + n] ** 2;
      const changes = powers.reduce((sum, power, at) => sum + (power - (powers[at - 1] ?? power)) ** 2, 0);
      return changes / powers.reduce((sum, power) => sum + power ** 2, 0);
    },
  };
}
