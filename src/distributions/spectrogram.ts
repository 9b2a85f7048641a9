// The spectrogram: the power of the short-time Fourier transform (Allen and Rabiner, Proc. IEEE 65(11), 1977).
import type { Distribution } from './distribution.js';

export const spectrogram: Distribution<'spectrogram'> = {
  kind: 'spectrogram',
  label: 'Spectrogram',
  parameters: {},
  advice: 'To average one over each hop, set reduce to "mean"',
  ignores: ['smoothingWindow'],
  lagStep: 1,
  // A window as long as the record shows nothing of time.
  binsFor: (instants) => instants / 8,
  load: async () => (await import('./stft/plan.js')).settleStft,
};
