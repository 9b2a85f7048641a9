// What must hold of any scattering model, window or distribution.
import { expect, test } from 'vitest';
import { catalog, closedFormSpectrum, largestError } from '../../src/index.ts';
import { listed } from '../support/catalog.js';
import { BOUNDS, channel, indexOfPeak, rowOf, sum } from '../support/channels.js';
import { forEachEngine, localEngine } from '../support/engines.js';

const reference = localEngine({ backend: 'reference' });
const grid = { rows: 2, hop: 900, bins: 256 };
const powerOf = (result, row) => sum(rowOf(result, row)) * (result.frequencies[1] - result.frequencies[0]);

// Of power 4, at 125 Hz.
const phases = Float64Array.from({ length: 2000 }, (_, n) => (2 * Math.PI * n) / 8);
const tone = { sampleRate: 1000, real: phases.map((x) => 2 * Math.cos(x)), imag: phases.map((x) => 2 * Math.sin(x)) };

// A wavelet's bandwidth changes across a tone, so its row does not sum to the tone's power. It has a suite of its own.
const evenlySpaced = listed.distributions.filter((_, at) => !catalog.distributions[at].frequencyScale);

forEachEngine((engine, backend) => {
  // `reference` starts from the model's coefficients, and the others from its density.
  test.each(listed.scatterings)('%s scattering agrees with reference, and keeps the power', async (_, scattering) => {
    const scattered = { ...channel, scattering };
    const result = await engine.spectrum(scattered, grid);
    if (backend !== 'reference')
      expect(largestError(result, await reference.spectrum(scattered, grid))).toBeLessThan(BOUNDS[backend]);
    for (const each of [result, closedFormSpectrum(scattered, grid)]) expect(powerOf(each, 1)).toBeCloseTo(1, 5);
  });

  test.each(listed.windows)('the %s window keeps the power', async (_, window) => {
    expect(powerOf(await engine.spectrum(channel, { ...grid, window }), 1)).toBeCloseTo(1, 5);
  });

  test.each(evenlySpaced)('the %s distribution puts a tone’s power at its frequency', async (_, kind) => {
    for (const reduce of ['none', 'mean', 'max']) {
      const result = await engine.analyze(tone, { ...kind, rows: 2, start: 900, hop: 9, bins: 256, reduce });
      expect(result.frequencies[indexOfPeak(rowOf(result, 1))]).toBe(125);
      expect(powerOf(result, 1)).toBeCloseTo(4, 2);
    }
  });
});
