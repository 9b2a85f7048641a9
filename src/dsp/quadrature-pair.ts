// A real signal beside its Hilbert transform. A channel's gain times that has the real part that a receiver of sound hears.
import { midpointTaps } from './filter-design.js';
import { filterPairs, type PairFilter } from './pair-filter.js';
import { defineStream, loaderOf, type Stream } from './stream.js';

/** The transformer is right from this many hertz up, and down to as far from half the rate. */
const LOWEST_HERTZ = 100;
/** As shares of the rate. They bound its length where the rate is not that of sound. */
const [NARROWEST_EDGE, WIDEST_EDGE] = [1 / 2000, 1 / 200];

function transformerFor(sampleRate: number): PairFilter {
  const edge = Math.min(WIDEST_EDGE, Math.max(NARROWEST_EDGE, LOWEST_HERTZ / sampleRate));
  return { taps: midpointTaps(0.5 - 2 * edge).map(Math.abs), gap: 2, step: 2, subtract: true };
}

/** How many samples of the source, on each side, shape one output. */
export const quadratureReach = (sampleRate: number): number => 2 * transformerFor(sampleRate).taps.length;

/** Unlike `analytic`, it keeps the real part as it is, so a gain of 1 gives back the very samples. */
export function quadraturePair(source: Stream, sampleRate: number): Stream {
  const [load, filter] = [loaderOf(source), transformerFor(sampleRate)];
  const reach = 2 * filter.taps.length;
  const shape = { ...source, from: source.from - reach, to: source.to + reach, complex: true };
  return defineStream(shape, (first, [real, imag]) =>
    load(first - reach, real.length + 2 * reach, (space, [input]) => {
      const middle = input + reach * space.size;
      imag.set(space.view(filterPairs(space, middle, real.length, filter), real.length));
      real.set(space.view(middle, real.length));
    }),
  );
}
