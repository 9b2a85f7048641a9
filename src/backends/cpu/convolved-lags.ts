// The smoothed lag products of all a task's instants at once, by the convolutions of ../convolving.ts.

import { convolutionOf } from '../convolving.js';
import type { CohenJob, SmoothingKernel } from '../jobs.js';
import { type CohenLayout, float32Of } from '../task-layout.js';
import { laneTwiddles, POINT_BYTES } from './fft-tables.js';
import type { Instance, Planes } from './instance.js';

/** Float32 round-off times this stays well within the bound of 1e-5. */
const MAX_MAGNIFICATION = 4;

const kept = new WeakMap<SmoothingKernel, { size: number; spectra: Float32Array }>();

/** An FFT spreads the round-off of its strongest samples over all instants. That shows if no row is as strong. */
function isSafe({ heap }: Instance, samples: Planes, task: CohenLayout, length: number, lags: number): boolean {
  const { first, rows, rowStride, instants, instantStride, smoothing, termStride } = task;
  const end = first + (length - 1) * termStride + lags;
  const [real, imag] = [heap.floats(samples.real, end), heap.floats(samples.imag, end)];
  const powerAt = (index: number): number => real[index] ** 2 + imag[index] ** 2;
  let [squares, shown] = [0, 0];
  for (let index = first - lags + 1; index < end; index++) squares += powerAt(index) ** 2;
  for (let row = 0, middle = first + (smoothing.count >> 1) * termStride; row < rows; row++, middle += rowStride) {
    for (let instant = 0; instant < instants; instant++)
      shown = Math.max(shown, powerAt(middle + instant * instantStride));
  }
  return Math.sqrt(squares / (length * termStride)) <= MAX_MAGNIFICATION * shown;
}

/** As `smoothedLags`. Undefined where the plain sum is as fast, or is needed for accuracy. */
export function convolvedLags(
  instance: Instance,
  job: Omit<CohenJob, 'kind'>,
  samples: Planes,
  task: CohenLayout,
  out: Planes,
): ((index: number) => void) | undefined {
  const { kernels, heap } = instance;
  const { smoothing, termStride, first } = task;
  const lags = job.weights.length;
  const convolution = convolutionOf(job, task);
  if (!convolution || !isSafe(instance, samples, task, convolution.length, lags)) return undefined;

  const { size, length } = convolution;
  const groupBytes = POINT_BYTES * Math.ceil(lags / 4);
  const floats = (groupBytes * (size / 2 + 1)) / 4;
  const known = kept.get(smoothing)?.size === size ? kept.get(smoothing) : undefined;
  const [twiddles, spectra, work] = [
    heap.putFloats(laneTwiddles(size)),
    heap.reserve(4 * floats),
    heap.reserve(2 * POINT_BYTES * size),
  ];
  if (known) heap.floats(spectra, floats).set(known.spectra);
  else {
    kernels.termSpectra(spectra, heap.putFloats(float32Of(smoothing)), smoothing.count, lags, size, twiddles, work);
    kept.set(smoothing, { size, spectra: heap.floats(spectra, floats).slice() });
  }

  const step = task.instants > 1 ? 1 : task.rowStride / termStride;
  const outputs = (length - smoothing.count) / step + 1;
  const sums = heap.reserve(groupBytes * outputs);
  const [real, imag] = [samples.real + 4 * first, samples.imag + 4 * first];
  kernels.convolveLags(sums, outputs, step, real, imag, length, termStride, spectra, lags, size, twiddles, work);
  return (index) =>
    kernels.convolvedRow(
      sums + (POINT_BYTES * (index - first)) / (step * termStride),
      outputs,
      lags,
      out.real,
      out.imag,
    );
}
