// The Kronecker model (TS 36.101, annex B.2.3): each pair's gain is a weighted sum of independent ones.
import { type Antennas, antennaCounts, CORRELATIONS } from './antennas.js';

/** The variance that may be left out. */
const TOLERANCE = 1e-10;

/**
 * The columns of L, where L·Lᵀ is one end's correlation, by Cholesky's factorization with pivoting (Higham, Accuracy and
 * Stability of Numerical Algorithms, 10.3). The matrix is nearly singular, so a few columns do. The first antenna has only the first.
 */
function rootOf(count: number, outermost: number): Float64Array[] {
  const left = new Float64Array(count).fill(1);
  const columns: Float64Array[] = [];
  for (let most = 1; most > TOLERANCE; most = Math.max(...left)) {
    // Ties are common, and the last bit must not decide them.
    const pivot = left.findIndex((variance) => variance > 0.999 * most);
    const column = left.map((_, row) => {
      const known = columns.reduce((sum, earlier) => sum + earlier[row] * earlier[pivot], 0);
      return (outermost ** (((row - pivot) / Math.max(1, count - 1)) ** 2) - known) / Math.sqrt(left[pivot]);
    });
    for (let row = 0; row < count; row++) left[row] -= column[row] ** 2;
    columns.push(column);
  }
  return columns;
}

/** For each pair of antennas, the weights of the independent gains. There are none where the pairs are independent. */
export function kroneckerWeights(antennas: Antennas = {}): number[][] | undefined {
  const { correlation = 'low' } = antennas;
  const [counts, ends] = [
    antennaCounts(antennas),
    typeof correlation === 'string' ? CORRELATIONS[correlation] : correlation,
  ];
  const sides = ['receive', 'transmit'] as const;
  if (sides.every((side) => counts[side] === 1 || ends[side] === 0)) return undefined;
  const [here, there] = sides.map((side) => rootOf(counts[side], ends[side]));
  return Array.from({ length: counts.receive * counts.transmit }, (_, pair) =>
    here.flatMap((u) => there.map((s) => u[Math.floor(pair / counts.transmit)] * s[pair % counts.transmit])),
  );
}
