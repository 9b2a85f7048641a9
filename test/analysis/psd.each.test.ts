import { expect, test } from 'vitest';
import { noise } from '../dsp/signals.ts';
import { forEachEngine } from '../support/engines.js';
import { asSignal, chirp, sampleRate, sum } from './extract.ts';

/** Welch's definition, term by term, with a periodic Hann window. */
function welch({ real, imag }, size, frequencies) {
  const window = Array.from({ length: size }, (_, n) => Math.sin((Math.PI * n) / size) ** 2);
  const segments = Math.floor((real.length - size) / (size / 2)) + 1;
  return Array.from(frequencies, (frequency) => {
    let power = 0;
    for (let from = 0; from + size <= real.length; from += size / 2) {
      let [x, y] = [0, 0];
      for (const [n, weight] of window.entries()) {
        const [angle, a, b] = [(-2 * Math.PI * frequency * n) / sampleRate, real[from + n], imag?.[from + n] ?? 0];
        x += weight * (a * Math.cos(angle) - b * Math.sin(angle));
        y += weight * (a * Math.sin(angle) + b * Math.cos(angle));
      }
      power += x * x + y * y;
    }
    return ((imag || frequency === 0 ? 1 : 2) * power) / (segments * sampleRate * (3 / 8) * size);
  });
}

forEachEngine((engine) => {
  test.each([
    [false, 32, 64, 0],
    [true, 64, 64, -4000],
    [true, 50, 50, -4000],
  ])("the PSD is Welch's (complex: %s, %i bins)", async (complex, bins, size, lowest) => {
    const signal = asSignal(noise(1001, 3), complex);
    const { frequencies, values, warnings } = await engine.psd(signal, { bins });
    expect([...frequencies]).toEqual(Array.from({ length: bins }, (_, bin) => lowest + (bin * sampleRate) / size));
    for (const [bin, power] of welch(signal, size, frequencies).entries())
      expect(Math.abs(values[bin] / power - 1)).toBeLessThan(1e-5);
    expect(warnings).toEqual([]);
  });

  test.each([
    [false, [0, 500], 0.5],
    [true, [250, 350], 1],
    [true, [-2000, 3500], 1],
  ])('a band holds its tone and nothing from outside (complex: %s, %j)', async (complex, band, power) => {
    const signal = asSignal(sum(chirp(40_000, 303, 0), chirp(40_000, 3800, 0, 10)), complex);
    const { frequencies, values } = await engine.psd(signal, { band, bins: 128, window: 'blackmanHarris' });
    const step = frequencies[1] - frequencies[0];
    expect(frequencies[0]).toBe(band[0]);
    expect((128 * step) / (band[1] - band[0])).toBeCloseTo(1, 1.7);
    expect((values.reduce((total, value) => total + value) * step) / power).toBeCloseTo(1, 2.5);
    expect(Math.abs(frequencies[values.indexOf(Math.max(...values))] - 303)).toBeLessThanOrEqual(step / 2);
  });

  test('a short record gets fewer bins, or a warning', async () => {
    expect(await engine.psd(asSignal(noise(256, 1), true))).toMatchObject({ segments: 7, values: { length: 64 } });
    const { values, warnings } = await engine.psd(asSignal(chirp(1, 0, 0), true), { bins: 16 });
    expect(warnings.join()).toMatch(/too short for 16 bins/);
    expect(values[3] * sampleRate).toBeCloseTo(1, 5);
  });
});
