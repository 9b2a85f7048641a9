// A record that stops abruptly has a click at each end, which lies in every band. Carried on by linear prediction, it has none.
import { defineStream, newPlanes, type Planes, readStream, type Stream, slicePlanes } from './stream.js';

const HIGHEST_ORDER = 32;
/** A prediction that grows to this many times the samples that it comes from has run away. */
const RUNAWAY = 2;

type Complex = [real: number, imag: number];

/**
 * The prediction-error filter of each order from 0 up, by Burg's method, which keeps them stable.
 * In each, Σ a[k]·x[n − k] is the error and a[0] is 1.
 */
function burg(samples: Planes, highest: number): Complex[][] {
  const [forwardX, forwardY, backX, backY] = [...samples, ...samples].map((plane) => Float64Array.from(plane));
  const filters: Complex[][] = [[[1, 0]]];
  for (let order = 1; order <= highest; order++) {
    let [x, y, energy] = [0, 0, 0];
    for (let n = order, m = 0; n < forwardX.length; n++, m++) {
      x += forwardX[n] * backX[m] + forwardY[n] * backY[m];
      y += forwardY[n] * backX[m] - forwardX[n] * backY[m];
      energy += forwardX[n] ** 2 + forwardY[n] ** 2 + backX[m] ** 2 + backY[m] ** 2;
    }
    if (energy === 0) break;
    [x, y] = [(-2 * x) / energy, (-2 * y) / energy];
    for (let n = order, m = 0; n < forwardX.length; n++, m++) {
      const fx = forwardX[n];
      const fy = forwardY[n];
      forwardX[n] += x * backX[m] - y * backY[m];
      forwardY[n] += x * backY[m] + y * backX[m];
      backX[m] += x * fx + y * fy;
      backY[m] += x * fy - y * fx;
    }
    const lower: Complex[] = [...filters[order - 1], [0, 0]];
    filters.push(
      lower.map(([real, imag], k) => {
        const [otherX, otherY] = lower[order - k];
        return [real + x * otherX + y * otherY, imag + y * otherX - x * otherY];
      }),
    );
  }
  return filters;
}

function continued(samples: Planes, filter: Complex[], count: number): Planes {
  const order = filter.length - 1;
  const [real, imag] = newPlanes(Float64Array, order + count);
  real.set(samples[0].subarray(samples[0].length - order));
  imag.set(samples[1].subarray(samples[1].length - order));
  for (let n = order; n < real.length; n++) {
    for (let k = 1; k <= order; k++) {
      real[n] -= filter[k][0] * real[n - k] - filter[k][1] * imag[n - k];
      imag[n] -= filter[k][0] * imag[n - k] + filter[k][1] * real[n - k];
    }
  }
  return slicePlanes([real, imag], order, count);
}

function peakOf([real, imag]: Planes): number {
  let most = 0;
  for (let n = 0; n < real.length; n++) most = Math.max(most, real[n] ** 2 + imag[n] ** 2);
  return Math.sqrt(most);
}

/** The `count` samples that follow these. What cannot be predicted, such as noise, fades to zero. */
function predict(samples: Planes, count: number): Planes {
  const filters = burg(samples, Math.min(HIGHEST_ORDER, Math.floor(samples[0].length / 4)));
  const most = RUNAWAY * peakOf(samples);
  for (let order = filters.length - 1; ; order >>= 1) {
    const predicted = continued(samples, filters[order], count);
    if (order === 0 || peakOf(predicted) <= most) return predicted;
  }
}

const reversed = (planes: Planes): Planes => [planes[0].reverse(), planes[1].reverse()];

/**
 * The record with `count` more samples at each end, so that its own first is sample `count`.
 * @param fitted How many of the nearest samples they are predicted from.
 */
export function withPredictedEnds(record: Stream, count: number, fitted: number): Stream {
  const [length, end] = [Math.min(fitted, record.to), count + record.to];
  let before: Planes | undefined;
  let after: Planes | undefined;
  return defineStream({ ...record, from: 0, to: end + count }, async (first, planes) => {
    const last = first + planes[0].length;
    const copy = (predicted: Planes, start: number): void => {
      const at = Math.max(first, start);
      for (const [part, plane] of predicted.entries())
        planes[part].set(plane.subarray(at - start, last - start), at - first);
    };
    await record.fill(first - count, planes);
    if (first < count) {
      before ??= reversed(predict(reversed(await readStream(record, 0, length)), count));
      copy(before, 0);
    }
    if (last > end) {
      after ??= predict(await readStream(record, record.to - length, length), count);
      copy(after, end);
    }
  });
}
