// There are two ways to the Doppler. Clarke's edges are far more exact, and the width of the band about a dominant ray
// works on far more records. With such a ray the width is the answer, unless it confirms the edges.
import { detect } from './detect.js';
import { takeOutRay } from './dominant-ray.js';
import { curveAt } from './follow-peak.js';
import { binsBetween, chirpAt, powerOf } from './frames.js';
import { type RicianTrack, withRay } from './k-factor.js';
import { hasConstantEnvelope } from './not-fading.js';
import { median, sum } from './statistics.js';
import { halfWidthOf, measureBands, type StretchBand } from './stretch-bands.js';
import { trackBand } from './track-band.js';
import { type DopplerTrack, type Failure, trackDoppler } from './track-doppler.js';
import type { Report, Zoomed } from './zoom.js';

const AGREEMENT = { bins: 2.5, share: 0.04 }; // How far the window and chance put a band's end from the edge.
const PEAK = { width: 0.15, level: 0.075, deviations: 1.5 }; // So much of each side holds 0.18 of Clarke's spectrum.

/** Lumps and stray lines can pass for Clarke's edges. True ones lie where the band ends, and power gathers at both. */
function confirms(bands: StretchBand[], { times, maxima, offset, warnings }: DopplerTrack): boolean {
  if (warnings.includes('anisotropic') || warnings.includes('fewRays')) return false;
  const misses: number[] = [];
  const peaks = { looks: 0, lower: 0, upper: 0, all: 0 };
  for (const band of bands) {
    const { time, reach, excess } = band;
    const [first, last] = [time - reach, time + reach].map((end) => curveAt({ times, values: maxima }, end));
    const edge = Math.max(first, last);
    const [margin, sweep] = [AGREEMENT.bins / excess.length + AGREEMENT.share * edge, Math.abs(last - first)];
    misses.push(Math.abs(halfWidthOf(band) - edge) / (margin + sweep / 2));
    // An edge that moves far smears its peak.
    if (sweep > PEAK.width * edge) continue;
    const middle = chirpAt(offset, time);
    const powerIn = (low: number, high: number): number => sum(binsBetween(excess, middle + low, middle + high));
    const [inner, outer] = [(1 - PEAK.width) * edge, edge + margin];
    peaks.looks += band.looks * PEAK.width * edge * excess.length;
    peaks.lower += powerIn(-outer, -inner);
    peaks.upper += powerIn(inner, outer);
    peaks.all += powerIn(-outer, outer);
  }
  const least = PEAK.level * (1 + PEAK.deviations / Math.sqrt(peaks.looks)) * peaks.all;
  return median(misses) < 1 && (peaks.looks === 0 || Math.min(peaks.lower, peaks.upper) > least);
}

/** The ray's share of the power. */
const SHARE = {
  notable: 0.08, // A weaker ray is one among many.
  dominant: 1 / 4, // A weaker one does not hide the edges, and may be the peak at one of them.
  steadying: 3 / 4, // A stronger one holds the envelope nearly constant.
};
const MAX_K = 3000; // What is left beside a still stronger ray is its own distortion.
const NEAR_SPEED = 0.9; // In m/s. Leaves and people about a parked receiver spread its spectrum as much as this does.
const USUAL_ACCELERATION = 2; // In m/s², rms: a road vehicle's.

/** @param rate Of the zoomed samples, in hertz. */
export async function trackFading(
  zoomed: Zoomed,
  { rate, wavelength }: { rate: number; wavelength: number },
  report: Report,
): Promise<RicianTrack | Failure> {
  const whole = await detect(zoomed);
  // A real record at baseband holds each ray twice, once on each side, so none is taken out.
  const ray = zoomed.symmetric ? undefined : await takeOutRay(zoomed.segments);
  const share = (ray?.power ?? 0) / (powerOf(zoomed.segments) - whole.noise);
  if (!(share > SHARE.steadying) && hasConstantEnvelope(whole)) return 'constantEnvelope';

  const isDominant = ray !== undefined && share > SHARE.dominant;
  const rest = isDominant ? { ...zoomed, segments: ray.rest } : zoomed;
  if (isDominant && ray.power > MAX_K * powerOf(ray.rest)) return 'tone';
  const edges = await trackDoppler(rest, isDominant ? await detect(rest) : whole, report);
  if (!ray) return typeof edges === 'string' ? edges : { ...edges, kFactor: Number.NaN, rayFrequency: Number.NaN };
  const byEdges = typeof edges === 'string' ? edges : withRay(edges, ray, zoomed, isDominant);
  if (!(share > SHARE.notable)) return byEdges;

  const bands = await measureBands(ray, NEAR_SPEED / wavelength / rate);
  const band = await trackBand(zoomed, ray, bands, USUAL_ACCELERATION / wavelength / rate ** 2);
  const isPlausible = typeof edges !== 'string' && (edges.warnings.length === 0 || typeof band !== 'string');
  if (isPlausible && confirms(bands, edges)) return byEdges;
  if (typeof band === 'string') return isDominant && edges !== 'tones' ? band : byEdges;
  const byBand = withRay(band, ray, zoomed, true);
  return byBand.kFactor > 0 ? byBand : byEdges;
}
