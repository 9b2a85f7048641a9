import { describedAs } from '../../core/description.js';
import type { Coefficients, Lobe, ScatteringModel } from './lobe.js';
import { gaussian } from './models/gaussian.js';
import { isotropic } from './models/isotropic.js';
import { laplacian } from './models/laplacian.js';
import { sector } from './models/sector.js';
import { table } from './models/table.js';
import { vonMises } from './models/von-mises.js';

const MODELS = [isotropic, vonMises, sector, gaussian, laplacian, table] as const;

type Single = Parameters<(typeof MODELS)[number]['lobe']>[0];
export type Cluster = { weight: number; scattering: Scattering };

/** How the arriving power is spread over angle, in radians. `none`, which only a channel takes, leaves the direct ray alone. */
export type Scattering = Single | { kind: 'mixture'; clusters: Cluster[] } | { kind: 'none' };

export const SCATTERING_MODELS: readonly ScatteringModel<Single>[] = MODELS;

/** The scattering as lobes, with shares of the power that sum to 1. */
export function lobesOf(scattering: Scattering, share = 1): { lobe: Lobe; share: number }[] {
  if (scattering.kind !== 'mixture')
    return [{ share, lobe: describedAs(SCATTERING_MODELS, scattering.kind).lobe(scattering as Single) }];
  const total = scattering.clusters.reduce((sum, { weight }) => sum + weight, 0);
  return scattering.clusters.flatMap((cluster) => lobesOf(cluster.scattering, (share * cluster.weight) / total));
}

export function coefficientsOf(scattering: Scattering, count: number): Coefficients {
  const sum = { real: new Float64Array(count), imag: new Float64Array(count) };
  for (const { lobe, share } of lobesOf(scattering)) {
    const { real, imag } = lobe.coefficients(count);
    for (let m = 0; m < count; m++) {
      sum.real[m] += share * real[m];
      sum.imag[m] += share * imag[m];
    }
  }
  return sum;
}
