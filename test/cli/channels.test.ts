import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gpx } from '../formats/files.js';
import { clockAt, series } from '../formats/journeys.js';
import { channel, largestGap } from '../support/channels.js';
import { workspace } from '../support/command.js';
import { localEngine } from '../support/engines.js';
import { chirpOf } from '../support/radio.js';

const engine = localEngine({ backend: 'cpu', workers: 0 });
const channelOf = (folder, flags) => {
  folder.succeed(`simulate --samples 4 ${flags} --out a.sigmf-meta`);
  return JSON.parse(folder.text('a.sigmf-meta')).global['wignerscope:scenario'].channel;
};

test('the flags set a transmitter, multipath and a route, over a scenario too', () => {
  const transmitter = { kind: 'satellite', altitude: 5e5, closestAt: 3 };
  const folder = workspace({
    'taps.csv': 'delay_us,power_db\n0,0\n2,-10',
    'north.gpx': gpx(series(5, (t) => [45 + t * 1e-4, 7, clockAt(t), ''])),
    's.json': { version: 1, channel: { ...channel, transmitter, multipath: { profile: 'TDL-A', delaySpread: 1e-7 } } },
  });
  expect(channelOf(folder, '--scenario s.json --altitude 600km --multipath tdl-c')).toMatchObject({
    transmitter: { ...transmitter, altitude: 6e5 },
    multipath: { profile: 'TDL-C', delaySpread: 1e-7 },
  });
  expect(channelOf(folder, '--spacing 0.3km --offset 2m --scattering none').transmitter).toEqual({
    kind: 'trackside',
    spacing: 300,
    offset: 2,
  });
  expect(
    channelOf(folder, '--profile north.gpx --route --position -4,5 --k-factor 2 --multipath taps.csv'),
  ).toMatchObject({
    motion: { headings: series(5, () => Math.PI / 2) },
    transmitter: { kind: 'fixed', position: [-4, 5] },
    multipath: { taps: [{ delay: 0 }, { delay: 2e-6, powerDb: expect.closeTo(-10, 9) }] },
  });
  folder.refuse('spectrum --position 4,5', '--k-factor is missing');
  folder.refuse('spectrum --position 4,5 --altitude 600km', '--altitude does not apply');
  folder.refuse('taps --multipath EVA --out taps.png', 'no picture');
});

test.each([
  ['taps', 'tapGains', 'delays', {}],
  ['response --scenario s.json --spacing 1MHz', 'frequencyResponse', 'frequencies', { subcarriers: 5, spacing: 1e6 }],
])("%s writes the library's values with their axes", async (command, method, axis, options) => {
  const folder = workspace({ 's.json': { version: 1, channel, view: { response: { subcarriers: 5, spacing: 9 } } } });
  folder.succeed(
    `${command} --multipath EPA --sample-period 0.5ms --rows 3 --hop 7 --seed 2 --realization 1 --out a.npz`,
  );
  const expected = await engine[method](
    { ...channel, multipath: { profile: 'EPA' } },
    { rows: 3, hop: 7, seed: 2, realization: 1, ...options },
  );
  const { values, [axis]: across } = folder.npz('a.npz');
  expect([values.type, values.shape, across.data]).toEqual(['c8', [3, expected[axis].length], expected[axis]]);
  expect(
    largestGap(
      expected.imag,
      values.data.filter((_, at) => at % 2),
    ),
  ).toBe(0);
});

test('a figure of the response is in decibels, and warns where its rows miss the fades', () => {
  const folder = workspace();
  const draw = (duration) =>
    folder.succeed(`response --multipath EVA --speed 30 --duration ${duration} --out h.svg`).stderr;
  // 120 m are 1,601.1 half wavelengths.
  expect([draw(4), draw(0.1)]).toEqual([expect.stringContaining('--rows 1603'), '']);
  expect(folder.text('h.svg')).toContain('Power gain (dB)');
});

test('a pipe through multipath gives the samples that a file does', () => {
  const input = chirpOf(200_000);
  const folder = workspace({ 'in.bin': input });
  const flags = '--datatype cu8 --sample-rate 10M --speed 3 --multipath ETU --snr-db 20';
  folder.succeed(`simulate --input in.bin ${flags} --out file.cf32`);
  folder.succeed(`simulate --input - ${flags} --out pipe.cf32`, { input });
  expect(readFileSync(folder.path('pipe.cf32')).equals(readFileSync(folder.path('file.cf32')))).toBe(true);
});

test.each([
  ['plan --transmitter satellite --altitude 600km --duration 840', /reaches 8,420 m\/s. Give --speed/],
  ['moments --duration 60', /reaches 620 m\/s/],
  ['spectrum --rows 2 --hop 100000 --sample-period 1ms', /reaches 1,020 m\/s/],
  ['simulate --sample-rate 10k --samples 200001', /reaches 220 m\/s/],
  ['moments', undefined],
  ['moments --duration 60 --speed 0', undefined],
  ['moments --duration 60 --acceleration 10', undefined],
])('%s warns only if an acceleration that nobody asked for runs away', (line, warning) => {
  const { stderr } = workspace().succeed(line);
  if (warning) expect(stderr).toMatch(warning);
  else expect(stderr).toBe('');
});

test("messages speak of the command's flags, and not of the library's options or tiles", () => {
  const folder = workspace({
    'a.cf32': new Uint8Array(Float32Array.from({ length: 800 }, (_, n) => Math.sin(n)).buffer),
  });
  const lines = ['spectrum --band -900,900 --rows 2', 'simulate --duration 1'];
  for (const { stderr } of lines.map((line) => folder.succeed(`${line} --sample-period 5ms`))) {
    expect(stderr).toMatch(/ --sample-period /);
    expect(stderr).not.toMatch(/samplePeriod/);
  }
  folder.refuse('analyze a.cf32 --sample-rate 1k --rows 16000 --hop 1 --bins 65536 --ridges 1', /held in memory\n$/);
});

test('the generator is chosen, saved and told of, and a flag for one sets aside the scenario of the other', async () => {
  const folder = workspace({
    'rays.json': { version: 1, channel, simulation: { rays: 8, seed: 2 } },
    'gaussian.json': { version: 1, channel, simulation: { generator: 'gaussian', seed: 2 } },
  });
  for (const [flags, draw, summary] of [
    ['rays.json', { rays: 8 }, /8 rays.*\n.*predictor learns them.*--generator gaussian/],
    ['rays.json --generator gaussian', { generator: 'gaussian' }, /Generator +gaussian/],
    ['gaussian.json', { generator: 'gaussian' }, /Generator +gaussian/],
    ['gaussian.json --rays 5', { rays: 5 }, /5 rays/],
  ]) {
    const { stdout, stderr } = folder.succeed(`simulate --samples 9 --scenario ${flags} --out a.sigmf-meta`);
    expect([stdout, stderr]).toEqual([expect.stringMatching(summary), '']);
    const saved = JSON.parse(folder.text('a.sigmf-meta')).global['wignerscope:scenario'].simulation;
    expect(saved).toEqual({ samples: 9, seed: 2, ...draw });
    expect(folder.succeed(`taps --rows 9 --hop 1 --scenario ${flags} --out a.npz`).stdout).toMatch(summary);
    const { real } = await engine.simulate(channel, saved);
    expect(
      largestGap(
        real,
        folder.npz('a.npz').values.data.filter((_, at) => at % 2 === 0),
      ),
    ).toBeLessThan(1e-6);
  }
});
