import { formatQuantity } from '../../plot/axes.js';
import type { Resolution } from './resolution.js';

/** As "Spectrogram, resolving 5 ms and 200 Hz". A wavelet's holds at one frequency only, which is then named. */
export function describeResolution(method: string, { time, frequency, at }: Resolution): string {
  const where = at ? ` at ${formatQuantity(at, 'Hz', 3)}` : '';
  return `${method}, resolving ${formatQuantity(time, 's', 3)} and ${formatQuantity(frequency, 'Hz', 3)}${where}`;
}
