// There are two ways to the Doppler. Clarke's edges are far more exact, and the width of the band about a dominant ray
// works on far more records. With such a ray the width is the answer, unless it confirms the edges.
import { allowForLump, confirmsEdges, mirrorsAboutZero } from './confirm-edges.js';
import { detect } from './detect.js';
import { type Ray, takeOutRay } from './dominant-ray.js';
import { powerOf } from './frames.js';
import { mayBeChance, type RicianTrack, withRay } from './k-factor.js';
import { hasConstantEnvelope } from './not-fading.js';
import { mean } from './statistics.js';
import { isShort, measureBands } from './stretch-bands.js';
import { MIN_EVIDENCE, trackBand } from './track-band.js';
import { type Failure, trackDoppler } from './track-doppler.js';
import type { Report, Zoomed } from './zoom.js';

type Outcome = RicianTrack | Failure;

/** What turns speeds into Doppler. `rate` is that of the zoomed samples, in hertz. */
type Scale = { rate: number; wavelength: number };

/** The ray's share of the power. */
const SHARE = {
  notable: 0.08, // A weaker ray is one among many.
  dominant: 1 / 4, // A weaker one does not hide the edges, and may be the peak at one of them.
  steadying: 3 / 4, // A stronger one holds the envelope nearly constant.
  blinding: 0.9, // A stronger one hides the scattered power in its leakage, and may itself pass for an edge.
};
const MIN_SNR = 0.2; // In a weaker record, the strongest peak of the noise would pass for a dominant ray.
const MAX_K = 3000; // What is left beside a still stronger ray is its own distortion.
const NEAR_SPEED = 0.9; // In m/s. Leaves and people about a parked receiver spread its spectrum as much as this does.
const SLOW = 2; // Times NEAR_SPEED. The band of slower motion lies too near the ray to count as evidence.
const CHANGING = 0.5; // The least Doppler over the greatest. Traffic does not move both edges so far together.
const USUAL_ACCELERATION = 2; // In m/s², rms: a road vehicle's.

const isTrack = (outcome: Outcome): outcome is RicianTrack => typeof outcome !== 'string';
const isClear = (outcome: Outcome): outcome is RicianTrack => isTrack(outcome) && outcome.warnings.length === 0;

/** @param fits Clarke's edges in the whole record and, if the ray is dominant, in the rest of it. */
async function judgeByBands(
  { whole, rest }: { whole: Outcome; rest?: Outcome },
  ray: Ray,
  zoomed: Zoomed,
  { rate, wavelength }: Scale,
): Promise<Outcome> {
  const near = NEAR_SPEED / wavelength / rate;
  const bands = await measureBands(ray, near);
  const band = await trackBand(zoomed, ray, bands, USUAL_ACCELERATION / wavelength / rate ** 2);
  const byWidth = isTrack(band) ? withRay(band, ray, zoomed, true) : undefined;

  // Lines of traffic about a parked receiver can pass for edges, so scattered power must be seen, if only faintly.
  const isSeen = mean(bands.map(({ evidence }) => evidence)) > MIN_EVIDENCE / (isShort(zoomed) ? 1 : 2);
  const isSlow = ({ maxima }: RicianTrack): boolean => mean(maxima) < SLOW * near;
  const isChanging = ({ maxima }: RicianTrack): boolean => Math.min(...maxima) < CHANGING * Math.max(...maxima);
  const isMoving = (track: RicianTrack): boolean =>
    byWidth !== undefined || (isClear(track) && (isSeen || isSlow(track) || (isChanging(track) && !isShort(zoomed))));
  const confirmed = (rest ? [rest, whole] : [whole])
    .filter(isTrack)
    .find((track) => isMoving(track) && confirmsEdges(track, bands, byWidth, zoomed));
  if (confirmed) return confirmed;
  if (byWidth?.ray) return byWidth;
  if (byWidth || !rest || (isClear(whole) && !(whole.ray && isShort(zoomed)))) return whole;
  return whole === 'tones' || rest === 'tones' ? 'tones' : band;
}

async function chooseTrack(zoomed: Zoomed, scale: Scale, report: Report): Promise<Outcome> {
  const all = await detect(zoomed);
  // A real record at baseband holds each ray twice, once on each side, so none is taken out.
  if (zoomed.symmetric) return hasConstantEnvelope(all) ? 'constantEnvelope' : trackDoppler(zoomed, all, report);
  const ray = await takeOutRay(zoomed);
  const share = ray.power / Math.max(powerOf(zoomed.segments) - all.noise, MIN_SNR * all.noise);
  if (!(share > SHARE.steadying) && hasConstantEnvelope(all)) return 'constantEnvelope';
  if (ray.power > MAX_K * powerOf(ray.rest)) return 'tone';

  const rician = (track: Outcome, isApart: boolean): Outcome =>
    isTrack(track) ? withRay(track, ray, zoomed, isApart) : track;
  const whole = rician(await trackDoppler(zoomed, all, (fraction) => report(fraction / 2)), false);
  if (!(share > SHARE.notable)) return whole;
  // In a short record the ray and one lump can pass for the two edges, and their middle for a tuning error.
  const isSound = isClear(whole) && (!isShort(zoomed) || mirrorsAboutZero(whole, zoomed));
  if (isSound && (share < SHARE.dominant || !whole.ray)) return whole;
  if (share < SHARE.dominant) return judgeByBands({ whole }, ray, zoomed, scale);
  const apart = { ...zoomed, segments: ray.rest };
  const rest = rician(await trackDoppler(apart, await detect(apart), (fraction) => report((1 + fraction) / 2)), true);
  return judgeByBands({ whole: share > SHARE.blinding ? 'noEdges' : whole, rest }, ray, zoomed, scale);
}

export async function trackFading(zoomed: Zoomed, scale: Scale, report: Report): Promise<Outcome> {
  const track = await chooseTrack(zoomed, scale, report);
  if (!isTrack(track)) return track;
  const mayBeLumpy = track.method === 'edges' && (track.ray || track.warnings.length > 0);
  const found = mayBeLumpy ? allowForLump(track, zoomed) : track;
  return mayBeChance(found, zoomed.length) ? { ...found, warnings: [...found.warnings, 'chanceRay'] } : found;
}
