// The trapezoid rule over the angle of arrival, which gives the scattered correlation across any chord of a route.

import { LruCache } from '../../core/lru-cache.js';
import { TURN } from '../../core/math.js';
import { firstPairOf } from '../clusters/directions.js';
import type { RayTable } from '../ray-table.js';
import type { Scattered } from './angular-power.js';
import { coefficientsOf } from './models.js';

const quadratures = new LruCache<RayTable>(2);

/**
 * Evenly spaced rays, with factors for x and y, whose sum is that correlation up to `reach` wavelengths. Their
 * amplitudes are the density's Fourier series, cut off where the Bessel series (25) has died out, which makes that exact.
 * It takes about 6 rays per wavelength for a smooth density, and twice that for one with corners. A clustered delay line
 * is a sum of rays as it is, with thousands of directions.
 */
export function angularQuadrature({ scattering, clusters }: Scattered, reach: number): RayTable {
  if (clusters) return firstPairOf(clusters).arrivals;
  // Rounded up, so that one serves while the speed changes a little.
  const orders = 64 * Math.ceil((TURN * reach + 12 * Math.cbrt(TURN * reach) + 20) / 64);
  return quadratures.get([scattering, orders], () => {
    const { real, imag } = coefficientsOf(scattering, orders);
    let kept = orders;
    while (Math.hypot(real[kept - 1], imag[kept - 1]) < 1e-13) kept--;
    const count = orders + kept;
    const rays: number[] = [];
    for (let ray = 0; ray < count; ray++) {
      const [cos, sin] = [Math.cos((TURN * ray) / count), Math.sin((TURN * ray) / count)];
      let [x, y] = [0, 0];
      for (let m = kept - 1; m >= 0; m--) [x, y] = [x * cos - y * sin + real[m], x * sin + y * cos + imag[m]];
      if (Math.abs(2 * x - 1) > 1e-11) rays.push((2 * x - 1) / count, 0, cos, sin);
    }
    return { values: Float64Array.from(rays), factors: 2 };
  });
}
