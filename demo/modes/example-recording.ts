import type { AnalyzeOptions, Engine } from 'wignerscope';
import type { Recording } from 'wignerscope/formats';

const CHANNEL = { carrierFrequency: 2e9, samplePeriod: 1e-3, motion: { speed: 8, acceleration: 4 } };
const SAMPLES = 10_000;

export const EXAMPLE_HEADLINE = {
  title: 'An example recording',
  sentence:
    'A simulated car starts at 8 m/s and gains 4 m/s²: the two thin lines are its Doppler shift, estimated from the noisy fading alone.',
};

/** Smoothed enough for one realization to show its two edges. */
export const EXAMPLE_ANALYSIS: AnalyzeOptions = { rows: 400, bins: 512, maxLag: 127, smoothing: 300 };

/** Stands in until the user opens a file. */
export async function exampleRecording(engine: Engine): Promise<Recording> {
  const { real, imag, sampleRate } = await engine.simulate(CHANNEL, {
    samples: SAMPLES,
    seed: 1,
    rays: 256,
    snrDb: 15,
  });
  return {
    sampleRate,
    centerFrequency: CHANNEL.carrierFrequency,
    length: SAMPLES,
    complex: true,
    format: 'Simulated I/Q',
    tracks: 1,
    warnings: [],
    annotations: [],
    read: async (offset, count) => ({
      real: real.slice(offset, offset + count),
      imag: imag.slice(offset, offset + count),
    }),
  };
}
