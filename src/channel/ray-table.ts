/** Rays end to end. Each is its amplitude, its phase in turns, and a factor for each phase term that is not common. */
export interface RayTable {
  values: Float64Array;
  factors: number;
}

export const valuesPerRay = ({ factors }: RayTable): number => 2 + factors;

export const rayCount = (table: RayTable): number => table.values.length / valuesPerRay(table);
