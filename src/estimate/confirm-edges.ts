// Whether Clarke's edges, fitted to a record with a dominant ray, are borne out by the band about that ray.
import { curveAt } from './follow-peak.js';
import { binsBetween, chirpAt } from './frames.js';
import { median, sum } from './statistics.js';
import { halfWidthOf, type StretchBand } from './stretch-bands.js';
import type { DopplerTrack } from './track-doppler.js';

const AGREEMENT = { bins: 2.5, share: 0.04 }; // How far the window and chance put a band's end from the edge.
const PEAK = { width: 0.15, level: 0.075, deviations: 1.5 }; // So much of each side holds 0.18 of Clarke's spectrum.

/** Lumps and stray lines can pass for Clarke's edges. True ones lie where the band ends, and power gathers at both. */
export function confirms(bands: StretchBand[], { times, maxima, offset, warnings }: DopplerTrack): boolean {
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

