// A path's phase terms as the kernels take them: in quadratic pieces, which are exact for the mobile's own travel and
// fitted to a transmitter's range.
import { LruCache, oncePerKey } from '../core/lru-cache.js';
import { lastAtMost } from '../core/math.js';
import type { PhaseTerm } from './path.js';
import { type Path, rangeOf, topRate } from './path.js';
import { accelerationOf, distanceAt, placeAt, speedAt, type Trajectory } from './trajectory.js';

type RangeTerm = Exclude<PhaseTerm, { kind: 'travel' }>;

/** From `at` up to `end`, the term is base + m·(rate + m·curve), where m counts on from `offset`. */
export type Piece = Record<'at' | 'end' | 'offset' | 'base' | 'rate' | 'curve', number>;

/** In turns. Two of them, as the ends of a lag, cost a fifth of the kernels' error bound. */
const FIT_TOLERANCE = 3e-8;
const ROUND_OFF = 4e-16;
/** Samples that are fitted together. Blocks lie at fixed places. */
const BLOCK = 4096;
const BLOCKS_KEPT = 16;
/** A piece that fails is cut into no more than this, since only some of it may be at fault. */
const MAX_PARTS = 8;
/** Where a parabola through the ends and the middle is furthest out. It is irrational, so no period hides from it. */
const WORST_AT = 1 / Math.sqrt(3);

const rangeOfTerm = (path: Path, { transmitter }: RangeTerm): ReturnType<typeof rangeOf> =>
  transmitter && rangeOf(path, transmitter);

/** So many seconds after `from`. That of a range with an `atZero` counts from there. */
function phaseAfter(path: Path, term: RangeTerm, from: number): (later: number) => number {
  const { trajectory, wavelength, direct } = path;
  const range = rangeOfTerm(path, term);
  return (later) => {
    const place = placeAt(trajectory, from + later);
    return (
      (range ? -range.distance(place, from, later) : place[0] * direct.cosine + place[1] * direct.sine) / wavelength
    );
  };
}

/** The phase at a time, less most of its whole turns. */
export function phaseAt(path: Path, term: RangeTerm, time: number): number {
  return (phaseAfter(path, term, 0)(time) % 1) - (((rangeOfTerm(path, term)?.atZero ?? 0) / path.wavelength) % 1);
}

/** The phase from sample `origin` to any other. */
export function phaseFrom(path: Path, term: RangeTerm, origin: number): (n: number) => number {
  const after = phaseAfter(path, term, origin * path.period);
  const atOrigin = after(0);
  return (n) => after((n - origin) * path.period) - atOrigin;
}

/** The samples from `first` up to `last`, cut at the knots: each segment, its own first sample, and the next one's. */
function* segmentsOf({ knots }: Trajectory, period: number, first: number, last: number): Generator<number[]> {
  for (let segment = lastAtMost(knots, (first - 1) * period), to = first; to < last; segment++) {
    const from = segment < 0 ? -Infinity : Math.ceil(knots[segment] / period);
    to = segment + 1 < knots.length ? Math.ceil(knots[segment + 1] / period) : Infinity;
    if (to > Math.max(from, first)) yield [segment, from, to];
  }
}

/** From sample `from` up to `to`, a phase is base + m·(rate + m·curve), where m counts from the middle of those. */
type Fit = [from: number, to: number, base: number, rate: number, curve: number];

/** @param size Of the numbers that the phase is worked out from. Far into a run their round-off is all that is left. */
function fitsOf(phase: (n: number) => number, from: number, to: number, size: number, fits: Fit[] = []): Fit[] {
  const half = (to - 1 - from) / 2;
  const [low, base, high] = [phase(from), phase(from + half), phase(to - 1)];
  const [rate, curve] = half ? [(high - low) / (2 * half), (high + low - 2 * base) / (2 * half * half)] : [0, 0];
  const errorAt = (m: number): number => Math.abs(base + m * (rate + m * curve) - phase(from + half + m));
  const error = half > 1 ? Math.max(errorAt(WORST_AT * half), errorAt(-WORST_AT * half)) : 0;
  const excess = error / (FIT_TOLERANCE + ROUND_OFF * (size + Math.abs(high)));
  if (excess <= 1) fits.push([from, to, base, rate, curve]);
  else {
    // The error falls with the cube of the length.
    const part = Math.max(3, Math.ceil((to - from) / Math.min(MAX_PARTS, Math.ceil(1.1 * Math.cbrt(excess)))));
    for (let at = from; at < to; at += part) fitsOf(phase, at, Math.min(to, at + part), size, fits);
  }
  return fits;
}

/** Neighbouring tasks reach many of the same samples. */
const fitsKept = oncePerKey((_: PhaseTerm) => new LruCache<Fit[]>(BLOCKS_KEPT));

/**
 * A term from sample `origin` to the `length` samples from `first` on, which `at` counts from 0. Each value depends on
 * its own sample and the origin alone, so chunks join exactly.
 */
export function piecesOf(path: Path, term: PhaseTerm, origin: number, first: number, length: number): Piece[] {
  const { period, wavelength } = path;
  const { trajectory } = term.kind === 'travel' ? term : path;
  const last = first + length;
  const pieces: Piece[] = [];
  const add = (from: number, to: number, pivot: number, base: number, rate: number, curve: number): void => {
    const [at, end] = [Math.max(from, first) - first, Math.min(to, last) - first];
    if (at < end) pieces.push({ at, end, offset: first - pivot + at, base, rate, curve });
  };

  const originDistance = distanceAt(trajectory, origin * period);
  for (const [segment, from, to] of segmentsOf(trajectory, period, first, last)) {
    if (term.kind === 'travel') {
      // Expanding about the segment's sample nearest to the origin keeps the terms small.
      const pivot = Math.max(from, Math.min(origin, to - 1));
      const base = (distanceAt(trajectory, pivot * period) - originDistance) / wavelength;
      const rate = (speedAt(trajectory, pivot * period, segment) * period) / wavelength;
      add(from, to, pivot, base, rate, (accelerationOf(trajectory, segment) * period * period) / (2 * wavelength));
      continue;
    }
    const isRelative = rangeOfTerm(path, term)?.atZero !== undefined;
    for (let block = Math.floor(Math.max(from, first) / BLOCK) * BLOCK; block < Math.min(to, last); block += BLOCK) {
      const start = Math.max(from, block);
      const size = isRelative
        ? 0
        : Math.hypot(...placeAt(path.trajectory, start * period)) / wavelength +
          Math.abs(start) * topRate(path, start, start);
      const fits = fitsKept(term).get([period, start], () =>
        fitsOf(phaseFrom(path, term, start), start, Math.min(to, block + BLOCK), size),
      );
      const atStart = phaseFrom(path, term, origin)(start);
      for (const [low, high, base, rate, curve] of fits)
        add(low, high, (low + high - 1) / 2, atStart + base, rate, curve);
    }
  }
  return pieces;
}
