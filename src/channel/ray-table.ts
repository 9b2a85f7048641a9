import type { SpareArrays } from '../core/spare-arrays.js';

/** Rays end to end. Each is its amplitude, its phase in turns, and a factor for each phase term that is not common. */
export interface RayTable {
  values: Float64Array;
  factors: number;
}

export const valuesPerRay = ({ factors }: RayTable): number => 2 + factors;

export const rayCount = (table: RayTable): number => table.values.length / valuesPerRay(table);

export function joinedRays(tables: RayTable[]): RayTable {
  if (tables.length === 1) return tables[0];
  const [{ values: first, factors }] = tables;
  const values = new Float64Array(tables.length * first.length);
  for (const [at, table] of tables.entries()) values.set(table.values, at * first.length);
  return { values, factors };
}

/** So many rays of no amplitude. */
export const emptyRays = (count: number, factors: number, spare: SpareArrays): RayTable => ({
  values: spare.take(Float64Array, count * (2 + factors)).fill(0) as Float64Array,
  factors,
});
