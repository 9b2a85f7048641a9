// A vehicle that passes close by makes a line that sweeps, and in one spectrum that looks like a lump of scattered
// power. De-chirping gathers it into a few bins again, where it can be cut down to the level of its neighbours.
import { nextPowerOfTwo } from '../core/math.js';
import { fftInPlace } from '../dsp/fft.js';
import type { Planes } from '../dsp/stream.js';
import { tuneDown } from './frames.js';
import { median } from './statistics.js';

const MOST_SWEEPS = 2; // More would eat into scattered power that is made of few rays.
const SWEPT = { least: 10, most: 160, step: 3, growth: 1 / 12 }; // In bins. A line that sweeps less is still a line.
const GATHERED = 20; // Three bins over the mean of those that the sweep covered. Scattered power seldom gives so much.
const CUT = { bins: 6, neighbours: 20, ratio: 2 }; // To each side of the peak, and over the neighbours' level.

interface Dechirped {
  /** The bins that the sweep covers, with its sign. */
  swept: number;
  /** The transform, interleaved and padded to a power of two. */
  data: Float64Array;
  powers: Float64Array;
}

/** Multiplies the first `length` interleaved samples by a chirp that passes 0 Hz at their middle. */
function sweep(data: Float64Array, length: number, swept: number): void {
  const slope = -swept / length ** 2;
  tuneDown(data.subarray(0, 2 * length), { value: (-slope * (length + 1)) / 2, slope });
}

function dechirp([real, imag]: Planes, swept: number): Dechirped {
  const powers = new Float64Array(nextPowerOfTwo(real.length));
  const data = new Float64Array(2 * powers.length);
  for (let n = 0; n < real.length; n++) {
    data[2 * n] = real[n];
    data[2 * n + 1] = imag[n];
  }
  sweep(data, real.length, -swept);
  fftInPlace(data);
  for (let bin = 0; bin < powers.length; bin++) powers[bin] = data[2 * bin] ** 2 + data[2 * bin + 1] ** 2;
  return { swept, data, powers };
}

function clearestSweep(planes: Planes): (Dechirped & { peak: number }) | undefined {
  const still = dechirp(planes, 0).powers;
  const size = still.length;
  const { length } = planes[0];
  // Over three turns of the axis, so that a sum may wrap round either end.
  const below = new Float64Array(3 * size + 1);
  for (let bin = 0; bin < 3 * size; bin++) below[bin + 1] = below[bin] + still[bin % size];
  let best: (Dechirped & { peak: number }) | undefined;
  let bestRatio = GATHERED;
  const most = Math.min(SWEPT.most, length / 2);
  for (let bins = SWEPT.least; bins < most; bins += Math.max(SWEPT.step, SWEPT.growth * bins)) {
    const reach = Math.round((bins * size) / length / 2);
    for (const tried of [dechirp(planes, bins), dechirp(planes, -bins)]) {
      const { powers } = tried;
      for (let peak = 0; peak < size; peak++) {
        const level = (below[size + peak + reach + 1] - below[size + peak - reach]) / (2 * reach + 1);
        const ratio = (powers[(peak + size - 1) % size] + powers[peak] + powers[(peak + 1) % size]) / level;
        if (ratio > bestRatio) [best, bestRatio] = [{ ...tried, peak }, ratio];
      }
    }
  }
  return best;
}

export function withoutSweeps(planes: Planes, most = MOST_SWEEPS): Planes {
  const found = most > 0 && clearestSweep(planes);
  if (!found) return planes;
  const { swept, data, powers, peak } = found;
  const size = powers.length;
  const within = (reach: number): number[] =>
    Array.from({ length: 2 * reach + 1 }, (_, at) => (peak + at - reach + size) % size);
  const level = median(within(CUT.neighbours).map((bin) => powers[bin])) / Math.LN2;
  for (const bin of within(CUT.bins).filter((one) => powers[one] > CUT.ratio * level)) {
    for (const part of [0, 1]) data[2 * bin + part] *= Math.sqrt(level / powers[bin]);
  }
  // A second FFT gives the samples back in reverse.
  fftInPlace(data);
  const samples = data.map((_, at) => data[2 * ((size - (at >> 1)) % size) + (at & 1)] / size);
  sweep(samples, planes[0].length, swept);
  const [real, imag] = planes.map((plane, part) => plane.map((_, n) => samples[2 * n + part]));
  return withoutSweeps([real, imag], most - 1);
}
