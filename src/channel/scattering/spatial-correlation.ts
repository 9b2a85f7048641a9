// The scattered power's correlation across any one displacement, in float64 and with no table. It is the Bessel series
// (25) by Miller's backward recurrence (DLMF 3.6(iii)), and further out the integral over angle (22).
import { AngularPower, type Scattered } from './angular-power.js';
import { besselJ0 } from './bessel.js';
import type { Arc, Coefficients } from './lobe.js';
import { coefficientsOf } from './models.js';

export type Complex = [real: number, imag: number];

/** In radians. Only a narrow beam is still correlated further out, and that has few angles to sum. */
const LONGEST_SERIES = 65_536;
/** In terms of the series: what J₀ costs, and one angle of the integral. */
const [J0_COST, ANGLE_COST] = [50, 16];

const ordersFor = (x: number): number => Math.ceil(x + 12 * Math.cbrt(x) + 6);

/** The mean and the covariance of the unit vector towards an arrival, along and across the direction `axis`. */
interface Spread {
  axis: number;
  mean: number;
  covariance: [along: number, both: number, across: number];
}

/** Taken about the mean direction, where a narrow beam's small variance is not lost in round-off. */
function spreadOf(power: AngularPower): Spread {
  const meanOf = (of: (angle: number) => number): number => {
    let sum = 0;
    power.integrateAngles(
      () => 0,
      (angle, share) => {
        sum += share * of(angle);
      },
    );
    return sum;
  };
  const axis = Math.atan2(meanOf(Math.sin), meanOf(Math.cos));
  const versine = (angle: number): number => 2 * Math.sin((angle - axis) / 2) ** 2;
  const shortfall = meanOf(versine);
  const along = (angle: number): number => shortfall - versine(angle);
  const across = (angle: number): number => Math.sin(angle - axis);
  return {
    axis,
    mean: 1 - shortfall,
    covariance: [
      meanOf((at) => along(at) ** 2),
      meanOf((at) => along(at) * across(at)),
      meanOf((at) => across(at) ** 2),
    ],
  };
}

/** Vectors are in the mobile's axes. */
export class SpatialCorrelation {
  private readonly power: AngularPower;
  private readonly moments: Spread;
  private readonly turn: Complex;
  private coefficients?: Coefficients;

  constructor(private readonly scattered: Scattered) {
    this.power = new AngularPower(scattered);
    this.moments = spreadOf(this.power);
    const angle = scattered.heading - this.moments.axis;
    this.turn = [Math.cos(angle), Math.sin(angle)];
  }

  /** The mean of the rays' projections on a vector: for a velocity in wavelengths a second, the mean Doppler. */
  mean([x, y]: number[]): number {
    return this.moments.mean * (x * this.turn[0] - y * this.turn[1]);
  }

  /** Their standard deviation: for such a velocity, the Doppler spread. */
  spread([x, y]: number[]): number {
    const [[cos, sin], [along, both, across]] = [this.turn, this.moments.covariance];
    const [p, q] = [x * cos - y * sin, x * sin + y * cos];
    return Math.sqrt(Math.max(0, along * p * p + 2 * both * p * q + across * q * q));
  }

  /** C across a displacement in radians, which is 2π times its wavelengths. */
  at([x, y]: number[]): Complex {
    const distance = Math.hypot(x, y);
    if (this.scattered.kind === 'isotropic') return [besselJ0(distance), 0];
    // The recurrence would overflow.
    if (distance < 1e-30) return [1, 0];
    const direction = this.scattered.heading + Math.atan2(y, x);
    return distance <= LONGEST_SERIES ? this.series(distance, direction) : this.integral(distance, direction);
  }

  /** About how many terms `at` sums for it. */
  costAt([x, y]: number[]): number {
    const distance = Math.hypot(x, y);
    if (this.scattered.kind === 'isotropic') return J0_COST;
    if (distance <= LONGEST_SERIES) return J0_COST + distance;
    const phaseOver = phaseRate(distance, this.scattered.heading + Math.atan2(y, x));
    let angles = 0;
    const count = (arc: Arc): number => {
      angles += 16 + (arc.to - arc.from) * phaseOver(arc);
      return 0;
    };
    this.power.integrateAngles(count, () => {});
    return ANGLE_COST * angles;
  }

  /** J₀ + 2·Σ iᵐ·Jₘ·Re(γₘ·exp(imφ)), scaled so that J₀ + 2·Σ J₂ₘ is 1. */
  private series(x: number, direction: number): Complex {
    const orders = ordersFor(x);
    if (!this.coefficients || this.coefficients.real.length <= orders)
      this.coefficients = coefficientsOf(this.scattered.scattering, 2 * orders);
    const { real: gammaX, imag: gammaY } = this.coefficients;
    const [backX, backY] = [Math.cos(direction), -Math.sin(direction)];
    let [cos, sin] = [Math.cos(orders * direction), Math.sin(orders * direction)];
    let [above, bessel, real, imag, scale] = [0, 1e-100, 0, 0, 0];
    for (let m = orders; m > 0; m--) {
      const term = (m & 2 ? -2 : 2) * bessel * (gammaX[m] * cos - gammaY[m] * sin);
      if (m & 1) imag += term;
      else {
        real += term;
        scale += 2 * bessel;
      }
      const below = ((2 * m) / x) * bessel - above;
      above = bessel;
      bessel = below;
      const turned = cos * backX - sin * backY;
      sin = cos * backY + sin * backX;
      cos = turned;
    }
    return [(real + bessel) / (scale + bessel), imag / (scale + bessel)];
  }

  private integral(x: number, direction: number): Complex {
    let [real, imag] = [0, 0];
    this.power.integrateAngles(phaseRate(x, direction), (angle, power) => {
      const phase = x * Math.cos(angle - direction);
      real += power * Math.cos(phase);
      imag += power * Math.sin(phase);
    });
    return [real, imag];
  }
}

/** The most that x·cos(β − direction) changes for each radian of an arc. Near the line of travel that is little. */
function phaseRate(x: number, direction: number): (arc: Arc) => number {
  return ({ from, to }) => x * Math.min(1, Math.abs(Math.sin((from + to) / 2 - direction)) + (to - from) / 2);
}
