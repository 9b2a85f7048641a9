// One file and one entry in a list are all that a new kind takes. Here the lists are given some more.
import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { loadCommands, runProgram } from '../../src/cli/program.js';
import { figureSvg } from '../../src/formats/index.ts';
import { catalog, checkScenario, createEngine, dopplerMoments } from '../../src/index.ts';
import { errorOf, gridOf, hann, wignerRow } from '../analysis/direct-sum.js';
import { channel, largestGap, WAVELENGTH } from '../support/channels.js';
import { workspace } from '../support/command.js';
import { localEngine } from '../support/engines.js';
import { CORRELATION, FLYBY, LAGS, OCTAVES, rangeAt, SCALOGRAM, signal, WAVELETS } from './extensions/expected.ts';

const COMMANDS = await loadCommands();

// Test files share their modules, so this one loads its own and leaves none behind.
vi.hoisted(() => vi.resetModules());
afterAll(() => {
  vi.doUnmock('../../src/distributions/index.ts');
  vi.doUnmock('../../src/channel/transmitters/index.ts');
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
  const narrowing = cohenClass({ kind: 'narrowing', label: 'Narrowing', parameters: SMOOTHING }, (offset, lag) =>
    Number(offset * lag < 9),
  );
  const { constantQ } = await import('./extensions/constant-q.ts');
  return { DISTRIBUTIONS: [...(await original()).DISTRIBUTIONS, constantQ, narrowing, cone] };
});
vi.mock('../../src/channel/transmitters/index.ts', async (original) => {
  const { aircraft } = await import('./extensions/aircraft.ts');
  return { TRANSMITTERS: [...(await original()).TRANSMITTERS, aircraft] };
});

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

test('a kernel may narrow with the lag, too', async () => {
  const options = { rows: 1, start: 150, bins: 32, maxLag: 14, smoothing: 5 };
  const { values, frequencies } = await engines.cpu.analyze(signal, {
    ...options,
    kind: 'narrowing',
    oversample: false,
  });
  const kernel = (offset, lag) => Number(Math.abs(offset * lag) < 9);
  expect(errorOf(values, wignerRow(signal, 150, { ...options, frequencies, kernel }))).toBeLessThan(1e-6);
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

describe.each([
  ['reference', 1e-9],
  ['cpu', 2e-6],
])('on %s', (backend, bound) => {
  const engine = engines[backend];

  test("a transform outside Cohen's class gives its own sum, on its own logarithmic axis", async () => {
    const { values, frequencies, frequencyScale } = await engine.analyze(signal, WAVELETS);
    expect([...frequencies]).toEqual(OCTAVES.map((frequency) => expect.closeTo(frequency, 9)));
    expect(frequencyScale).toBe('log');
    expect(errorOf(values, SCALOGRAM)).toBeLessThan(bound);
  });

  test('it comes as a stream too, and as a frame of a viewport', async () => {
    const chunkAt = (at) => ({
      ...signal,
      real: signal.real.slice(at, at + 100),
      imag: signal.imag.slice(at, at + 100),
    });
    const tiles = await engine.analyzeStream(
      Array.from({ length: 9 }, (_, i) => chunkAt(100 * i)),
      WAVELETS,
    );
    expect(tiles.length).toBeGreaterThan(3);
    expect(
      errorOf(
        tiles.flatMap(({ values }) => [...values]),
        SCALOGRAM,
      ),
    ).toBeLessThan(bound);

    const own = await createEngine({ backend });
    const frame = await own.live().analyze(signal, WAVELETS, { viewport: { time: { first: 0.3, last: 0.7 } } });
    own.dispose();
    expect(frame).toMatchObject({ rows: 3, columns: 4, acrossScale: 'log' });
    expect(errorOf(frame.cells, SCALOGRAM.subarray(8, 20))).toBeLessThan(2e-6);
  });

  test('a new transmitter rotates the autocorrelation and every ray by its range', async () => {
    const { real, imag } = await engine.autocorrelation(FLYBY, LAGS);
    expect(Math.max(largestGap(real, CORRELATION[0]), largestGap(imag, CORRELATION[1]))).toBeLessThan(bound);

    const run = { samples: 3000, start: 500, seed: 3 };
    const [plain, own] = [await engine.simulate(channel, run), await engine.simulate(FLYBY, run)];
    const rotated = Array.from(plain.real, (part, n) => {
      const angle = (-2 * Math.PI * rangeAt((500 + n) * 5e-4)) / WAVELENGTH;
      return part * Math.cos(angle) - plain.imag[n] * Math.sin(angle);
    });
    expect(largestGap(own.real, rotated)).toBeLessThan(10 * bound);
  });
});

test('a figure draws its bins on a logarithmic axis', async () => {
  const svg = figureSvg(await engines.cpu.analyze(signal, WAVELETS));
  const [low, middle, high] = ['50', '100', '200'].map((label) => svg.match(`y="([\\d.]+)"[^>]*"end">${label}<`)[1]);
  expect(low - middle).toBeCloseTo(middle - high, 1);
});

test('a new transmitter appears in the schema, the flags, the moments and the warnings', async () => {
  expect(() =>
    checkScenario({ version: 1, channel: { ...FLYBY, transmitter: { kind: 'aircraft', flightLevel: 0 } } }),
  ).toThrow(/flightLevel is 0/);
  const out = workspace().path('lags.npy');
  const line = `autocorrelation --sample-period 0.5ms --flight-level 0.3km --airspeed 60 --rows 3 --start -900 --hop 1400 --max-lag 40 --quiet`;
  await runProgram([...line.split(' '), '--out', out]);
  const written = new Float32Array(new Uint8Array(readFileSync(out).subarray(128)).buffer);
  expect(
    largestGap(
      written.filter((_, at) => at % 2),
      CORRELATION[1],
    ),
  ).toBeLessThan(2e-6);
  const shift = (rangeAt(2 - 1e-4) - rangeAt(2 + 1e-4)) / 2e-4 / WAVELENGTH;
  expect(dopplerMoments(FLYBY, { rows: 1, start: 4000 }).meanDoppler[0]).toBeCloseTo(shift, 4);
  const fast = { ...FLYBY, transmitter: { ...FLYBY.transmitter, airspeed: 250 } };
  expect((await engines.cpu.spectrum(fast, { rows: 2, duration: 1 })).warnings.join()).toMatch(/aliases/);
});

test.each([
  ['scatterings', 'docs/model.md'],
  ['transmitters', 'docs/channels.md'],
  ['windows', 'docs/model.md'],
  ['distributions', 'docs/distributions.md'],
])('all %s and their parameters are in %s', (list, page) => {
  const text = readFileSync(page, 'utf8');
  const entries = catalog[list].filter(({ kind }) => !['cone', 'narrowing', 'constantQ', 'aircraft'].includes(kind));
  const names = entries.flatMap(({ kind, parameters }) => [kind, ...Object.keys(parameters)]);
  expect(names.filter((name) => !new RegExp(`\`[^\`\\n]*\\b${name}\\b[^\`\\n]*\``).test(text))).toEqual([]);
});
