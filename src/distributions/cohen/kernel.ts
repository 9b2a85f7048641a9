// The time-smoothing kernel: its weight at each instant around a row's, and at each lag.

import type { SmoothingKernel } from '../../backends/jobs.js';
import { limits } from '../../core/limits.js';
import { LruCache } from '../../core/lru-cache.js';
import { grouped, refuse } from '../../core/schema.js';
import { option, say } from '../../core/wording.js';
import type { LagWindow } from '../../dsp/windows.js';
import { formulaOf, halfWindow } from '../../dsp/windows.js';
import type { RecordShape } from '../distribution.js';
import type { Framing } from '../windowed/framing.js';
import type { Setting } from '../windowed/setting.js';
import type { KernelShape, Smoothing } from './smoothing.js';
import { USUAL_REACH } from './smoothing.js';

export interface NamedShape<Options> {
  label: string;
  shape: KernelShape<Options>;
}

/** By default a kernel with a shape reaches no further than this share of the record. */
const USUAL_SHARE = 1 / 20;

/** Each frame of a pan or a stream asks for the same kernel, so the last is kept unless it is large. */
const kernels = new LruCache<SmoothingKernel>(1);
const KEPT_WEIGHTS = 2 ** 19;

const smoothingFor = (reach: number, decimation: number): number => Math.round((reach + 1) * decimation) - 1;
const longestReach = (maxLag: number): number => Math.floor((limits.kernelWeights / (maxLag + 1) - 1) / 2);

/** One side of the smoothing window, in instants. */
function halfOf({ smoothing, smoothingWindow }: Required<Smoothing>, { fineness, decimation }: Framing): Float64Array {
  const most = Math.floor(limits.smoothing * fineness * decimation);
  if (smoothing > most) refuse('grid.smoothing', smoothing, `at most ${grouped(most)}, or more with a narrower band`);
  return halfWindow(smoothingWindow, Math.max(0, Math.round((smoothing + 1) / decimation) - 1));
}

/** The weights at each lag sum to 1, which keeps the power. */
function kernelOf(half: Float64Array, lags: number, factor: (offset: number, lag: number) => number): SmoothingKernel {
  const reach = half.length - 1;
  const [weights, sums] = [new Float64Array((2 * reach + 1) * lags), new Float64Array(lags)];
  for (let offset = 0, at = reach * lags; offset <= reach; offset++) {
    for (let k = 0; k < lags; k++, at++) {
      weights[at] = half[offset] * factor(offset, k);
      sums[k] += (offset ? 2 : 1) * weights[at];
    }
  }
  for (let offset = 0, at = reach * lags; offset <= reach; offset++) {
    for (let k = 0; k < lags; k++, at++) weights[at - 2 * offset * lags] = weights[at] /= sums[k];
  }
  return { count: 2 * reach + 1, weights };
}

/** The window's cosines, as the kernel scales and samples it. */
function cosinesOf({ count, weights }: SmoothingKernel, window: LagWindow): SmoothingKernel['cosines'] {
  const { at, cosines } = formulaOf(window);
  const { level = 0, waves } = cosines?.() ?? {};
  const [scale, perTerm] = [weights[(count - 1) / 2] / at(0), 2 / (count + 1)];
  const scaled = waves?.map((wave) => ({ amplitude: scale * wave.amplitude, frequency: perTerm * wave.frequency }));
  return scaled && { level: scale * level, waves: scaled };
}

/** The smoothing window alone, which is the same at every lag. */
export function windowKernel(options: Required<Smoothing>, framing: Framing): SmoothingKernel {
  const kernel = kernelOf(halfOf(options, framing), 1, () => 1);
  return { ...kernel, cosines: cosinesOf(kernel, options.smoothingWindow) };
}

export function usualSmoothing({ length }: RecordShape, { maxLag, decimation }: Framing): number {
  const reach = Math.min(USUAL_REACH, Math.ceil(USUAL_SHARE * (length / decimation)), longestReach(maxLag));
  return smoothingFor(Math.max(1, reach), decimation);
}

/** The last offset, up to `most`, at which any lag has weight. */
function reachOf(factor: (offset: number, k: number) => number, most: number, maxLag: number): number {
  const hasWeight = (offset: number): boolean => {
    for (let k = maxLag; k >= 0; k--) if (factor(offset, k) !== 0) return true;
    return false;
  };
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (hasWeight(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function shapedKernel<Options extends Required<Smoothing>>(
  options: Options,
  { label, shape }: NamedShape<Options>,
  setting: Setting,
): SmoothingKernel {
  const { smoothing } = options;
  const { maxLag, oversampling, decimation, warnings } = setting;
  if (smoothing === 0) refuse('grid.smoothing', 0, `at least 1 for ${label}, or left out`);
  const half = halfOf(options, setting);
  const factor = (offset: number, k: number): number => shape(offset, k / oversampling, options);
  const reach = reachOf(factor, half.length - 1, maxLag);
  if (reach > longestReach(maxLag)) {
    const most = grouped(smoothingFor(longestReach(maxLag), decimation));
    refuse('grid.smoothing', smoothing, say`at most ${most} for ${label}, or more with a shorter ${option('maxLag')}`);
  }
  if (half.length === 1)
    warnings.push(
      `A smoothing of ${smoothing} is under one sample of this band, which leaves the pseudo Wigner-Ville distribution. ` +
        `For ${label}, leave it out or give about ${grouped(smoothingFor(USUAL_REACH, decimation))}.`,
    );
  const make = (): SmoothingKernel => kernelOf(half.subarray(0, reach + 1), maxLag + 1, factor);
  return reach * maxLag <= KEPT_WEIGHTS
    ? kernels.get([label, options, maxLag, oversampling, decimation], make)
    : make();
}
