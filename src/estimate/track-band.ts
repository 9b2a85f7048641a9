// The Doppler from the width of the band about a dominant ray. It asks nothing of the spectrum's shape, so it works
// where Clarke's edges cannot be fitted, and it is far rougher.
import type { Ray } from './dominant-ray.js';
import { curveAt } from './follow-peak.js';
import { binsBetween, type Chirp, chirpAt, framesOf, meanSpectrum, periodograms } from './frames.js';
import { hasFilterSize, isKeyed, isSteadierThanRician, mayBePassband } from './not-fading.js';
import { longestFrame } from './spectral-lines.js';
import { mean, median, subsample, sum } from './statistics.js';
import { BAND_BINS, halfWidthOf, isShort, type StretchBand } from './stretch-bands.js';
import { AXIS_END, type DopplerTrack, type Failure, tuningOf, type Warning } from './track-doppler.js';
import type { Zoomed } from './zoom.js';

/** Weighted least squares, with a Gaussian prior on the slope. One band alone leaves the slope to that prior. */
function fitLine(bands: StretchBand[], usualSlope: number) {
  const weights = bands.map(({ deviation }) => deviation ** -2);
  const total = (term: (band: StretchBand) => number): number => sum(bands.map((band, at) => weights[at] * term(band)));
  const [time, width] = [total((band) => band.time), total(halfWidthOf)].map((one) => one / sum(weights));
  const precision = total((band) => (band.time - time) ** 2) + usualSlope ** -2;
  const slope = total((band) => (band.time - time) * halfWidthOf(band)) / precision;
  const doppler: Chirp = { value: width - slope * time, slope };
  const misfit = Math.sqrt(total((band) => (halfWidthOf(band) - chirpAt(doppler, band.time)) ** 2) / bands.length);
  return {
    doppler,
    time,
    width,
    misfit,
    widthError: Math.sqrt(bands.length / sum(weights)),
    slopeError: precision ** -0.5,
  };
}

const UNSEEN = 0.08; // The rms share of the width that lies under the noise, beyond the ends that are seen.
const TUNING = { share: 0.6, most: 4 }; // How much of an offset may be a missing edge, up to this many half-widths.
const UNKNOWN_TUNING = 0.25; // Of the width: what a missing edge takes off, rms, where the offset cannot tell.

/**
 * How much wider the Doppler band may be than what is seen of it. A missing edge also moves the middle off 0 Hz, by as
 * much as it takes off the Doppler. An offset of many times the Doppler is a tuning error, and says nothing of that.
 */
function unseenWidth(width: number, tuning: number): number {
  return Math.hypot(UNSEEN * width, tuning < TUNING.most * width ? TUNING.share * tuning : UNKNOWN_TUNING * width);
}

const SPARSE = { power: 0.95, bins: 60, share: 0.3 }; // Two dozen tones hold this much in so few of their band's bins.
const SPARSE_FRAMES = 8; // Enough that no tone is missed for lying in a beat with its neighbour.

/** At the finest resolution, steady tones leave most of their band empty. */
async function isSparse({ rest }: Ray, bands: StretchBand[]): Promise<boolean> {
  const size = longestFrame(rest);
  if (size <= BAND_BINS) return false;
  const frames = subsample(framesOf(rest, size), SPARSE_FRAMES);
  const [low, high] = [median(bands.map((band) => band.low)), median(bands.map((band) => band.high))];
  const powers = binsBetween(meanSpectrum(await periodograms(frames)), low, high);
  const strongest = powers.toSorted().subarray(-Math.ceil(Math.min(SPARSE.bins, SPARSE.share * powers.length)));
  return sum(strongest) > SPARSE.power * sum(powers);
}

export const MIN_EVIDENCE = 12.5; // Lines of traffic that lie close together seldom reach this.
const MAX_ERROR = { width: 0.2, first: 0.3 }; // Of the Doppler. With more, the speed is often a fifth off.
const MIN_MISFIT = 1.5; // The lumps of real spectra are not those of the edge finder's model.
const MAX_MISFIT = 2; // Standard deviations, rms.

/** @param usualSlope How fast the Doppler is likely to change, for a record too short to show it. */
export async function trackBand(
  zoomed: Zoomed,
  ray: Ray,
  all: StretchBand[],
  usualSlope: number,
): Promise<DopplerTrack | Failure> {
  const bands = all.filter(({ evidence }) => evidence > MIN_EVIDENCE);
  if (bands.length < all.length / 2 || isKeyed(ray.alone)) return 'tone';
  if (isSteadierThanRician(bands)) return 'constantEnvelope';
  const doubted = bands.filter((band) => mayBePassband(band, zoomed));
  // A short record of fading may be level too, by chance. It is refused only if it has a filter's depth or width.
  const refused = isShort(zoomed) ? doubted.filter((band) => hasFilterSize(band, zoomed)) : doubted;
  if (refused.length > bands.length / 2) return 'filteredNoise';
  if (await isSparse(ray, bands)) return 'tones';

  // The edges move at least as fast as the ray does, and no further than the band is wide.
  const widest = Math.max(...bands.map(halfWidthOf));
  const raySlope = (curveAt(ray.frequency, zoomed.length) - curveAt(ray.frequency, 0)) / zoomed.length;
  const likelySlope = Math.min(Math.hypot(usualSlope, raySlope), widest / zoomed.length);
  const { doppler, time, width, misfit, ...errors } = fitLine(bands, likelySlope);
  const offset = { value: median(bands.map(({ low, high }) => (low + high) / 2)), slope: 0 };
  const unseen = unseenWidth(width, tuningOf({ offset }, zoomed));
  const widthError = Math.hypot(Math.max(MIN_MISFIT, misfit) * errors.widthError, unseen);
  const slopeError = Math.hypot(Math.max(1, misfit) * errors.slopeError, (unseen / width) * doppler.slope);

  const valueError = Math.hypot(widthError, slopeError * time);
  const isRough = widthError > MAX_ERROR.width * width || valueError > MAX_ERROR.first * width;

  const warnings: Warning[] = [];
  if (!isShort(zoomed) || doubted.length > 0 || isRough) warnings.push('width');
  if (misfit > MAX_MISFIT) warnings.push('unevenMotion');
  if (bands.some(({ low, high }) => Math.max(-low, high) > AXIS_END)) warnings.push('aliased');
  // A single band stands for the whole record.
  const points = bands.length > 1 ? bands : [0, zoomed.length - 1].map((end) => ({ ...bands[0], time: end }));
  return {
    method: 'width',
    doppler,
    offset,
    valueError,
    slopeError,
    power: mean(bands.map(({ power }) => power)),
    times: points.map((band) => band.time),
    centroids: points.map(({ centroid }) => centroid),
    spreads: points.map(({ variance }) => Math.sqrt(variance)),
    maxima: points.map((band) => (misfit > MAX_MISFIT ? halfWidthOf(band) : Math.abs(chirpAt(doppler, band.time)))),
    warnings,
  };
}
