// Components whose frequency is known at every sample, and the ridges that are traced of them.
import { createEngine, traceRidges } from '../../src/index.ts';
import { noise, phasor } from '../dsp/signals.ts';

const engine = await createEngine({ backend: 'cpu', workers: 0 });

export const LENGTH = 4096;
/** With a sample rate of 1, bins are 1/256 apart. */
export const SPECTROGRAM = { kind: 'spectrogram', bins: 256, maxLag: 127, hop: 16, start: 0 };
export const BIN = 1 / 256;

/** A component is its frequency and its amplitude at each sample. */
export const sweep = (from, to, amplitude = (_n) => 1) => ({ at: (n) => from + ((to - from) * n) / LENGTH, amplitude });
export const vibrato = { at: (n) => 0.05 * Math.cos(n / 300), amplitude: () => 1 };

export async function ridgesOf(
  components,
  { count = components.length, snrDb = 200, seed = 1, options = SPECTROGRAM, noiseAt = (_n) => 1 } = {},
) {
  const signal = { sampleRate: 1, ...noise(LENGTH, seed, 10 ** (-snrDb / 10)) };
  for (const plane of [signal.real, signal.imag]) for (let n = 0; n < LENGTH; n++) plane[n] *= noiseAt(n);
  for (const { at, amplitude } of components) {
    let turns = 0;
    const phases = Array.from({ length: LENGTH }, (_, n) => (turns += at(n - 0.5)));
    const part = phasor(LENGTH, (n) => phases[n], amplitude);
    for (const plane of ['real', 'imag']) for (let n = 0; n < LENGTH; n++) signal[plane][n] += part[plane][n];
  }
  return traceRidges(await engine.analyze(signal, options), { count });
}

/** In bins, for the rows whose windows lie inside the record. NaN where the ridge is absent. */
export const errorsOf = ({ times, frequencies }, { at }) =>
  [...times].flatMap((n, row) => (n >= 128 && n < LENGTH - 128 ? [(frequencies[row] - at(n)) / BIN] : []));
