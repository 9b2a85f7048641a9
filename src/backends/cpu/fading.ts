// From the gains to what is received.

import { type DelayLine, FILTER_WIDTH } from '../../channel/multipath/delay-line.js';
import { nextPowerOfTwo } from '../../core/math.js';
import type { Samples } from '../../core/results.js';
import type { FadingJob, FadingTask, Link } from '../jobs.js';
import { marginOf, receive } from '../link.js';
import { laneTwiddles, POINT_BYTES } from './fft-tables.js';
import { gainsOf } from './gains.js';
import { type Instance, type Planes, type Program, planesOf, putSamples, shifted } from './instance.js';
import { productsFor } from './matrix-product.js';

/** With a delay line, what is sent comes as the task's own samples. */
type LinkTask = FadingTask & { link: Link } & Required<Samples>;

/** With knots closer than this, the FFT's blocks are too short to beat a filter for each tap. */
const LEAST_BLOCK = 128;
/** Row p gives the term in t^p of the cubic through four values, at t = −3/2, −1/2, 1/2 and 3/2. */
const CUBIC_TERMS = [-3, 27, 27, -3, 2, -54, 54, -2, 12, -12, -12, 12, -8, 24, -24, 8].map((weight) => weight / 48);

/** One tap's gain at each of the link's samples. */
function gainOf(instance: Instance, { link, start, stride }: LinkTask, knots: Planes): Planes {
  if (!stride) return knots;
  const first = Math.floor(link.start / stride);
  const intervals = Math.ceil((link.start + link.count) / stride) - first;
  const out = planesOf(instance, intervals * stride);
  for (const part of ['real', 'imag'] as const)
    instance.kernels.interpolate(knots[part] + 4 * (first - start), intervals, stride, out[part]);
  return shifted(out, link.start - first * stride);
}

/** @param sent At the link's first sample. */
function tapByTap(instance: Instance, line: DelayLine, task: LinkTask, knots: Planes, sent: Planes): Planes {
  const { kernels, heap } = instance;
  const { count } = task.link;
  const [filters, heard, sum] = [heap.putFloats(line.filters), planesOf(instance, count), planesOf(instance, count)];
  const { top } = heap;
  for (const [tap, behind] of line.behind.entries()) {
    heap.top = top;
    const [gain, from] = [gainOf(instance, task, shifted(knots, tap * task.rows)), shifted(sent, -behind)];
    // Its conjugate, which the product undoes.
    kernels.filter(from.real, filters + 4 * FILTER_WIDTH * tap, FILTER_WIDTH, 1, count, heard.real);
    kernels.filter(from.imag, filters + 4 * FILTER_WIDTH * tap, FILTER_WIDTH, -1, count, heard.imag);
    kernels.addConjugateProducts(gain.real, gain.imag, heard.real, heard.imag, count, sum.real, sum.imag);
  }
  return sum;
}

/** Over three strides the whole response is a cubic in time, so four filters serve any number of taps. */
function blockByBlock(instance: Instance, line: DelayLine, task: LinkTask, knots: Planes, sent: Planes): Planes {
  const { kernels, heap } = instance;
  const { link, rows, stride = 1 } = task;
  const span = line.reach + FILTER_WIDTH / 2;
  const size = Math.min(marginOf(line), nextPowerOfTwo(span + stride));
  const length = Math.min(stride, size - span + 1);
  const first = Math.floor(link.start / length) * length;
  const [twiddles, filters] = [heap.putFloats(laneTwiddles(size)), heap.putFloats(line.filters)];
  const [spectra, responses, work] = [0, 1, 2].map(() => heap.reserve(POINT_BYTES * size));
  const [terms, out] = [planesOf(instance, 4 * size), planesOf(instance, link.count + 2 * length)];
  const floats = heap.floats(0, heap.top / 4);

  function respond(knot: number): void {
    for (const part of ['real', 'imag'] as const) {
      floats.fill(0, terms[part] / 4, terms[part] / 4 + 4 * size);
      for (let tap = 0; tap < line.behind.length; tap++) {
        for (let power = 0, from = knots[part] / 4 + tap * rows + knot; power < 4; power++) {
          let gain = 0;
          for (let i = 0; i < 4; i++) gain += (CUBIC_TERMS[4 * power + i] * floats[from + i]) / size;
          const to = terms[part] + 4 * (power * size + line.reach - line.behind[tap]);
          kernels.addScaled(filters + 4 * FILTER_WIDTH * tap, gain, FILTER_WIDTH, to);
        }
      }
    }
    kernels.laneSpectra(terms.real, terms.imag, 4 * size, size, twiddles, responses);
  }

  for (let at = first, lane = 0, knot = Number.NaN; at < link.start + link.count; at += length, lane = (lane + 1) % 4) {
    const [from, to] = [shifted(sent, at - link.start - line.reach), shifted(out, at - first)];
    if (lane === 0) kernels.laneSpectra(from.real, from.imag, 4 * length, size, twiddles, spectra);
    if (knot !== 2 * Math.floor(at / (2 * stride))) {
      knot = 2 * Math.floor(at / (2 * stride));
      respond(knot - task.start);
    }
    const t = at / stride - knot - 1.5;
    kernels.filterBlock(spectra + 4 * lane, responses, size, twiddles, work, t, 1 / stride, length, to.real, to.imag);
  }
  return shifted(out, link.start - first);
}

function delayed(instance: Instance, line: DelayLine, task: LinkTask, knots: Planes): Planes {
  const { stride = 1 } = task;
  const margin = marginOf(line);
  // The last four blocks are transformed together, though only the first of them may be wanted.
  const sent = putSamples(instance, task, 3 * margin);
  const isSlow = stride >= Math.max(LEAST_BLOCK, line.reach / 4) && margin > 2 * line.reach;
  return (isSlow ? blockByBlock : tapByTap)(instance, line, task, knots, shifted(sent, margin));
}

export function fading(instance: Instance, job: FadingJob): Program<FadingTask> {
  const { line } = job;
  const [gains, products] = [gainsOf(instance, job), productsFor(instance, job)];
  return (task, [real, imag]) => {
    const { link } = task;
    let out = products(task, gains(task));
    if (link) out = line ? delayed(instance, line, task as LinkTask, out) : gainOf(instance, task as LinkTask, out);
    real.set(instance.heap.floats(out.real, real.length));
    imag.set(instance.heap.floats(out.imag, imag.length));
    if (link) receive(link, real, imag);
  };
}
