// The motion of one task, in the forms that kernel-sources.ts describes.
import { isSteady, lagStep, type Path } from '../../channel/path.js';
import { finiteStep } from '../fixed-point.js';
import type { RowTask } from '../jobs.js';
import { fillPieces, spanPieces } from '../task-layout.js';

const fractionOf = (x: number): number => x - Math.floor(x);

/** Twelve bits, twelve more, and the rest. */
function inThreeParts(x: number): number[] {
  const fraction = fractionOf(x);
  const coarse = Math.floor(fraction * 2 ** 12) / 2 ** 12;
  const fine = Math.floor((fraction - coarse) * 2 ** 24) / 2 ** 24;
  return [coarse, fine, fraction - coarse - fine];
}

export function packMotion(path: Path, { start, hop, rows }: RowTask, maxLag: number): Float32Array {
  if (isSteady(path)) {
    const steps = new Float32Array(7 * rows);
    for (let row = 0; row < rows; row++) {
      const step = lagStep(path, start + row * hop);
      steps.set(
        [finiteStep(step), ...inThreeParts(Math.abs(step)), ...inThreeParts(Math.abs(step) * path.direct.cosine)],
        7 * row,
      );
    }
    return steps;
  }
  const lags = new Float32Array(3 * rows * (maxLag + 1));
  const travel = new Float64Array(2 * maxLag + 1);
  for (let row = 0, at = 0; row < rows; row++) {
    fillPieces(travel, spanPieces(path, path.terms[0], { start: start + row * hop, hop, rows: 1 }, maxLag));
    for (let k = 0; k <= maxLag; k++) {
      const distance = travel[maxLag + k] - travel[maxLag - k];
      lags[at++] = distance;
      lags[at++] = fractionOf(Math.abs(distance));
      lags[at++] = fractionOf(Math.abs(distance) * path.direct.cosine);
    }
  }
  return lags;
}
