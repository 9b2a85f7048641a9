import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { createServer } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { publicNames } from '../../tools/site/public-names.js';
import { workspace } from '../support/command.js';
import { exec } from '../support/package.js';
import { isColoured, pictureOf, shareOf, useSite } from './support.js';

const EXAMPLES = readdirSync('demo/examples').filter((name) => name.endsWith('.js'));
const { entries } = publicNames();
const runScript = (name, cwd = '.') => exec(cwd, process.execPath, resolve('demo/examples', name));
const figuresOf = (printed) =>
  printed
    .trim()
    .split('\n')
    .map((line) => line.match(/[\d.]+/g).map(Number));

test.each(EXAMPLES)('%s is under 60 lines, and imports only public entries and Node', (name) => {
  const source = readFileSync(`demo/examples/${name}`, 'utf8');
  expect(source.split('\n').length).toBeLessThan(60);
  const imported = [...source.matchAll(/from '(.*)'/g)].map(([, from]) => from);
  expect(imported.filter((from) => !entries.has(from) && !from.startsWith('node:'))).toEqual([]);
});

test("the error rates are within 10% of Rayleigh's formula", () => {
  const lines = figuresOf(runScript('error-rate.node.js'));
  expect(lines.map(([, , theory]) => theory)).toEqual([0.146, 0.0642, 0.0233, 0.00772, 0.00248]);
  for (const [, measured, theory] of lines) expect(Math.abs(measured / theory - 1)).toBeLessThan(0.1);
});

test("the OFDM link meets Rayleigh's formula at a standstill, and errs more as its subcarriers leak", () => {
  const lines = figuresOf(runScript('ofdm.node.js'));
  expect(lines.map(([speed]) => speed)).toEqual([0, 20, 40]);
  expect(lines.map(([, , theory]) => theory)).toEqual([0.0233, 0.0348, 0.0678]);
  for (const [, measured, theory] of lines) expect(Math.abs(measured / theory - 1)).toBeLessThan(0.1);
});

test("the stale beam has the gains of Gaussian vectors with the oracle's covariance", () => {
  const gains = figuresOf(runScript('stale-beam.node.js')).map(([, gain]) => gain);
  for (const [at, gain] of [15.1, 14.7, 13.7, 10.4, 9.9, 8.6].entries())
    expect(Math.abs(gains[at] - gain)).toBeLessThan(0.6);
});

test('the extracted chirp rises from 0 dB to over 15', () => {
  const [[before], [after]] = figuresOf(runScript('extract.node.js'));
  expect(before).toBeLessThan(0.5);
  expect(after).toBeGreaterThan(15);
});

test('sounding finds each tap within 0.5 dB, and no other', () => {
  const lines = figuresOf(runScript('sounding.node.js'));
  expect(lines.map(([delay]) => delay)).toEqual([0, 3, 8, 14]);
  for (const [tap, level] of [0, 3, 6, 10].entries()) expect(Math.abs(lines[tap][1] - level)).toBeLessThan(0.5);
});

test("prediction's simulation is within 0.3 dB of its theory, which is SciPy's and the manual's", () => {
  const numbersIn = (line) =>
    line
      .replaceAll('−', '-')
      .match(/-?[\d.]+/g)
      .map(Number);
  const printed = runScript('prediction.node.js').trim().split('\n').slice(1).map(numbersIn);
  const manual = readFileSync('docs/prediction.md', 'utf8')
    .match(/^\| [\d.]+ GHz.*/gm)
    .map(numbersIn);
  // hold, best and steady at −10, −3, 0, 3 and 10 m/s², from the `prediction` of test/oracle/make_link_statistics.py.
  const theory = [
    ...[-18.6, -20, -20.2, -19.9, -16.6].map((steady, at) => [-5.8, at ? -20.2 : -20.3, steady]),
    ...[-0.9, -1.7, -2, 0.4, 14.4].map((steady) => [2.5, -2, steady]),
  ];
  for (const table of [printed, manual]) {
    expect(table.map(([, , hold, , best, , steady]) => [hold, best, steady])).toEqual(theory);
    for (const row of table) for (const at of [2, 4, 6]) expect(Math.abs(row[at + 1] - row[at])).toBeLessThan(0.3);
  }
});

test('the development server has the manual too', async () => {
  const server = await createServer({ mode: 'development', server: { port: 0 }, optimizeDeps: { noDiscovery: true } });
  onTestFinished(() => server.close());
  const [home] = (await server.listen()).resolvedUrls.local;
  const get = (path) => fetch(new URL(`manual/${path}`, home));
  expect(await (await get('tutorial.html')).text()).toContain('<title>Tutorial');
  expect((await get('figures/drive.png')).headers.get('content-type')).toBe('image/png');
  expect((await get('absent.html')).status).toBe(404);
});

test('the speed is found again', () => {
  for (const [, speed, , acceleration] of figuresOf(runScript('find-the-speed.node.js'))) {
    expect(Math.abs(speed / 14 - 1)).toBeLessThan(0.03);
    expect(Math.abs(acceleration / 2 - 1)).toBeLessThan(0.03);
  }
});

test('the drive is written for NumPy', () => {
  const folder = workspace();
  runScript('gps-to-numpy.node.js', folder.cwd);
  const { values, times } = folder.npz('drive.npz');
  expect([values.shape, Math.round(times.data.at(-1))]).toEqual([[2001, 1024], 60]);
});

describe('in the built site', () => {
  const open = useSite('dist/page');

  test.each(EXAMPLES.filter((name) => !name.includes('.node.')))('%s draws, beside its source', async (name) => {
    const page = await open(`examples/index.html?name=${name}`);
    const coloured = async () => shareOf(await pictureOf(page.locator('#plot')), isColoured);
    await expect.poll(coloured, { timeout: 60_000 }).toBeGreaterThan(0.05);
    expect(await page.locator('code').textContent()).toBe(readFileSync(`demo/examples/${name}`, 'utf8'));
  });

  test('every page of docs is in the manual, and every link and picture leads somewhere', () => {
    const pages = readdirSync('dist/page/manual').filter((name) => name.endsWith('.html'));
    const wanted = readdirSync('docs').filter((name) => name.endsWith('.md'));
    expect(pages).toEqual(expect.arrayContaining(wanted.map((name) => name.replace('.md', '.html'))));
    const broken = ['index.html', 'examples/index.html', ...pages.map((name) => `manual/${name}`)].flatMap((name) => {
      const from = join('dist/page', name);
      return [
        ...readFileSync(from, 'utf8').matchAll(
          /<(?:a|img|link)\b[^>]* (?:href|src)="(?!\w+:)([^"#?]*)[^"#]*#?([^"]*)"/g,
        ),
      ]
        .filter(([, path, anchor]) => {
          const to = path ? join(dirname(from), path) : from;
          return !existsSync(to) || (anchor && !readFileSync(to, 'utf8').includes(` id="${decodeURI(anchor)}"`));
        })
        .map(([link]) => `${name}: ${link}`);
    });
    expect(broken).toEqual([]);
  });
});

describe('in a page', () => {
  const open = useSite('.');

  test('the examples of the API reference run', async () => {
    const names = [...entries.values()].flat().flatMap(({ overloads }) => overloads);
    const examples = names.flatMap((each) => [each, ...each.members]).flatMap((each) => each.examples);
    expect(examples.length).toBeGreaterThan(20);
    const page = await open('test/page/views.html');
    await page.evaluate(`(async () => {
      for (const entry of ${JSON.stringify([...entries.keys()])}) Object.assign(window, await import(entry));
      window.engine = await createEngine();
      window.channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } };
      window.signal = await engine.simulate(channel, { samples: 8000 });
      Object.assign(window, { element: host, file: new File([new Uint8Array(64).fill(200)], 'capture') });
    })()`);
    for (const code of examples)
      await expect(page.evaluate(`(async () => { ${code} })()`), code).resolves.toBeUndefined();
  });
});
