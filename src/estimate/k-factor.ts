// Rice's K: the power of the dominant ray over that of the scattered ones.
import { clamp } from '../core/math.js';
import type { Ray } from './dominant-ray.js';
import { curveAt } from './follow-peak.js';
import { chirpAt } from './frames.js';
import { mean } from './statistics.js';
import type { DopplerTrack } from './track-doppler.js';
import type { Zoomed } from './zoom.js';

interface SteadyPart {
  kFactor: number;
  frequency: number;
  /** Its Doppler over the track's own, which is signed. */
  cosine: number;
}

export interface RicianTrack extends DopplerTrack {
  /** Absent if no ray stands out. */
  ray?: SteadyPart;
}

const MIN_K = { ratio: 0.1, bins: 25 }; // Rayleigh fading has rays that reach the first, and peaks worth so many bins.
const OVER_CLARKE = 3; // Times the power that Clarke's spectrum has there anyway, which is much at its edges.
const CHANCE_K = 6; // Over the root of the band's bins: the K that the peak at an edge of Rayleigh fading seldom passes.
const DC_BINS = 2; // A ray this near 0 Hz went partly with the DC offset.
const MARGIN = 1.15; // Times the maximum Doppler: a ray at the edge is measured a little outside it.

/** The share of Clarke's spectrum within `reach` of `place`, both in maximum Dopplers. */
function clarkeShare(place: number, reach: number): number {
  const [from, to] = [place - reach, place + reach].map((end) => Math.asin(clamp(end, -1, 1)));
  return (to - from) / Math.PI;
}

/** The strongest steady part within the band, which may have been taken off as a DC offset. */
function steadyPart(track: DopplerTrack, ray: Ray, zoomed: Zoomed, scattered: number): SteadyPart | undefined {
  const { length, centre, decimation, dcPower } = zoomed;
  const { times, doppler, offset, method } = track;
  const [zero, edge] = [-centre * decimation, mean(track.maxima)];
  const partAt = (frequencyAt: (time: number) => number, kFactor: number): SteadyPart => ({
    kFactor,
    frequency: mean(times.map(frequencyAt)),
    cosine:
      mean(times.map((time) => (frequencyAt(time) - chirpAt(offset, time)) * Math.sign(chirpAt(doppler, time)))) / edge,
  });
  const standsOut = ({ kFactor, cosine }: SteadyPart): boolean => {
    const usual = method === 'edges' ? OVER_CLARKE * clarkeShare(cosine, ray.reach / edge) : 0;
    return kFactor > Math.max(MIN_K.ratio, MIN_K.bins / (2 * edge * length), usual);
  };
  const isAtZero = ray.frequency.values.every((value) => Math.abs(value - zero) * length < DC_BINS);
  return [
    partAt((time) => curveAt(ray.frequency, time), (ray.power + (isAtZero ? dcPower : 0)) / scattered),
    partAt(() => zero, dcPower / (scattered + ray.power)),
  ]
    .filter(({ frequency }) => Math.abs(frequency - chirpAt(offset, length / 2)) < MARGIN * edge + DC_BINS / length)
    .filter(standsOut)
    .sort((a, b) => b.kFactor - a.kFactor)[0];
}

/** @param isApart Whether the track is of the record without the ray, whose share of the spread is then put back. */
export function withRay(track: DopplerTrack, ray: Ray, zoomed: Zoomed, isApart: boolean): RicianTrack {
  const scattered = isApart ? track.power : track.power - ray.power;
  const steady = steadyPart(track, ray, zoomed, scattered);
  const share = isApart && steady ? scattered / (scattered + ray.power) : 1;
  const spreads = track.times.map((time, at) => {
    const distance = curveAt(ray.frequency, time) - track.centroids[at];
    return Math.sqrt(share * (track.spreads[at] ** 2 + (1 - share) * distance ** 2));
  });
  return { ...track, spreads, ray: steady };
}

/** Whether Rayleigh fading could show as strong a ray, in a record of this many samples. */
export function mayBeChance({ ray, maxima }: RicianTrack, length: number): boolean {
  return ray !== undefined && ray.kFactor * Math.sqrt(2 * mean(maxima) * length) < CHANCE_K;
}
