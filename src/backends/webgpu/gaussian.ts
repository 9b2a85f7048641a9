// Gaussian fading: each window's amplitudes, on a straight line their FFT, and their sum at each sample.
import type { Waves } from '../../channel/gaussian.js';
import { oncePerKey } from '../../core/lru-cache.js';
import { fractionWords } from '../fixed-point.js';
import type { GaussianTaps } from '../jobs.js';
import { kernelPolynomials, tableTransform } from '../wave-table.js';
import { type Stretch, windowKeys } from '../wave-windows.js';
import { type Dispatch, type Gpu, outputOf } from './gpu.js';
import { samplesAt } from './record.js';
import * as wgsl from './shaders.js';
import { transformOf, windowOf } from './transform.js';

const WORDS_PER_ENTRY = 5;
/** The loop iterations of a sample on a straight line, with its search for its stretch. */
const LINE_ITERATIONS = 32;

const tablesOf = oncePerKey(({ sizes, directions }: Waves) => {
  const factors = new Uint32Array(4 * sizes.length);
  const floats = new Float32Array(factors.buffer);
  for (const [axis, ofAxis] of (directions ?? []).entries()) {
    for (const [wave, factor] of ofAxis.entries()) {
      factors[4 * wave + 2 * axis] = factor * 2 ** 32;
      floats[4 * wave + 2 * axis + 1] = factor;
    }
  }
  return { sizes: Float32Array.from(sizes), factors: directions ? factors : kernelPolynomials() };
});

/** As add-waves.wgsl reads them, with each window that any of them lies in. */
function packStretches({ place }: GaussianTaps, stretches: Stretch[]): { words: Uint32Array; windows: number[][] } {
  const words = new Uint32Array(4 + WORDS_PER_ENTRY * stretches.length);
  words.set(place.flatMap(({ whole, fraction }) => [whole, fractionWords(fraction)[0]]));
  const [indices, windows] = [new Map<string, number>(), [] as number[][]];
  const indexOf = (window: number[]): number => {
    if (!indices.has(`${window}`)) indices.set(`${window}`, windows.push(window) - 1);
    return indices.get(`${window}`) as number;
  };
  for (const [at, stretch] of stretches.entries())
    words.set([stretch.from, ...stretch.windows.map(indexOf)], 4 + WORDS_PER_ENTRY * at);
  return { words, windows };
}

/** As draw-waves.wgsl reads them. */
function packStreams({ realizations }: GaussianTaps, windows: number[][]): Uint32Array {
  const streams = realizations.flatMap((taps) => windows.flatMap((window) => taps.map((tap) => ({ ...tap, window }))));
  const words = new Uint32Array(WORDS_PER_ENTRY * streams.length);
  const floats = new Float32Array(words.buffer);
  for (const [at, { keys, gain, window }] of streams.entries()) {
    words.set(windowKeys(keys, window), WORDS_PER_ENTRY * at);
    floats[WORDS_PER_ENTRY * at + 4] = gain;
  }
  return words;
}

/** Gives the dispatches that add a task's waves to the sum of its rays. @param searches The loop iterations of its phase terms. */
export type AddWaves = (gaussian: GaussianTaps, stretches: Stretch[], rays: Dispatch, searches: number) => Dispatch[];

export async function waveSums(gpu: Gpu, waves: Waves, firstCommon: number): Promise<AddWaves> {
  const { buffers } = gpu;
  const { window, directions } = waves;
  const count = waves.sizes.length;
  const sum = directions ? [wgsl.routeWaves, wgsl.rayPhase] : [wgsl.lineWaves];
  const [drawing, adding, transform] = await Promise.all([
    gpu.pipeline({ files: [wgsl.drawWaves, wgsl.each, wgsl.noise] }),
    gpu.pipeline({ files: [wgsl.addWaves, wgsl.each, wgsl.phaseTerms, ...sum] }),
    directions ? undefined : transformOf(gpu, tableTransform(window), { files: [wgsl.samples, wgsl.frames] }),
  ]);
  const { sizes, factors } = tablesOf(waves);
  const divisors = transform && windowOf(tableTransform(window));

  return (gaussian, stretches, rays, searches) => {
    const { words, windows } = packStretches(gaussian, stretches);
    const [rows, taps] = [gaussian.realizations.length * windows.length, gaussian.realizations[0].length];
    const drawn = {
      ...gpu.forEach(rows * count, taps, { rays: count, termCount: taps }),
      pipeline: drawing,
      weights: buffers.constant('wave sizes', sizes),
      table: buffers.upload('streams', packStreams(gaussian, windows)),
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
      parts: stretches.length,
      imagOffset: rows * count,
      log2Size: Math.log2(window),
      firstCommon,
    };
    const added = {
      ...rays,
      ...gpu.forEach(rays.params.outputs, LINE_ITERATIONS + searches + (directions ? count : 0), params),
      pipeline: adding,
      weights: outputOf(kept),
      table: buffers.upload('stretches', words),
      edges: buffers.constant('wave factors', factors),
    };
    return [...kept, added];
  };
}
