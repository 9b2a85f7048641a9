// The smoothed lag products of a task's instants, which are asked for in rising order.

import type { CohenJob } from '../jobs.js';
import { slidingOf } from '../sliding.js';
import { type CohenLayout, float32Of, lagsOf, spreadOf } from '../task-layout.js';
import { convolvedLags } from './convolved-lags.js';
import type { Instance, Planes } from './instance.js';

/** Gives a function that puts at `out` the lags of the instant whose first term is at that index of the samples. */
export function smoothedLags(
  instance: Instance,
  job: Omit<CohenJob, 'kind'>,
  samples: Planes,
  task: CohenLayout,
  out: Planes,
): (index: number) => void {
  const { kernels, heap } = instance;
  const { smoothing, termStride, first } = task;
  const lags = job.weights.length;
  const convolved = convolvedLags(instance, job, samples, task, out);
  if (convolved) return convolved;
  const { cosines } = smoothing;
  if (!cosines) {
    const weights = heap.putFloats(float32Of(smoothing));
    const sum = [weights, smoothing.count, lagsOf(smoothing), termStride, lags, out.real, out.imag];
    return (index) => kernels.productLags(samples.real + 4 * index, samples.imag + 4 * index, ...sum);
  }

  const { blockInstants, blockCount, passes } = slidingOf({ ...smoothing, cosines }, spreadOf(task));
  const floats = 24 * Math.ceil(lags / 4);
  const windows = passes.map(({ basis, level, cosine, sine }) => {
    const [table, moments, blocks] = [
      heap.putFloats(basis),
      heap.reserve(4 * floats),
      heap.zeros(4 * floats * blockCount),
    ];
    const add = (to: number, from: number, end: number, sign = 1): void => {
      const at = 4 * (first + from * termStride);
      kernels.addMoments(
        to,
        lags,
        samples.real + at,
        samples.imag + at,
        table + 8 * from,
        end - from,
        termStride,
        sign,
      );
    };
    for (let block = 0; block < blockCount; block++)
      add(blocks + 4 * floats * block, block * blockInstants, (block + 1) * blockInstants);
    let [start, anchor] = [0, -Infinity];

    return (next: number): void => {
      if (next - anchor < blockInstants) {
        add(moments, start + smoothing.count, next + smoothing.count);
        add(moments, start, next, -1);
      } else {
        const [from, to] = [Math.ceil(next / blockInstants), Math.floor((next + smoothing.count) / blockInstants)];
        heap.floats(moments, floats).fill(0);
        add(moments, next, from * blockInstants);
        add(moments, to * blockInstants, next + smoothing.count);
        for (let block = from; block < to; block++) kernels.combine(moments, blocks + 4 * floats * block, floats, 0);
        anchor = next;
      }
      start = next;
      const [x, y] = [basis[2 * start], basis[2 * start + 1]];
      kernels.addWeighedMoments(moments, lags, level, x * cosine - y * sine, x * sine + y * cosine, out.real, out.imag);
    };
  });
  return (index) => {
    for (const plane of [out.real, out.imag]) heap.floats(plane, lags + 3).fill(0);
    for (const moveTo of windows) moveTo((index - first) / termStride);
  };
}
