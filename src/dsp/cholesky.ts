// Cholesky's factorization of a Hermitian matrix (Golub and Van Loan, Matrix Computations, 4.2).

/** Complex values. A matrix is stored row by row, and only its lower triangle is used. */
export type ComplexArray = Record<'real' | 'imag', Float64Array>;

/** Writes L over A, where A = L·Lᴴ. A matrix that is not positive definite leaves NaN. */
function factorize({ real, imag }: ComplexArray, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const at = i * size + j;
      let [x, y] = [real[at], imag[at]];
      for (let a = i * size, b = j * size; a < at; a++, b++) {
        x -= real[a] * real[b] + imag[a] * imag[b];
        y -= imag[a] * real[b] - real[a] * imag[b];
      }
      const pivot = real[j * size + j];
      real[at] = i === j ? Math.sqrt(x) : x / pivot;
      imag[at] = i === j ? 0 : y / pivot;
    }
  }
}

/** The w with A·w = b. */
export function solveHermitian(matrix: ComplexArray, b: ComplexArray): ComplexArray {
  const size = b.real.length;
  const [real, imag, x, y] = [matrix.real.slice(), matrix.imag.slice(), b.real.slice(), b.imag.slice()];
  factorize({ real, imag }, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0, at = i * size; j < i; j++, at++) {
      x[i] -= real[at] * x[j] - imag[at] * y[j];
      y[i] -= real[at] * y[j] + imag[at] * x[j];
    }
    x[i] /= real[i * size + i];
    y[i] /= real[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    x[i] /= real[i * size + i];
    y[i] /= real[i * size + i];
    for (let j = 0, at = i * size; j < i; j++, at++) {
      x[j] -= real[at] * x[i] + imag[at] * y[i];
      y[j] -= real[at] * y[i] - imag[at] * x[i];
    }
  }
  return { real: x, imag: y };
}
