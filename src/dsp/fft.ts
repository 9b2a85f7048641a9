// The FFT (Cooley and Tukey, Math. Comp. 19(90), 1965) in float64,
// for set-up work, the estimator and the reference. The kernels have their own.
import { LruCache } from '../core/lru-cache.js';
import { TURN } from '../core/math.js';

type Tables = Record<'roots' | 'work', Float64Array>;

const LONGEST_KEPT = 2 ** 19;
const tables = new LruCache<Tables>(3);

/** Σ x[n]·exp(−2πi·jn/N) in place, on N interleaved complex values. N is a power of two. */
export function fftInPlace(data: Float64Array): void {
  const { length } = data;
  const make = (): Tables => ({
    roots: data.map((_, at) => (at & 1 ? Math.sin : Math.cos)((-2 * TURN * (at >> 1)) / length)),
    work: data.slice(),
  });
  const { roots, work } = length > LONGEST_KEPT ? make() : tables.get(length, make);
  // Stockham's passes of radix 4, from one array to the other, which need no reordering.
  let [from, to, stride] = [data, work, 2];
  for (const quarter = length / 4; stride <= quarter; stride *= 4) {
    for (let block = 0; block < quarter; block += stride) {
      for (let at = block, out = 4 * block; at < block + stride; at += 2, out += 2) {
        const b = at + quarter;
        const c = b + quarter;
        const d = c + quarter;
        const sumX = from[at] + from[c];
        const sumY = from[at + 1] + from[c + 1];
        const gapX = from[at] - from[c];
        const gapY = from[at + 1] - from[c + 1];
        const oddX = from[b] + from[d];
        const oddY = from[b + 1] + from[d + 1];
        const turnedX = from[b + 1] - from[d + 1];
        const turnedY = from[d] - from[b];
        to[out] = sumX + oddX;
        to[out + 1] = sumY + oddY;
        putTurned(to, out + stride, gapX + turnedX, gapY + turnedY, roots, block);
        putTurned(to, out + 2 * stride, sumX - oddX, sumY - oddY, roots, 2 * block);
        putTurned(to, out + 3 * stride, gapX - turnedX, gapY - turnedY, roots, 3 * block);
      }
    }
    [from, to] = [to, from];
  }
  if (stride === length) data.set(from);
  // An odd power of two leaves a pass of radix 2.
  else
    for (let at = 0; at < stride; at++) {
      const other = from[at + stride];
      data[at + stride] = from[at] - other;
      data[at] = from[at] + other;
    }
}

function putTurned(to: Float64Array, at: number, x: number, y: number, roots: Float64Array, root: number): void {
  to[at] = x * roots[root] - y * roots[root + 1];
  to[at + 1] = x * roots[root + 1] + y * roots[root];
}
