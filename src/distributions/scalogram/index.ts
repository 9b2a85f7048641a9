// The scalogram: the power of the continuous wavelet transform with Morlet's wavelet (Grossmann and Morlet, SIAM J. Math.
// Anal. 15(4), 1984). It is a spectrogram whose Gaussian window has σ = cycles / 2πf at each frequency f.
import type { Distribution } from '../distribution.js';
import type { ScalogramOptions } from './morlet.js';

/** A Gaussian window's effective length is 2√π·σ. */
const CYCLES_PER_PERIOD = Math.sqrt(Math.PI);

export const scalogram: Distribution<'scalogram', ScalogramOptions> = {
  kind: 'scalogram',
  label: 'Scalogram',
  parameters: {
    cycles: {
      label: 'Cycles',
      hint: 'More resolve frequency better, and fewer resolve time better.',
      type: 'number',
      range: [2, 200],
      default: 6,
      example: 6,
      slider: [3, 60, 'log'],
    },
  },
  advice: 'To average one over each hop, set reduce to "mean"',
  ignores: ['smoothingWindow'],
  lagStep: 1,
  frequencyScale: 'log',
  wavelet: {
    periodsOf: ({ cycles }) => cycles / CYCLES_PER_PERIOD,
    withPeriods: (periods) => ({ cycles: periods * CYCLES_PER_PERIOD }),
  },
  load: async () => (await import('./plan.js')).settleScalogram,
};
