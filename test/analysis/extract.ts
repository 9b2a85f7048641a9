import { phasor } from '../dsp/signals.ts';

export const sampleRate = 8000;

/** From `from` hertz, at `rate` hertz a second. */
export const chirp = (length, from, rate, amplitude = 1) =>
  phasor(
    length,
    (n) => (from * n) / sampleRate + (rate * (n / sampleRate) ** 2) / 2 + from / 7,
    () => amplitude,
  );

export const sum = (a, b) => ({
  real: Float64Array.from(a.real, (value, n) => value + b.real[n]),
  ...(a.imag && { imag: Float64Array.from(a.imag, (value, n) => value + b.imag[n]) }),
});

export const asSignal = ({ real, imag }, complex) => ({ sampleRate, real, ...(complex && { imag }) });

/** The error's energy over the wanted signal's, in decibels, in the planes that the result has. */
export function errorDb(result, wanted, from = 0, to = result.real.length) {
  let [error, energy] = [0, 0];
  for (const plane of result.imag ? ['real', 'imag'] : ['real']) {
    for (let n = from; n < to; n++) {
      error += (result[plane][n] - wanted[plane][n]) ** 2;
      energy += wanted[plane][n] ** 2;
    }
  }
  return 10 * Math.log10(error / energy);
}

export const largestGap = (a, b) =>
  Math.max(
    ...(a.imag ? ['real', 'imag'] : ['real']).map((plane) =>
      a[plane].reduce((most, value, n) => Math.max(most, Math.abs(value - b[plane][n])), 0),
    ),
  );
