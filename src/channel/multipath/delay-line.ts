// A tapped delay line, with windowed-sinc fractional delays (Laakso and others, IEEE Signal Processing Magazine 13(1), 1996).
// Each filter is centred on its tap's delay, so it adds none of its own.
import { kaiser } from '../../dsp/windows.js';

/** With this window, within 2e-5 of the ideal delay up to 0.45 of the sample rate. */
export const FILTER_WIDTH = 64;
const KAISER_BETA = 10;
const HALF = FILTER_WIDTH / 2;

/** Tap l hears Σⱼ filters[l·FILTER_WIDTH + j]·s[n − behind[l] + j]. */
export interface DelayLine {
  behind: number[];
  filters: Float64Array;
  /** No tap hears a sample further back than this, or further ahead than `FILTER_WIDTH / 2 − 1`. */
  reach: number;
}

/** @param delays In samples. */
export function delayLineOf(delays: number[]): DelayLine {
  const window = kaiser({ beta: KAISER_BETA });
  const behind = delays.map((delay) => Math.floor(delay) + HALF);
  const filters = new Float64Array(delays.length * FILTER_WIDTH).map((_, at) => {
    const x = (at % FILTER_WIDTH) - HALF + (delays[Math.floor(at / FILTER_WIDTH)] % 1);
    return x % 1 ? (Math.sin(Math.PI * x) / (Math.PI * x)) * window.at(x / HALF) : Number(x === 0);
  });
  return { behind, filters, reach: Math.max(...behind) };
}
