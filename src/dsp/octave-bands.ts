// Cuts a band of many octaves into parts whose powers add up to its own. One filter for all of it would blur its lower
// edge by a share of its whole width, which may be several octaves.
import type { Band, Baseband } from './band.js';
import { fftInPlace } from './fft.js';
import { FLAT_SHARE } from './filter-design.js';
import { defineStream, newPlanes, type Stream } from './stream.js';

/** The most that a part's top may be, in multiples of its foot. */
export const WIDEST_RATIO = 8;
/** How gradual an edge is, in the logarithm of frequency, and the ratio at which nothing is left beyond it. */
const EDGES = { outer: { width: 0.003, reach: 1.1 }, inner: { width: 0.04, reach: 1.5 } };
/** In a part's samples: its FFT, and how far its sharpest edge rings. */
const [SIZE, RINGING] = [16_384, 2048];

export interface BandPart {
  /** What to tune to. A part near half the rate is not tuned, since its foot would alias to its top. */
  band?: Band;
  /** The share of the power at a frequency that it keeps. */
  shareAt(frequency: number): number;
}

/** @param band In cycles per sample, and above 0. */
export function partsOfBand([low, high]: Band): BandPart[] {
  const { outer, inner } = EDGES;
  const count = Math.ceil(Math.log(high / low) / Math.log(WIDEST_RATIO));
  const above = (frequency: number, edge: number, width: number): number => 1 / (1 + (edge / frequency) ** (1 / width));
  return Array.from({ length: count }, (_, part) => {
    const [from, to] = [part, part + 1].map((end) => low * (high / low) ** (end / count));
    const shareAt = (frequency: number): number => {
      if (frequency <= 0) return 0;
      const within = above(frequency, low, outer.width) - (high < 0.5 ? above(frequency, high, outer.width) : 0);
      const before = part === 0 ? 1 : above(frequency, from, inner.width);
      return within * (before - (part === count - 1 ? 0 : above(frequency, to, inner.width)));
    };
    const [foot, top] = [part === 0 ? outer : inner, part === count - 1 ? outer : inner];
    const band: Band = [from / foot.reach, to * top.reach];
    return { band: band[1] < FLAT_SHARE / 2 ? band : undefined, shareAt };
  });
}

/** Filters a part that has been tuned to its `band`, by overlap-save. */
export function shapePart({ stream, centre, decimation }: Baseband, { shareAt }: BandPart): Stream {
  const gains = new Float64Array(SIZE).map((_, bin) => {
    const frequency = centre + (bin < SIZE / 2 ? bin : bin - SIZE) / SIZE / decimation;
    // A real signal keeps half of its power at negative frequencies.
    return Math.sqrt((stream.complex ? 1 : 2) * shareAt(frequency)) / SIZE;
  });
  const [block, data, step] = [newPlanes(stream.floats, SIZE), new Float64Array(2 * SIZE), SIZE - 2 * RINGING];
  const shape = { ...stream, complex: true, from: stream.from - RINGING, to: stream.to + RINGING };
  return defineStream(shape, async (first, [real, imag]) => {
    for (let done = 0; done < real.length; done += step) {
      await stream.fill(first + done - RINGING, block);
      for (let n = 0; n < SIZE; n++) {
        data[2 * n] = block[0][n];
        data[2 * n + 1] = block[1][n];
      }
      fftInPlace(data);
      // The inverse transform is the conjugate of the conjugate's.
      for (let at = 0; at < 2 * SIZE; at++) data[at] *= at & 1 ? -gains[at >> 1] : gains[at >> 1];
      fftInPlace(data);
      for (let n = 0; n < Math.min(step, real.length - done); n++) {
        real[done + n] = data[2 * (RINGING + n)];
        imag[done + n] = -data[2 * (RINGING + n) + 1];
      }
    }
  });
}
