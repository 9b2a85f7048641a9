import type { Capabilities } from '../backends/backend.js';
import { InputError } from '../core/errors.js';
import { limits } from '../core/limits.js';
import type { FloatArray } from '../core/results.js';
import { describe, grouped, isObject } from '../core/schema.js';
import { sharedFloats } from '../core/shared-memory.js';
import { option, say } from '../core/wording.js';
import type { Floats } from '../dsp/workspace.js';
import type { CallOptions } from './options.js';

/** The size of a result: `count` rows of `width` values in each of its planes. */
export interface Extent {
  count: number;
  width: number;
  /** The fields of the result that hold the planes. */
  planes: string[];
  /** The option to name when the result is too large. */
  countField: string;
  /** The rows that each one of that option stands for. Default 1. */
  rowsPerCount?: number;
}

export const TILE_CELLS = 2 ** 22;
const TILE_ROWS = 2 ** 20;

export function rowsPerTile({ count, width, planes }: Extent): number {
  return Math.max(1, Math.min(count, TILE_ROWS, Math.floor(TILE_CELLS / (width * planes.length))));
}

function reused(earlier: object, name: string, length: number, type: Floats): FloatArray {
  const plane = (earlier as Record<string, unknown>)[name];
  if (plane instanceof type && plane.length === length) return plane;
  const found = ArrayBuffer.isView(plane) && 'length' in plane ? ` of ${plane.length} values` : '';
  throw new InputError(
    `reuse.${name} is ${describe(plane)}${found}, but this result needs a ${type.name} of ${length}.`,
    `reuse.${name}`,
  );
}

/** Memory for a whole result: an earlier one's if it is given, or else new. */
export function planesFor(
  { count, width, planes, countField, rowsPerCount = 1 }: Extent,
  { floats: type, sharedMemory }: Capabilities,
  { reuse: earlier, shared }: CallOptions<object> = {},
): FloatArray[] {
  const refuseSize = (bound: string): never => {
    const allowed = `${bound} for a result held in memory`;
    const problem = say`${option(countField)} is ${describe(count / rowsPerCount)}, but it must be ${allowed}`;
    throw new InputError(problem, countField, {
      value: count / rowsPerCount,
      allowed,
      remedy: say`ask for ${option('tiles')} to get more.`,
    });
  };
  const most = Math.floor(limits.cellsInMemory / width);
  if (count > most) refuseSize(`at most ${grouped(Math.floor(most / rowsPerCount))}`);
  if (earlier) {
    const arrays = planes.map((name) => reused(earlier, name, count * width, type));
    if (arrays.length > 1 && overlap(arrays[0], arrays[1]))
      throw new InputError(
        `reuse.${planes[0]} shares memory with reuse.${planes[1]}, but each needs its own.`,
        'reuse',
      );
    return arrays;
  }
  try {
    return planes.map(() => (shared && sharedMemory ? sharedFloats(count * width) : new type(count * width)));
  } catch {
    const megabytes = Math.ceil((planes.length * count * width * type.BYTES_PER_ELEMENT) / 1e6);
    return refuseSize(`lower here, where ${grouped(megabytes)} MB could not be had`);
  }
}

function overlap(a: unknown, b: unknown): boolean {
  if (!ArrayBuffer.isView(a) || !ArrayBuffer.isView(b) || a.buffer !== b.buffer) return false;
  return a.byteOffset < b.byteOffset + b.byteLength && b.byteOffset < a.byteOffset + a.byteLength;
}

/** A result must not be written over samples that are still to be read. */
export function refuseReusedInput({ planes }: Extent, earlier: object, signals: unknown[]): void {
  const inputs = signals
    .flat()
    .filter(isObject)
    .flatMap(({ real, imag }) => [real, imag]);
  const name = planes.find((name) =>
    inputs.some((input) => overlap((earlier as Record<string, unknown>)[name], input)),
  );
  if (name)
    throw new InputError(`reuse.${name} shares memory with the signal, but it must be another result.`, 'reuse');
}
