// The reassigned spectrogram (Auger and Flandrin, IEEE Trans. Signal Processing 43(5), 1995): each cell of a spectrogram
// goes to its centre of gravity.
import type { Distribution } from './distribution.js';
import { spectrogram } from './spectrogram.js';

export const reassigned: Distribution<'reassigned'> = {
  ...spectrogram,
  kind: 'reassigned',
  label: 'Reassigned spectrogram',
  ignores: [],
  sharpens: spectrogram.kind,
  load: async () => (await import('./reassignment/plan.js')).settleReassignment,
};
