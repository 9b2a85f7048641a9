// Morlet's wavelets as the stages of a filter bank. Frequencies are in cycles per sample of the record.
import { FILTER_GROUP } from '../../backends/filter-bank.js';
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
/**
 * A band under this many σ of the wavelet's spectrum wide may hold only the skirts of two tones, and their fast beat.
 * It gets twice as many powers, and whole windows.
 */
const NARROW_BAND = 8;

export interface Wavelets {
  /** Rising. */
  frequencies: Float64Array;
  cycles: number;
  /** Whether low frequencies may be computed at low rates. */
  multirate: boolean;
}

export const sigmaOf = (frequency: number, cycles: number): number => cycles / (TURN * frequency);

const powerOfTwoUpTo = (most: number): number => 2 ** Math.max(0, Math.floor(Math.log2(most)));

const isNarrow = ({ frequencies, cycles }: Wavelets): boolean =>
  cycles * Math.log(frequencies[frequencies.length - 1] / frequencies[0]) < NARROW_BAND;

type Rates = Pick<FilterStage, 'decimation' | 'stride'>;

function ratesFor(frequency: number, wavelets: Wavelets): Rates {
  const { cycles, multirate } = wavelets;
  if (!multirate) return { decimation: 1, stride: 1 };
  const stride = powerOfTwoUpTo(sigmaOf(frequency, cycles) / POINTS_PER_SIGMA / (isNarrow(wavelets) ? 2 : 1));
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
      // A stage is filled up to whole groups, with filters from the octave below it.
      return stride === rates.stride || (stride === 2 * rates.stride && (end - bin - 1) % FILTER_GROUP > 0);
    };
    let firstBin = end - 1;
    while (firstBin > 0 && takes(firstBin - 1)) firstBin--;
    stages.unshift({ ...rates, firstBin, end });
  }
  return stages;
}

/** The taps from the middle one on. */
export function lengthOf(frequency: number, wavelets: Wavelets): number {
  const reach = wavelets.multirate && !isNarrow(wavelets) ? FAST_REACH : EXACT_REACH;
  return Math.floor(reach * sigmaOf(frequency, wavelets.cycles)) + 1;
}

/** @param gain The power that each filter gives of white noise whose samples in the record have unit variance. */
export function stageOf({ end, ...stage }: StageDesign, wavelets: Wavelets, gain: number): FilterStage {
  const { decimation, firstBin } = stage;
  const filters = Array.from(wavelets.frequencies.subarray(firstBin, end), (own) => {
    const frequency = own * decimation;
    const sigma = sigmaOf(frequency, wavelets.cycles);
    const length = lengthOf(frequency, wavelets);
    const [real, imag] = [new Float64Array(length), new Float64Array(length)];
    let energy = -1;
    for (let k = 0; k <= EXACT_REACH * sigma; k++) {
      const weight = Math.exp(-0.5 * (k / sigma) ** 2);
      energy += 2 * weight * weight;
      // What is cut off joins the last tap, which keeps the gain at 0 Hz. A large offset would otherwise leak in.
      real[Math.min(k, length - 1)] += weight * Math.cos(TURN * frequency * k);
      if (k < length) imag[k] = -weight * Math.sin(TURN * frequency * k);
    }
    const scale = Math.sqrt((gain * decimation) / energy);
    return { real: real.map((tap) => scale * tap), imag: imag.map((tap) => scale * tap) };
  });
  return { ...stage, filters };
}
