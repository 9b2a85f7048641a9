// Clarke's Gaussian process by filtering white noise in the frequency domain, sharing no code with the engine.
import FFT from 'fft.js';
import { noise } from '../dsp/signals.js';

/** @param doppler The top shift, in cycles per sample. @param ray The direct ray's shift, over the top one. */
export function gaussianFading({ doppler, length = 2 ** 16, kFactor = 0, ray = 0, snrDb = 300, offset = 0, seed = 1 }) {
  const [fft, white, added] = [new FFT(length), noise(length, seed, 1), noise(length, seed + 1e6, 10 ** (-snrDb / 10))];
  const [spectrum, samples] = [new Float64Array(2 * length), new Float64Array(2 * length)];
  const powerBelow = (bin) => Math.asin(Math.max(-1, Math.min(1, bin / length / doppler))) / Math.PI;
  for (let at = 0; at < length; at++) {
    const bin = at < length / 2 ? at : at - length;
    const gain = length * Math.sqrt((powerBelow(bin + 0.5) - powerBelow(bin - 0.5)) / (kFactor + 1));
    [spectrum[2 * at], spectrum[2 * at + 1]] = [gain * white.real[at], gain * white.imag[at]];
  }
  fft.inverseTransform(samples, spectrum);
  const direct = Math.sqrt(kFactor / (kFactor + 1));
  for (let n = 0; n < length; n++) {
    const [phase, turn] = [2 * Math.PI * ray * doppler * n, 2 * Math.PI * offset * n];
    const [x, y] = [samples[2 * n] + direct * Math.cos(phase), samples[2 * n + 1] + direct * Math.sin(phase)];
    added.real[n] += x * Math.cos(turn) - y * Math.sin(turn);
    added.imag[n] += x * Math.sin(turn) + y * Math.cos(turn);
  }
  return { sampleRate: 1000, real: added.real, imag: added.imag };
}
