// Cohen's class (Cohen, Proc. IEEE 77(7), 1989): distributions that smooth the lag products x[n + k]·x*[n − k] over time,
// by a kernel that may depend on the lag.

import type { Distribution } from '../distribution.js';
import type { KernelShape, Smoothing } from './smoothing.js';
import { SMOOTHING, USUAL_REACH } from './smoothing.js';

/** With no `shape`, the kernel is the smoothing window alone. */
export function cohenClass<Kind extends string, Options extends Smoothing = Smoothing>(
  description: Pick<Distribution<Kind, Options>, 'kind' | 'label' | 'parameters' | 'variants'>,
  shape?: KernelShape<Required<Options>>,
): Distribution<Kind, Options> {
  const { label, parameters } = description;
  return {
    ...description,
    parameters: shape ? { ...parameters, smoothing: { ...SMOOTHING.smoothing, default: USUAL_REACH } } : parameters,
    lagStep: 2,
    async load() {
      const { settleCohen } = await import('./plan.js');
      return (request, traits) => settleCohen(request, traits, shape && { label, shape });
    },
  };
}
