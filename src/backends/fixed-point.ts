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

export const packedWords = (table: RayTable): number => 2 * (1 + table.factors) * rayCount(table);

/** Rays as shaders/parts/rays.wgsl reads them: an amplitude and a phase, then each factor as fraction bits and as a float. */
export function packRays(table: RayTable, words: Uint32Array = new Uint32Array(packedWords(table))): Uint32Array {
  const { values, factors } = table;
  const floats = new Float32Array(words.buffer, words.byteOffset, words.length);
  for (let from = 0, to = 0; from < values.length; ) {
    floats[to++] = values[from++];
    words[to++] = values[from++] * WORD;
    for (let term = 0; term < factors; term++) {
      words[to++] = Math.floor(values[from] * WORD + 0.5);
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
    // A live frame does this for every row, and `%` is several times slower than `floor`.
    const whole = Math.floor(Math.abs(step));
    const scaled = (Math.abs(step) - whole) * WORD;
    words[4 * row] = whole;
    words[4 * row + 1] = scaled;
    floats[4 * row + 2] = scaled - Math.floor(scaled);
    floats[4 * row + 3] = finiteStep(step);
  }
  return words;
}
