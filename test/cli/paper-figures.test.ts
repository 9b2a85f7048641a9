import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';
import { commandsIn } from '../support/package.js';
import { readPlot, readSurface, textsIn } from '../support/plots.js';

const FIG_2: { n: number[]; k: number[]; values: number[][] } = JSON.parse(
  readFileSync('test/fixtures/fig-2.json', 'utf8'),
);
const FIG_2_CHANNEL = '--speed 20 --acceleration 10 --sample-period 5ms';
const dopplerAt = (time: number): number => ((20 + 10 * time) * 2e9) / 299_792_458;

/** The manual's own command for a picture, writing SVG. */
function documented(picture: string, more = ''): string {
  const folder = workspace();
  const line = commandsIn('docs/figures.md').find((command: string) => command.endsWith(`${picture}.png`));
  expect(folder.succeed(`${line.replace(/png$/, 'svg')} ${more}`).stderr).toBe('');
  return folder.text(`${picture}.svg`);
}

test.each(['', '--view-from 130deg,20deg'])(
  "Fig. 2 has a corner at each of SciPy's values, by its own ticks %s",
  (view) => {
    const svg = documented('fig-2', view);
    expect(textsIn(svg)).toEqual(expect.arrayContaining(['Time index n', 'Lag index k', 'Autocorrelation']));
    const { pixelOf, facets } = readSurface(svg);
    // The mesh is so dense that a wrong place could still be near some corner, but not within a rounding of it.
    const corners = new Set(
      facets.flatMap((facet) => facet.corners.map(([x, y]) => `${Math.round(10 * x)} ${Math.round(10 * y)}`)),
    );
    const isDrawn = ([x, y]: number[]): boolean =>
      [-1, 0, 1].some((dx) =>
        [-1, 0, 1].some((dy) => corners.has(`${Math.round(10 * x) + dx} ${Math.round(10 * y) + dy}`)),
      );
    const shareDrawn = (error: number): number => {
      const found = FIG_2.n.flatMap((n, row) =>
        FIG_2.k.map((k, at) => isDrawn(pixelOf(n, k, FIG_2.values[row][at] + error))),
      );
      return found.filter(Boolean).length / found.length;
    };
    expect(shareDrawn(0)).toBe(1);
    expect(shareDrawn(0.004)).toBeLessThan(0.1);
  },
);

test('the documented equation 34 lies on the formula, corrected and as printed, and the computed cuts lie on it', () => {
  const [corrected, printed] = readPlot(documented('equation-34'));
  expect(corrected.texts.join()).toMatch(/t = 0 s,t = 2 s,t = 4 s,Eq. 34 corrected/);
  expect(printed.texts.join()).toMatch(/Eq. 34 as printed,A misprint/);
  for (const [at, top] of [0, 2, 4].map(dopplerAt).entries()) {
    const formulas = [
      (f: number) => 1 / (Math.PI * Math.sqrt(top ** 2 - f ** 2)),
      (f: number) => (2 * top) / Math.sqrt(top ** 2 - f ** 2),
    ];
    for (const [panel, { series }] of [corrected, printed].entries()) {
      for (const [line] of [series[at], series[3 + at]]) {
        const inside = line.filter(([f]) => Math.abs(f) < 0.8 * top);
        expect(inside.length).toBeGreaterThan(50);
        for (const [f, value] of inside) expect(value / formulas[panel](f)).toBeCloseTo(1, 2);
        for (const [, value] of line.filter(([f]) => Math.abs(f) > top + 20))
          expect(Math.abs(value)).toBeLessThan(0.01 * formulas[panel](0));
      }
    }
  }
});

test("a cut of Fig. 2 has SciPy's values, in the figure and in the file, in the order asked for", () => {
  const folder = workspace();
  const job = `autocorrelation ${FIG_2_CHANNEL} --max-lag 10 --at 0.5,-200ms`;
  const expected = [100, -40].map((n) => FIG_2.values[FIG_2.n.indexOf(n)].slice(10));
  folder.succeed(`${job} --indices --out cut.svg`);
  folder.succeed(`${job} --out cut.npz`);
  const [panel, ...others] = readPlot(folder.text('cut.svg'));
  const { times, values } = folder.npz('cut.npz');
  expect([others, [...times.data], values.shape]).toEqual([[], [0.5, -0.2], [2, 11]]);
  expect(panel.texts).toEqual(expect.arrayContaining(['n = 100', 'n = −40']));
  for (const [row, exact] of expected.entries()) {
    for (const [k, value] of exact.entries()) {
      expect(values.data[2 * (11 * row + k)]).toBeCloseTo(value, 4);
      expect(panel.series[row][0][k]).toEqual([expect.closeTo(k, 2), expect.closeTo(value, 3)]);
    }
  }
});

test.each(['response --multipath EVA --subcarriers 8 --generator gaussian', 'ensemble --realizations 3 --bins 16'])(
  'a cut of %s is a row of the same realization as the whole grid',
  (command) => {
    const folder = workspace();
    const job = `${command} --sample-period 0.5ms --rows 3 --duration 2 --seed 5`;
    folder.succeed(`${job} --out whole.npy`);
    folder.succeed(`${job} --at 2 --out cut.npy`);
    const [whole, cut] = ['whole.npy', 'cut.npy'].map((name) => [...folder.npy(name).data]);
    expect(cut).toEqual(whole.slice(-16).map((value) => expect.closeTo(value, 5)));
  },
);

test("a cut through a recording peaks at its chirp's frequency", () => {
  const chirp = Float32Array.from({ length: 4000 }, (_, n) =>
    Math.cos(2 * Math.PI * (100 * (n / 2000) + 150 * (n / 2000) ** 2)),
  );
  const folder = workspace({ 'x.f32': new Uint8Array(chirp.buffer) });
  const job = 'analyze x.f32 --datatype rf32_le --sample-rate 2k --max-lag 100';
  folder.succeed(`${job} --at 0.5,1.5 --out cut.svg`);
  const peaks = readPlot(folder.text('cut.svg'))[0].series.map(
    (pieces) => pieces.flat().reduce((a, b) => (b[1] > a[1] ? b : a))[0],
  );
  expect(peaks).toEqual([expect.closeTo(250, -0.6), expect.closeTo(550, -0.6)]);
  folder.refuse(`${job} --at 3 --out late.csv`, /no cut at 3 s, since the rows run from/);
});

test("a direct ray turns a cut to decibels, where the scattered part stands at its formula's level", () => {
  const [{ texts, series }] = readPlot(documented('cuts'));
  expect(texts.join(' ')).toContain('(dB/Hz)');
  const [, level] = series[0].flat().find(([f]) => Math.abs(f) < 0.3) ?? [];
  expect(level).toBeCloseTo(10 * Math.log10(1 / (4 * Math.PI * dopplerAt(0))), 1);
});

/** The share of a heat map that differs plainly from its commonest colour. */
function inkOf(svg: string): number {
  const { data } = PNG.sync.read(Buffer.from(/base64,([^"]+)/.exec(svg)?.[1] ?? '', 'base64'));
  const greens = data.filter((_, at) => at % 4 === 1).sort();
  return greens.filter((green) => Math.abs(green - greens[greens.length >> 1]) > 12).length / greens.length;
}

test.each([
  [`autocorrelation ${FIG_2_CHANNEL}`, '--max-lag 511', /outside 0 s to 100 ms.*--max-lag/],
  ['spectrum --speed 20 --sample-period 20us', '--band -12.5k,12.5k', /outside −\S+ Hz to \S+ Hz.*--band/],
])('%s is not left blank, unless the user insists', (job, insisting, warning) => {
  const folder = workspace();
  const [chosen, kept] = ['', insisting].map((flags) => {
    const { stderr } = folder.succeed(`${job} ${flags} --width 400 --out x.svg`);
    expect(stderr).toMatch(warning);
    return { stderr, ink: inkOf(folder.text('x.svg')) };
  });
  expect(chosen.ink).toBeGreaterThan(0.1);
  expect(kept.ink).toBeLessThan(0.03);
  expect(kept.stderr).toMatch(/nearly blank/);
});

test.each([
  ['--at 1 --k-factor 1 --compare equation-34', /Equation 34 is for .* a line of sight/],
  [`--at 0 ${FIG_2_CHANNEL} --compare equation-34`, /--sample-period is 0.005, but it must be under 1.874 ms/],
  ['--compare closed-form', /--compare needs --at/],
  ['--at 1,2,3,4,5,6,7,8', /room for 7 cuts/],
  ['--at 1 --surface', /--surface does not go with --at/],
  ['--surface --view-from 30,30', /--view-from is .* an elevation from 10° to 60°/],
  ['--surface --rows 1', /A surface needs two rows/],
])('spectrum %s is refused', (flags, message) => workspace().refuse(`spectrum ${flags} --out x.svg`, message));
