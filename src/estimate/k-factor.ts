// Rice's K: the power of the dominant ray over that of the scattered ones.
import type { Ray } from './dominant-ray.js';
import { curveAt } from './follow-peak.js';
import { chirpAt } from './frames.js';
import { mean } from './statistics.js';
import type { DopplerTrack } from './track-doppler.js';
import type { Zoomed } from './zoom.js';

export type RicianTrack = DopplerTrack & { kFactor: number; rayFrequency: number };

const MIN_K = { ratio: 0.1, bins: 25 }; // Rayleigh fading has rays that reach the first, and peaks worth so many bins.
const DC_BINS = 2; // A ray this near 0 Hz went partly with the DC offset.
const MARGIN = 1.15; // Times the maximum Doppler: a ray at the edge is measured a little outside it.

/** The strongest steady part within the band, which may have been taken off as a DC offset. */
function steadyPart(track: DopplerTrack, ray: Ray, zoomed: Zoomed, scattered: number) {
  const { length, centre, decimation, dcPower } = zoomed;
  const [zero, middle, edge] = [-centre * decimation, chirpAt(track.offset, length / 2), mean(track.maxima)];
  const frequency = mean(track.times.map((time) => curveAt(ray.frequency, time)));
  const isAtZero = ray.frequency.values.every((value) => Math.abs(value - zero) * length < DC_BINS);
  const [strongest] = [
    { kFactor: (ray.power + (isAtZero ? dcPower : 0)) / scattered, rayFrequency: frequency },
    { kFactor: dcPower / (scattered + ray.power), rayFrequency: zero },
  ]
    .filter(({ rayFrequency }) => Math.abs(rayFrequency - middle) < MARGIN * edge + DC_BINS / length)
    .filter(({ kFactor }) => kFactor > Math.max(MIN_K.ratio, MIN_K.bins / (2 * edge * length)))
    .sort((a, b) => b.kFactor - a.kFactor);
  return strongest ?? { kFactor: 0, rayFrequency: Number.NaN };
}

/** @param isApart Whether the track is of the record without the ray, whose share of the spread is then put back. */
export function withRay(track: DopplerTrack, ray: Ray, zoomed: Zoomed, isApart: boolean): RicianTrack {
  const scattered = isApart ? track.power : track.power - ray.power;
  const steady = steadyPart(track, ray, zoomed, scattered);
  const share = isApart && steady.kFactor > 0 ? scattered / (scattered + ray.power) : 1;
  const spreads = track.times.map((time, at) => {
    const distance = curveAt(ray.frequency, time) - track.centroids[at];
    return Math.sqrt(share * (track.spreads[at] ** 2 + (1 - share) * distance ** 2));
  });
  return { ...track, spreads, ...steady };
}
