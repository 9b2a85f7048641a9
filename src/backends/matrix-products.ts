// What follows a fading task's sums of rays: their mixing into pairs of antennas, and the taps' response. Each is a batch
// of complex matrix products, so a backend needs one kernel for both.
import type { FadingJob, Matrices, RayTask } from './jobs.js';
import { realizationsOf } from './task-layout.js';

/** out[batch][row][column] = Σₖ left[batch, row, k]·right[batch][k][column], for k under `depth`. */
export interface MatrixProduct {
  batches: number;
  rows: number;
  depth: number;
  columns: number;
  /** The side that these matrices stand on. The other is what the step before has made. */
  given: { side: 'left' | 'right'; matrices: Matrices };
  /** The values from one batch, one row and one k of the left side to the next. */
  left: Record<'batch' | 'row' | 'k', number>;
  rightBatch: number;
}

/** The work of one complex multiplication and its sum, in cells. */
export const CELLS_PER_PRODUCT = 1 / 10;

export const outputsOf = ({ batches, rows, columns }: MatrixProduct): number => batches * rows * columns;

/** Whether any task of the job can have one. Only antennas are mixed. */
export const mayHaveProducts = ({ path, response }: FadingJob): boolean => Boolean(path.antennas ?? response);

/** In the order in which they are taken. */
export function productsOf({ response }: FadingJob, { rays, rows: times }: RayTask): MatrixProduct[] {
  const products: MatrixProduct[] = [];
  let gains = realizationsOf(rays) * times;
  if (rays.mixing) {
    const { rows, columns: depth, real } = rays.mixing;
    products.push({
      ...{ batches: gains / (depth * times), rows, depth, columns: times },
      given: { side: 'left', matrices: rays.mixing },
      left: { batch: real.length > rows * depth ? rows * depth : 0, row: depth, k: 1 },
      rightBatch: depth * times,
    });
    gains = outputsOf(products[0]);
  }
  if (response) {
    const [{ rows: depth, columns }, rows] = [response, (rays.pairs ?? 1) * times];
    products.push({
      ...{ batches: gains / (depth * rows), rows, depth, columns },
      given: { side: 'right', matrices: response },
      left: { batch: depth * rows, row: 1, k: rows },
      rightBatch: 0,
    });
  }
  return products;
}
