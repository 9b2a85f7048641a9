import { directTerm, firstCommon, needsQuadrature, type Path } from '../../channel/path.js';
import type { RayTable } from '../../channel/ray-table.js';
import { valuesPerRay } from '../../channel/ray-table.js';
import type { Scattered, Visit } from '../../channel/scattering/angular-power.js';
import { angularQuadrature } from '../../channel/scattering/angular-quadrature.js';
import { besselJ0 } from '../../channel/scattering/bessel.js';
import {
  correlationCurve,
  gaussianTaps,
  KNOTS_PER_WAVELENGTH,
  knotsFor,
  TAPS,
} from '../../channel/scattering/correlation-curve.js';
import { dopplerPowerOf } from '../../channel/scattering/doppler-power.js';
import { coefficientsOf } from '../../channel/scattering/models.js';
import { LruCache } from '../../core/lru-cache.js';
import { nextPowerOfTwo, TURN } from '../../core/math.js';
import { fourier } from './fourier.js';

export type Complex = [real: number, imag: number];
type Correlation = (wavelengths: number) => Complex;

/**
 * The Bessel series (25) as a sum over evenly spaced angles, which is exact once the series has died out. It starts
 * from γₘ, where the other backends start from the density, so each checks the other.
 */
function integrateSeries({ scattering, heading }: Scattered, phase: number, visit: Visit): void {
  const orders = Math.ceil(phase + 12 * Math.cbrt(phase) + 20);
  const angles = nextPowerOfTwo(2 * orders);
  const { real, imag } = coefficientsOf(scattering, orders);
  const series = new Float64Array(2 * angles);
  for (let m = 0; m < orders; m++) {
    series[2 * m] = (m === 0 ? 1 : 2) * (real[m] * Math.cos(m * heading) - imag[m] * Math.sin(m * heading));
  }
  const powers = fourier(series);
  for (let i = 0; i <= angles / 2; i++) {
    visit(Math.cos((TURN * i) / angles), (powers[2 * i] * (i === 0 || i === angles / 2 ? 1 : 2)) / angles);
  }
}

const curves = new LruCache<Float64Array>(2);

function scatteredCorrelation(scattered: Scattered, reach: number): Correlation {
  if (scattered.kind === 'isotropic') return (wavelengths) => [besselJ0(TURN * Math.abs(wavelengths)), 0];
  const knots = knotsFor(reach);
  const integrate = (phase: number, visit: Visit): void =>
    scattered.clusters || scattered.spectra
      ? dopplerPowerOf(scattered).integrate(phase, visit)
      : integrateSeries(scattered, phase, visit);
  const heights = curves.get([scattered, knots], () => correlationCurve(knots, integrate, fourier));
  const taps = new Float64Array(TAPS);
  return (wavelengths) => {
    const position = KNOTS_PER_WAVELENGTH * Math.abs(wavelengths);
    const knot = Math.floor(position);
    gaussianTaps(position - knot, taps);
    let [real, imag] = [0, 0];
    for (let tap = 0; tap < TAPS; tap++) {
      real += taps[tap] * heights[2 * (knot + tap)];
      imag += taps[tap] * heights[2 * (knot + tap) + 1];
    }
    return [real, Math.sign(wavelengths) * imag];
  };
}

export const phasor = (turns: number): Complex => [Math.cos(TURN * (turns % 1)), Math.sin(TURN * (turns % 1))];

const commonPhase = (terms: number[], first: number): number => terms.slice(first).reduce((sum, term) => sum + term, 0);

/** @param terms A path's, at one sample or across one lag. */
export function sumRays(table: RayTable, terms: number[]): Complex {
  const { values, factors } = table;
  const common = commonPhase(terms, factors);
  let [real, imag] = [0, 0];
  for (let at = 0; at < values.length; at += valuesPerRay(table)) {
    let turns = values[at + 1] + common;
    for (let term = 0; term < factors; term++) turns += values[at + 2 + term] * terms[term];
    const angle = TURN * (turns - Math.round(turns));
    real += values[at] * Math.cos(angle);
    imag += values[at] * Math.sin(angle);
  }
  return [real, imag];
}

export const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

/** Φ from the path's lag terms across a lag, whose travel is within `reach`, and from that of any other end. */
export function correlationOf(path: Path, reach: number): (across: number[], otherEnd?: Complex) => Complex {
  const { scattered, lagTerms, trajectory, power } = path;
  const { share, cosine } = path.direct;
  const quadrature = needsQuadrature(path) && angularQuadrature(scattered, reach);
  const ofDistance = quadrature || scatteredCorrelation(scattered, reach);
  const [direct, common] = [directTerm(lagTerms), firstCommon(lagTerms)];
  return (across, otherEnd) => {
    const [x, y] = across;
    const own =
      typeof ofDistance === 'function'
        ? ofDistance(trajectory.across ? Math.hypot(x, y) : x)
        : sumRays(ofDistance, [x, y]);
    let [real, imag] = otherEnd ? times(own, otherEnd) : own;
    if (share > 0) {
      const [cos, sin] = phasor(direct < 0 ? x * cosine : across[direct]);
      [real, imag] = [real + share * (cos - real), imag + share * (sin - imag)];
    }
    const value: Complex = [power * real, power * imag];
    return common === across.length ? value : times(value, phasor(commonPhase(across, common)));
  };
}
