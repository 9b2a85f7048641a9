// The Doppler over time from the two edges of Clarke's spectrum, with a judgement of how far that can be trusted.
import { type Detection, type Detections, MIN_DETECTED } from './detect.js';
import { type DopplerFit, fitDoppler } from './fit-doppler.js';
import { chirpAt } from './frames.js';
import { hasEdgePeaks, MIN_PEAK_BINS } from './not-fading.js';
import { residual, robustFit } from './robust-fit.js';
import { judgeLines, longestFrame } from './spectral-lines.js';
import { mean, median, quantile, sum } from './statistics.js';
import type { Report, Zoomed } from './zoom.js';

/** Why there is no track. */
export type Failure = 'noise' | 'tone' | 'tones' | 'noEdges' | 'constantEnvelope' | 'filteredNoise';
export type Warning = 'unevenMotion' | 'anisotropic' | 'aliased' | 'fewRays' | 'shortStretches' | 'width' | 'chanceRay';

export interface DopplerTrack extends DopplerFit {
  method: 'edges' | 'width';
  /** Between the edges, less the noise. */
  power: number;
  times: number[];
  centroids: number[];
  spreads: number[];
  maxima: number[];
  warnings: Warning[];
}

/** How far the middle of the spectrum lies from the recording's 0 Hz. */
export function tuningOf({ offset }: Pick<DopplerFit, 'offset'>, { centre, decimation, length }: Zoomed): number {
  return Math.abs(centre * decimation + chirpAt(offset, length / 2));
}

const POOLED = 4; // Frames on each side that make one point of the spread, since a single frame scatters by a fifth.

function around<Item>(items: Item[], index: number): Item[] {
  const reach = Math.min(POOLED, index + 1, items.length - index);
  return items.slice(Math.max(0, index - reach), index + reach + 1);
}

function powerWeighted(detections: Detection[], measure: (detection: Detection) => number): number {
  return sum(detections.map((one) => one.power * measure(one))) / sum(detections.map((one) => one.power));
}

function rmsSpread(detections: Detection[]): number {
  const middle = powerWeighted(detections, (one) => one.centroid);
  return Math.sqrt(powerWeighted(detections, (one) => one.variance + (one.centroid - middle) ** 2));
}

const MIN_SHAPE_BINS = 3; // With fewer bins of Doppler, a spectrum has the window's shape.
const MAX_MEAN = 0.25; // Of the maximum Doppler. The mean of 64 isotropic rays scatters by 0.09.
const [MIN_RMS, MAX_RMS] = [-0.14, 0.25]; // Relative to Clarke's. A flat spectrum has −0.18, a pair of tones 0.41.
export const CENTRED = 0.05; // Edges that mirror each other this well about 0 Hz are true, however the power between leans.

/** How far the spectrum is from Clarke's U, as a share of the maximum Doppler, or 0 if chance explains it. */
function anisotropy(detections: Detection[], size: number, { doppler, offset }: DopplerFit, tuning: number): number {
  const edgeAt = (one: Detection): number => chirpAt(doppler, one.time);
  const resolved = detections.filter((one) => Math.abs(edgeAt(one)) * size > MIN_SHAPE_BINS);
  if (resolved.length === 0) return 1;
  const place = (one: Detection): number => (one.centroid - chirpAt(offset, one.time)) / edgeAt(one);
  const shift = Math.abs(powerWeighted(resolved, place));
  const rms = Math.sqrt(2 * powerWeighted(resolved, (one) => place(one) ** 2 + one.variance / edgeAt(one) ** 2)) - 1;
  const centred = tuning < CENTRED * mean(resolved.map((one) => Math.abs(edgeAt(one))));
  return (shift > MAX_MEAN && !centred) || rms < MIN_RMS || rms > MAX_RMS ? Math.hypot(shift, rms) : 0;
}

const [USUAL_BIAS, MAX_BIAS] = [0.002, 0.05]; // The share by which the outermost of 64 rays fall short of the edge.
const BIAS_PER_DRIFT = 1.5; // The drift shows only how much one edge's bias exceeds the other's.
const CLEAR_SLOPE = 100; // Standard deviations. Against a smaller slope, the drift is mostly noise.

/** If one edge falls shorter than the other, their middle drifts in step with the speed, and that much can be seen. */
function edgeBias({ doppler, offset, slopeError }: DopplerFit): number {
  const drift = Math.abs(offset.slope) / (Math.abs(doppler.slope) + CLEAR_SLOPE * slopeError);
  return Math.hypot(USUAL_BIAS, Math.min(MAX_BIAS, BIAS_PER_DRIFT * drift));
}

const MAX_OUTLIERS = 1 / 5; // Of the frames: more than deep fades and spurs account for.
const ASYMMETRY = { share: 1 / 4, bins: 2 }; // What a fade at one edge takes off the width, and a bin for each edge.

/** Whatever the motion, the edges of fading mirror each other. Those of a beam, or of a weak signal, do not. */
function edgesMirror(detections: Detection[], middle: number, size: number): boolean {
  const isOutlier = ({ low, high }: Detection): boolean =>
    Math.abs(low + high - 2 * middle) > ASYMMETRY.share * (high - low) + ASYMMETRY.bins / size;
  return detections.filter(isOutlier).length / detections.length <= MAX_OUTLIERS;
}

const TONE = { bins: 1, share: 0.75 }; // The window cannot resolve a smaller spread. Fading may rest for a while.
const LEAKAGE_BINS = 1; // How far the detected edges lie outside the true ones.
const TOLERANCE_BINS = 3; // How far a detected edge scatters about the true one.
const ROUGH_ERROR = 2; // Times the rms residual: a curve lies furthest from its line at the ends.
export const AXIS_END = 0.49; // Beyond this, a receiver's filter and our own cut into the spectrum.
const MIN_SIGNIFICANCE = 2; // Standard deviations. A smaller Doppler cannot be told from none.

async function fitTrack(
  zoomed: Zoomed,
  all: Detections,
  detections: Detection[],
  report: Report,
): Promise<DopplerTrack | Failure> {
  const { size } = all;
  if (detections.length < MIN_DETECTED * all.frameCount) return 'noise';
  const variances = detections.map((one) => one.variance);
  if (Math.sqrt(quantile(variances, TONE.share)) * size < TONE.bins) return 'tone';

  const times = detections.map((one) => one.time);
  const halfWidths = detections.map(({ low, high }) => Math.max(0, (high - low) / 2 - LEAKAGE_BINS / size));
  const edges = times.map((time, index) => ({ time, value: halfWidths[index] }));
  const offset = { value: median(detections.map(({ low, high }) => (low + high) / 2)), slope: 0 };
  const doppler = robustFit(edges, TOLERANCE_BINS / size);
  const residuals = edges.map((edge) => residual(doppler, edge));
  // A fade can pull an edge in, but only a change of motion pushes it out.
  const outliers = residuals.filter(
    (miss, index) => miss * size > TOLERANCE_BINS || miss * size < -TOLERANCE_BINS - halfWidths[index] * size,
  );
  const straight = outliers.length / edges.length < MAX_OUTLIERS;
  const fine = straight ? await fitDoppler(zoomed, all, { doppler, offset }, report) : undefined;
  if (!fine && !edgesMirror(detections, offset.value, size)) return 'noEdges';
  const roughError = ROUGH_ERROR * Math.sqrt(mean(residuals.map((miss) => miss ** 2)));
  const fit = fine ?? { doppler, offset, valueError: roughError, slopeError: (2 * roughError) / zoomed.length };
  const tuning = tuningOf(fit, zoomed);
  const mismatch = fine ? anisotropy(detections, size, fine, tuning) : 0;
  const maxima = times.map((time, at) =>
    fine ? Math.abs(chirpAt(fine.doppler, time)) : median(around(halfWidths, at)),
  );

  const warnings: Warning[] = fine ? [] : ['unevenMotion'];
  if (mismatch > 0) warnings.push('anisotropic');
  if (Math.abs(offset.value) + Math.max(...maxima) > AXIS_END) warnings.push('aliased');
  // Noise beside a stretch of silence looks like a flat spectrum that fills the axis.
  if (warnings.includes('aliased') && warnings.length > 1) return 'noise';
  const relativeError = edgeBias(fit) + mismatch;
  let valueError = Math.hypot(fit.valueError, relativeError * fit.doppler.value);
  const slopeError = Math.hypot(fit.slopeError, relativeError * fit.doppler.slope);
  if (fine && !(Math.max(...maxima) > MIN_SIGNIFICANCE * valueError)) return 'noEdges';
  // What looks like a tuning error may be the Doppler of power that arrives from one side.
  if (mismatch > 0) valueError = Math.hypot(valueError, Math.min(tuning, Math.abs(fit.doppler.value)));
  const spreads = times.map((_, index) => rmsSpread(around(detections, index)));
  const centroids = times.map((_, index) => powerWeighted(around(detections, index), (one) => one.centroid));
  const power = mean(detections.map((one) => one.power));
  return { ...fit, method: 'edges', valueError, slopeError, power, times, centroids, spreads, maxima, warnings };
}

async function bestTrack(zoomed: Zoomed, all: Detections, report: Report): Promise<DopplerTrack | Failure> {
  const first = await fitTrack(zoomed, all, all.withoutSpurs, (fraction) => report(fraction / 2));
  if (typeof first !== 'string' && first.warnings.length === 0) return first;
  const second = await fitTrack(zoomed, all, all.withSpurs, (fraction) => report((1 + fraction) / 2));
  if (typeof second === 'string') return first;
  // A pair of tones has two edges too, so only the whole shape of fading overrules a tone.
  if (typeof first === 'string') return first === 'tone' && second.warnings.length > 0 ? first : second;
  const relativeError = (track: DopplerTrack): number => track.valueError / Math.max(...track.maxima);
  return relativeError(second) < relativeError(first) ? second : first;
}

const DECILES = [0.1, 0.9]; // An edge's range, less its outliers.
const SHARP_RANGE = { share: 0.08, bins: 2 }; // What noise alone moves the fitted edge of a steep filter by.
const RAGGED_RANGE = 0.3; // The same for a gentle filter, whose ragged edges pass for uneven motion.

function mayBeFilteredNoise({ maxima, warnings, offset, times }: DopplerTrack, all: Detections): boolean {
  const edge = median(maxima);
  if (warnings.length === 0 && edge * all.size < MIN_PEAK_BINS) return false;
  const [low, high] = DECILES.map((share) => quantile(maxima, share));
  const sharpRange = Math.max(SHARP_RANGE.share * edge, SHARP_RANGE.bins / all.size);
  const still = high - low < (warnings.includes('unevenMotion') ? RAGGED_RANGE * edge : sharpRange);
  return still && !hasEdgePeaks(all, chirpAt(offset, median(times)), edge);
}

const FEW_RAYS_BIAS = 0.03; // The outermost of 24 rays at random angles fall short of the edge by about half of this.
const RESOLVING_BINS = 32; // Of Doppler, in the longest frames. With fewer, a handful of tones look like many rays.

export async function trackDoppler(zoomed: Zoomed, all: Detections, report: Report): Promise<DopplerTrack | Failure> {
  const track = await bestTrack(zoomed, all, report);
  if (typeof track === 'string') return track;
  if (mayBeFilteredNoise(track, all)) return 'filteredNoise';
  const edge = Math.max(...track.maxima);
  const steady = (edge - Math.min(...track.maxima)) * all.size < TOLERANCE_BINS;
  const lines = await judgeLines(zoomed, all, { offset: track.offset, edge, steady });
  if (lines === 'tones') return lines;
  if (lines === 'fewRays') {
    track.warnings.push(lines);
    track.valueError = Math.hypot(track.valueError, FEW_RAYS_BIAS * edge);
  }
  const blurred = zoomed.hasDropouts && edge * longestFrame(zoomed.segments) < RESOLVING_BINS;
  if (steady && blurred) track.warnings.push('shortStretches');
  return track;
}
