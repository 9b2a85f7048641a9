import type { RayTable } from '../../channel/ray-table.js';
import type { FloatArray, Samples } from '../../core/results.js';
import type { Heap } from '../../core/wasm-heap.js';
import type { Job, TaskOf } from '../jobs.js';

/** The arguments are documented in ./kernels. */
export type Kernels = Record<
  | 'addConjugateProducts'
  | 'addDirectRay'
  | 'addMoments'
  | 'addScaled'
  | 'addTabulatedWaves'
  | 'addWaves'
  | 'addWeighedMoments'
  | 'blockPowers'
  | 'chords'
  | 'combine'
  | 'convolvedRow'
  | 'convolveLags'
  | 'decimate'
  | 'drawWaves'
  | 'evenTransform'
  | 'filter'
  | 'filterBlock'
  | 'filterPowers'
  | 'frameLags'
  | 'framePower'
  | 'frameSpectrum'
  | 'gatherBins'
  | 'heapBase'
  | 'steadyIsotropicLags'
  | 'interpolate'
  | 'isotropicLags'
  | 'laneSpectra'
  | 'mirrorRow'
  | 'multiplyMatrices'
  | 'multiplyValues'
  | 'reassignCells'
  | 'addCells'
  | 'bandRows'
  | 'rotateByPhasors'
  | 'rotateLags'
  | 'rowsOfPowers'
  | 'power'
  | 'productLags'
  | 'profileDistances'
  | 'shiftPhases'
  | 'steadyDistances'
  | 'sumRaysOfTerms'
  | 'sumRays'
  | 'tabulatedLags'
  | 'termSpectra'
  | 'transform'
  | 'weigh'
  | 'windowWeights',
  (...values: number[]) => number
>;

export type Program<Task> = (task: Task, planes: FloatArray[]) => void;

export type Prepare<J extends Job> = (instance: Instance, job: J) => Program<TaskOf<J>>;
export type Programs = { [J in Job as J['kind']]: Prepare<J> };

/** Addresses. */
export interface Planes {
  real: number;
  imag: number;
}

/** What the calling thread works out for a job and for a task, so that no worker carries the model's code. */
export interface Prepared {
  /** The scattering's correlation, or its angular quadrature. */
  table?: { cells: Float32Array; count: number };
  quadrature?: RayTable;
  /** The pieces of each phase term. Lags need none for a steady travel. */
  terms: (Float64Array | undefined)[];
  otherTerms?: Prepared['terms'];
}

export const planesOf = ({ heap }: Instance, count: number): Planes => ({
  real: heap.zeros(4 * count),
  imag: heap.zeros(4 * count),
});

/** Copies samples in, with so many zeros after them and before them. */
export function putSamples({ heap }: Instance, samples: Required<Samples>, after = 0, before = 0): Planes {
  const put = (plane: FloatArray): number => heap.putFloats(plane, plane.length + after, before);
  return { real: put(samples.real), imag: put(samples.imag) };
}

export const shifted = ({ real, imag }: Planes, by: number): Planes => ({ real: real + 4 * by, imag: imag + 4 * by });

/** One thread's kernels and their memory. */
export interface Instance {
  kernels: Kernels;
  heap: Heap;
}
