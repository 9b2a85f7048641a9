// A transform outside Cohen's class, on a logarithmic axis: the constant-Q transform with Morlet's wavelet, from the
// complex cells of one STFT and a spectral kernel (Brown and Puckette, J. Acoust. Soc. Am. 92(5), 1992).
import type { Analysis, AnalysisRequest, Distribution } from '../../../src/distributions/distribution.ts';

type Options = { cycles?: number };

const FRAME = { bins: 256, maxLag: 127, window: 'rectangular' } as const;

/** For each of the STFT's bins, its weight in the wavelet at `centre`. Both are in cycles per sample. */
function spectralKernel(centre: number, cycles: number, bins: Float64Array): Float64Array {
  const sigma = cycles / (2 * Math.PI * centre);
  const window = Array.from({ length: 2 * FRAME.maxLag + 1 }, (_, i) =>
    Math.exp(-(((i - FRAME.maxLag) / sigma) ** 2) / 2),
  );
  const scale = Math.sqrt(window.length / window.reduce((sum, w) => sum + w * w, 0)) / bins.length;
  return bins.map(
    (bin) =>
      scale * window.reduce((sum, w, i) => sum + w * Math.cos(2 * Math.PI * (bin - centre) * (i - FRAME.maxLag)), 0),
  );
}

function settle(request: AnalysisRequest<Options>, stft: Analysis): Analysis {
  const { sampleRate } = request.record;
  const { bins = 8, band: [low, high] = [sampleRate / 16, sampleRate / 3] } = request.options;
  const frequencies = new Float64Array(bins).map((_, bin) => low * (high / low) ** (bin / (bins - 1)));
  const ofStft = stft.axis().frequencies.map((frequency) => frequency / sampleRate);
  const kernels = Array.from(frequencies, (centre) =>
    spectralKernel(centre / sampleRate, request.parameters().cycles, ofStft),
  );
  return {
    ...stft,
    bins,
    axis: () => ({ frequencies, frequencyScale: 'log' }),
    open: (record, rows) => ({
      ...stft.open(record, rows),
      async fill({ first, count, planes: [values] }, run) {
        const planes = [0, 1].map(() => new request.can.floats(count * stft.bins));
        await run({ first, count, planes });
        for (let cell = 0; cell < values.length; cell++) {
          const from = Math.floor(cell / bins) * stft.bins;
          const parts = planes.map((plane) =>
            kernels[cell % bins].reduce((sum, weight, bin) => sum + weight * plane[from + bin], 0),
          );
          values[cell] = parts[0] ** 2 + parts[1] ** 2;
        }
      },
    }),
  };
}

export const constantQ: Distribution<'constantQ', Options> = {
  kind: 'constantQ',
  label: 'Constant-Q transform',
  parameters: {
    cycles: { label: 'Cycles', hint: 'Of the wavelet.', type: 'number', range: [1, 20], default: 6, example: 6 },
  },
  lagStep: 1,
  async load() {
    const { settleStft } = await import('../../../src/distributions/stft/plan.ts');
    return (request, traits) => settle(request, settleStft({ ...request, options: FRAME }, traits, 'complex'));
  },
};
