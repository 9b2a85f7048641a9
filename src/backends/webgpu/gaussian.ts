// Gaussian fading: each window's amplitudes, on a straight line their FFT, and their sum at each sample.
import type { Waves } from '../../channel/gaussian.js';
import { oncePerKey } from '../../core/lru-cache.js';
import { split } from '../../core/math.js';
import { fractionWords } from '../fixed-point.js';
import type { GaussianTaps } from '../jobs.js';
import { kernelPolynomials, tableTransform } from '../wave-table.js';
import { type Stretch, windowKeys } from '../wave-windows.js';
import { type Dispatch, type Gpu, outputOf } from './gpu.js';
import { samplesAt } from './record.js';
import * as wgsl from './shaders.js';
import { transformOf, windowOf } from './transform.js';

const [WORDS_PER_STRETCH, WORDS_PER_STREAM] = [5, 6];
/** The windows that are kept at once, of all realizations together. On a straight line their tables take 64 MiB. */
const MOST_WINDOWS = 1024;
/** The loop iterations of a sample on a straight line, with its search for its stretch. */
const LINE_ITERATIONS = 32;

const tablesOf = oncePerKey(({ sizes, directions }: Waves) => {
  const factors = new Uint32Array(4 * sizes[0].length);
  const floats = new Float32Array(factors.buffer);
  for (const [axis, ofAxis] of (directions ?? []).entries()) {
    for (const [wave, factor] of ofAxis.entries()) {
      factors[4 * wave + 2 * axis] = factor * 2 ** 32;
      floats[4 * wave + 2 * axis + 1] = factor;
    }
  }
  return {
    sizes: Float32Array.from(sizes.flatMap((ofTap) => [...ofTap])),
    factors: directions ? factors : kernelPolynomials(),
  };
});

/** As add-waves.wgsl reads them, with each window that any of them lies in. */
function packStretches({ place }: GaussianTaps, stretches: Stretch[]): { words: Uint32Array; windows: number[][] } {
  const words = new Uint32Array(4 + WORDS_PER_STRETCH * stretches.length);
  words.set(place.flatMap(({ whole, fraction }) => [whole, fractionWords(fraction)[0]]));
  const [indices, windows] = [new Map<string, number>(), [] as number[][]];
  const indexOf = (window: number[]): number => {
    if (!indices.has(`${window}`)) indices.set(`${window}`, windows.push(window) - 1);
    return indices.get(`${window}`) as number;
  };
  for (const [at, stretch] of stretches.entries())
    words.set([stretch.from, ...stretch.windows.map(indexOf)], 4 + WORDS_PER_STRETCH * at);
  return { words, windows };
}

/** As draw-waves.wgsl reads them. */
function packStreams(realizations: GaussianTaps['realizations'], windows: number[][]): Uint32Array {
  const streams = realizations.flatMap((taps) => windows.flatMap((window) => taps.map((tap) => ({ ...tap, window }))));
  const words = new Uint32Array(WORDS_PER_STREAM * streams.length);
  const floats = new Float32Array(words.buffer);
  for (const [at, { keys, gain, spectrum, window }] of streams.entries()) {
    words.set(windowKeys(keys, window), WORDS_PER_STREAM * at);
    floats[WORDS_PER_STREAM * at + 4] = gain;
    words[WORDS_PER_STREAM * at + 5] = spectrum;
  }
  return words;
}

/** Gives the dispatches that add a task's waves to the sum of its rays. @param searches The loop iterations of its phase terms. */
export type AddWaves = (gaussian: GaussianTaps, stretches: Stretch[], rays: Dispatch, searches: number) => Dispatch[];

export async function waveSums(gpu: Gpu, waves: Waves, firstCommon: number): Promise<AddWaves> {
  const { buffers } = gpu;
  const { window, directions } = waves;
  const count = waves.sizes[0].length;
  const sum = directions ? [wgsl.routeWaves, wgsl.rayPhase] : [wgsl.lineWaves];
  const [drawing, adding, transform] = await Promise.all([
    gpu.pipeline({ files: [wgsl.drawWaves, wgsl.each, wgsl.noise] }),
    gpu.pipeline({ files: [wgsl.addWaves, wgsl.each, wgsl.phaseTerms, ...sum] }),
    directions ? undefined : transformOf(gpu, tableTransform(window), { files: [wgsl.samples, wgsl.frames] }),
  ]);
  const { sizes, factors } = tablesOf(waves);
  const divisors = transform && windowOf(tableTransform(window));

  /** @param first Which of the task's realizations is the first of these. */
  function addGroup(
    realizations: GaussianTaps['realizations'],
    first: number,
    { words, windows }: ReturnType<typeof packStretches>,
    stretchCount: number,
    rays: Dispatch,
    searches: number,
  ): Dispatch[] {
    const [rows, taps] = [realizations.length * windows.length, realizations[0].length];
    const drawn = {
      ...gpu.forEach(rows * count, taps, { rays: count, termCount: taps }),
      pipeline: drawing,
      weights: buffers.constant('wave sizes', sizes),
      table: buffers.upload('streams', packStreams(realizations, windows)),
      output: buffers.get('amplitudes', 8 * rows * count),
    };
    const layout = { first: window, rows, rowStride: count, instants: 1, instantStride: 0 };
    // The ensemble's own transform has the usual buffers.
    const own = divisors && {
      weights: buffers.constant('wave weights', divisors),
      output: buffers.get('wave tables', 8 * rows * tableTransform(window).size),
    };
    const kept = [
      drawn,
      ...(transform?.({ ...samplesAt(drawn.output, rows * count, layout), ...own }, 2 * rows) ?? []),
    ];
    const params = {
      ...rays.params,
      rays: count,
      rows: windows.length,
      parts: stretchCount,
      firstInstant: first * rays.params.samples,
      partStride: rays.params.outputs,
      imagOffset: rows * count,
      log2Size: Math.log2(window),
      firstCommon,
    };
    const added = {
      ...rays,
      ...gpu.forEach(
        realizations.length * rays.params.samples,
        LINE_ITERATIONS + searches + (directions ? count : 0),
        params,
      ),
      pipeline: adding,
      weights: outputOf(kept),
      table: buffers.uploadOnce('stretches', words),
      edges: buffers.constant('wave factors', factors),
    };
    return [...kept, added];
  }

  return (gaussian, stretches, rays, searches) => {
    const [{ realizations }, packed] = [gaussian, packStretches(gaussian, stretches)];
    return [...split(0, realizations.length, MOST_WINDOWS / packed.windows.length)].flatMap(([first, size]) =>
      addGroup(realizations.slice(first, first + size), first, packed, stretches.length, rays, searches),
    );
  };
}
