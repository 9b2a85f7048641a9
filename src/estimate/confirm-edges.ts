// Whether Clarke's edges, fitted to a record with a dominant ray, are borne out by the band about that ray.
// Lumps and stray lines can pass for edges, above all in a short record.
import { curveAt } from './follow-peak.js';
import { binsBetween, chirpAt } from './frames.js';
import { mean, median, sum } from './statistics.js';
import { halfWidthOf, isShort, type StretchBand } from './stretch-bands.js';
import { CENTRED, type DopplerTrack, tuningOf } from './track-doppler.js';
import type { Zoomed } from './zoom.js';

const AGREEMENT = { bins: 2.5, share: 0.04 }; // How far the window and chance put a band's end from the edge.
const PEAK = { width: 0.15, level: 0.075, deviations: 1.5 }; // So much of each side holds 0.18 of Clarke's spectrum.
const LEAKED = 0.02; // Of the power. Far above the noise, leakage alone carries a band past its edges.
const MAX_SLOPE = 2.5; // Standard deviations of the band's own slope.

export function mirrorsAboutZero(track: DopplerTrack, zoomed: Zoomed): boolean {
  return tuningOf(track, zoomed) < CENTRED * mean(track.maxima);
}

interface Comparison {
  /** How far the bands end beyond the edges, in tolerances. */
  miss: number;
  /** The share of the bands' power that lies beyond them. */
  outside: number;
  hasPeaks: boolean;
}

function compare(bands: StretchBand[], { times, maxima, offset }: DopplerTrack): Comparison {
  const [misses, outsides]: number[][] = [[], []];
  const peaks = { looks: 0, lower: 0, upper: 0, all: 0 };
  for (const band of bands) {
    const { time, reach, excess } = band;
    const [first, last] = [time - reach, time + reach].map((end) => curveAt({ times, values: maxima }, end));
    const edge = Math.max(first, last);
    const [margin, sweep] = [AGREEMENT.bins / excess.length + AGREEMENT.share * edge, Math.abs(last - first)];
    misses.push((halfWidthOf(band) - edge) / (margin + sweep / 2));
    const middle = chirpAt(offset, time);
    const powerIn = (low: number, high: number): number => sum(binsBetween(excess, middle + low, middle + high));
    const [inner, outer] = [(1 - PEAK.width) * edge, edge + margin];
    outsides.push(1 - powerIn(-outer, outer) / (band.power * excess.length));
    // An edge that moves far smears its peak.
    if (sweep > PEAK.width * edge) continue;
    peaks.looks += band.looks * PEAK.width * edge * excess.length;
    peaks.lower += powerIn(-outer, -inner);
    peaks.upper += powerIn(inner, outer);
    peaks.all += powerIn(-outer, outer);
  }
  const least = PEAK.level * (1 + PEAK.deviations / Math.sqrt(peaks.looks)) * peaks.all;
  const hasPeaks = peaks.looks === 0 || Math.min(peaks.lower, peaks.upper) > least;
  return { miss: median(misses), outside: median(outsides), hasPeaks };
}

/** @param byWidth The track of the bands, if they give one. */
export function confirmsEdges(
  track: DopplerTrack,
  bands: StretchBand[],
  byWidth: DopplerTrack | undefined,
  zoomed: Zoomed,
): boolean {
  const { warnings, doppler } = track;
  const { miss, outside, hasPeaks } = compare(bands, track);
  const isClear = warnings.length === 0;
  const isCentred = isClear && mirrorsAboutZero(track, zoomed);
  const agrees = miss > -1 && (miss < 1 || (isCentred && outside < LEAKED));
  // In a long record the band may end early, in a gap between single rays, or reach out to a spur. Neither leaves
  // power outside the edges.
  if (!isShort(zoomed)) return isCentred || (hasPeaks && (agrees || (isClear && (miss < 0 || outside < LEAKED))));
  if (warnings.includes('anisotropic') || warnings.includes('fewRays')) return false;
  const steepest = byWidth ? Math.abs(byWidth.doppler.slope) + MAX_SLOPE * byWidth.slopeError : Infinity;
  // A filter's edges are centred too, and its noise gives no width.
  const isTrue = hasPeaks || (isCentred && byWidth !== undefined);
  return agrees && isTrue && Math.abs(doppler.slope) < steepest;
}

const LUMP = { ofOffset: 0.5, ofEdge: 0.08, ofDoubtedEdge: 0.25 }; // The rms error, taken from the smaller of the two.
const BLUNT = 0.04; // Of the Doppler. A short record cannot show whether its edges are as sharp as Clarke's.
const LUMP_BINS = 1000; // In a band of more, a lump seldom passes for an edge.

/** Edges that do not mirror each other about 0 Hz may show a tuning error, or one may be a lump short of the true edge. */
export function allowForLump<Track extends DopplerTrack>(track: Track, zoomed: Zoomed): Track {
  const edge = mean(track.maxima);
  const chance = Math.min(1, LUMP_BINS / (2 * edge * zoomed.length)) ** 2;
  const share = track.warnings.length > 0 ? LUMP.ofDoubtedEdge : LUMP.ofEdge;
  const doubt = chance * Math.min(share * edge, LUMP.ofOffset * tuningOf(track, zoomed));
  return { ...track, valueError: Math.hypot(track.valueError, doubt, isShort(zoomed) ? BLUNT * edge : 0) };
}
