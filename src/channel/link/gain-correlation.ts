// The correlation of the gain at the carrier between any two times, which need not be samples.
import { lastAtMost, TURN } from '../../core/math.js';
import { instantsOf } from '../doppler.js';
import { endsOf, type Path, rangeOf } from '../path.js';
import type { Complex } from '../scattering/spatial-correlation.js';
import { accelerationOf, distanceAt, placeAt, speedAt, type Trajectory, velocityAt } from '../trajectory.js';
import type { Travel } from './scattered-correlation.js';

/** In radians, or radians a second: the mobile's travel, the direct ray's phase, and the phase that every ray shares. */
export interface Phases {
  travel: Travel;
  direct: number;
  common: number;
}

/** Metres covered from `time` on. Within a segment nothing is subtracted, so it is as exact late in a run as early. */
function distanceFrom(trajectory: Trajectory, time: number): (later: number) => number {
  const segment = lastAtMost(trajectory.knots, time);
  const [speed, acceleration] = [speedAt(trajectory, time), accelerationOf(trajectory, segment)];
  const [from, to] = [trajectory.knots[segment] ?? -Infinity, trajectory.knots[segment + 1] ?? Infinity];
  const start = distanceAt(trajectory, time);
  return (later) =>
    time + later >= from && time + later <= to
      ? later * (speed + (acceleration * later) / 2)
      : distanceAt(trajectory, time + later) - start;
}

/** The phases along the true motion, so many seconds after `time`, counted from there. */
export function phasesFrom(path: Path, time: number): (later: number) => Phases {
  const { trajectory, direct, transmitter, wavelength } = path;
  const wavenumber = TURN / wavelength;
  const along = distanceFrom(trajectory, time);
  const across = trajectory.across && distanceFrom(trajectory.across, time);
  const [range, [east, north]] = [rangeOf(path), placeAt(trajectory, time)];
  const start = range?.distance([east, north], time, 0) ?? 0;
  const otherEnd = path.otherEnd && phasesFrom(path.otherEnd, time);
  return (later) => {
    const [x, y] = [along(later), across?.(later) ?? 0];
    const nearer = range ? start - range.distance([east + x, north + y], time, later) : 0;
    const isMast = transmitter?.affects === 'direct';
    return {
      travel: [wavenumber * x, wavenumber * y, ...(otherEnd?.(later).travel ?? [])],
      direct: wavenumber * (isMast ? nearer : x * direct.cosine + y * direct.sine),
      common: isMast ? 0 : wavenumber * nearer,
    };
  };
}

/** How fast the phases change at each time. */
export function phaseRatesOf(path: Path): (time: number) => Phases {
  const [instantAt, wavenumber] = [instantsOf(path), TURN / path.wavelength];
  return (time) => {
    const { direct, shift } = instantAt(time);
    const velocities = endsOf(path).flatMap(({ trajectory }) => velocityAt(trajectory, time));
    return { travel: velocities.map((rate) => wavenumber * rate), direct: TURN * direct, common: TURN * shift };
  };
}

/** The phases so many seconds on, if their rates stayed as they are. */
export const atConstantRates =
  ({ travel, direct, common }: Phases) =>
  (later: number): Phases => ({
    travel: travel.map((rate) => rate * later),
    direct: direct * later,
    common: common * later,
  });

/** Φ, from the scattered rays' C and the direct ray's share of the power, across these phases. */
export function withDirectRay([real, imag]: Complex, share: number, { direct, common }: Phases): Complex {
  const x = real + (share && share * (Math.cos(direct) - real));
  const y = imag + (share && share * (Math.sin(direct) - imag));
  if (common === 0) return [x, y];
  const [cos, sin] = [Math.cos(common), Math.sin(common)];
  return [x * cos - y * sin, x * sin + y * cos];
}
