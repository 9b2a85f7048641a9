// An offset or a slow drift can hold nearly all of a record's power, and would then be all that a measure of it sees.

import { clamp } from '../../core/math.js';
import type { Samples, SignalReader } from '../../core/results.js';
import { mean } from '../../estimate/statistics.js';
import type { Scene } from './scene.js';

/** The drift is a piecewise cubic through the means of so many blocks, of so many samples. */
const [KNOTS, SHORTEST_BLOCK, LONGEST_BLOCK] = [32, 16, 1024];
/** With fewer cells of resolution in sight, what is slow is the subject. */
const FEWEST_CELLS = 256;
/** A drift has this many times the power of the rest, and of its own bends from block to block. */
const DOMINANCE = 10;
/** Under this share of the power, the rest is round-off. */
const FAINTEST = 1e-13;

/** Lagrange's cubic through the four knots around a place, which counts in knots. */
function cubicAt(knots: number[], place: number): number {
  const from = clamp(Math.floor(place) - 1, 0, knots.length - 4);
  const x = place - from;
  const [a, b, c, d] = [x, x - 1, x - 2, x - 3];
  return (
    (a * b * c * knots[from + 3] - b * c * d * knots[from]) / 6 +
    (a * d * (c * knots[from + 1] - b * knots[from + 2])) / 2
  );
}

/** The record less its offset and drift, where those dominate the scene. Otherwise the record itself. */
export async function withoutOffset(
  reader: SignalReader,
  scene: Pick<Scene, 'first' | 'span' | 'low' | 'width'>,
): Promise<SignalReader> {
  const { first, span, low, width } = scene;
  const stride = Math.floor(span / KNOTS);
  const length = Math.min(stride, LONGEST_BLOCK);
  if (low > 0 || low + width < 0 || length < SHORTEST_BLOCK || span * width < FEWEST_CELLS) return reader;
  const start = Math.ceil(first) + ((stride - length) >> 1);
  const blocks = await Promise.all(Array.from({ length: KNOTS }, (_, at) => reader.read(start + at * stride, length)));
  const parts = reader.complex ? (['real', 'imag'] as const) : (['real'] as const);
  const knots = parts.map((part) => blocks.map((block) => mean(block[part] ?? [])));
  // Beyond the scene, where only a window's tail reaches, it is held level.
  const driftAt = (plane: number, sample: number): number =>
    cubicAt(knots[plane], clamp((sample - start - (length - 1) / 2) / stride, -1, KNOTS));

  let [slow, bends, rest] = [0, 0, 0];
  for (const [plane, part] of parts.entries()) {
    for (const [at, knot] of knots[plane].entries()) {
      slow += knot ** 2;
      bends += (knots[plane][at - 1] - 2 * knot + knots[plane][at + 1]) ** 2 || 0;
      const values = blocks[at][part] ?? [];
      for (let n = 0; n < length; n++) rest += (values[n] - driftAt(plane, start + at * stride + n)) ** 2 / length;
    }
  }
  if (!(slow > DOMINANCE * Math.max(bends, rest) && rest > FAINTEST * slow)) return reader;

  async function read(offset: number, count: number): Promise<Samples> {
    const samples = await reader.read(offset, count);
    const [real, imag] = parts.map((part, plane) =>
      samples[part]?.map((value, n) => value - driftAt(plane, offset + n)),
    );
    return { real, ...(imag && { imag }) } as Samples;
  }
  return { ...reader, read };
}
