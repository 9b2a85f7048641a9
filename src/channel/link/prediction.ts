// Linear prediction of the gain from noisy pilots, by the Wiener-Hopf equations (Kay, Estimation Theory, chapter 12).
import { TURN } from '../../core/math.js';
import { type ComplexArray, solveHermitian } from '../../dsp/cholesky.js';
import type { Path } from '../path.js';
import { rounded } from '../sampling.js';
import type { Complex } from '../scattering/spatial-correlation.js';
import { atConstantRates, type Phases, phaseRatesOf, phasesFrom, withDirectRay } from './gain-correlation.js';
import type { ScatteredCorrelation } from './scattered-correlation.js';

export type Pilots = Record<'pilots' | 'spacing' | 'horizon' | 'snrDb' | 'age', number>;
export type Errors = Record<'hold' | 'best' | 'steady', number>;

/** R = E y·yᴴ of the pilots y, newest first, and r = E y·h* with the gain h that is predicted. */
type Covariances = { among: ComplexArray; withTarget: ComplexArray };

const zeros = (length: number): ComplexArray => ({ real: new Float64Array(length), imag: new Float64Array(length) });

const difference = (a: Phases, b: Phases): Phases => ({
  travel: a.travel.map((part, axis) => part - b.travel[axis]),
  direct: a.direct - b.direct,
  common: a.common - b.common,
});

/** 1 − 2·Re wᴴr + wᴴRw. */
function meanSquareError({ real: x, imag: y }: ComplexArray, { among, withTarget }: Covariances): number {
  const size = x.length;
  let error = 1;
  for (let i = 0; i < size; i++) {
    const own = among.real[i * size + i] / 2;
    let [real, imag] = [own * x[i] - withTarget.real[i], own * y[i] - withTarget.imag[i]];
    for (let j = 0, at = i * size; j < i; j++, at++) {
      real += among.real[at] * x[j] - among.imag[at] * y[j];
      imag += among.real[at] * y[j] + among.imag[at] * x[j];
    }
    error += 2 * (x[i] * real + y[i] * imag);
  }
  return error;
}

/** Gives the three errors at any time. They are NaN where round-off is more than the noise. */
export function predictionOf(path: Path, scattered: ScatteredCorrelation, options: Pilots): (time: number) => Errors {
  const { pilots, spacing, horizon, snrDb, age } = options;
  const ratesAt = phaseRatesOf(path);
  const lastPilot = zeros(pilots);
  lastPilot.real[0] = 1;

  /** @param isStationary Whether each diagonal of R is constant. */
  function covariancesOf(phasesAfter: (later: number) => Phases, isStationary: boolean): Covariances {
    const [among, withTarget, target] = [zeros(pilots * pilots), zeros(pilots), phasesAfter(horizon)];
    const phases = Array.from({ length: pilots }, (_, pilot) => phasesAfter(-pilot * spacing));
    const between = (a: Phases, b: Phases): Complex => {
      const across = difference(a, b);
      return withDirectRay(scattered.at(across.travel), path.direct.share, across);
    };
    for (let i = 0; i < pilots; i++) {
      [withTarget.real[i], withTarget.imag[i]] = between(phases[i], target);
      among.real[i * pilots + i] = 1 + 10 ** (-snrDb / 10);
      for (let j = 0, at = i * pilots; j < i; j++, at++) {
        const earlier = at - pilots - 1;
        [among.real[at], among.imag[at]] =
          isStationary && j > 0 ? [among.real[earlier], among.imag[earlier]] : between(phases[i], phases[j]);
      }
    }
    return { among, withTarget };
  }

  return (time) => {
    const actual = covariancesOf(phasesFrom(path, time), false);
    const assumed = covariancesOf(atConstantRates(ratesAt(time - age)), true);
    const [best, steady] = [actual, assumed].map(({ among, withTarget }) =>
      meanSquareError(solveHermitian(among, withTarget), actual),
    );
    return { hold: meanSquareError(lastPilot, actual), best, steady };
  };
}

/** Clarke's spectrum is so many rms spreads wide. */
const CLARKE_WIDTH = 2 * Math.SQRT2;

/**
 * Warns where the scattered rays' spectrum is wider than the rate of the pilots. Only its width counts: a narrow beam,
 * or a satellite's common shift, folds without overlap, and is predicted as well as before.
 */
export function pilotWarnings(
  path: Path,
  scattered: ScatteredCorrelation,
  times: Float64Array,
  spacing: number,
): string[] {
  if (path.direct.share === 1) return [];
  const ratesAt = phaseRatesOf(path);
  const widths = times.map((time) => {
    const { travel } = ratesAt(time);
    const topShift = Math.hypot(...travel.slice(0, 2)) + Math.hypot(...travel.slice(2));
    return Math.min(2 * topShift, CLARKE_WIDTH * scattered.spread(travel)) / TURN;
  });
  const first = widths.findIndex((width) => width * spacing > 1);
  if (first < 0) return [];
  const widest = widths.reduce((most, width) => Math.max(most, width));
  // Rounding to three figures adds up to 0.5%.
  const longest = Number((0.995 / widest).toPrecision(3));
  return [
    `The pilots alias, first in the row at t = ${rounded(times[first])} s, so even the best predictor does poorly. ` +
      `The Doppler spectrum is up to ${rounded(widest)} Hz wide, which needs a spacing under ${longest} s.`,
  ];
}
