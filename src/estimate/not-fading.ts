// Records whose spectrum has edges, and yet is no Doppler spectrum: a modulated carrier, filtered noise, an envelope.
import { readStream, type Stream } from '../dsp/stream.js';
import { type Detections, MIN_DETECTED } from './detect.js';
import { binsBetween, powerOf, type Segment, sizeOf } from './frames.js';
import type { ScatteredBand } from './scattered-band.js';
import { mean, median, quantile, spreadSegments, sum } from './statistics.js';
import type { StretchBand } from './stretch-bands.js';
import type { Zoomed } from './zoom.js';

const RAY_BINS = 2; // On each side of a peak: what one ray covers, with the window's leakage and its own drift.
const MIN_FADING = 0.15; // A smaller amount of fading is lost in the error of the noise level.
const CONSTANT_SHARE = 0.4; // Of the amount that rays would give. Fading shows about all of it, and FM about none.
const STEADY_SHARE = 0.25; // The same for a single stretch, which may hold only a few fades.

/** The amount of fading: the variance of the power over its squared mean, less the noise's part. Rayleigh's is 1. */
function amountOfFading({ planes: [real, imag] }: Segment, noise: number): number {
  let [first, second] = [0, 0];
  for (let n = 0; n < real.length; n++) {
    const power = real[n] ** 2 + imag[n] ** 2;
    first += power / real.length;
    second += power ** 2 / real.length;
  }
  return first > noise ? 1 + (second - 2 * first ** 2) / (first - noise) ** 2 : 1;
}

/** The amount that rays would give this spectrum. The strongest may be a line of sight, which does not fade. */
function amountFromRays(powers: Float64Array, noise: number): number {
  const peak = powers.indexOf(Math.max(...powers));
  const ray = powers.subarray(Math.max(0, peak - RAY_BINS), peak + RAY_BINS + 1);
  return Math.max(0, 1 - ((sum(ray) - noise * ray.length) / (sum(powers) - noise * powers.length)) ** 2);
}

/** Rays at different frequencies beat. A spread spectrum under a constant envelope is one carrier that moves about. */
export function hasConstantEnvelope({ withSpurs, noise, frameCount }: Detections): boolean {
  if (withSpurs.length < MIN_DETECTED * frameCount) return false;
  const expected = mean(withSpurs.map(({ powers }) => amountFromRays(powers, noise)));
  const amounts = withSpurs.map(({ frame }) => amountOfFading(frame, noise));
  return expected > MIN_FADING && median(amounts) < CONSTANT_SHARE * expected;
}

/** The same test on whole stretches, since a frame too short to hold two symbols of FSK shows only a tone. */
export function isSteadierThanRician(bands: StretchBand[]): boolean {
  const expected = mean(
    bands.map(({ whole, rest, noise }) => 1 - ((powerOf([whole]) - powerOf([rest])) / (powerOf([whole]) - noise)) ** 2),
  );
  const amounts = bands.map(({ whole, noise }) => amountOfFading(whole, noise));
  return expected > MIN_FADING && median(amounts) < STEADY_SHARE * expected;
}

export const MIN_PEAK_BINS = 8; // With fewer bins of Doppler, the window blurs the peaks of Clarke's U away.
const [FLOOR_END, PEAK_START] = [0.65, 0.8]; // Of the maximum Doppler: the U is within a third of level, then steep.
const MIN_PEAK = 1.15; // The peaks stand nearly three times as high as the floor. A passband is level, or droops.
const PEAK_MARGIN = 0.7; // Bins of the floor's height that leakage and chance can add to a passband's edge.
const LEAKAGE_BINS = 1.5; // How far beyond the edge the window spreads a peak.

/** Filtered noise has the envelope of fading, but its power does not gather at `middle` ± `edge`. */
export function hasEdgePeaks({ withSpurs, size, noise }: Detections, middle: number, edge: number): boolean {
  let peaks = 0;
  const floor: number[] = [];
  for (let bin = 0; bin < size; bin++) {
    const place = Math.abs(bin / size - 0.5 - middle) / edge;
    const level = mean(withSpurs.map(({ powers }) => powers[bin])) - noise;
    if (place < FLOOR_END) floor.push(level);
    else if (place > PEAK_START && place < 1 + LEAKAGE_BINS / size / edge) peaks += level;
  }
  // A line of sight hardly moves the median.
  return peaks / 2 > (MIN_PEAK * ((1 - PEAK_START) * edge * size) + PEAK_MARGIN) * median(floor);
}

const SLICES = 8; // The middle four lie in the flat part of even a gentle filter.
const CENTRED = 0.08; // Of the width: how far apart chance puts the two edges of one passband.
const LEVEL = { deviations: 3, ripple: 0.15, ends: 1.25 }; // The ends of Clarke's spectrum are over twice its middle.
const MIN_LOOKS = 8; // With fewer in a slice, any spectrum passes for level.

const FILTER = { depth: 60, width: 0.54 }; // Over the floor, and of the axis: seldom reached by scattered power.
const MIN_PASSBAND = 0.15; // Of the recording's axis. A receiver with a narrower filter would sample more slowly.

function isDeep({ low, high, excess, noise }: ScatteredBand, { decimation }: Zoomed): boolean {
  return high - low > MIN_PASSBAND * decimation && median(binsBetween(excess, low, high)) > FILTER.depth * noise;
}

export function hasFilterSize(band: ScatteredBand, zoomed: Zoomed): boolean {
  return isDeep(band, zoomed) || band.high - band.low > FILTER.width * zoomed.decimation;
}

/** Noise through a receiver's filter lies evenly about 0 Hz, and is level or droops. */
export function mayBePassband(band: ScatteredBand, zoomed: Zoomed): boolean {
  const zero = -zoomed.centre * zoomed.decimation;
  const { low, high, centroid, excess, looks } = band;
  const powers = binsBetween(excess, low, high);
  const bins = powers.length / SLICES;
  const offCentre = Math.min(Math.abs(low + high - 2 * zero), Math.abs(centroid - zero));
  if (offCentre > CENTRED * (high - low) || bins * looks < MIN_LOOKS) return false;
  const slices = Array.from({ length: SLICES }, (_, at) => mean(powers.subarray(at * bins, (at + 1) * bins)));
  const middle = slices.slice(SLICES / 4, -SLICES / 4);
  const chance = Math.exp(LEVEL.ripple + LEVEL.deviations / Math.sqrt(bins * looks));
  const isLevel = Math.max(...slices) < chance * mean(middle) && Math.min(...middle) > mean(middle) / chance;
  return (slices[0] + slices[SLICES - 1]) / 2 < LEVEL.ends * mean(middle) && (isLevel || isDeep(band, zoomed));
}

const KEYED = { share: 1 / 4, level: 0.02 }; // Even a Rayleigh envelope is under this level only a fiftieth of the time.

/** A carrier that is switched on and off has sidebands, and no scattered power. */
export function isKeyed(ray: Segment[]): boolean {
  const powers = ray.map(({ planes: [real, imag] }) => real.map((value, n) => value ** 2 + imag[n] ** 2));
  const level = KEYED.level * powerOf(ray);
  return sum(powers.map((part) => part.filter((power) => power < level).length)) > KEYED.share * sum(ray.map(sizeOf));
}

const PROBE = { segments: 32, samples: 2048 }; // Spread over the record, so that they hold many fades at any rate.
const TAIL = 0.02; // Far enough out to show skew, and not so far that a few samples decide it.
const MIN_SKEW = 0.17; // The tails of a Rayleigh envelope differ by a quarter of their span, in decibels by a third.

/**
 * A record of |h| or |h|² keeps to one side of zero. In decibels, or less its mean, it is still skewed.
 * @param record As it was given, since tuning and the removal of the DC offset hide both signs.
 */
export async function envelopeSign(record: Stream, length: number): Promise<'one-sided' | 'skewed' | undefined> {
  const { firsts, size } = spreadSegments(length, PROBE);
  const values = new Float64Array(firsts.length * size);
  for (const [index, first] of firsts.entries()) {
    const [real, imag] = await readStream(record, first, size);
    if (imag.some((value) => value !== 0)) return undefined;
    values.set(real, index * size);
  }
  const [min, low, middle, high, max] = [0, TAIL, 0.5, 1 - TAIL, 1].map((share) => quantile(values, share));
  if (low === high) return undefined;
  if (min >= 0 || max <= 0) return 'one-sided';
  return Math.abs(low + high - 2 * middle) > MIN_SKEW * (high - low) ? 'skewed' : undefined;
}
