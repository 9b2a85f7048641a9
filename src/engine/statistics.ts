import type { Channel } from '../channel/channel.js';
import { type DopplerMoments, momentsAt } from '../channel/moments.js';
import { AngularPower } from '../channel/scattering/angular-power.js';
import type { Coefficients } from '../channel/scattering/lobe.js';
import type { Scattering } from '../channel/scattering/models.js';
import { coefficientsOf } from '../channel/scattering/models.js';
import { scatteringSchema } from '../channel/schema.js';
import { limits } from '../core/limits.js';
import { check, integerIn, numberList } from '../core/schema.js';
import type { Grid } from './options.js';
import { ChannelGrid } from './plans/grid.js';

const LONGEST_LIST = limits.cellsInMemory / 32;

/** The rows of a result that has a few values for each time. */
export function tableGrid(channel: Channel, options: Grid): ChannelGrid {
  const grid = new ChannelGrid(channel, options);
  check(integerIn(1, LONGEST_LIST), grid.rows, 'grid.rows');
  return grid;
}

/**
 * Mean Doppler, Doppler spread and coherence time, at each of the grid's rows.
 * @example
 * const { times, dopplerSpread } = dopplerMoments(channel, { rows: 5, duration: 4 });
 */
export function dopplerMoments(channel: Channel, options: Grid = {}): DopplerMoments & { warnings: string[] } {
  const grid = tableGrid(channel, options);
  return { ...momentsAt(grid.path, grid.times()), warnings: grid.rowWarnings() };
}

/** Ψ(β), in power per radian, at each angle. */
export function angularDensity(scattering: Scattering | undefined, angles: ArrayLike<number>): Float64Array {
  const power = new AngularPower({
    scattering: check(scatteringSchema, scattering ?? { kind: 'isotropic' }, 'scattering'),
    heading: 0,
  });
  const checked = check(numberList({ longest: LONGEST_LIST, min: -1e6, max: 1e6 }), angles, 'angles');
  return Float64Array.from(checked, (angle) => power.densityAt(angle));
}

/** γₘ for m = 0..maxOrder. γ₋ₘ is its conjugate. */
export function angularCoefficients(scattering: Scattering, maxOrder: number): Coefficients {
  const count = check(integerIn(0, LONGEST_LIST), maxOrder, 'maxOrder') + 1;
  return coefficientsOf(check(scatteringSchema, scattering, 'scattering'), count);
}
