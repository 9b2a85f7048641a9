// A path's phase terms as shaders/lags/phase-terms.wgsl reads them: a few words for each row, and for each piece in reach.
import { isSteady, lagStep, type Path } from '../../channel/path.js';
import { lastAtMost } from '../../core/math.js';
import { fractionWords, packSteps } from '../fixed-point.js';
import type { RowTask } from '../jobs.js';
import { spanPieces, spansOf, VALUES_PER_PIECE } from '../task-layout.js';

const PIECE_WORDS = 9;
const LONGEST_PIECE = 2 ** 16;

/** The whole part and 64 fraction bits, in two's complement. Storing them in a Uint32Array wraps them. */
function wideWords(x: number): number[] {
  const [whole, [high, low]] = [Math.trunc(Math.abs(x)), fractionWords(Math.abs(x))];
  return x >= 0 ? [whole, high, low] : [~whole + Number(high === 0 && low === 0), ~high + Number(low === 0), -low];
}

/** @param areSampled Whether they are for sample-terms.wgsl. */
export function packLagTerms(
  path: Path,
  task: RowTask,
  maxLag: number,
  areSampled: boolean,
): [rows: Uint32Array, pieces: Uint32Array] {
  const rows = new Uint32Array(4 * task.rows * path.lagTerms.length);
  const words: number[] = [];
  const { first, rowStride, length } = spansOf(task, maxLag);
  for (const [index, term] of path.lagTerms.entries()) {
    if (term.kind === 'travel' && isSteady(path))
      rows.set(packSteps(task.rows, (row) => lagStep(path, task.start + row * task.hop)));
    else {
      const [pieces, earlier] = [spanPieces(path, term, task, maxLag), words.length / PIECE_WORDS];
      const starts: number[] = [];
      for (let piece = 0; piece < pieces.length; piece += VALUES_PER_PIECE) {
        const [at, end, offset, base, rate, curve] = pieces.subarray(piece);
        for (let start = at, m = offset; start < end; start += LONGEST_PIECE, m += LONGEST_PIECE) {
          const [whole, fraction] = wideWords(base + m * (rate + m * curve));
          starts.push(start);
          words.push(start, whole, fraction, ...wideWords(rate + 2 * m * curve), ...wideWords(curve));
        }
      }
      const values = rows.length + 2 * length * (path.lagTerms.length - 1 - index);
      for (let row = 0, centre = first; row < task.rows; row++, centre += rowStride) {
        const at = 4 * (index * task.rows + row);
        rows[at] = centre;
        if (areSampled) rows.set([values, earlier, earlier + starts.length - 1], at + 1);
        else
          for (let side = -1; side <= 1; side++)
            rows[at + 2 + side] = earlier + lastAtMost(starts, centre + side * maxLag);
      }
    }
  }
  return [rows, new Uint32Array(words)];
}
