import { type DelayLine, FILTER_WIDTH } from '../channel/multipath/delay-line.js';
import { gaussianAngle, gaussianSize } from '../channel/random.js';
import { nextPowerOfTwo } from '../core/math.js';
import type { FloatArray } from '../core/results.js';
import type { Link } from './jobs.js';

/** The gains that a link needs before the one at its first sample, and after the one at its last. */
export const [KNOTS_BEFORE, KNOTS_AFTER] = [2, 3];

/**
 * The samples that a link is sent on each side of its own. It is also the size of the FFT by which `cpu` filters, whose
 * blocks lie at fixed places so that chunks join exactly.
 */
export function marginOf(line?: DelayLine): number {
  return line ? Math.max(line.reach, Math.min(8192, nextPowerOfTwo(3 * (line.reach + FILTER_WIDTH / 2)))) : 0;
}

/** Turns the channel's gain into what is received, in place. It works in float64, which a seed's samples depend on. */
export function receive({ sent, noise, start }: Link, real: FloatArray, imag: FloatArray): void {
  for (let i = 0; sent && i < real.length; i++) {
    const [a, b, c, d] = [real[i], imag[i], sent.real[i], sent.imag[i]];
    real[i] = a * c - b * d;
    imag[i] = a * d + b * c;
  }
  for (let i = 0; noise && i < real.length; i++) {
    const size = gaussianSize(noise, start + i);
    const angle = gaussianAngle(noise, start + i);
    real[i] += size * Math.cos(angle);
    imag[i] += size * Math.sin(angle);
  }
}
