// One description and one entry in a list are all that a new kind takes. Here the lists are given one more.
import { readFileSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import { COMMANDS } from '../../src/cli/program.js';
import { catalog, checkScenario } from '../../src/index.ts';
import { errorOf, gridOf, hann } from '../analysis/direct-sum.js';
import { noise } from '../dsp/signals.js';
import { channel } from '../support/channels.js';
import { localEngine } from '../support/engines.js';

// Test files share their modules, so this one loads its own and leaves none behind.
vi.hoisted(() => vi.resetModules());
afterAll(() => {
  vi.doUnmock('../../src/distributions/index.ts');
  vi.resetModules();
});
vi.mock('../../src/distributions/index.ts', async (original) => {
  const { cohenClass } = await import('../../src/distributions/cohen/cohen-class.ts');
  const { SMOOTHING } = await import('../../src/distributions/cohen/smoothing.ts');
  const slope = { label: 'Slope', hint: 'Of the cone.', type: 'number', range: [0, 9], default: 1, example: 2 };
  const cone = cohenClass(
    { kind: 'cone', label: 'Cone', parameters: { ...SMOOTHING, slope } },
    (offset, lag, options) => Number(offset <= options.slope * lag),
  );
  return { DISTRIBUTIONS: [...(await original()).DISTRIBUTIONS, cone] };
});

const signal = { sampleRate: 1000, ...noise(400, 1) };

/** The smoothed distribution, with the window cut to |p| ≤ slope·|k| and scaled to sum 1 at each lag. */
function coneRow(n, frequencies, { maxLag, smoothing, slope }) {
  const { real, imag } = signal;
  return frequencies.map((frequency) => {
    let value = 0;
    for (let k = -maxLag; k <= maxLag; k++) {
      const angle = (4 * Math.PI * frequency * k) / 1000;
      const reach = Math.min(smoothing, Math.floor(slope * Math.abs(k)));
      let [total, weights] = [0, 0];
      for (let p = -reach; p <= reach; p++) {
        const [a, b, g] = [n - p + k, n - p - k, hann(p, smoothing)];
        total += g * (real[a] * real[b] + imag[a] * imag[b]) * Math.cos(angle);
        total += g * (imag[a] * real[b] - real[a] * imag[b]) * Math.sin(angle);
        weights += g;
      }
      value += (2e-3 * hann(k, maxLag) * total) / weights;
    }
    return value;
  });
}

const engines = { reference: localEngine({ backend: 'reference' }), cpu: localEngine({ backend: 'cpu' }) };
const cases = Object.keys(engines).flatMap((name) => ['none', 'mean', 'max'].map((reduce) => [name, reduce]));

test.each(cases)('a kernel that depends on the lag is summed right on %s, with reduce %s', async (name, reduce) => {
  const options = { rows: 3, start: 150, hop: 6, bins: 32, maxLag: 14, smoothing: 5, slope: 0.5, reduce };
  const { values, frequencies } = await engines[name].analyze(signal, { ...options, kind: 'cone', oversample: false });
  expect(
    errorOf(
      values,
      gridOf((n) => coneRow(n, frequencies, options), options),
    ),
  ).toBeLessThan(1e-6);
});

test('a new distribution appears in the schema, the flags and the catalog', async () => {
  const scenarioWith = (analysis) => checkScenario({ version: 1, channel, analysis });
  expect(scenarioWith({ kind: 'cone', slope: 3 }).analysis).toEqual({ kind: 'cone', slope: 3 });
  expect(() => scenarioWith({ kind: 'cone', slope: 10 })).toThrow(/slope is 10.*0 to 9/);
  await expect(engines.cpu.analyze(signal, { slope: 3 })).rejects.toThrow(/slope is 3.*"wigner".*belongs to cone/);
  const { kind, slope } = COMMANDS.find(({ name }) => name === 'analyze').groups.Analysis;
  expect([kind.parse('Cone', 'kind'), slope.parse('2.5', 'slope')]).toEqual(['cone', 2.5]);
  expect(catalog.distributions.at(-1).label).toBe('Cone');
});

test.each([
  ['scatterings', 'docs/model.md'],
  ['transmitters', 'docs/channels.md'],
  ['windows', 'docs/model.md'],
  ['distributions', 'docs/distributions.md'],
])('all %s and their parameters are in %s', (list, page) => {
  const text = readFileSync(page, 'utf8');
  const entries = catalog[list].filter(({ kind }) => kind !== 'cone');
  const names = entries.flatMap(({ kind, parameters }) => [kind, ...Object.keys(parameters)]);
  expect(names.filter((name) => !new RegExp(`\`[^\`\\n]*\\b${name}\\b[^\`\\n]*\``).test(text))).toEqual([]);
});
