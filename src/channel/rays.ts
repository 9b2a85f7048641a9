// Fading as a sum of sinusoids (Clarke, Bell System Technical Journal 47(6), 1968), with stratified angles of arrival.
import type { DoubleDouble } from '../core/double-double.js';
import { fractionOfProduct, multiply } from '../core/double-double.js';
import { bisect } from '../core/math.js';
import { SpareArrays } from '../core/spare-arrays.js';
import type { Path } from './path.js';
import { directTerm, firstCommon } from './path.js';
import { phaseAt } from './phase-terms.js';
import type { RandomKeys } from './random.js';
import { fillUniform, keysOfStream, randomKeys, shuffled, uniform } from './random.js';
import type { RayTable } from './ray-table.js';
import { emptyRays, valuesPerRay } from './ray-table.js';
import { AngularPower } from './scattering/angular-power.js';
import { GAUSSIAN_REACH, gaussianBelow } from './scattering/doppler-power.js';
import { preciseDistanceAt } from './trajectory.js';

/** Keeps each tap's random numbers apart from the others'. The first tap has those of a flat channel. */
const DRAWS_PER_TAP = 2 ** 16;

/**
 * Cosines are rounded to 32 fraction bits. The kernels then multiply them exactly, and the last bit of Math.cos, in
 * which JavaScript engines differ, cannot grow into a different phase far into a run.
 */
export const coarse = (cosine: number): number => Math.round(cosine * 2 ** 32) / 2 ** 32;

/** Gives the angle to the x axis below which a share of the scattered power arrives. */
export function anglesOf({ scattered, trajectory }: Path): (share: number) => number {
  // On a straight line, left and right are alike, so the angles are folded into half a turn.
  const unfolding = trajectory.across ? 2 : 1;
  if (scattered.kind === 'isotropic') return (share) => unfolding * Math.PI * share;
  const power = new AngularPower(scattered);
  const powerBelow = (half: number): number => power.powerWithin(half, unfolding > 1 ? half : undefined);
  return (share) => unfolding * bisect(0, Math.PI, (half) => powerBelow(half) >= share);
}

/**
 * Puts the factors for one end's travel, `step` values apart from `at` on.
 * @param shares For each ray, how much of the tap's power lies below it.
 */
type PutFactors = (shares: Float64Array, tap: number, values: Float64Array, at: number, step: number) => void;

/** sin(x)/x in powers of x², highest first. Up to a quarter turn the sine is then within 5e-14. */
const SINE = Float64Array.from([17, 15, 13, 11, 9, 7, 5, 3], (order) => {
  const factorial = Array.from({ length: order }, (_, n) => n + 1).reduce((product, n) => product * n);
  return (order % 4 === 1 ? 1 : -1) / factorial;
});

/** `coarse(Math.cos(π·share))`, in a fraction of the time. A data set draws millions. */
const putEvenCosines: PutFactors = (shares, _, values, at, step) => {
  const [a, b, c, d, e, f, g, h] = SINE;
  for (let ray = 0; ray < shares.length; ray++, at += step) {
    const x = Math.PI * (0.5 - shares[ray]);
    const s = x * x;
    // In two halves, which the processor can work on at once.
    const sum = 1 + s * (h + s * (g + s * f)) + s * s * (s * s) * (e + s * (d + s * (c + s * (b + s * a))));
    const units = 2 ** 32 * x * sum;
    const rounded = Math.floor(units + 0.5);
    values[at] = Math.abs(units - rounded) < 0.499 ? rounded / 2 ** 32 : coarse(Math.cos(Math.PI * shares[ray]));
  }
};

function factorsOf(path: Path): PutFactors {
  const [{ spectra, kind }, isRoute] = [path.scattered, path.trajectory.across !== undefined];
  if (spectra)
    return (shares, tap, values, at, step) => {
      for (const [ray, share] of shares.entries()) {
        const z = bisect(-GAUSSIAN_REACH, GAUSSIAN_REACH, (candidate) => gaussianBelow(candidate) >= share);
        values[at + ray * step] = coarse(spectra[tap].mean + spectra[tap].sigma * z);
      }
    };
  if (kind === 'isotropic' && !isRoute) return putEvenCosines;
  const angleHolding = anglesOf(path);
  return (shares, _, values, at, step) => {
    for (let ray = 0; ray < shares.length; ray++, at += step) {
      const angle = angleHolding(shares[ray]);
      values[at] = coarse(Math.cos(angle));
      if (isRoute) values[at + 1] = coarse(Math.sin(angle));
    }
  };
}

/** One of a tap's independent gains: which lot of scattered rays it has, if any, and whether the direct ray joins it in the first tap. */
export interface Stream {
  index?: number;
  direct: boolean;
}

/** Draws a channel's realizations. */
export class Realizations {
  /** A tap with fewer rays than the others leaves empty places. */
  readonly perTap: number;
  private readonly arriving: PutFactors;
  private readonly leaving?: PutFactors;
  private readonly draws: Float64Array;

  constructor(
    private readonly path: Path,
    private readonly seed: number,
    readonly scattered: number,
    private readonly spare = new SpareArrays(),
  ) {
    this.perTap = Math.max(1, scattered + Number(path.direct.share > 0));
    this.draws = new Float64Array(scattered);
    this.arriving = factorsOf(path);
    this.leaving = path.otherEnd && factorsOf(path.otherEnd);
  }

  /** The rays of so many realizations from the first, tap by tap and then stream by stream, with their phases at t = 0. */
  draw([first, count]: number[], streams: Stream[], gain: number): RayTable {
    const { path, seed, perTap } = this;
    const { shares } = path.taps;
    const table = emptyRays(count * shares.length * streams.length * perTap, firstCommon(path.terms), this.spare);
    for (let realization = first, ray = 0; realization < first + count; realization++) {
      const own = (['angle', 'phase', 'departure'] as const).map((purpose) => randomKeys(seed, realization, purpose));
      const keys = streams.map(({ index = 0 }) => own.map((each) => keysOfStream(each, index)));
      for (let tap = 0; tap < shares.length; tap++) {
        for (const [at, { index, direct }] of streams.entries()) {
          if (index !== undefined) this.putScattered(table, ray, tap, keys[at], gain);
          // It has one phase for all the antennas.
          if (direct && tap === 0 && path.direct.share > 0) this.putDirect(table, ray + this.scattered, own[1], gain);
          ray += perTap;
        }
      }
    }
    return table;
  }

  private putScattered(
    table: RayTable,
    first: number,
    tap: number,
    [angles, phases, departures]: RandomKeys[],
    gain: number,
  ): void {
    const { path, scattered, arriving, leaving } = this;
    const [{ values }, step, firstDraw] = [table, valuesPerRay(table), tap * DRAWS_PER_TAP];
    const amplitude = gain * Math.sqrt((path.taps.shares[tap] * (1 - path.direct.share)) / scattered);
    const [at, draws] = [first * step, this.draws];
    fillUniform(draws, phases, firstDraw);
    for (let ray = 0; ray < scattered; ray++) {
      values[at + ray * step] = amplitude;
      values[at + ray * step + 1] = draws[ray];
    }
    // Each ray gets an equal slice of the power. At the other end it has any one of those slices.
    fillUniform(draws, angles, firstDraw);
    for (let ray = 0; ray < scattered; ray++) draws[ray] = (ray + draws[ray]) / scattered;
    arriving(draws, tap, values, at + 2, step);
    if (!leaving) return;
    const slices = shuffled(scattered, departures, firstDraw);
    fillUniform(draws, departures, firstDraw);
    for (let ray = 0; ray < scattered; ray++) draws[ray] = (slices[ray] + draws[ray]) / scattered;
    leaving(draws, tap, values, at + (path.trajectory.across ? 4 : 3), step);
  }

  private putDirect(table: RayTable, ray: number, phases: RandomKeys, gain: number): void {
    const { direct, terms } = this.path;
    const own = directTerm(terms);
    const factors =
      own < 0 ? [direct.cosine, direct.sine].slice(0, table.factors).map(coarse) : [...Array(own).fill(0), 1];
    table.values.set([gain * Math.sqrt(direct.share), uniform(phases, -1), ...factors], ray * valuesPerRay(table));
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
  if (phases.every(([phase]) => phase === 0)) return table;
  const common = phases.slice(table.factors).reduce((sum, [phase]) => sum + phase, 0);
  const values = table.values.slice();
  for (let at = 0; at < values.length; at += valuesPerRay(table)) {
    let phase = values[at + 1] + common;
    for (let term = 0; term < table.factors; term++) phase += fractionOfProduct(phases[term], values[at + 2 + term]);
    values[at + 1] = phase - Math.floor(phase);
  }
  return { ...table, values };
}
