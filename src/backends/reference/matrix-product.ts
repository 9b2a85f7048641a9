import { type MatrixProduct, outputsOf } from '../matrix-products.js';

type Planes = [real: Float64Array, imag: Float64Array];

export function multiplied(made: Planes, product: MatrixProduct): Planes {
  const { batches, rows, depth, columns, given, left, rightBatch } = product;
  const own = [given.matrices.real, given.matrices.imag];
  const [[a, b], [c, d]] = given.side === 'left' ? [own, made] : [made, own];
  const [real, imag] = [0, 1].map(() => new Float64Array(outputsOf(product)));
  for (let batch = 0, out = 0; batch < batches; batch++) {
    for (let row = 0; row < rows; row++, out += columns) {
      for (let k = 0; k < depth; k++) {
        const at = batch * left.batch + row * left.row + k * left.k;
        for (let column = 0, from = batch * rightBatch + k * columns; column < columns; column++, from++) {
          real[out + column] += a[at] * c[from] - b[at] * d[from];
          imag[out + column] += a[at] * d[from] + b[at] * c[from];
        }
      }
    }
  }
  return [real, imag];
}
