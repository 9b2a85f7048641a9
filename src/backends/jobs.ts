// What a backend can be asked to compute. A job holds what a whole call shares, and a task is one bounded share of its
// work. Both are plain data, so that they can be sent to a worker.

import type { Waves } from '../channel/gaussian.js';
import type { DelayLine } from '../channel/multipath/delay-line.js';
import type { Path } from '../channel/path.js';
import type { RandomKeys } from '../channel/random.js';
import type { RayTable } from '../channel/ray-table.js';
import type { FloatArray, Samples } from '../core/results.js';
import type { Cosines } from '../dsp/windows.js';

export const MIN_FFT = 16;

/**
 * Every spectrum row is out[j] = Σ weights[|k|]·lag[k]·exp(−2πi·k·νⱼ) for j < size and |k| < weights.length, with
 * lag[−k] = conj(lag[k]). The weights carry the window, the scale and any (−1)^k that centres the axis.
 */
export interface Transform {
  size: number;
  weights: Float64Array;
  /**
   * νⱼ = first + j·step. Without it νⱼ = j / size, and the row is an FFT: its size is then a power of two from `MIN_FFT`
   * to 524,288, with at most half as many weights.
   */
  axis?: { first: number; step: number };
}

/** Rows at the samples `start`, `start + hop`, and so on. */
export interface RowTask {
  start: number;
  hop: number;
  rows: number;
}

export interface CorrelationSource {
  path: Path;
  /** No lag of the job covers more wavelengths than this. */
  reach: number;
  /** Of its tasks, which says how far their rows overlap. */
  hop: number;
  /** That of the path's own `otherEnd`. Its lags multiply the scattered ones, before the direct ray joins them. */
  otherEnd?: CorrelationSource;
}

/** One plane of rows × size. */
export interface SpectrumJob extends CorrelationSource, Transform {
  kind: 'spectrum';
}

/** Two planes, real and imaginary, of rows × (maxLag + 1). */
export interface AutocorrelationJob extends CorrelationSource {
  kind: 'autocorrelation';
  maxLag: number;
}

export interface FadingSource {
  path: Path;
  /** For Gaussian fading. Each of the job's tasks then has `gaussian` taps. */
  waves?: Waves;
}

/** Two planes, real and imaginary: of what a task's link receives, or else of each realization's gains in turn. */
export interface FadingJob extends FadingSource {
  kind: 'fading';
  maxLag: 0;
  /** The work of one row. */
  cellsPerSample: number;
  /** Makes each of a task's realizations the gain of one tap. */
  line?: DelayLine;
  /**
   * A matrix with a row for each tap. A task's gains then lie by realization, tap, pair of antennas and time, and its
   * planes hold their products with this: by realization, pair, time and column.
   */
  response?: Matrices & {
    /** Set where the columns on the two sides of column ⌊columns / 2⌋ are conjugates. */
    mirrored?: boolean;
  };
}

/** Complex matrices of one shape, one after another and row by row. */
export interface Matrices extends Required<Samples> {
  rows: number;
  columns: number;
}

/** h[n] = Σ amplitude·exp(2πi·(phase + factors·terms + common terms)), where the path's terms count from sample `origin` to n. */
export interface Rays {
  origin: number;
  /** One realization after another. */
  table: RayTable;
  perRealization: number;
  gaussian?: GaussianTaps;
  /** Turns each `columns` realizations in a row into `rows` others: with a matrix for each such group, or one for all. */
  mixing?: Matrices;
  /** How many of the realizations that are then left belong to each tap. Default 1. */
  pairs?: number;
}

/**
 * What joins the rays before the common terms turn them. At the place p, in wavelengths, a tap adds
 * gain·Σ weight(p)·sizes[spectrum][m]·z[m]·exp(2πi·p·factors[m]), over the waves m and the windows there. The weights and each
 * window's Gaussian numbers z are in wave-windows.ts.
 */
export interface GaussianTaps {
  /** p at the rays' origin, along each axis. */
  place: { whole: number; fraction: number }[];
  /** Those that each realization sums. */
  realizations: { keys: RandomKeys; gain: number; spectrum: number }[][];
}

/** The rays' gains at each sample within the job's lags of a row. */
export interface RayTask extends RowTask {
  rays: Rays;
  /** A power of two. The rows and the origin then count in so many samples, and the gains between are cubics. */
  stride?: number;
}

/** The gain multiplies what is sent, and then any noise is added. No link crosses a multiple of 2³² samples. */
export interface Link {
  start: number;
  count: number;
  /** With the margin of the job's delay line on both sides. */
  sent?: Required<Samples>;
  noise?: RandomKeys;
}

export interface FadingTask extends RayTask {
  link?: Link;
}

/** The sum over a task's realizations of each one's distribution: a record that holds them end to end. */
export interface EnsembleJob extends Omit<CohenJob, 'kind'>, FadingSource {
  kind: 'ensemble';
}

/** Rows of `bins` cells, cut from the transform at `firstBin`. */
export interface RecordRows extends Transform {
  firstBin: number;
  bins: number;
  /** How the instants of a row are put together, and so are tasks that share rows. */
  combine: 'sum' | 'max';
  /**
   * Whether the axis is a real record's, whose two ends do not meet. What falls past either is mirrored back. For all
   * but reassignment a task then holds its samples three times, end to end, as fold-ends.ts explains.
   */
  oneSided: boolean;
}

/** Instant i of row r is at index first + r·rowStride + i·instantStride. The samples cover all that this reads. */
export interface RecordTask {
  real: FloatArray;
  imag: FloatArray;
  first: number;
  rows: number;
  rowStride: number;
  instants: number;
  instantStride: number;
}

/** One plane. The instant at c has the lags given in the samples: lag[k] = x[c + k]. A row is one instant, and rows are packed. */
export interface LagsJob extends RecordRows {
  kind: 'lags';
}

/**
 * Cohen's class, in one plane. The instant at c has lag[k] = Σ weight(p, k)·x[c + p·termStride + k]·conj(x[c + p·termStride − k]),
 * over the terms p of the task's time-smoothing kernel.
 */
export interface CohenJob extends RecordRows {
  kind: 'cohen';
  /**
   * How those sums are made: there is only a `single` term, or they are taken `direct`ly, term by term. The others are
   * direct as well, except that they use sliding.ts where a kernel has cosines, or convolving.ts or blocking.ts where that pays.
   */
  sum: 'single' | 'direct' | 'sliding' | 'convolved' | 'blocked';
}

/** The time-smoothing kernel, term by term: one weight that serves all lags, or one for each lag. */
export interface SmoothingKernel {
  count: number;
  weights: Float64Array;
  /** The same weights as cosines about the middle term, in radians per term. */
  cosines?: Cosines;
}

export interface CohenTask extends RecordTask {
  smoothing: SmoothingKernel;
  termStride: number;
}

/** The short-time Fourier transform. The instant at c has X[j] = Σ weights[|k|]·x[c + k]·exp(−2πi·k·νⱼ). */
export interface StftJob extends RecordRows {
  kind: 'stft';
  /** One plane of |X|², or two of X itself. Complex rows are one instant each, and are not `oneSided`. */
  cells: 'power' | 'complex';
}

/**
 * One plane, in which each cell |X|² of an STFT is added to another. With Y and Z the transforms under two odd windows,
 * given like the weights for k ≥ 0, it goes Re(Y/X) half-windows later and −Im(Z/X) bins higher, round the whole transform.
 */
export interface ReassignmentJob extends RecordRows {
  kind: 'reassignment';
  timeWeighted: Float64Array;
  derivative: Float64Array;
  /**
   * For a Hann window whose cosine is a whole number of bins: that number, or else 0. X + iZ/shift at a bin is then
   * X − iZ/shift so many bins higher, and one transform gives both.
   */
  shift: number;
}

/**
 * The rows that a task's cells are scattered into, and which its plane holds. Those of instant i of row r go to row
 * firstRow + r + ⌊phase + i·perInstant + Re(Y/X)·perHalfWindow⌋, or are dropped.
 */
export interface ScatterTarget {
  rows: number;
  firstRow: number;
  phase: number;
  perInstant: number;
  perHalfWindow: number;
  /** Makes the plane's row r the largest of the rows from edges[r] to edges[r + 1]. */
  edges?: Uint32Array;
  /** For an ordered scatter-add: tasks in a row that fill one plane between them. No later one adds to its first `finished` rows. */
  ordered?: { finished: number; isLast: boolean };
}

export interface ReassignmentTask extends RecordTask {
  target: ScatterTarget;
}

/**
 * One plane of rows × bins, with a filter for each bin. The instant at c has the power |Σ h[k]·x[c + k]|², with
 * h[−k] = conj(h[k]). A row is the sum or the largest of its instants.
 */
export interface FilterBankJob extends Pick<RecordRows, 'bins' | 'combine'> {
  kind: 'filterBank';
  /** Where it is false, the imaginary parts are zeros. */
  complex: boolean;
  /** In the order of their bins. */
  stages: FilterStage[];
}

/** Neighbouring bins that are computed at the same rates. Both count instants, and are powers of two. */
export interface FilterStage {
  firstBin: number;
  /** From one of its samples to the next. */
  decimation: number;
  /** Powers are computed so far apart, which is at least a sample, and interpolated between. */
  stride: number;
  /** Each one's h[k], for k ≥ 0. */
  filters: Required<Samples>[];
}

/** Row r takes in so many `instants` from start + r·hop on. filter-bank.ts says where each stage's samples lie. */
export interface FilterBankTask extends RowTask, Required<Samples> {
  instants: number;
  /** Its work. */
  cells: number;
}

/**
 * Two planes, real and imaginary, of rows × size. Each row is the transform, about their middle, of the products
 * x[n]·conj(r[n + rows − 1 − row]), followed by zeros. Its phase may be off by any amount that all segments share.
 */
export interface AmbiguityJob extends Transform {
  kind: 'ambiguity';
  /**
   * Decimates the products first. Block b of `length` of them adds to sum b + p, weighted by piece p of `count`. The sums
   * are made by this FFT, which has room for a block and its delays, and come out too large by its size.
   */
  batching?: { length: number; count: number; pieces: Float32Array; fft: Transform };
}

/** One segment: `blocks` blocks of x from index `first`, or with no batching so many samples, and r from `referenceFirst`. */
export interface AmbiguityTask {
  real: FloatArray;
  imag: FloatArray;
  first: number;
  referenceFirst: number;
  blocks: number;
  rows: number;
  /** Each bin is multiplied by the conjugate of its own: first the real parts of these, and then the imaginary. */
  rotations: Float64Array;
  /** Its work. */
  cells: number;
}

export type ModelJob = SpectrumJob | AutocorrelationJob;
export type WindowedJob = LagsJob | CohenJob | StftJob | ReassignmentJob;
export type RecordJob = WindowedJob | FilterBankJob;
export type Job = ModelJob | FadingJob | EnsembleJob | RecordJob | AmbiguityJob;

interface Tasks {
  spectrum: RowTask;
  autocorrelation: RowTask;
  fading: FadingTask;
  ensemble: RayTask;
  lags: RecordTask;
  cohen: CohenTask;
  stft: RecordTask;
  reassignment: ReassignmentTask;
  filterBank: FilterBankTask;
  ambiguity: AmbiguityTask;
}

export type TaskOf<J extends Job> = Tasks[J['kind']];

export const isRecordJob = (job: Job): job is RecordJob => 'combine' in job && job.kind !== 'ensemble';
export const isWindowedJob = (job: Job): job is WindowedJob => 'oneSided' in job && job.kind !== 'ensemble';
