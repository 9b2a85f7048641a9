import { InputError } from '../core/errors.js';
import { limits } from '../core/limits.js';
import type { FloatArray } from '../core/results.js';
import { describe, grouped, refuse } from '../core/schema.js';
import type { Floats } from '../dsp/workspace.js';

/** The size of a result: `count` rows of `width` values in each of its planes. */
export interface Extent {
  count: number;
  width: number;
  /** The fields of the result that hold the planes. */
  planes: string[];
  /** The option to name when the result is too large. */
  countField: string;
}

const TILE_CELLS = 2 ** 22;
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
export function planesFor({ count, width, planes, countField }: Extent, type: Floats, earlier?: object): FloatArray[] {
  const advice = 'for a result held in memory; ask for tiles to get more';
  const most = Math.floor(limits.cellsInMemory / width);
  if (count > most) refuse(countField, count, `at most ${grouped(most)} ${advice}`);
  if (earlier) return planes.map((name) => reused(earlier, name, count * width, type));
  try {
    return planes.map(() => new type(count * width));
  } catch {
    const megabytes = Math.ceil((planes.length * count * width * type.BYTES_PER_ELEMENT) / 1e6);
    return refuse(countField, count, `lower here, where ${grouped(megabytes)} MB could not be had ${advice}`);
  }
}
