// Rice's level-crossing rate (Bell System Technical Journal 27(1), 1948), for a direct ray at any Doppler shift.
// It depends on the rates of the phases at one instant alone, so it is exact under any acceleration.
import { TURN } from '../../core/math.js';
import type { Path } from '../path.js';
import { NEGLIGIBLE } from '../scattering/lobe.js';
import { integrateArc } from '../scattering/quadrature.js';
import { phaseRatesOf } from './gain-correlation.js';
import type { ScatteredCorrelation } from './scattered-correlation.js';

/** One value for each time. */
export interface LevelCrossings {
  /** Seconds. */
  times: Float64Array;
  /** How often the envelope rises through the level, per second. */
  crossingRate: Float64Array;
  /** The mean time under the level, in seconds. */
  fadeDuration: Float64Array;
}

const PANELS = 8;
/** Past this, exp(−y²) is nothing in float64, and erf y is 1. */
const FAR_TAIL = 6.5;

function integral(edges: number[], density: (x: number) => number): number {
  let sum = 0;
  for (let at = 1; at < edges.length; at++) {
    integrateArc({ from: edges[at - 1], to: edges[at], density }, 0, (_, part) => {
      sum += part;
    });
  }
  return sum;
}

const evenEdges = (from: number, to: number): number[] =>
  Array.from({ length: PANELS + 1 }, (_, at) => from + ((to - from) * at) / PANELS);

/** exp(−y²) + √π·y·erf y for y ≥ 0, by the series whose terms are all positive (DLMF 7.6.2). */
function meanSlope(y: number): number {
  if (y > FAR_TAIL) return Math.sqrt(Math.PI) * y;
  let sum = 1;
  for (let odd = 3, term = 2 * y * y; term > 1e-17 * sum; odd += 2) {
    sum += term;
    term *= (2 * y * y) / odd;
  }
  return sum * Math.exp(-y * y);
}

/** The mean over half a turn of exp(b·(cos u − 1))·meanSlope(a·sin u). With a = 0 it is exp(−b)·I₀(b). */
function meanOverPhase(a: number, b: number): number {
  const reach = 2 * Math.asin(Math.min(1, Math.sqrt(NEGLIGIBLE / (2 * b))));
  // The slope bends within a few times 1/a of each end.
  const bends = [2 / a, FAR_TAIL / a].flatMap((u) => [u, Math.PI - u]).filter((u) => u > 0 && u < reach);
  const edges = [...evenEdges(0, reach), ...bends].sort((low, high) => low - high);
  return integral(edges, (u) => Math.exp(-2 * b * Math.sin(u / 2) ** 2) * meanSlope(a * Math.sin(u))) / Math.PI;
}

/**
 * Rice's distribution at one level. Amplitudes are in units of the scattered rms. Under a strong direct ray the rate and
 * the time in fades both underflow, so both are kept without their factor exp(−gap²), and the duration stays right.
 */
export class RiceLevel {
  private readonly direct: number;
  private readonly level: number;
  private readonly gap: number;
  /** The probability of being under the level, over exp(−gap²). */
  private readonly below: number;

  /** @param share The direct ray's, of the power. @param amplitude The level over the rms. */
  constructor(share: number, amplitude: number) {
    const [direct, level] = [Math.sqrt(share / (1 - share)), amplitude / Math.sqrt(1 - share)];
    const short = Math.max(0, direct - level);
    const top = Math.min(level, direct + FAR_TAIL);
    const depth = top - direct + Math.hypot(short, FAR_TAIL);
    const mass = integral(evenEdges(0, Math.min(top, depth)), (under) => {
      const r = top - under;
      const exponent = short > 0 ? under * (under + 2 * short) : (r - direct) ** 2;
      return 2 * r * Math.exp(-exponent) * meanOverPhase(0, 2 * r * direct);
    });
    [this.direct, this.level, this.gap] = [direct, level, level - direct];
    this.below = short > 0 ? mass : mass * Math.exp(this.gap ** 2);
  }

  /** The rate over exp(−gap²), for each hertz of spread. @param offset The direct ray's from the mean, in spreads. */
  scaledRate(offset: number): number {
    const { direct, level } = this;
    return 2 * Math.sqrt(Math.PI) * level * meanOverPhase(direct * Math.abs(offset), 2 * level * direct);
  }

  crossingsAt(times: Float64Array, scaledRates: Float64Array): LevelCrossings {
    return {
      times,
      crossingRate: scaledRates.map((rate) => rate * Math.exp(-(this.gap ** 2))),
      fadeDuration: scaledRates.map((rate) => this.below / rate),
    };
  }
}

/** Gives the scaled rate at any time. */
export function scaledRateOf(path: Path, scattered: ScatteredCorrelation, rice: RiceLevel): (time: number) => number {
  const ratesAt = phaseRatesOf(path);
  let [lastOffset, perHertz] = [0, rice.scaledRate(0)];
  return (time) => {
    const { travel, direct } = ratesAt(time);
    const spread = scattered.spread(travel);
    if (spread === 0) return 0;
    const offset = path.direct.share && Math.abs(direct - scattered.mean(travel)) / spread;
    // On a straight line it changes only by round-off.
    if (Math.abs(offset - lastOffset) > 1e-13 * offset) [lastOffset, perHertz] = [offset, rice.scaledRate(offset)];
    return (perHertz * spread) / TURN;
  };
}
