// Every complex transform here is two real ones, as a spectrogram's frame is.

import type { AmbiguityJob, AmbiguityTask, Transform } from '../jobs.js';
import { type Instance, type Planes, type Program, planesOf, putSamples, shifted } from './instance.js';
import { transformFrame, transformOf } from './row-transform.js';

/** Gives a function that transforms the values around an address into `out`. */
function complexTransform(instance: Instance, job: Transform): (from: Planes, out: Planes) => void {
  const transform = transformOf(instance, job);
  const lags = job.weights.length;
  return (from, out) => transformFrame(instance, transform, shifted(from, lags - 1), lags, out);
}

/** Gives a function that writes each delay's decimated products as a row of `sums`, the longest delay first. */
function correlating(
  instance: Instance,
  { length, count, pieces, fft }: NonNullable<AmbiguityJob['batching']>,
): (x: Planes, r: Planes, task: AmbiguityTask, sums: Planes, pitch: number) => void {
  const { kernels, heap } = instance;
  const { size } = fft;
  const transform = complexTransform(instance, fft);
  const weights = heap.putFloats(pieces);
  const [weighed, own, reference, ...open] = Array.from({ length: 3 + count }, () => planesOf(instance, size));
  return (x, r, { blocks, rows }, sums, pitch) => {
    const floats = heap.floats(0, heap.top / 4);
    for (let block = 0; block < blocks + count - 1; block++) {
      // What the transform takes in beyond the delays is never met by a sample of the block.
      if (block < blocks) transform(shifted(r, block * length), reference);
      for (let piece = 0; piece < count && block < blocks; piece++) {
        for (const part of ['real', 'imag'] as const)
          kernels.weigh(x[part] + 4 * block * length, weights + 4 * piece * length, length, weighed[part]);
        transform(weighed, own);
        addProducts(instance, own, reference, size, open[(block + piece) % count]);
      }
      // No later block adds to this one. The transform leaves out its first point, which is added by hand.
      const cross = open[block % count];
      transform(shifted(cross, 1), own);
      for (const part of ['real', 'imag'] as const) {
        const [from, to, left] = [own[part] / 4, sums[part] / 4 + block, cross[part] / 4];
        for (let row = 0; row < rows; row++)
          floats[to + row * pitch] = floats[from + row] + (row & 1 ? -floats[left] : floats[left]);
        floats.fill(0, left, left + size);
      }
    }
  };
}

function addProducts({ kernels }: Instance, a: Planes, b: Planes, count: number, sum: Planes): void {
  kernels.addConjugateProducts(a.real, a.imag, b.real, b.imag, count, sum.real, sum.imag);
}

export function ambiguity(instance: Instance, job: AmbiguityJob): Program<AmbiguityTask> {
  const { heap } = instance;
  const { size, batching } = job;
  const pitch = 2 * job.weights.length - 1;
  const transform = complexTransform(instance, job);
  const correlate = batching && correlating(instance, batching);
  const bins = planesOf(instance, size);
  return (task, planes) => {
    const { rows, rotations } = task;
    const samples = putSamples(instance, task, batching?.fft.size);
    const [x, r] = [shifted(samples, task.first), shifted(samples, task.referenceFirst)];
    const by = { real: heap.putFloats(rotations.subarray(0, size)), imag: heap.putFloats(rotations.subarray(size)) };
    const [sums, out] = [planesOf(instance, correlate ? rows * pitch : pitch), planesOf(instance, size)];
    correlate?.(x, r, task, sums, pitch);
    const floats = heap.floats(0, heap.top / 4);
    const clear = ({ real, imag }: Planes, count: number): void => {
      for (const part of [real, imag]) floats.fill(0, part / 4, part / 4 + count);
    };
    for (let row = 0; row < rows; row++) {
      const ahead = rows - 1 - row;
      if (!correlate) {
        clear(sums, pitch);
        addProducts(instance, x, shifted(r, ahead), task.blocks, sums);
      }
      transform(shifted(sums, correlate ? ahead * pitch : 0), bins);
      clear(out, size);
      addProducts(instance, bins, by, size, out);
      planes[0].set(heap.floats(out.real, size), row * size);
      planes[1].set(heap.floats(out.imag, size), row * size);
    }
  };
}
