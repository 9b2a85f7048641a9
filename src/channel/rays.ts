// Fading as a sum of sinusoids (Clarke, Bell System Technical Journal 47(6), 1968), with stratified angles of arrival.
import type { DoubleDouble } from '../core/double-double.js';
import { fractionOf, multiply } from '../core/double-double.js';
import { bisect } from '../core/math.js';
import type { Path } from './path.js';
import { directTerm, firstCommon } from './path.js';
import { phaseAt } from './phase-terms.js';
import type { RandomKeys } from './random.js';
import { randomKeys, uniform } from './random.js';
import type { RayTable } from './ray-table.js';
import { valuesPerRay } from './ray-table.js';
import { AngularPower } from './scattering/angular-power.js';
import { preciseDistanceAt } from './trajectory.js';

/** Keeps each tap's random numbers apart from the others'. The first tap has those of a flat channel. */
const DRAWS_PER_TAP = 2 ** 16;

/**
 * Cosines are rounded to 32 fraction bits. The kernels then multiply them exactly, and the last bit of Math.cos, in
 * which JavaScript engines differ, cannot grow into a different phase far into a run.
 */
export const coarse = (cosine: number): number => Math.round(cosine * 2 ** 32) / 2 ** 32;

/** The plane waves of one tap. */
interface RaySource {
  count: number;
  /** @param keys One realization's. @param add Takes each ray, with its phase at t = 0 and its factors up to the last that is not 0. */
  draw(
    keys: Record<'angles' | 'phases', RandomKeys>,
    add: (amplitude: number, phase: number, factors: number[]) => void,
  ): void;
}

/** Gives the angle to the x axis below which a share of the scattered power arrives. */
export function anglesOf({ scattered, trajectory }: Path): (share: number) => number {
  // On a straight line, left and right are alike, so the angles are folded into half a turn.
  const unfolding = trajectory.across ? 2 : 1;
  if (scattered.kind === 'isotropic') return (share) => unfolding * Math.PI * share;
  const power = new AngularPower(scattered);
  const powerBelow = (half: number): number => power.powerWithin(half, unfolding > 1 ? half : undefined);
  return (share) => unfolding * bisect(0, Math.PI, (half) => powerBelow(half) >= share);
}

/** Each tap has so many scattered rays, and the direct ray joins the first. */
function raySourcesOf(path: Path, scattered: number): RaySource[] {
  const { direct, taps, terms, trajectory } = path;
  const angleHolding = anglesOf(path);
  const towards = (cosine: number, sine: number): number[] =>
    trajectory.across ? [coarse(cosine), coarse(sine)] : [coarse(cosine)];
  const own = directTerm(terms);
  const directFactors = own < 0 ? towards(direct.cosine, direct.sine) : [...Array(own).fill(0), 1];
  return taps.shares.map((share, tap) => {
    const hasDirect = tap === 0 && direct.share > 0;
    return {
      count: scattered + Number(hasDirect),
      draw({ angles, phases }, add) {
        for (let ray = 0, draw = tap * DRAWS_PER_TAP; ray < scattered; ray++, draw++) {
          // Each ray gets an equal slice of the power.
          const angle = angleHolding((ray + uniform(angles, draw)) / scattered);
          add(
            Math.sqrt((share * (1 - direct.share)) / scattered),
            uniform(phases, draw),
            towards(Math.cos(angle), Math.sin(angle)),
          );
        }
        if (hasDirect) add(Math.sqrt(direct.share), uniform(phases, -1), directFactors);
      },
    };
  });
}

/** Draws a channel's realizations. */
export class Realizations {
  /** A tap with fewer rays than the others leaves empty places. */
  readonly perTap: number;
  readonly perRealization: number;
  private readonly sources: RaySource[];

  constructor(
    private readonly path: Path,
    private readonly seed: number,
    readonly scattered: number,
  ) {
    this.sources = raySourcesOf(path, scattered);
    this.perTap = Math.max(1, ...this.sources.map(({ count }) => count));
    this.perRealization = this.perTap * this.sources.length;
  }

  /** The rays of `count` realizations in a row, tap by tap, with their phases at t = 0. */
  draw(first: number, count: number, gain = 1): RayTable {
    const { seed, sources, perTap, perRealization } = this;
    const factors = firstCommon(this.path.terms);
    const table = { values: new Float64Array(count * perRealization * (2 + factors)), factors };
    for (let index = 0; index < count; index++) {
      const keys = {
        angles: randomKeys(seed, first + index, 'angle'),
        phases: randomKeys(seed, first + index, 'phase'),
      };
      for (const [tap, source] of sources.entries()) {
        let ray = index * perRealization + tap * perTap;
        source.draw(keys, (amplitude, phase, own) => {
          const at = ray++ * valuesPerRay(table);
          table.values[at] = gain * amplitude;
          table.values[at + 1] = phase;
          for (let term = 0; term < own.length; term++) table.values[at + 2 + term] = own[term];
        });
      }
    }
    return table;
  }
}

/** Each phase term at sample n, in wavelengths. A range has lost most of its whole ones. */
export function termsAt(path: Path, n: number): DoubleDouble[] {
  const time = multiply([n, 0], [path.period, 0]);
  return path.terms.map((term) =>
    term.kind === 'travel'
      ? multiply(preciseDistanceAt(term.trajectory, time), [1 / path.wavelength, 0])
      : [phaseAt(path, term, time[0]), 0],
  );
}

/** The same rays, with their phases where the terms have these values. */
export function advanceRays(table: RayTable, phases: DoubleDouble[]): RayTable {
  const common = phases.slice(table.factors).reduce((sum, [phase]) => sum + phase, 0);
  const values = table.values.slice();
  for (let at = 0; at < values.length; at += valuesPerRay(table)) {
    let phase = values[at + 1] + common;
    for (let term = 0; term < table.factors; term++)
      phase += fractionOf(multiply(phases[term], [values[at + 2 + term], 0]));
    values[at + 1] = phase - Math.floor(phase);
  }
  return { ...table, values };
}
