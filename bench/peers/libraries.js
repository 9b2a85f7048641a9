// The spectrum from the best JavaScript libraries for its parts: a J₀ for each lag, and a real FFT for each row.
import besselJ0 from '@stdlib/math-base-special-besselj0';
import FFT from 'fft.js';

export function librarySpectrum({ carrierFrequency, samplePeriod, motion }, { rows, bins, hop }, values) {
  const half = bins / 2;
  const fft = new FFT(bins);
  const [lags, transformed] = [new Float64Array(bins), new Float64Array(2 * bins)];
  const window = new Float64Array(half).map((_, k) => samplePeriod * (1 + Math.cos((Math.PI * k) / half)));
  for (let row = 0; row < rows; row++) {
    const speed = motion.speed + motion.acceleration * row * hop * samplePeriod;
    const step = (4 * Math.PI * samplePeriod * speed * carrierFrequency) / 299_792_458;
    lags[0] = window[0];
    for (let k = 1; k < half; k++) lags[k] = lags[bins - k] = window[k] * besselJ0(k * step);
    fft.realTransform(transformed, lags);
    for (let j = 0, centre = row * bins + half; j < half; j++) {
      values[centre + j] = transformed[2 * j];
      values[centre - j - 1] = transformed[2 * j + 2];
    }
  }
  return values;
}
