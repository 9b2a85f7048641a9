// Morlet's wavelets as the stages of a filter bank. Frequencies are in cycles per sample of the record.
import type { FilterStage } from '../../backends/jobs.js';
import { TURN } from '../../core/math.js';
import { PYRAMID_PASSBAND } from '../../dsp/pyramid.js';

export interface ScalogramOptions {
  /** The scalogram's wavelet has σ = cycles / 2πf. More resolve frequency better, and fewer time. Default 6. */
  cycles?: number;
}

/** How many σ a window keeps to each side. What is cut off is 6e-7 of its area, and in float64 3e-12. */
const [FAST_REACH, EXACT_REACH] = [5, 7];
/** With this many powers in each σ, what is interpolated between them is within 1e-5 of the peak. */
const POINTS_PER_SIGMA = 5;
/** A stage is filled up to a multiple of this many filters, as kernels take them, with any from the octave below it. */
const GROUP = 8;

export interface Wavelets {
  /** Rising. */
  frequencies: Float64Array;
  cycles: number;
  /** Whether low frequencies may be computed at low rates. */
  multirate: boolean;
}

export const sigmaOf = (frequency: number, cycles: number): number => cycles / (TURN * frequency);

const powerOfTwoUpTo = (most: number): number => 2 ** Math.max(0, Math.floor(Math.log2(most)));

type Rates = Pick<FilterStage, 'decimation' | 'stride'>;

function ratesFor(frequency: number, { cycles, multirate }: Wavelets): Rates {
  if (!multirate) return { decimation: 1, stride: 1 };
  const stride = powerOfTwoUpTo(sigmaOf(frequency, cycles) / POINTS_PER_SIGMA);
  // The wavelet's spectrum is a Gaussian of σ = frequency / cycles.
  const highest = frequency * (1 + FAST_REACH / cycles);
  return { decimation: Math.min(stride, powerOfTwoUpTo(PYRAMID_PASSBAND / highest)), stride };
}

/** A stage before its filters are made. It has the bins up to `end`. */
export type StageDesign = Omit<FilterStage, 'filters'> & { end: number };

export function designStages(wavelets: Wavelets): StageDesign[] {
  const { frequencies } = wavelets;
  const stages: StageDesign[] = [];
  for (let end = frequencies.length; end > 0; end = stages[0].firstBin) {
    const rates = ratesFor(frequencies[end - 1], wavelets);
    const takes = (bin: number): boolean => {
      // With one rate for all, a stage is an octave, so that short filters are not given the samples of long ones.
      if (!wavelets.multirate) return 2 * frequencies[bin] > frequencies[end - 1];
      const { stride } = ratesFor(frequencies[bin], wavelets);
      return stride === rates.stride || (stride === 2 * rates.stride && (end - bin - 1) % GROUP > 0);
    };
    let firstBin = end - 1;
    while (firstBin > 0 && takes(firstBin - 1)) firstBin--;
    stages.unshift({ ...rates, firstBin, end });
  }
  return stages;
}

/** The taps from the middle one on. */
export const lengthOf = (frequency: number, { cycles, multirate }: Wavelets): number =>
  Math.floor((multirate ? FAST_REACH : EXACT_REACH) * sigmaOf(frequency, cycles)) + 1;

/** @param gain The power that each filter gives of white noise whose samples in the record have unit variance. */
export function stageOf({ end, ...stage }: StageDesign, wavelets: Wavelets, gain: number): FilterStage {
  const { decimation, firstBin } = stage;
  const filters = Array.from(wavelets.frequencies.subarray(firstBin, end), (own) => {
    const frequency = own * decimation;
    const sigma = sigmaOf(frequency, wavelets.cycles);
    const window = new Float64Array(lengthOf(frequency, wavelets)).map((_, k) => Math.exp(-0.5 * (k / sigma) ** 2));
    const energy = 2 * window.reduce((sum, weight) => sum + weight * weight, 0) - 1;
    const scale = Math.sqrt((gain * decimation) / energy);
    return {
      real: window.map((weight, k) => scale * weight * Math.cos(TURN * frequency * k)),
      imag: window.map((weight, k) => -scale * weight * Math.sin(TURN * frequency * k)),
    };
  });
  return { ...stage, filters };
}
