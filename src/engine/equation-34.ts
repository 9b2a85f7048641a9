import type { Channel } from '../channel/channel.js';
import { momentsAt } from '../channel/moments.js';
import { compileChannel, hasGeometry, isSteady } from '../channel/path.js';
import { InputError } from '../core/errors.js';
import { refuse } from '../core/schema.js';
import { formatQuantity } from '../plot/axes.js';

/** f_D at each time. It refuses a channel whose closed form is not the paper's equation 34. */
export function dopplerOfEquation34(channel: Channel, times: number[]): Float64Array {
  const path = compileChannel(channel);
  const { kind = 'isotropic' } = channel.scattering ?? {};
  const other =
    (kind !== 'isotropic' && `scattering of the kind ${kind}`) ||
    (path.scattered.kind !== 'isotropic' && 'a multipath with Doppler spectra of its own') ||
    (path.direct.share > 0 && 'a line of sight') ||
    (hasGeometry(path) && 'a route or a transmitter') ||
    (!isSteady(path) && 'a speed profile');
  if (other)
    throw new InputError(
      `Equation 34 is for isotropic scattering at a constant acceleration, but this channel has ${other}. Compare it with the closed form.`,
    );
  const { maxDoppler } = momentsAt(path, Float64Array.from(times));
  const limit = 1 / (4 * Math.max(...maxDoppler));
  if (path.period > limit)
    refuse(
      'samplePeriod',
      path.period,
      `under ${formatQuantity(limit, 's')}, since equation 34 does not hold for a spectrum that aliases`,
    );
  return maxDoppler;
}
