// A path's phase terms as shaders/lags/phase-terms.wgsl reads them: a few words for each row, and for each piece in reach.
import { isSteady, lagStep, type Path } from '../../channel/path.js';
import { lastAtMost } from '../../core/math.js';
import { fractionWords, packSteps } from '../fixed-point.js';
import type { RowTask } from '../jobs.js';
import { spanPieces, spansOf, VALUES_PER_PIECE } from '../task-layout.js';

const PIECE_WORDS = 10;
/** A piece is expanded anew about every multiple of this, so that a sample's value is the same in any task. */
const ANCHOR_STEP = 2 ** 16;

/** Adds the whole part and 64 fraction bits, in two's complement. Storing them in a Uint32Array wraps them. */
function pushWide(words: number[], x: number): void {
  const [whole, [high, low]] = [Math.trunc(Math.abs(x)), fractionWords(Math.abs(x))];
  if (x >= 0) words.push(whole, high, low);
  else words.push(~whole + Number(high === 0 && low === 0), ~high + Number(low === 0), -low);
}

/** Adds one term's pieces to `words`, and gives the first sample of each. */
function pushPieces(words: number[], pieces: Float64Array): number[] {
  const starts: number[] = [];
  for (let piece = 0; piece < pieces.length; piece += VALUES_PER_PIECE) {
    const [end, base, rate, curve] = [pieces[piece + 1], pieces[piece + 3], pieces[piece + 4], pieces[piece + 5]];
    const pivot = Math.ceil(pieces[piece] - pieces[piece + 2]);
    // A fitted piece may have its middle between two samples.
    const between = pivot - pieces[piece] + pieces[piece + 2];
    for (let start = pieces[piece]; start < end; ) {
      const steps = Math.round((start - pivot) / ANCHOR_STEP);
      const [anchor, m] = [pivot + steps * ANCHOR_STEP, between + steps * ANCHOR_STEP];
      starts.push(start);
      words.push(start, anchor);
      start = anchor + ANCHOR_STEP / 2;
      pushWide(words, base + m * (rate + m * curve));
      // A value needs only 32 fraction bits.
      words.pop();
      pushWide(words, rate + 2 * m * curve);
      pushWide(words, curve);
    }
  }
  return starts;
}

/** For `termAt`: one row, which names each term's first and last piece. */
export function packSampleTerms(terms: Float64Array[]): [row: Uint32Array, pieces: Uint32Array] {
  const [row, words] = [new Uint32Array(4 * terms.length), [] as number[]];
  for (const [index, pieces] of terms.entries()) {
    const earlier = words.length / PIECE_WORDS;
    row.set([earlier, earlier + pushPieces(words, pieces).length - 1], 4 * index + 2);
  }
  return [row, new Uint32Array(words)];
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
      const earlier = words.length / PIECE_WORDS;
      const starts = pushPieces(words, spanPieces(path, term, task, maxLag));
      const values = rows.length + 2 * length * (path.lagTerms.length - 1 - index);
      const sampled = Uint32Array.of(values, earlier, earlier + starts.length - 1);
      for (let row = 0, centre = first; row < task.rows; row++, centre += rowStride) {
        const at = 4 * (index * task.rows + row);
        rows[at] = centre;
        if (areSampled) rows.set(sampled, at + 1);
        else
          for (let side = -1; side <= 1; side++)
            rows[at + 2 + side] = earlier + lastAtMost(starts, centre + side * maxLag);
      }
    }
  }
  return [rows, new Uint32Array(words)];
}
