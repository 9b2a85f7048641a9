// A stream is a signal on all the integers, computed on demand. No stage carries state from one read to the next,
// so a sample has the same value however the reading is cut up.

import { yieldToEventLoop } from '../core/event-loop.js';
import { clamp } from '../core/math.js';
import type { FloatArray } from '../core/results.js';
import { SpareArrays } from '../core/spare-arrays.js';
import { type Floats, loadKernels, Workspace } from './workspace.js';

export type Planes = [real: FloatArray, imag: FloatArray];

export interface StreamShape {
  /** Samples before `from`, and from `to` on, are zero. */
  from: number;
  to: number;
  /** When false, the imaginary plane holds zeros. */
  complex: boolean;
  floats: Floats;
  /** Where it is made from a record that still grows: the length of that record so far. */
  arrived?(): number;
}

export interface Stream extends StreamShape {
  /** Writes the samples from `first` on over the whole of the planes. */
  fill(first: number, planes: Planes): Promise<void>;
}

/** The most samples that a stage computes at once: a few milliseconds of work. */
export const CHUNK = 65_536;
const CACHED_SAMPLES = 2 ** 18;

export function newPlanes(floats: Floats, count: number): Planes {
  return [new floats(count), new floats(count)];
}

export function slicePlanes([real, imag]: Planes, from: number, count: number): Planes {
  return [real.subarray(from, from + count), imag.subarray(from, from + count)];
}

export async function readStream(stream: Stream, first: number, count: number): Promise<Planes> {
  const planes = newPlanes(stream.floats, count);
  await stream.fill(first, planes);
  return planes;
}

/** @param fillChunk Is asked only for samples between `from` and `to`, and for at most CHUNK of them. */
export function defineStream({ from, to, complex, floats, arrived }: StreamShape, fillChunk: Stream['fill']): Stream {
  const fill = async (first: number, planes: Planes): Promise<void> => {
    const begin = Math.max(0, from - first);
    const end = Math.max(0, Math.min(planes[0].length, to - first));
    for (const plane of planes) plane.fill(0, 0, begin).fill(0, end);
    for (let at = begin; at < end; at += CHUNK) {
      await yieldToEventLoop();
      await fillChunk(first + at, slicePlanes(planes, at, Math.min(CHUNK, end - at)));
    }
  };
  return { from, to, complex, floats, arrived, fill };
}

/** A complex stream whose samples from `from` on are in memory. */
export function heldStream(held: Planes, from: number): Stream {
  const floats = held[0].constructor as Floats;
  return defineStream({ from, to: from + held[0].length, complex: true, floats }, async (first, planes) => {
    for (const [part, plane] of slicePlanes(held, first - from, planes[0].length).entries()) planes[part].set(plane);
  });
}

/** The stream between `from` and `to`, and zero elsewhere. */
export function cut(source: Stream, from: number, to: number): Stream {
  return defineStream({ ...source, from: Math.max(from, source.from), to: Math.min(to, source.to) }, source.fill);
}

/**
 * Keeps the latest blocks, for a stream that is costly to compute and is read in overlapping ranges.
 * @param finalBefore Where the source may still change, if its record grows. Samples from there on are not kept.
 */
export function cached(source: Stream, blockSize: number, finalBefore = (): number => Infinity): Stream {
  const blocks = new Map<number, { planes: Planes; kept: number }>();
  return defineStream(source, async (first, planes) => {
    for (let at = 0; at < planes[0].length; ) {
      const start = Math.floor((first + at) / blockSize) * blockSize;
      const [from, to] = [first + at - start, Math.min(blockSize, first + planes[0].length - start)];
      const block = blocks.get(start) ?? { planes: newPlanes(source.floats, blockSize), kept: 0 };
      if (block.kept < to) {
        const final = clamp(finalBefore() - start, block.kept, blockSize);
        await source.fill(start + block.kept, slicePlanes(block.planes, block.kept, Math.max(to, final) - block.kept));
        block.kept = final;
      }
      blocks.delete(start);
      blocks.set(start, block);
      if (blocks.size * blockSize > CACHED_SAMPLES) blocks.delete(blocks.keys().next().value as number);
      for (const [part, plane] of slicePlanes(block.planes, from, to - from).entries()) planes[part].set(plane, at);
      at += to - from;
    }
  });
}

/** Copies `count` samples into a fresh workspace, and hands `use` the addresses of the two planes. */
export type Loader = (first: number, count: number, use: (space: Workspace, planes: number[]) => void) => Promise<void>;

export class SparePlanes {
  private readonly arrays = new SpareArrays();

  /** They may hold anything. */
  take(floats: Floats, count: number): Planes {
    return [this.arrays.take(floats, count), this.arrays.take(floats, count)];
  }

  give(planes: Planes): void {
    for (const plane of planes) this.arrays.give(plane);
  }
}

const loaderSpares = new SparePlanes();

export function loaderOf(source: Stream): Loader {
  return async (first, count, use) => {
    const planes = loaderSpares.take(source.floats, count);
    await source.fill(first, planes);
    const space = new Workspace(await loadKernels(), source.floats);
    use(space, [space.put(planes[0]), space.put(planes[1])]);
    loaderSpares.give(planes);
  };
}
