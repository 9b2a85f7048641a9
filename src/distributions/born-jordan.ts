// The Born-Jordan distribution (Cohen, J. Math. Phys. 7(5), 1966): each lag is averaged over the time
// between its two samples.
import { cohenClass } from './cohen/cohen-class.js';
import { SMOOTHING } from './cohen/smoothing.js';

export const bornJordan = cohenClass(
  { kind: 'bornJordan', label: 'Born-Jordan', parameters: SMOOTHING },
  (offset, lag) => Number(offset <= lag),
);
