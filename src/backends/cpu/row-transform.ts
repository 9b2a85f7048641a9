import { LruCache } from '../../core/lru-cache.js';
import { decimationOf } from '../decimation.js';
import { fftOf, tapsOf } from '../gridding.js';
import type { Transform } from '../jobs.js';
import { type FftTables, fftTables } from './fft-tables.js';
import type { Instance, Planes } from './instance.js';

/** The kernel's least size. Shorter rows are every second or fourth bin of one this long. */
const SHORTEST = 64;
const SCRATCH_BYTES = 384;

const tables = new LruCache<FftTables>(4);

/** Room for one row of lags, and the transform of whatever is there. */
export class RowTransform {
  readonly real: number;
  readonly imag: number;
  private readonly fft: Transform;
  private readonly size: number;
  private readonly weights: number;
  private readonly steps: number;
  private readonly twiddles: number;
  private readonly scratch: number;
  /** For an even row: the transform that gives every sixteenth bin, with room for those and for the rest. */
  private readonly even?: { coarse: RowTransform; sixteenths: number; points: number };
  /** Where the bins are not the FFT's own: their taps, and room for its samples. */
  private readonly gridding?: { taps: number; samples: number };

  /** @param isEven Whether `imag` will stay zero. */
  constructor(
    private readonly instance: Instance,
    private readonly job: Transform,
    isEven = false,
  ) {
    const { heap } = instance;
    this.fft = fftOf(job);
    this.size = Math.max(SHORTEST, this.fft.size);
    const even = isEven && this.size >= 16 * SHORTEST;
    const { steps, twiddles } = tables.get([this.size, even], () => fftTables(this.size, even));
    const lags = this.size / 2 + 1;
    this.real = heap.zeros(4 * lags);
    this.imag = heap.zeros(4 * lags);
    this.weights = heap.putFloats(this.fft.weights, lags);
    this.steps = heap.putWords(steps);
    this.twiddles = heap.putFloats(twiddles);
    this.scratch = heap.reserve(SCRATCH_BYTES);
    const taps = tapsOf(job);
    if (taps) this.gridding = { taps: heap.putWords(taps), samples: this.reserveRow() };
    if (!even) return;
    const size = this.size / 16;
    const coarse = new RowTransform(instance, { size, weights: new Float64Array(size / 2 + 1).fill(1) });
    this.even = { coarse, sixteenths: coarse.reserveRow(), points: heap.reserve(2 * this.size) };
  }

  reserveRow(): number {
    return this.instance.heap.reserve(4 * Math.max(this.size, this.job.size));
  }

  /** @param lags Another's of the same size, in place of its own. */
  into(row: number, lags: Planes = this): void {
    const { gridding, fft, job } = this;
    this.fftInto(gridding?.samples ?? row, lags);
    if (gridding) this.instance.kernels.gatherBins(gridding.samples, fft.size, gridding.taps, job.size, row);
  }

  private fftInto(row: number, { real, imag }: Planes): void {
    const { size, fft, even } = this;
    const { weights, steps, twiddles, scratch } = this;
    const { kernels, heap } = this.instance;
    if (even) {
      kernels.evenTransform(real, weights, size, steps, twiddles, scratch, even.coarse.real, even.points);
      even.coarse.into(even.sixteenths);
      kernels.mirrorRow(even.points, even.sixteenths, size, row);
    } else kernels.transform(real, imag, weights, size, steps, twiddles, scratch, row);
    if (size === fft.size) return;
    const bins = heap.floats(row, size);
    for (let bin = 0; bin < fft.size; bin++) bins[bin] = bins[(bin * size) / fft.size];
  }
}

export type LagsToBins = Pick<RowTransform, 'real' | 'imag' | 'reserveRow' | 'into'>;

/** The transform of a job's rows, behind a filter that shortens them if their band is narrow. */
export function transformOf(instance: Instance, job: Transform, isEven = false): LagsToBins {
  const decimation = decimationOf(job);
  if (!decimation) return new RowTransform(instance, job, isEven);
  const { kernels, heap } = instance;
  const { stride, blocks } = decimation;
  const rest = new RowTransform(instance, decimation.rest);
  const [real, imag] = [heap.zeros(4 * blocks * stride), heap.zeros(4 * blocks * stride)];
  const [weights, filter] = [heap.putFloats(job.weights, blocks * stride), heap.putFloats(decimation.filter)];
  return {
    real,
    imag,
    reserveRow: () => rest.reserveRow(),
    into(row) {
      for (const plane of [rest.real, rest.imag]) heap.floats(plane, blocks).fill(0);
      kernels.decimate(real, isEven ? 0 : imag, weights, filter, stride, blocks, rest.real, rest.imag);
      rest.into(row);
    },
  };
}

/** The complex transform of the samples within so many lags of `middle`, as two real ones. */
export function transformFrame(
  { kernels }: Instance,
  transform: LagsToBins,
  middle: Planes,
  lags: number,
  out: Planes,
): void {
  kernels.frameLags(middle.real, middle.imag, 1, lags, transform.real, transform.imag);
  transform.into(out.real);
  kernels.frameLags(middle.imag, middle.real, -1, lags, transform.real, transform.imag);
  transform.into(out.imag);
}
