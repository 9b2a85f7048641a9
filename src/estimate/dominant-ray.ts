// Takes the strongest ray out of a record, by transform-domain excision. The ray's frequency is followed from frame to
// frame and turned to zero, which leaves it in the first few terms of a cosine transform. Those terms are cut down to
// the level of the next ones, so the scattered power on each side of the ray stays, with no notch between.
import { yieldToEventLoop } from '../core/event-loop.js';
import { clamp, nextPowerOfTwo, TURN } from '../core/math.js';
import { fftInPlace } from '../dsp/fft.js';
import type { Planes } from '../dsp/stream.js';
import { removeDcOffset } from './dc-offset.js';
import { type Curve, curveAt, followPeak } from './follow-peak.js';
import { MIN_SIZE, powerOf, type Segment, sizeOf } from './frames.js';
import { mean } from './statistics.js';
import type { Zoomed } from './zoom.js';

export interface Ray {
  power: number;
  frequency: Curve;
  /** How far to each side of that it may have been cut out. */
  reach: number;
  /** The record, the ray alone, and the record without it. */
  whole: Segment[];
  alone: Segment[];
  rest: Segment[];
}

const MIN_TERMS = 12; // Two to a bin: a ray that is shadowed or drifts is a few bins wide.
const TERMS_PER_FRAME = 3; // Following the ray leaves it within a bin and a half of the frames.
const OVERSAMPLING = 8; // Points for each term that may be cut, so that straight lines can join them.
const STANDS_OUT = { ratio: 4, gap: 3 }; // The ray ends where this many terms in a row are within this of the level.

/** The means over `count` equal stretches, interleaved, and then again in reverse, so that an FFT gives their cosines. */
function mirroredMeans([real, imag]: Planes, count: number): Float64Array {
  const means = new Float64Array(4 * count);
  const step = real.length / count;
  for (let point = 0; point < count; point++) {
    const [from, to] = [point * step, (point + 1) * step];
    for (let n = Math.floor(from); n < to; n++) {
      const weight = (Math.min(to, n + 1) - Math.max(from, n)) / step;
      means[2 * point] += weight * real[n];
      means[2 * point + 1] += weight * imag[n];
    }
    means.copyWithin(4 * count - 2 - 2 * point, 2 * point, 2 * point + 2);
  }
  return means;
}

/** What stands out about 0 Hz, in at most `terms` cosines. */
function slowPart(planes: Planes, terms: number): Planes {
  const count = nextPowerOfTwo(OVERSAMPLING * terms);
  const data = mirroredMeans(planes, count);
  fftInPlace(data);
  const powers = new Float64Array(2 * terms).map((_, term) => data[2 * term] ** 2 + data[2 * term + 1] ** 2);
  const level = mean(powers.subarray(terms));
  let last = powers.indexOf(Math.max(...powers.subarray(0, terms)));
  for (let term = last; term < terms && term <= last + STANDS_OUT.gap; term++) {
    if (powers[term] > STANDS_OUT.ratio * level) last = term;
  }
  for (let bin = 0; bin < 2 * count; bin++) {
    const term = Math.min(bin, 2 * count - bin);
    const share = term <= last && powers[term] > level ? 1 - Math.sqrt(level / powers[term]) : 0;
    data[2 * bin] *= share / (2 * count);
    data[2 * bin + 1] *= share / (2 * count);
  }
  // A second FFT gives the points back in reverse, which for mirrored ones is only a shift by one.
  fftInPlace(data);
  const interpolated = (plane: Planes[0], part: number): Planes[0] =>
    plane.map((_, n) => {
      const place = ((n + 0.5) * count) / plane.length + 0.5;
      const at = 2 * Math.floor(place) + part;
      return data[at] + (place % 1) * (data[at + 2] - data[at]);
    });
  return [interpolated(planes[0], 0), interpolated(planes[1], 1)];
}

/** Each sample times the matching one of `by`, or with a `sign` of −1 its conjugate. */
export function turned([real, imag]: Planes, [x, y]: Planes, sign: 1 | -1): Planes {
  return [
    real.map((value, n) => value * x[n] - sign * imag[n] * y[n]),
    imag.map((value, n) => value * x[n] + sign * real[n] * y[n]),
  ];
}

const termsFor = (length: number, frameSize: number): number =>
  clamp(Math.round((TERMS_PER_FRAME * length) / frameSize), MIN_TERMS, length >> 1);

function rayIn({ first, planes }: Segment, frequency: Curve, frameSize: number): Planes {
  const { length } = planes[0];
  const oscillator: Planes = [new Float64Array(length), new Float64Array(length)];
  for (let n = 0, turns = 0; n < length; n++) {
    oscillator[0][n] = Math.cos(TURN * turns);
    oscillator[1][n] = Math.sin(TURN * turns);
    turns = (turns + curveAt(frequency, first + n + 0.5)) % 1;
  }
  return turned(slowPart(turned(planes, oscillator, -1), termsFor(length, frameSize)), oscillator, 1);
}

/** The strongest ray, however weak it is. */
export async function takeOutRay({ segments, centre, decimation }: Zoomed): Promise<Ray> {
  const { frequency, size } = await followPeak(segments);
  const usable = segments.filter((segment) => sizeOf(segment) >= MIN_SIZE);
  const [alone, rest]: Segment[][] = [[], []];
  for (const segment of usable) {
    await yieldToEventLoop();
    const { first, planes } = segment;
    const ray = rayIn(segment, frequency, size);
    const less = (part: number): Planes[0] => planes[part].map((value, n) => value - ray[part][n]);
    alone.push({ first, planes: ray });
    rest.push({ first, planes: [less(0), less(1)] });
  }
  // A ray that sweeps through 0 Hz passed for a DC offset, and taking that off left a tone in the rest.
  if (Math.abs(centre * decimation) < 0.5) await removeDcOffset(rest, -centre * decimation);
  const reach = mean(usable.map((segment) => termsFor(sizeOf(segment), size) / 2 / sizeOf(segment)));
  return { power: powerOf(usable) - powerOf(rest), frequency, reach, whole: usable, alone, rest };
}
