import type { Job, TaskOf } from '../backend.js';

export interface Request {
  /** Sent once, with the first request. */
  module?: WebAssembly.Module;
  /** Sent when it is not the job of the request before. */
  job?: Job;
  task: TaskOf<Job>;
  /** The planes, end to end. It goes back and forth, so it is never copied or allocated again. */
  buffer: ArrayBuffer;
  planes: number;
  planeLength: number;
}

export interface Reply {
  buffer: ArrayBuffer;
  error?: string;
}

export function planesIn({
  buffer,
  planes,
  planeLength,
}: Pick<Request, 'buffer' | 'planes' | 'planeLength'>): Float32Array[] {
  return Array.from({ length: planes }, (_, i) => new Float32Array(buffer, 4 * i * planeLength, planeLength));
}
