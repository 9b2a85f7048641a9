// The inverse of a masked STFT by weighted overlap-add, which gives the signal whose own STFT is nearest to the masked
// cells (Griffin and Lim, IEEE Trans. ASSP 32(2), 1984).
import type { Target } from '../../backends/work.js';
import type { FloatArray } from '../../core/results.js';
import type { Band } from '../../dsp/band.js';
import { fftInPlace } from '../../dsp/fft.js';

export interface MaskedFrame {
  /** The sample at its middle. */
  instant: number;
  /** Real and imaginary, from −½ cycle per sample up, and scaled to power per cycle. */
  cells: FloatArray[];
  mask: Band[];
}

export class OverlapAdd {
  private readonly data: Float64Array;
  /** The synthesis window from −maxLag to maxLag. */
  private readonly weights: Float64Array;

  /**
   * @param half The analysis window from its middle out.
   * @param gain On all that is added.
   */
  constructor(
    half: Float64Array,
    private readonly bins: number,
    hop: number,
    gain: number,
  ) {
    const window = new Float64Array(2 * half.length - 1).map((_, at) => half[Math.abs(at - half.length + 1)]);
    const overlap = new Float64Array(hop);
    for (const [at, weight] of window.entries()) overlap[at % hop] += weight ** 2;
    const scale = (gain * Math.sqrt(overlap.reduce((sum, energy) => sum + energy))) / bins;
    this.weights = window.map((weight, at) => (scale * weight) / overlap[at % hop]);
    this.data = new Float64Array(2 * bins);
  }

  /** Adds what the frames give of the target's samples. With one plane those are real. */
  add(frames: MaskedFrame[], target: Target): void {
    const isReal = target.planes.length === 1;
    // Two real frames share a transform, as its real and its imaginary part.
    for (let at = 0; at < frames.length; at += isReal ? 2 : 1) {
      const together = frames.slice(at, at + (isReal ? 2 : 1));
      this.data.fill(0);
      for (const [part, { cells, mask }] of together.entries()) {
        for (const [low, high] of mask) {
          this.gather(cells, low, high, part);
          if (isReal) this.gather(cells, -high, -low, part);
        }
      }
      fftInPlace(this.data);
      for (let part = 0; part < (isReal ? together.length : 2); part++)
        this.spread(part, together[isReal ? part : 0].instant - target.first, target.planes[isReal ? 0 : part]);
    }
  }

  /** Takes in a band's cells, times i if `part` is 1. A bin on its edge counts by the share that lies inside. */
  private gather([real, imag]: FloatArray[], low: number, high: number, part: number): void {
    const { data, bins } = this;
    const [from, to] = [low * bins, high * bins];
    for (let bin = Math.round(from), last = Math.round(to); bin <= last; bin++) {
      const share = Math.min(to, bin + 0.5) - Math.max(from, bin - 0.5);
      const cell = (bin + (bins >> 1)) & (bins - 1);
      // With its bins in reverse, the forward transform is the inverse.
      const at = 2 * (-bin & (bins - 1));
      data[at] += share * (part ? -imag[cell] : real[cell]);
      data[at + 1] += share * (part ? real[cell] : imag[cell]);
    }
  }

  private spread(part: number, middle: number, plane: FloatArray): void {
    const { data, weights, bins } = this;
    const maxLag = weights.length >> 1;
    for (let k = Math.max(-maxLag, -middle), last = Math.min(maxLag, plane.length - 1 - middle); k <= last; k++)
      plane[middle + k] += weights[maxLag + k] * data[2 * (k & (bins - 1)) + part];
  }
}
