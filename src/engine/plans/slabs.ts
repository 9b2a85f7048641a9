// An array of many dimensions is made as one long run of rows. A slab is a stretch of those that is itself an array.

/** Along each dimension, slowest first: its first index, and how many it takes. */
export type Slab = [first: number, count: number][];

export const productOf = (sizes: number[]): number => sizes.reduce((product, size) => product * size, 1);

export const rowsOf = (slab: Slab): number => productOf(slab.map(([, count]) => count));

/** The largest slab of at most so many rows that begins at row `first`. */
export function slabAt(shape: number[], first: number, most: number): Slab {
  let isWithin = false;
  return shape.map((size, dimension) => {
    const inner = productOf(shape.slice(dimension + 1));
    const index = Math.floor(first / inner) % size;
    if (isWithin) return [0, size];
    isWithin = first % inner === 0 && inner <= most;
    return [index, isWithin ? Math.min(size - index, Math.floor(most / inner)) : 1];
  });
}
