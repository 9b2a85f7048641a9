import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { encodeGrid } from '../../src/formats/index.ts';
import { createEngine } from '../../src/index.ts';
import { channel, largestGap, mean } from '../support/channels.js';
import { workspace } from '../support/command.js';

const engine = await createEngine({ backend: 'cpu' });
afterAll(() => engine.dispose());

const interleaved = (...planes) =>
  Float32Array.from(
    { length: planes.length * planes[0].length },
    (_, at) => planes[at % planes.length][Math.floor(at / planes.length)],
  );
const floatsOf = (bytes) => new Float32Array(Uint8Array.from(bytes).buffer);
const array = {
  ...channel,
  multipath: { profile: 'EPA' },
  antennas: { receive: 3, transmit: 2, correlation: 'medium' },
};

test("response writes all of a scenario's realizations, and a job can be split", async () => {
  const scenario = { version: 1, channel: array, grid: { rows: 4, hop: 9 }, simulation: { realizations: 5, seed: 2 } };
  const folder = workspace({ 'set.json': scenario });
  const run = (flags) => folder.succeed(`response --scenario set.json --subcarriers 6 --backend cpu ${flags}`);
  expect(run('--out all.npz').stdout).toContain('5 × 3 × 2 × 4 × 6 (realization, receive, transmit, time, subcarrier)');
  const { real, imag, times } = await engine.frequencyResponse(array, {
    ...scenario.grid,
    ...scenario.simulation,
    subcarriers: 6,
  });
  const all = folder.npz('all.npz');
  expect(all).toMatchObject({
    values: { shape: [5, 3, 2, 4, 6], data: interleaved(real, imag) },
    times: { data: times },
    dimensions: { shape: [5], data: ['realization', 'receive', 'transmit', 'time', 'subcarrier'] },
  });
  expect(run('--realization 3 --realizations 2 --out rest.npy').stdout).toContain(
    '2 realizations of seed 2, from number 3',
  );
  expect(folder.npy('rest.npy').data).toEqual(all.values.data.slice(3 * 288));
  run('--out all.csv');
  const lines = folder.text('all.csv').trim().split('\n');
  expect(lines[0]).toBe('# realization,receive,transmit,time_s,frequency_hz,real,imag');
  expect(lines.at(-1).split(',').map(Number)).toEqual([
    4,
    2,
    1,
    times[3],
    30e3,
    expect.closeTo(real.at(-1), 6),
    expect.closeTo(imag.at(-1), 6),
  ]);
  expect(run('--out first.svg').stdout).toContain('this is the first pair');
});

test('a large complex .mat takes its imaginary parts from a second pass', async () => {
  const [rows, columns, shape] = [2 ** 10, 2 ** 10, [17, 2 ** 10, 2 ** 10]];
  const [times, frequencies, plane] = [
    new Float64Array(rows),
    new Float64Array(columns),
    new Float32Array(rows * columns),
  ];
  const tiles = (imag) =>
    Array(17).fill({
      times,
      frequencies,
      real: plane,
      imag: plane.with(0, imag),
      shape: shape.with(0, 1),
      totalShape: shape,
    });
  const firsts = [];
  for await (const chunk of encodeGrid('mat', tiles(1), { again: () => tiles(2) }))
    if (chunk.length === 2 ** 20) firsts.push(new Float32Array(chunk.buffer)[0]);
  expect(firsts.filter(Boolean)).toEqual(Array(17).fill(2));
});

test('tracks go through an array alike from a file and from a pipe, into each kind of file', async () => {
  const sampleRate = 1e6;
  const sent = [1, 2].map((track) => ({
    sampleRate,
    real: Float32Array.from({ length: 30_000 }, (_, n) => Math.cos(track * n)),
    imag: Float32Array.from({ length: 30_000 }, (_, n) => Math.sin(track * n)),
  }));
  const planesOf = (signals) => signals.flatMap(({ real, imag }) => [real, imag]);
  const received = await engine.transmit(sent, { ...array, samplePeriod: 1e-6 });
  const [input, expected] = [sent, received].map((signals) => interleaved(...planesOf(signals)));
  const folder = workspace({ 'in.cf32': Buffer.from(input.buffer) });
  const line =
    'simulate --multipath EPA --receive 3 --transmit 2 --correlation medium --backend cpu --sample-rate 1MHz';
  const piped = folder.succeed(`${line} --input - --datatype cf32_le --out - --format cf32`, {
    input: Buffer.from(input.buffer),
    encoding: 'buffer',
  });
  expect(largestGap(expected, floatsOf(piped.stdout))).toBe(0);
  folder.succeed(`${line} --input in.cf32 --out out.npy`);
  expect(folder.npy('out.npy').shape).toEqual([3, 30_000]);
  expect(
    largestGap(interleaved(received[2].real, received[2].imag), folder.npy('out.npy').data.subarray(120_000)),
  ).toBe(0);
  for (const [name, choice] of [
    ['out.sigmf-meta', '--track 1'],
    ['out.wav', '--track 2 --iq'],
  ]) {
    folder.succeed(`${line} --input in.cf32 --out ${name}`);
    folder.succeed(`convert ${name} ${choice} --out second.cf32`);
    expect(
      largestGap(interleaved(received[1].real, received[1].imag), floatsOf(readFileSync(folder.path('second.cf32')))),
    ).toBe(0);
  }
  folder.refuse(`${line} --input out.sigmf-meta --out x.npy`, /2 transmitting antennas, but the input has 3 signals/);
});

test('sound comes out of the ionosphere real, alike from a WAV file and from a pipe, with noise in its bandwidth', async () => {
  const real = Float32Array.from({ length: 40_000 }, (_, n) => (n < 500 ? 0 : 0.2 * Math.sin(n)));
  const folder = workspace({ 'tone.f32': Buffer.from(real.buffer) });
  folder.succeed('convert tone.f32 --sample-rate 8kHz --out tone.wav');
  const line = 'simulate --multipath CCIR-poor --backend cpu --snr-db 10 --noise-bandwidth 3kHz';
  const { stdout, stderr } = folder.succeed(`${line} --input tone.wav --signal-power 0.02 --out heard.wav`);
  expect(stdout).toContain('an SNR of 10 dB within 3 kHz');
  const heard = readFileSync(folder.path('heard.wav'));
  expect([stderr, heard.readUInt16LE(22)]).toEqual(['', 1]);
  const piped = folder.succeed(`${line} --input - --out - --format f32`, {
    input: readFileSync(folder.path('tone.wav')),
    encoding: 'buffer',
  });
  expect(String(piped.stderr)).toContain('whose mean power is 0.02.');
  expect(largestGap(floatsOf(heard.subarray(-160_000)), floatsOf(piped.stdout))).toBe(0);
  const clean = await engine.transmit(
    { sampleRate: 8000, real },
    { carrierFrequency: 2e9, samplePeriod: 1 / 8000, multipath: { profile: 'CCIR-poor' } },
  );
  const noise = mean(floatsOf(piped.stdout).map((value, n) => (value - clean.real[n]) ** 2));
  expect((noise * 3000) / 4000 / 0.002).toBeCloseTo(1, 1);
});

test('flags describe a second vehicle, and what is not defined is refused by its flag', () => {
  const folder = workspace();
  const { maxDoppler } = folder.json('moments --speed 10 --transmitter-speed 5 --carrier-frequency 299792458 --rows 1');
  expect(maxDoppler).toEqual([15]);
  folder.refuse(
    'taps --multipath CDL-A --delay-spread 1us --rays 9',
    /--rays is 9, but it must be left out with CDL-A/,
  );
  folder.refuse('spectrum --multipath CCIR-poor --speed 3', /--speed plays no part/);
  folder.refuse('taps --multipath CDL-A --delay-spread 1us --k-factor 3', /--k-factor plays no part with CDL-A/);
  folder.refuse('taps --receive 2 --correlation 0.5', /high or TRANSMIT,RECEIVE/);
});

const LOUD = 'simulate --multipath CCIR-flutter --input loud.f32 --sample-rate 8kHz';

test.each([
  [`${LOUD} --out heard.wav`, 'take the sound past ±1'],
  [`${LOUD} --out - --format wav`, 'take the sound past ±1'],
  ['taps --scenario panel.json --transmit 8 --rows 1', "--transmit replaces the scenario's whole panel"],
  ['taps --correlation high --rows 1', '--correlation plays no part'],
  ['moments --transmitter-speed 5 --position 70,10 --rows 1', '--position sets only the direct ray'],
  ['moments --transmitter-heading 180 --rows 1', 'For degrees, write 180deg'],
  ['moments --cluster 1,vonMises,-30,5 --rows 1', 'For degrees, write -30deg'],
])('%s warns of the slip', (line, warning) => {
  const antennas = { transmit: { slants: [0, 1] } };
  const folder = workspace({
    'loud.f32': Buffer.from(Float32Array.from({ length: 8000 }, (_, n) => 0.9 * Math.sin(n)).buffer),
    'panel.json': { version: 1, channel: { ...channel, multipath: { profile: 'CDL-A', delaySpread: 1e-7 }, antennas } },
  });
  expect(folder.succeed(line).stderr).toContain(warning);
});
