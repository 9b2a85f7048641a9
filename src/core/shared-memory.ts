// Memory that workers can write themselves. Node always has it, and a page only if it is cross-origin isolated.
import type { FloatArray } from './results.js';

const isOffered = (): boolean => typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;

export const isShared = ({ buffer }: FloatArray): boolean => isOffered() && buffer instanceof SharedArrayBuffer;

/** In plain memory where there is no other. */
export const sharedFloats = (length: number): Float32Array =>
  isOffered() ? new Float32Array(new SharedArrayBuffer(4 * length)) : new Float32Array(length);
