// One signal under every distribution.
import { readFileSync, writeFileSync } from 'node:fs';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { figureSvg } from '../../dist/lib/formats.js';
import { catalog, createEngine } from '../../dist/lib/index.js';

const [LENGTH, SAMPLE_RATE] = [512, 1000];
const [WIDTH, HEIGHT, ACROSS] = [520, 340, 2];
const GRID = { rows: LENGTH, hop: 1, bins: 256 };

const PANELS = [
  ['Wigner-Ville', { kind: 'wigner', bins: 1024, window: 'rectangular' }],
  ['Smoothed pseudo Wigner-Ville', { kind: 'wigner', maxLag: 95, smoothing: 16 }],
  ['Choi-Williams', { kind: 'choiWilliams' }],
  ['Born-Jordan', { kind: 'bornJordan' }],
  ['Spectrogram', { kind: 'spectrogram', maxLag: 31 }],
  ['Reassigned spectrogram', { kind: 'reassigned', maxLag: 31 }],
  ...[6, 20].map((cycles) => [`Scalogram, ${cycles} cycles`, { kind: 'scalogram', band: [20, 500], cycles }]),
];
const missing = catalog.distributions.find(({ kind }) => !PANELS.some(([, options]) => options.kind === kind));
if (missing) throw new Error(`The figure has no panel for ${missing.kind}.`);

/** Each component's first and last sample, and its phase in turns: a vibrato, a linear chirp and a short tone. */
const COMPONENTS = [
  [20, 490, (n) => 0.28 * n - 2.4 * Math.cos((2 * Math.PI * n) / 190)],
  [20, 490, (n) => -0.4 * n + 0.00045 * n * n],
  [320, 470, (n) => -0.33 * n],
];
const envelope = (n, first, last) =>
  Math.sin((Math.PI / 2) * Math.max(0, Math.min(1, (n - first) / 30, (last - n) / 30))) ** 2;
const part = (wave) =>
  new Float64Array(LENGTH).map((_, n) =>
    COMPONENTS.reduce((sum, [first, last, turns]) => sum + envelope(n, first, last) * wave(2 * Math.PI * turns(n)), 0),
  );
const signal = { sampleRate: SAMPLE_RATE, real: part(Math.cos), imag: part(Math.sin) };

const engine = await createEngine({ backend: 'cpu', workers: 0 });
const panels = [];
for (const [title, options] of PANELS) {
  const grid = await engine.analyze(signal, { ...GRID, ...options });
  const svg = figureSvg(grid, { title, width: WIDTH, height: HEIGHT, scale: 'db', dynamicRange: 20 });
  const [x, y] = [WIDTH * (panels.length % ACROSS), HEIGHT * Math.floor(panels.length / ACROSS)];
  panels.push(`<g transform="translate(${x} ${y})">${svg.slice(svg.indexOf('<svg'))}</g>`);
}
engine.dispose();

const read = (name) => readFileSync(new URL(import.meta.resolve(name)));
await initWasm(read('@resvg/resvg-wasm/index_bg.wasm'));
const size = `width="${ACROSS * WIDTH}" height="${Math.ceil(panels.length / ACROSS) * HEIGHT}"`;
const sheet = `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${panels.join('')}</svg>`;
const font = { fontBuffers: [read('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')] };
writeFileSync(
  new URL('../../docs/figures/distributions.png', import.meta.url),
  new Resvg(sheet, { font }).render().asPng(),
);
