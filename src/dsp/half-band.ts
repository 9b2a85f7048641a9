// Half-band filters (Crochiere and Rabiner, Multirate Digital Signal Processing, 1983), to interpolate and decimate by two.
import { FLAT_SHARE, midpointTaps } from './filter-design.js';
import { filterPairs, type PairFilter } from './pair-filter.js';
import { defineStream, loaderOf, type Stream } from './stream.js';

export const SHARP_TAPS = /* @__PURE__ */ midpointTaps(FLAT_SHARE / 2);
/** How many samples of the source, on each side, shape one output. */
export const INTERPOLATOR_REACH = SHARP_TAPS.length;

const midway = (taps: Float64Array): PairFilter => ({ taps, gap: 1, step: 1 });

/** Twice the rate: sample 2n is the source's sample n, unchanged. */
export function interpolate(source: Stream): Stream {
  const load = loaderOf(source);
  const reach = INTERPOLATOR_REACH;
  const shape = { ...source, from: 2 * (source.from - reach), to: 2 * (source.to + reach) };
  return defineStream(shape, (first, planes) => {
    const skipped = Math.abs(first % 2);
    const count = Math.ceil((skipped + planes[0].length) / 2);
    return load((first - skipped) / 2 - reach, count + 2 * reach, (space, inputs) => {
      for (const [part, plane] of planes.entries()) {
        const middle = inputs[part] + reach * space.size;
        const between = space.view(filterPairs(space, middle, count, midway(SHARP_TAPS)), count);
        const given = space.view(middle, count);
        for (let at = skipped, n = skipped; at < plane.length; at += 2) plane[at] = given[n++];
        for (let at = 1 - skipped, n = 0; at < plane.length; at += 2) plane[at] = between[n++];
      }
    });
  });
}

/** Half the rate, keeping clean the frequencies within ±`passband` cycles per sample of the source. */
export function halve(source: Stream, passband: number, decibels?: number): Stream {
  const load = loaderOf(source);
  const taps = midpointTaps(2 * passband, decibels);
  const reach = taps.length;
  const shape = { ...source, from: Math.floor(source.from / 2) - reach, to: Math.ceil(source.to / 2) + reach };
  return defineStream(shape, (first, planes) => {
    const count = planes[0].length;
    const padded = count + 2 * reach;
    return load(2 * (first - reach), 2 * padded, (space, inputs) => {
      const [even, odd] = [space.reserve(padded), space.reserve(padded)];
      for (const [part, plane] of planes.entries()) {
        space.kernels.splitEvenOdd(space.wide, even, odd, padded, inputs[part]);
        const fromOdd = filterPairs(space, odd + (reach - 1) * space.size, count, midway(taps));
        space.kernels.average(space.wide, fromOdd, even + reach * space.size, count);
        plane.set(space.view(fromOdd, count));
      }
    });
  });
}
