import type { FloatArray } from '../../core/results.js';
import type { Job, TaskOf } from '../jobs.js';

/** One buffer holds a task's planes, and then its samples if it has any, each real before imaginary. */
export interface BufferLayout {
  planes: number;
  planeLength: number;
  samples: number;
}

/** The module comes first, and its reply says that the worker is up. */
export type Request = { module: WebAssembly.Module } | TaskRequest;

interface TaskRequest extends BufferLayout {
  /** Sent when it is not the job of the request before. */
  job?: Job;
  /** Without its samples, or a smoothing kernel that the worker has kept. */
  task: Partial<TaskOf<Job>>;
  /** Where the worker keeps that kernel, if there is one. With a weight for each lag it is too large to send each time. */
  kernelSlot?: number;
  /** The task's own planes, where they are in shared memory. The buffer then has none. */
  sharedPlanes?: FloatArray[];
  /** It goes back and forth, so a worker is left no garbage, which it would be slow to collect. */
  buffer: ArrayBuffer;
}

export interface Reply {
  buffer: ArrayBuffer;
  error?: string;
}

export function bytesOf({ planes, planeLength, samples }: BufferLayout): number {
  return 4 * (planes * planeLength + 2 * samples);
}

export function partsOf(
  buffer: ArrayBuffer,
  { planes, planeLength, samples }: BufferLayout,
): { planes: Float32Array[]; real: Float32Array; imag: Float32Array } {
  const [real, imag] = [0, 1].map(
    (part) => new Float32Array(buffer, 4 * (planes * planeLength + part * samples), samples),
  );
  return {
    planes: Array.from({ length: planes }, (_, i) => new Float32Array(buffer, 4 * i * planeLength, planeLength)),
    real,
    imag,
  };
}
