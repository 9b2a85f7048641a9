// The definitions in jobs.ts, written out plainly in float64.

import { FILTER_WIDTH } from '../../channel/multipath/delay-line.js';
import type { PhaseTerm } from '../../channel/path.js';
import { isSteady, lagStep, type Path } from '../../channel/path.js';
import { phaseFrom } from '../../channel/phase-terms.js';
import { valuesPerRay } from '../../channel/ray-table.js';
import { oncePerKey } from '../../core/lru-cache.js';
import type { Backend, Runner } from '../backend.js';
import type {
  AmbiguityJob,
  AmbiguityTask,
  CorrelationSource,
  EnsembleJob,
  FadingJob,
  FadingTask,
  Job,
  ModelJob,
  RayTask,
  RowTask,
  TaskOf,
} from '../jobs.js';
import { marginOf, receive } from '../link.js';
import { productsOf } from '../matrix-products.js';
import { ensembleLayout, fillPieces, maxLagOf, realizationsOf, runsOf, spanPieces, spansOf } from '../task-layout.js';
import { type Complex, correlationOf, phasor, sumRays } from './correlation.js';
import { filterBank } from './filter-bank.js';
import { lagSpectrum, weightedFourier } from './fourier.js';
import { addWaves } from './gaussian.js';
import { multiplied } from './matrix-product.js';
import { reassignment } from './reassignment.js';
import { type Compute, cohen, lags, stft } from './record.js';

/** Each term at each of the task's samples. A transmitter's is exact here, and not fitted. */
function termsAt(path: Path, terms: PhaseTerm[], task: RowTask & Partial<RayTask>, maxLag: number): Float64Array[] {
  return terms.map((term) => {
    const values = new Float64Array(spansOf(task, maxLag).length);
    if (term.kind === 'travel') return fillPieces(values, spanPieces(path, term, task, maxLag));
    for (const { at, length, first, origin } of runsOf(task, maxLag)) {
      const phase = phaseFrom(path, term, task.rays?.origin ?? origin);
      for (let i = 0; i < length; i++) values[at + i] = phase(first + i);
    }
    return values;
  });
}

/** Gives the lags of the row at sample n. */
function lagsOf(
  { path, reach, hop, otherEnd }: CorrelationSource,
  maxLag: number,
): (n: number) => (k: number) => Complex {
  const [correlation, otherLags] = [correlationOf(path, reach), otherEnd && lagsOf(otherEnd, maxLag)];
  return (n) => {
    const [step, other] = [lagStep(path, n), otherLags?.(n)];
    const terms = termsAt(path, path.lagTerms.slice(Number(isSteady(path))), { start: n, hop, rows: 1 }, maxLag);
    return (k) => {
      const across = terms.map((term) => term[maxLag + k] - term[maxLag - k]);
      if (isSteady(path)) across.unshift(k * step);
      return correlation(across, other?.(k));
    };
  };
}

function model(job: ModelJob): Compute<RowTask> {
  const maxLag = maxLagOf(job);
  const rowAt = lagsOf(job, maxLag);
  const [real, imag] = [new Float64Array(maxLag + 1), new Float64Array(maxLag + 1)];
  return ({ start, hop, rows }, planes) => {
    for (let row = 0; row < rows; row++) {
      const lag = rowAt(start + row * hop);
      for (let k = 0; k <= maxLag; k++) [real[k], imag[k]] = lag(k);
      const outputs = job.kind === 'spectrum' ? [lagSpectrum(job, real, imag)] : [real, imag];
      for (const [plane, output] of outputs.entries()) planes[plane].set(output, row * output.length);
    }
  };
}

/** Each realization's gain at each of the task's samples, one realization after another. */
function gains(job: FadingJob | EnsembleJob, task: RayTask): [real: Float64Array, imag: Float64Array] {
  const { table, perRealization, gaussian } = task.rays;
  const terms = termsAt(job.path, job.path.terms, task, maxLagOf(job));
  const { length } = spansOf(task, maxLagOf(job));
  const [real, imag] = [0, 1].map(() => new Float64Array(realizationsOf(task.rays) * length));
  for (let at = 0, size = perRealization * valuesPerRay(table); at < real.length; at += length) {
    const own = { ...table, values: table.values.subarray((at / length) * size, (at / length + 1) * size) };
    for (let i = 0; i < length; i++)
      [real[at + i], imag[at + i]] = sumRays(
        own,
        terms.map((term) => term[i]),
      );
  }
  if (!job.waves || !gaussian) return [real, imag];
  const [x, y] = [0, 1].map(() => new Float64Array(real.length));
  const travel = gaussian.place.map((_, axis) => spanPieces(job.path, job.path.terms[axis], task, maxLagOf(job)));
  addWaves(job.waves, gaussian, travel, x, y);
  for (let at = 0; at < real.length; at++) {
    const [cos, sin] = phasor(terms.slice(table.factors).reduce((sum, term) => sum + term[at % length], 0));
    real[at] += x[at] * cos - y[at] * sin;
    imag[at] += x[at] * sin + y[at] * cos;
  }
  return [real, imag];
}

/** It is given no stride. */
function fading(job: FadingJob): Compute<FadingTask> {
  const { line } = job;
  return (task, [real, imag]) => {
    const { link, rows } = task;
    const [gainReal, gainImag] = productsOf(job, task).reduce(multiplied, gains(job, task));
    real.set(gainReal.subarray(0, real.length));
    imag.set(gainImag.subarray(0, imag.length));
    if (!line || !link?.sent) return link && receive(link, real, imag);
    for (const plane of [real, imag]) plane.fill(0);
    for (const [tap, behind] of line.behind.entries()) {
      for (let i = 0, from = marginOf(line) - behind, at = tap * rows; i < rows; i++, from++, at++) {
        let [x, y] = [0, 0];
        for (let j = 0; j < FILTER_WIDTH; j++) {
          x += line.filters[tap * FILTER_WIDTH + j] * link.sent.real[from + j];
          y += line.filters[tap * FILTER_WIDTH + j] * link.sent.imag[from + j];
        }
        real[i] += gainReal[at] * x - gainImag[at] * y;
        imag[i] += gainReal[at] * y + gainImag[at] * x;
      }
    }
    receive({ ...link, sent: undefined }, real, imag);
  };
}

function ensemble(job: EnsembleJob): Compute<RayTask> {
  return (task, planes) => {
    const [real, imag] = gains(job, task);
    cohen(job)({ ...ensembleLayout(job, task), real, imag }, planes);
  };
}

/** It is given no batching. */
function ambiguity(job: AmbiguityJob): Compute<AmbiguityTask> {
  const { size, weights } = job;
  return ({ real, imag, first, referenceFirst, blocks, rows, rotations }, planes) => {
    for (let row = 0; row < rows; row++) {
      const sums = weightedFourier(job, (k) => {
        const n = k + weights.length - 1;
        const [x, r] = [first + n, referenceFirst + n + rows - 1 - row];
        return n < blocks ? [real[x] * real[r] + imag[x] * imag[r], imag[x] * real[r] - real[x] * imag[r]] : [0, 0];
      });
      for (let bin = 0; bin < size; bin++) {
        planes[0][row * size + bin] = sums[2 * bin] * rotations[bin] + sums[2 * bin + 1] * rotations[size + bin];
        planes[1][row * size + bin] = sums[2 * bin + 1] * rotations[bin] - sums[2 * bin] * rotations[size + bin];
      }
    }
  };
}

const COMPUTE = {
  spectrum: model,
  autocorrelation: model,
  fading,
  ensemble,
  lags,
  cohen,
  stft,
  reassignment,
  filterBank,
  ambiguity,
};

export const referenceBackend: Backend = {
  description: 'float64 on one thread',
  async open<J extends Job>(): Promise<Runner<J>> {
    const computeOf = oncePerKey((job: J) => (COMPUTE[job.kind] as (job: Job) => Compute<TaskOf<J>>)(job));
    return { taskCells: 2 ** 16, concurrency: 1, run: async (job, task, planes) => computeOf(job)(task, planes) };
  },
  dispose() {},
};
