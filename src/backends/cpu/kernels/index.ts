export { rowsOfPowers } from './bank-rows';
export { isotropicLags, steadyIsotropicLags } from './bessel';
export { convolvedRow, convolveLags, termSpectra } from './convolve';
export { addDirectRay, profileDistances, steadyDistances, tabulatedLags } from './correlation';
export { decimate } from './decimate';
export { evenTransform, mirrorRow } from './even-transform';
export { filterPowers } from './filter-bank';
export { framePower, frameSpectrum } from './frame-power';
export { chords, rotateByPhasors, shiftPhases, sumRaysOfTerms } from './geometry';
export { gatherBins } from './gridding';
export { multiplyMatrices } from './matrix-product';
export { addMoments, addWeighedMoments } from './moments';
export { blockPowers } from './overlap-save';
export { addConjugateProducts, addScaled, multiplyValues, weigh } from './products';
export { sumRays } from './rays';
export { addCells, bandRows, reassignCells, rotateLags } from './reassign';
export { combine, frameLags, power, productLags } from './record';
export { filter, filterBlock, interpolate, laneSpectra } from './taps';
export { transform } from './transform';
export { addTabulatedWaves, addWaves, drawWaves, windowWeights } from './waves';

/** The first cache line above the kernels' own constants. */
export function heapBase(): usize {
  return (__heap_base + 63) & ~63;
}
