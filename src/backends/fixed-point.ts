// Phases go to the kernels as integers, whose wrapping arithmetic drops whole turns at no cost in precision.

import type { RayTable } from '../channel/ray-table.js';
import { rayCount } from '../channel/ray-table.js';

const WORD = 2 ** 32;

/** The first 64 bits after the binary point, of x modulo 1. */
export function fractionWords(x: number): [high: number, low: number] {
  const scaled = (x % 1) * WORD;
  const high = Math.floor(scaled);
  return [high >>> 0, Math.min((scaled - high) * WORD, WORD - 1) >>> 0];
}

/** Rays as shaders/parts/rays.wgsl reads them: an amplitude and a phase, then each factor as fraction bits and as a float. */
export function packRays(table: RayTable): Uint32Array<ArrayBuffer> {
  const { values, factors } = table;
  const words = new Uint32Array(2 * (1 + factors) * rayCount(table));
  const floats = new Float32Array(words.buffer);
  for (let from = 0, to = 0; from < values.length; ) {
    floats[to++] = values[from++];
    words[to++] = values[from++] * WORD;
    for (let term = 0; term < factors; term++) {
      words[to++] = Math.round(values[from] * WORD);
      floats[to++] = values[from++];
    }
  }
  return words;
}

/** Keeps every lag finite in float32. J₀ is under 1e-14 from here on. */
export function finiteStep(step: number): number {
  return Math.max(-1e28, Math.min(1e28, step));
}

/** Each row's step in wavelengths, as shaders/lags/steady-motion.wgsl reads it. */
export function packSteps(rows: number, stepOf: (row: number) => number): Uint32Array<ArrayBuffer> {
  const words = new Uint32Array(4 * rows);
  const floats = new Float32Array(words.buffer);
  for (let row = 0; row < rows; row++) {
    const step = stepOf(row);
    const [high, low] = fractionWords(Math.abs(step));
    words[4 * row] = Math.abs(step);
    words[4 * row + 1] = high;
    floats[4 * row + 2] = low / WORD;
    floats[4 * row + 3] = finiteStep(step);
  }
  return words;
}

/** Turns wavelengths, in place, into a whole part modulo 2^32 and 32 fraction bits. */
export function packTravel(travel: Float64Array<ArrayBuffer>): Uint32Array<ArrayBuffer> {
  const words = new Uint32Array(travel.buffer);
  for (let i = 0; i < travel.length; i++) {
    const wavelengths = travel[i];
    const whole = Math.floor(wavelengths);
    words[2 * i] = whole;
    words[2 * i + 1] = Math.min((wavelengths - whole) * WORD, WORD - 1);
  }
  return words;
}
