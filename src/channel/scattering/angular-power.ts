import { lastAtMost, TURN } from '../../core/math.js';
import type { Clusters } from '../clusters/directions.js';
import type { Arc } from './lobe.js';
import { lobesOf, type Scattering } from './models.js';
import { integrateArc } from './quadrature.js';

/** The scattered power as a mobile with this heading meets it. Where it is `isotropic`, C is J₀ and needs no table. */
export interface Scattered {
  kind: 'isotropic' | 'directed';
  scattering: Scattering;
  heading: number;
  /** In place of the scattering: what the first pair of antennas hears of a clustered delay line, or each ionospheric tap. */
  clusters?: Clusters;
  spectra?: GaussianSpectrum[];
}

/** Its mean and its standard deviation are shares of the largest Doppler shift. */
export type GaussianSpectrum = Record<'share' | 'mean' | 'sigma', number>;

/** Hears one direction of arrival: the cosine of its angle to the heading, and its power. */
export type Visit = (cosine: number, power: number) => void;

/** Cubic pieces of the cumulative power. This many hold it within about 1e-9. */
const CELLS_PER_LOBE = 1024;

/** One lobe's density and cumulative power, scaled to its share and continued round the circle. */
class ScaledLobe {
  readonly scale: number;
  private readonly starts: number[];
  private cells?: { starts: number[]; cubics: number[]; total: number };

  constructor(
    readonly arcs: Arc[],
    private readonly share: number,
  ) {
    let total = 0;
    for (const arc of arcs) {
      integrateArc(arc, 0, (_, power) => {
        total += power;
      });
    }
    this.scale = share / total;
    this.starts = arcs.map(({ from }) => from);
  }

  densityAt(angle: number): number {
    const wrapped = angle - TURN * this.turnsTo(angle);
    const arc = this.arcs[Math.max(0, lastAtMost(this.starts, wrapped))];
    return wrapped <= arc.to + 1e-14 ? this.scale * arc.density(wrapped) : 0;
  }

  powerUpTo(angle: number): number {
    this.cells ??= this.tabulate();
    const { starts, cubics, total } = this.cells;
    const turns = this.turnsTo(angle);
    const wrapped = angle - TURN * turns;
    const cell = Math.max(0, lastAtMost(starts, wrapped));
    const [x, at] = [wrapped - starts[cell], 4 * cell];
    return (
      this.share * (turns + (cubics[at] + x * (cubics[at + 1] + x * (cubics[at + 2] + x * cubics[at + 3]))) / total)
    );
  }

  private turnsTo(angle: number): number {
    return Math.floor((angle - this.starts[0]) / TURN);
  }

  /** Each cubic integrates the parabola through the density at its cell's ends and middle. */
  private tabulate(): { starts: number[]; cubics: number[]; total: number } {
    const starts: number[] = [];
    const cubics: number[] = [];
    const perArc = Math.ceil(CELLS_PER_LOBE / this.arcs.length);
    let total = 0;
    for (const { from, to, density } of this.arcs) {
      const width = (to - from) / perArc;
      for (let cell = 0; cell < perArc; cell++) {
        const start = from + cell * width;
        const [a, b, c] = [density(start), density(start + width / 2), density(start + width)];
        starts.push(start);
        cubics.push(total, a, (4 * b - 3 * a - c) / (2 * width), (2 * (a - 2 * b + c)) / (3 * width * width));
        total += (width * (a + 4 * b + c)) / 6;
      }
    }
    starts.push(this.arcs[this.arcs.length - 1].to);
    cubics.push(total, 0, 0, 0);
    return { starts, cubics, total };
  }
}

/** The scattered power Ψ, of total 1. */
export class AngularPower {
  private readonly lobes: ScaledLobe[];
  private readonly heading: number;

  constructor({ scattering, heading }: Omit<Scattered, 'kind'>) {
    this.lobes = lobesOf(scattering).map(({ lobe, share }) => new ScaledLobe(lobe.arcs, share));
    this.heading = heading;
  }

  densityAt(angle: number): number {
    return this.lobes.reduce((sum, lobe) => sum + lobe.densityAt(angle), 0);
  }

  /** The power that arrives within `offset` of the heading, on either side. */
  powerWithin(offset: number, heading = this.heading): number {
    let sum = 0;
    for (const lobe of this.lobes) sum += lobe.powerUpTo(heading + offset) - lobe.powerUpTo(heading - offset);
    return sum;
  }

  /** Visits directions whose weighted sum of exp(ix·cosine) is C(x), for any |x| up to `phase`. */
  integrate(phase: number, visit: Visit): void {
    this.integrateAngles(
      () => phase,
      (angle, power) => visit(Math.cos(angle - this.heading), power),
    );
  }

  /** Visits angles on the ground. `phaseOver` gives the most that a phase turns for each radian of an arc. */
  integrateAngles(phaseOver: (arc: Arc) => number, visit: (angle: number, power: number) => void): void {
    for (const { arcs, scale } of this.lobes) {
      for (const arc of arcs) integrateArc(arc, phaseOver(arc), (angle, power) => visit(angle, scale * power));
    }
  }
}
