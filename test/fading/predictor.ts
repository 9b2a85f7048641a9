/** Σ a[n + lag]·conj(b[n]) over the first `count` n, as a mean. */
export function meanProduct(a, b, lag, count = a.real.length - lag) {
  let [real, imag] = [0, 0];
  for (let n = 0; n < count; n++) {
    real += a.real[n + lag] * b.real[n] + a.imag[n + lag] * b.imag[n];
    imag += a.imag[n + lag] * b.real[n] - a.real[n + lag] * b.imag[n];
  }
  return [real / count, imag / count];
}

/** Gaussian elimination, for a positive definite matrix whose rows end with the right-hand side. */
function solve(rows) {
  const size = rows.length;
  for (let i = 0; i < size; i++) {
    const pivot = rows[i];
    for (let j = 0; j < size; j++) {
      const [row, factor] = [rows[j], rows[j][i] / pivot[i]];
      for (let k = i; j !== i && k <= size; k++) row[k] -= factor * pivot[k];
    }
  }
  return rows.map((row, i) => row[size] / row[i]);
}

/** The error in dB on the second half of a realization, of the linear predictor that its first half gives. */
export function trainedError(noisy, clean, order, horizon) {
  const half = noisy.real.length / 2;
  const first = { real: noisy.real.subarray(0, half), imag: noisy.imag.subarray(0, half) };
  const lags = Array.from({ length: order + horizon }, (_, lag) =>
    meanProduct(first, first, lag).map((part) => part * (1 - lag / half)),
  );
  // The complex equations, as real ones of twice the size.
  const entry = (lag, row, column) => {
    const [real, imag] = lags[Math.abs(lag)];
    return row === column ? real : (row - column) * Math.sign(lag) * imag;
  };
  const weights = solve(
    Array.from({ length: 2 * order }, (_, i) =>
      Float64Array.from({ length: 2 * order + 1 }, (_, j) =>
        j < 2 * order ? entry((i >> 1) - (j >> 1), i & 1, j & 1) : lags[horizon + (i >> 1)][i & 1],
      ),
    ),
  );
  let [error, power] = [0, 0];
  for (let n = half; n + horizon < 2 * half; n++) {
    let [real, imag] = [-clean.real[n + horizon], -clean.imag[n + horizon]];
    power += real ** 2 + imag ** 2;
    for (let j = 0; j < order; j++) {
      real += weights[2 * j] * noisy.real[n - j] - weights[2 * j + 1] * noisy.imag[n - j];
      imag += weights[2 * j] * noisy.imag[n - j] + weights[2 * j + 1] * noisy.real[n - j];
    }
    error += real ** 2 + imag ** 2;
  }
  return 10 * Math.log10(error / power);
}
