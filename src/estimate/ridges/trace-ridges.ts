// Follows a stretch from each strong peak in turn, joins the stretches that continue one another, and keeps the strongest.
import { limits } from '../../core/limits.js';
import type { Axis, Spectrum } from '../../core/results.js';
import { check, fields, integerIn, isObject, optional, refuse, rule } from '../../core/schema.js';
import { binAxisOf, floorShape } from './bin-axis.js';
import { follow, nearest } from './follow.js';
import { cutAtGaps } from './gaps.js';
import { type Blur, blurOf, CLEAR, type Peak, peaksOf } from './peaks.js';
import { bridge, cutAtPauses, join, NEAR, type Point, untangle } from './tracks.js';

/** How many ridges to trace, and where. */
export interface RidgeOptions {
  /** Default 1. */
  count?: number;
  /** The hertz that they keep to, such as those in sight. Default the whole axis. */
  across?: Axis;
}

/** One value for each row of the spectrum. */
export interface Ridge {
  times: Float64Array;
  /** Hertz. NaN where the ridge is absent. */
  frequencies: Float64Array;
  /** The spectrum's height on the ridge, in power per hertz. NaN likewise. */
  powers: Float64Array;
}

const span = rule<Axis>(
  (value) => isObject(value) && (value.first as number) <= (value.last as number),
  '{ first, last }, with first no greater than last',
);
const ridgeSchema = fields<RidgeOptions>({ count: optional(integerIn(1, limits.ridges)), across: optional(span) });

/** The score under which a stretch may be noise. */
const LEAST_SCORE = 5;
/** Ridges beyond those asked for that are untangled from them. */
const SPARE = 2;

/** Takes the peaks along a path. It bridges a short dip into the noise, and rows whose peak another ridge has. */
function take(peaks: Peak[][], { step }: Blur, first: number, places: number[]): Point[] {
  const points: Point[] = [];
  let missed = 0;
  for (const [at, place] of places.entries()) {
    const peak = peaks[first + at] && nearest(peaks[first + at], place);
    const distance = peak ? Math.abs(peak.place - place) / peak.width : Infinity;
    if (peak && !peak.taken && distance < 1) {
      if (points.length > 0 && missed <= 1.5 * step)
        for (const point of bridge(points[points.length - 1], peak)) points.push(point);
      points.push(peak);
      [peak.taken, missed] = [true, 0];
    } else if (!(peak?.taken && distance < NEAR)) missed++;
  }
  return points;
}

/**
 * The strongest components of a spectrum, strongest first. If it has fewer than `count`, the rest are all NaN.
 * @example
 * const [strongest] = traceRidges(await engine.analyze(signal, { kind: 'spectrogram' }));
 */
export function traceRidges(
  spectrum: Pick<Spectrum, 'times' | 'frequencies' | 'values'>,
  options: RidgeOptions = {},
): Ridge[] {
  const { count = 1, across } = check(ridgeSchema, options, 'options');
  const { times, frequencies, values } = isObject(spectrum) ? spectrum : ({} as Spectrum);
  const bins = frequencies?.length;
  if (!(ArrayBuffer.isView(values) && values.length === times?.length * bins && bins > 1))
    refuse('spectrum', spectrum, '{ times, frequencies, values }, with a value for each time and frequency');
  const axis = binAxisOf(frequencies);
  // On a logarithmic axis the power is taken per octave. Per hertz, a tone's crest would lie below its frequency.
  const cells = axis.logStep ? Float64Array.from(values, (value, at) => value * frequencies[at % bins]) : values;
  const rows = Array.from(times, (_, row) => cells.subarray(row * bins, (row + 1) * bins));
  const blur = blurOf(rows, times[1] - times[0], axis);
  const picture = { ...blur, rows, axis, floor: axis.logStep && rows.length > 0 ? floorShape(rows) : undefined };
  const [low, high] = [across?.first ?? -Infinity, across?.last ?? Infinity].map(axis.placeOf);
  // A line outside is left out only now, so that its side lobes are still known as its own.
  const peaks = rows.map((own, row) =>
    peaksOf(own, row, picture).filter(({ place }) => !(place < low || place > high)),
  );

  const stretches: Point[][] = [];
  // In steps. It leaves room for ridges in many pieces, and bounds the time on a picture that is full of them.
  let budget = (3 * count + 6) * (rows.length / blur.step + 64);
  for (const seed of peaks
    .flat()
    .filter(({ clearance }) => clearance > CLEAR)
    .sort((a, b) => b.height - a.height)) {
    if (seed.taken) continue;
    const { first, places, score } = follow(peaks, blur, seed);
    const stretch = take(peaks, blur, first, places);
    if (score > LEAST_SCORE && stretch.length > 0) stretches.push(...cutAtPauses(stretch, blur));
    budget -= places.length / blur.step + 16;
    if (budget < 0) break;
  }

  // The cells themselves are summed, so a cross-term's negative rows count against it.
  const strongest = (tracks: Point[][], most: number): Point[][] =>
    tracks
      .map((track) => ({
        track,
        sum: track.reduce((sum, at) => (at ? sum + at.width * rows[at.row][Math.round(at.place)] : sum), 0),
      }))
      .sort((a, b) => b.sum - a.sum)
      .slice(0, most)
      .map(({ track }) => track);
  const tracks = join(stretches, blur).flatMap((track) => cutAtGaps(track, picture));
  const byRow = strongest(tracks, count + SPARE).map((track) => {
    const points: Point[] = [];
    for (const point of track) points[point.row] = point;
    return points;
  });
  for (const [at, one] of byRow.entries()) for (const other of byRow.slice(at + 1)) untangle(one, other, blur);
  const ranked = strongest(byRow, count);
  return Array.from({ length: count }, (_, rank) => ranked[rank] ?? []).map((points) => ({
    times: Float64Array.from(times),
    frequencies: Float64Array.from(times, (_, row) => axis.hertzAt(points[row]?.place)),
    powers: Float64Array.from(
      times,
      (_, row) => points[row]?.height / (axis.logStep ? axis.hertzAt(points[row]?.place) : 1),
    ),
  }));
}
