export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1))];
}

export const mean = (values: ArrayLike<number>): number => sum(values) / values.length;
export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** At most `count` of the items, evenly picked. */
export function subsample<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, index) => items[Math.round((index * (items.length - 1)) / (count - 1))]);
}

/** About `count` of a grid's cells, or all of a small one's. The stride is odd, so that it visits every column. */
export function sampleCells(cells: ArrayLike<number>, count: number): Float64Array {
  const stride = Math.floor(cells.length / count) | 1;
  return new Float64Array(Math.floor(cells.length / stride)).map((_, at) => cells[at * stride]);
}

/** Where to read up to `segments` stretches of up to `samples` each, spread evenly over a record. */
export function spreadSegments(
  length: number,
  { segments, samples }: { segments: number; samples: number },
): { firsts: number[]; size: number } {
  const count = Math.min(segments, Math.ceil(length / samples));
  const firsts = Array.from({ length: count }, (_, segment) => Math.floor((segment * length) / count));
  return { firsts, size: Math.min(samples, Math.floor(length / count)) };
}
