import { LruCache } from '../../core/lru-cache.js';
import { TURN } from '../../core/math.js';

export const POINT_BYTES = 32;
const WORDS_PER_STEP = 72;

export interface FftTables {
  /** For each four k of the first step: eight twiddle vectors, then the places of points k and of their mirrors. */
  steps: Uint32Array;
  /** The first three powers of each root that the radix-4 passes use. */
  twiddles: Float32Array;
}

export function reverseBits(value: number, size: number): number {
  let reversed = 0;
  for (let bit = 1; bit < size; bit *= 2) reversed = 2 * reversed + (value & bit ? 1 : 0);
  return reversed;
}

/** @param even For the radix-16 step of an even row, whose remainders run from 1 to 8 and not from 0 to 7. */
export function fftTables(size: number, even = false): FftTables {
  const points = size / (even ? 16 : 8);
  const steps = new Uint32Array((points / 8 + 1) * WORDS_PER_STEP);
  const floats = new Float32Array(steps.buffer);
  for (let k = 0; k < points / 2 + 4; k++) {
    const at = Math.floor(k / 4) * WORDS_PER_STEP + (k % 4);
    for (let r = 0; r < 8; r++) {
      const angle = (TURN * (r + Number(even)) * k) / size;
      floats[at + 8 * r] = Math.cos(angle);
      floats[at + 8 * r + 4] = -Math.sin(angle);
    }
    steps[at + 64] = POINT_BYTES * reverseBits(k, points);
    // Point 0 has no mirror, so that goes to the spare point past the end.
    steps[at + 68] = POINT_BYTES * (k === 0 ? points : reverseBits(points - k, points));
  }
  const twiddles = new Float32Array((points / 4) * 6);
  for (let i = 0; i < twiddles.length / 2; i++) {
    const angle = (TURN * Math.floor(i / 3) * ((i % 3) + 1)) / points;
    twiddles[2 * i] = Math.cos(angle);
    twiddles[2 * i + 1] = -Math.sin(angle);
  }
  return { steps, twiddles };
}

const lanes = new LruCache<Float32Array>(4);

/** The twiddles of four complex FFTs of this size, one in each lane. */
export const laneTwiddles = (size: number): Float32Array => lanes.get(size, () => fftTables(8 * size).twiddles);

const frames = new LruCache<Uint32Array>(2);

/** The first step of kernels/frame-power.ts: for each four k, three twiddle points and then the places of those k. */
export function frameSteps(size: number): Uint32Array {
  return frames.get(size, () => {
    const steps = new Uint32Array((size / 16) * 28);
    const floats = new Float32Array(steps.buffer);
    for (let k = 0; k < size / 4; k++) {
      const at = Math.floor(k / 4) * 28 + (k % 4);
      for (let r = 1; r < 4; r++) {
        floats[at + 8 * r - 8] = Math.cos((TURN * r * k) / size);
        floats[at + 8 * r - 4] = -Math.sin((TURN * r * k) / size);
      }
      steps[at + 24] = POINT_BYTES * reverseBits(k, size / 4);
    }
    return steps;
  });
}
