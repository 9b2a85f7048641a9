// There are two ways to the Doppler. Clarke's edges are far more exact, and the width of the band about a dominant ray
// works on far more records. With such a ray the width is the answer, unless it confirms the edges.
import { allowForLump, confirmsEdges } from './confirm-edges.js';
import { detect } from './detect.js';
import { takeOutRay } from './dominant-ray.js';
import { powerOf } from './frames.js';
import { type RicianTrack, withRay } from './k-factor.js';
import { hasConstantEnvelope } from './not-fading.js';
import { mean } from './statistics.js';
import { isShort, measureBands } from './stretch-bands.js';
import { trackBand } from './track-band.js';
import { type Failure, trackDoppler } from './track-doppler.js';
import type { Report, Zoomed } from './zoom.js';

type Outcome = RicianTrack | Failure;

/** The ray's share of the power. */
const SHARE = {
  notable: 0.08, // A weaker ray is one among many.
  dominant: 1 / 4, // A weaker one does not hide the edges, and may be the peak at one of them.
  steadying: 3 / 4, // A stronger one holds the envelope nearly constant.
};
const MAX_K = 3000; // What is left beside a still stronger ray is its own distortion.
const NEAR_SPEED = 0.9; // In m/s. Leaves and people about a parked receiver spread its spectrum as much as this does.
const USUAL_ACCELERATION = 2; // In m/s², rms: a road vehicle's.

const SLOW = 2; // Times NEAR_SPEED. The band of slower motion lies too near the ray to count as evidence.

const isTrack = (outcome: Outcome): outcome is RicianTrack => typeof outcome !== 'string';
const isClear = (outcome: Outcome): outcome is RicianTrack => isTrack(outcome) && outcome.warnings.length === 0;

/** @param rate Of the zoomed samples, in hertz. */
export async function trackFading(
  zoomed: Zoomed,
  { rate, wavelength }: { rate: number; wavelength: number },
  report: Report,
): Promise<Outcome> {
  const all = await detect(zoomed);
  // A real record at baseband holds each ray twice, once on each side, so none is taken out.
  if (zoomed.symmetric) return hasConstantEnvelope(all) ? 'constantEnvelope' : trackDoppler(zoomed, all, report);
  const ray = await takeOutRay(zoomed.segments);
  const share = ray.power / (powerOf(zoomed.segments) - all.noise);
  if (!(share > SHARE.steadying) && hasConstantEnvelope(all)) return 'constantEnvelope';
  const isDominant = share > SHARE.dominant && all.withSpurs.length > 0;
  if (isDominant && ray.power > MAX_K * powerOf(ray.rest)) return 'tone';

  const ofWhole = await trackDoppler(zoomed, all, (fraction) => report(fraction / 2));
  const whole = isTrack(ofWhole) ? withRay(ofWhole, ray, zoomed, false) : ofWhole;
  if (!(share > SHARE.notable) || (isClear(whole) && !whole.ray)) return whole;
  if (isClear(whole) && !isDominant) return allowForLump(whole, zoomed);

  const near = NEAR_SPEED / wavelength / rate;
  const bands = await measureBands(ray, near);
  const band = await trackBand(zoomed, ray, bands, USUAL_ACCELERATION / wavelength / rate ** 2);
  const rest = { ...zoomed, segments: ray.rest };
  const ofRest = isDominant && (await trackDoppler(rest, await detect(rest), (fraction) => report((1 + fraction) / 2)));
  const tracks = [ofRest && isTrack(ofRest) ? withRay(ofRest, ray, zoomed, true) : 'noEdges' as const, whole].filter(isTrack);
  const isPlausible = (track: RicianTrack): boolean =>
    isTrack(band) || (isClear(track) && (band === 'filteredNoise' || mean(track.maxima) < SLOW * near));
  const f=(t)=>typeof t=='object'?[mean(t.maxima),t.valueError,t.warnings,t.ray?.kFactor]:t; globalThis.dbg = { w:f(whole), r:f(ofRest), band:f(band), b: bands.slice(0,5).map((b) => [b.low, b.high, b.evidence].map((x) => x.toFixed(2))).join(' '), share };
  const confirmed = tracks.find((track) => isPlausible(track) && confirmsEdges(track, bands, isTrack(band) ? band : undefined, zoomed));
  if (confirmed) return allowForLump(confirmed, zoomed);
  if (isTrack(band)) {
    const byWidth = withRay(band, ray, zoomed, true);
    return byWidth.ray ? byWidth : whole;
  }
  // No band is seen. Only a long record's edges, or those of one with no ray in them, can overrule that.
  if (!isTrack(whole)) return isDominant && whole !== 'tones' && ofRest !== 'tones' ? band : whole;
  return !isDominant || (isClear(whole) && !isShort(zoomed)) ? whole : band;
}
