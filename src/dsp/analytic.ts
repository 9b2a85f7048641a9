// The analytic signal (Gabor, J. IEE 93(26), 1946), by an FIR Hilbert transformer: a real signal's positive frequencies,
// and the parts of them that lie near the two ends of their axis.
import { kaiserMean, lowPassPairs } from './filter-design.js';
import { SHARP_TAPS } from './half-band.js';
import { filterPairs, type PairFilter } from './pair-filter.js';
import { defineStream, loaderOf, type Stream } from './stream.js';

/** Moving the half-band filter up by a quarter of the rate turns its odd taps into a Hilbert transformer. */
const QUADRATURE: PairFilter = { taps: /* @__PURE__ */ SHARP_TAPS.map(Math.abs), gap: 2, step: 2, subtract: true };

/**
 * The Hilbert transformer's gain falls to zero at 0 Hz and at half the rate, which would lose half of the power there.
 * So the in-phase gain rises from 1 to √2, by a Kaiser window fitted to keep the sum of their squares within 0.4% of 2.
 */
const IN_PHASE: PairFilter = {
  taps: /* @__PURE__ */ kaiserMean(174, 11).map((tap, pair) => (Math.SQRT2 - 1) * tap + (pair === 0 ? 0.5 : 0)),
  gap: 0,
  step: 2,
};

/** Its ripple stays behind when an end is taken out of a distribution, so it is designed down to float32's round-off. */
const LOW_END = /* @__PURE__ */ lowPassPairs(0.025, 0.06, 140);
const HIGH_END = /* @__PURE__ */ LOW_END.map((tap, pair) => (pair % 2 ? -tap : tap));

/** How many samples of the source, on each side, shape one output. */
export const ANALYTIC_REACH = 2 * IN_PHASE.taps.length;
export const END_REACH = LOW_END.length;

/** The positive frequencies, times √2. For a real source that is its analytic signal at its own power. */
export function analytic(source: Stream): Stream {
  const load = loaderOf(source);
  const reach = ANALYTIC_REACH;
  const shape = { ...source, from: source.from - reach, to: source.to + reach, complex: true };
  return defineStream(shape, (first, [real, imag]) => {
    const count = real.length;
    return load(first - reach, count + 2 * reach, (space, inputs) => {
      const [x, y] = inputs.map((input) => input + reach * space.size);
      const filtered = [IN_PHASE, QUADRATURE].flatMap((filter) => [
        filterPairs(space, x, count, filter),
        source.complex ? filterPairs(space, y, count, filter) : y,
      ]);
      const [a, b, hilbertA, hilbertB] = filtered.map((address) => space.view(address, count));
      for (let n = 0; n < count; n++) {
        real[n] = Math.SQRT1_2 * (a[n] - hilbertB[n]);
        imag[n] = Math.SQRT1_2 * (b[n] + hilbertA[n]);
      }
    });
  });
}

function endFilter(taps: Float64Array): (source: Stream) => Stream {
  return (source) => {
    const load = loaderOf(source);
    return defineStream({ ...source, from: source.from - END_REACH, to: source.to + END_REACH }, (first, planes) => {
      const count = planes[0].length;
      return load(first - END_REACH, count + 2 * END_REACH, (space, inputs) => {
        for (const [part, plane] of planes.entries()) {
          const middle = inputs[part] + END_REACH * space.size;
          plane.set(space.view(filterPairs(space, middle, count, { taps, gap: 0, step: 1 }), count));
        }
      });
    });
  };
}

/** What lies near 0 Hz, and what lies near half the rate: all within 5% of the axis, and nothing beyond 12%. */
export const ENDS = /* @__PURE__ */ [LOW_END, HIGH_END].map(endFilter);
