import type { FadingJob, Matrices, RayTask } from '../jobs.js';
import { type MatrixProduct, outputsOf, productsOf } from '../matrix-products.js';
import { type Instance, type Planes, putSamples } from './instance.js';

/** The kernel's least. */
const MIRRORED_COLUMNS = 6;

/** Its rows lie an odd number of cache lines apart, so that a column does not crowd into a few of the cache's sets. */
function putPadded({ heap }: Instance, { rows, columns, real, imag }: Matrices): Planes & { pitch: number } {
  const pitch = 16 * (Math.ceil(columns / 16) | 1);
  const [realAt, imagAt] = [real, imag].map((plane) => {
    const address = heap.zeros(4 * rows * pitch);
    const floats = heap.floats(address, rows * pitch);
    for (let row = 0; row < rows; row++) floats.set(plane.subarray(row * columns, (row + 1) * columns), row * pitch);
    return address;
  });
  return { real: realAt, imag: imagAt, pitch };
}

/** Gives what takes a task's sums of rays through its products. */
export function productsFor(instance: Instance, job: FadingJob): (task: RayTask, sums: Planes) => Planes {
  const { kernels, heap } = instance;
  const response = job.response && putPadded(instance, job.response);

  function multiplied(made: Planes, product: MatrixProduct): Planes {
    const { batches, rows, depth, columns, given, left, rightBatch } = product;
    const isResponse = response && given.side === 'right';
    const [a, b] = isResponse ? [made, response] : [putSamples(instance, given.matrices), { ...made, pitch: columns }];
    const mirrored = Number(Boolean(isResponse && job.response?.mirrored) && columns >= MIRRORED_COLUMNS);
    const [real, imag] = [0, 1].map(() => heap.reserve(4 * outputsOf(product)));
    for (let batch = 0; batch < batches; batch++) {
      kernels.multiplyMatrices(
        a.real + 4 * batch * left.batch,
        a.imag - a.real,
        4 * left.row,
        4 * left.k,
        b.real + 4 * batch * rightBatch,
        b.imag - b.real,
        4 * b.pitch,
        rows,
        depth,
        columns,
        mirrored,
        real + 4 * batch * rows * columns,
        imag - real,
      );
    }
    return { real, imag };
  }

  return (task, sums) => productsOf(job, task).reduce(multiplied, sums);
}
