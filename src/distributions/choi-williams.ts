// The Choi-Williams distribution (Choi and Williams, IEEE Trans. ASSP 37(6), 1989): a bell over time, whose
// width grows with the lag.
import { cohenClass } from './cohen/cohen-class.js';
import type { Smoothing } from './cohen/smoothing.js';
import { SMOOTHING } from './cohen/smoothing.js';

export interface ChoiWilliamsOptions extends Smoothing {
  /** Choi-Williams' σ. Lower leaves fewer cross-terms, and higher is nearer to Wigner-Ville. Default 1. */
  selectivity?: number;
}

/** Beyond this the bell is lost in float64's round-off, and would be slow in float32 as a subnormal number. */
const LAST_EXPONENT = 40;

export const choiWilliams = cohenClass<'choiWilliams', ChoiWilliamsOptions>(
  {
    kind: 'choiWilliams',
    label: 'Choi-Williams',
    parameters: {
      ...SMOOTHING,
      selectivity: {
        label: 'Selectivity σ',
        hint: 'Higher is sharper, and lower leaves fewer cross terms.',
        type: 'number',
        range: [1e-6, 1e6],
        default: 1,
        example: 1,
        slider: [0.01, 100, 'log'],
      },
    },
  },
  (offset, lag, { selectivity }) => {
    const exponent = offset && (selectivity * offset * offset) / (16 * lag * lag);
    return exponent < LAST_EXPONENT ? Math.exp(-exponent) : 0;
  },
);
