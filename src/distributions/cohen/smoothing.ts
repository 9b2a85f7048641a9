// The options that every member of Cohen's class takes.

import type { ParametersOf } from '../../core/description.js';
import type { LagWindow } from '../../dsp/windows.js';

export interface Smoothing {
  /** Samples on each side over which the lag products are averaged. Default 0, or up to 64 for a kernel. */
  smoothing?: number;
  /** The weights of that average. Default Hann. */
  smoothingWindow?: LagWindow;
}

export const SMOOTHING: ParametersOf<Smoothing> = {
  smoothing: {
    label: 'Smoothing',
    hint: 'Averages this far to each side in time.',
    type: 'samples',
    default: 0,
    example: 32,
    slider: [1, 512, 1],
  },
  smoothingWindow: {
    label: 'Its window',
    hint: 'The weights of that average.',
    type: 'window',
    default: 'hann',
    example: 'hann',
  },
};

/** A factor on the smoothing window, `offset` instants to either side at a lag of `lag` instants. */
export type KernelShape<Options> = (offset: number, lag: number, options: Options) => number;

/** The instants that smoothing reaches by default, where it has such a shape. */
export const USUAL_REACH = 64;
