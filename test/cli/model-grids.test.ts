import { describe, expect, test } from 'vitest';
import vectors from '../fixtures/vectors.json';
import { workspace } from '../support/command.js';

const WAVELENGTH = 299_792_458 / 2e9;
const kebab = (name) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
const flagsFor = (fields) => Object.entries(fields).map(([name, value]) => `${kebab(name)} ${value}`);
const csv = (header, ...columns) => [header, ...columns[0].map((_, at) => columns.map((c) => c[at]))].join('\n');

function scatteringFlags({ kind, ...fields }, folder) {
  if (kind === 'table') {
    folder.write('angles.csv', csv('angle (rad),power (linear)', fields.angles, fields.powers));
    return ['--angular-table angles.csv'];
  }
  if (kind !== 'mixture') return [`--scattering ${kind}`, ...flagsFor(fields)];
  return fields.clusters.map(({ weight, scattering: { kind, meanAngle = 0, ...width } }) => {
    const shape = kind === 'isotropic' ? [] : [meanAngle, ...Object.values(width)];
    return `--cluster ${[weight, kind, ...shape]}`;
  });
}

/** A case of the vectors, as someone would type it. */
function typed({ channel, grid: { window, ...grid } }, folder) {
  const { motion, scattering, lineOfSight, transmitter, multipath, ...radio } = channel;
  const { kind: source, motion: own = {}, ...place } = transmitter ?? {};
  const { times, speeds, ...constants } = motion;
  if (times) folder.write('drive.csv', csv('time_s,speed_mps', times, speeds));
  const { kind = window, ...parameter } = typeof window === 'object' ? window : {};
  return [
    ...flagsFor({ ...radio, ...constants, ...grid, ...lineOfSight, ...place }),
    ...(source ? [`--transmitter ${source}`] : []),
    ...flagsFor(own).map((flag) => flag.replace('--', '--transmitter-')),
    ...(multipath ? [`--multipath ${multipath.profile} --delay-spread ${multipath.delaySpread}`] : []),
    ...(times ? ['--profile drive.csv'] : []),
    ...(scattering ? scatteringFlags(scattering, folder) : []),
    ...(window ? [`--window ${kind}`, ...flagsFor(parameter)] : []),
  ].join(' ');
}

/** What flags cannot say. */
const needsScenario = ({ motion, antennas, transmitter, multipath }) =>
  motion.headings || antennas || transmitter?.scattering || multipath?.taps;

describe('flags, or else a scenario, reach the values that SciPy computed', () => {
  test.each(vectors.cases)('$name', (vector) => {
    const { channel, grid } = vector;
    const folder = workspace({ 'scenario.json': { version: 1, channel, grid } });
    folder.succeed(
      `spectrum ${needsScenario(channel) ? '--scenario scenario.json' : typed(vector, folder)} --out w.npy`,
    );
    const { shape, data } = folder.npy('w.npy');
    expect(shape).toEqual([vector.grid.rows, vector.grid.bins]);
    vector.spectrum.forEach((row, r) => {
      const errors = vector.binIndices.map((bin, at) => Math.abs(data[r * shape[1] + bin] - row[at]));
      expect(Math.max(...errors) / Math.max(...row)).toBeLessThan(2e-6);
    });
  });
});

test('a scenario file gives a complex autocorrelation with its axes, in 64 bits from reference', () => {
  const { channel, grid, lagIndices, real, imag } = vectors.cases.find((vector) => vector.channel.lineOfSight);
  const folder = workspace({ 'scenario.json': { version: 1, channel, grid } });
  folder.succeed('autocorrelation --scenario scenario.json --backend reference --out a.npz');
  const { values, times, lags } = folder.npz('a.npz');
  expect(values.type).toBe('c16');
  expect(times.shape).toEqual([grid.rows]);
  expect(lags.data[1]).toBe(2 * channel.samplePeriod);
  lagIndices.forEach((lag, at) => {
    expect(values.data[2 * lag]).toBeCloseTo(real[0][at], 9);
    expect(values.data[2 * lag + 1]).toBeCloseTo(imag[0][at], 9);
  });
});

test('a bare spectrum sums up an alias-free run of about four seconds', () => {
  const folder = workspace();
  const { stdout, stderr } = folder.succeed('spectrum');
  expect(stderr).not.toMatch(/alias/);
  expect(stdout).toMatch(/2 GHz, 20 m\/s, accelerating at 10 m\/s²/);
  expect(Number(/0 s to (\S+) s in 256 rows/.exec(stdout)[1])).toBeCloseTo(4, 0.5);
  expect(folder.list()).toEqual([]);
});

test('aliasing is warned of once, on standard error, however many tiles there are', () => {
  const { stderr } = workspace().succeed(
    'spectrum --sample-period 0.5ms --duration 8 --rows 8001 --bins 2048 --backend cpu --quiet',
  );
  expect(stderr).toMatch(/^warning: [^\n]*t = 5\.49[^\n]*\n$/);
});

test("the closed form is Clarke's spectrum", () => {
  const folder = workspace();
  folder.succeed('spectrum --closed-form --speed 108km/h --rows 2 --bins 4096 --out w.npz');
  const { values, frequencies } = folder.npz('w.npz');
  const clarke = 1 / (Math.PI * Math.sqrt((30 / WAVELENGTH) ** 2 - frequencies.data[2500] ** 2));
  expect(values.data[2500] / clarke).toBeCloseTo(1, 5);
});

test('a profile with no duration is covered to its end, at a period that does not alias', () => {
  const folder = workspace({ 'drive.csv': 'lap;t;v\n1;0;0\n1;30000;90,5\n1;60000;0\n' });
  const profile = '--profile drive.csv --time-column t --time-unit ms --speed-column v --speed-unit km/h';
  expect(folder.succeed(`spectrum ${profile} --bins 64 --backend cpu --out w.npz`).stderr).toBe('');
  const { times, frequencies } = folder.npz('w.npz');
  expect(Math.abs(times.data.at(-1) - 60)).toBeLessThan(60 / 255);
  expect(-frequencies.data[0]).toBeGreaterThan(90.5 / 3.6 / WAVELENGTH);
});

test('an ensemble comes closer to the theory with more realizations', () => {
  const folder = workspace();
  const grid = '--rows 4 --bins 64 --duration 2';
  folder.succeed(`spectrum ${grid} --out theory.npy`);
  const theory = folder.npy('theory.npy').data;
  const [few, many] = [10, 1000].map((count) => {
    folder.succeed(`ensemble ${grid} --realizations ${count} --seed 3 --out mean.npy`);
    return Math.hypot(...folder.npy('mean.npy').data.map((value, at) => value - theory[at]));
  });
  expect(few / many).toBeGreaterThan(5);
  expect(many / Math.hypot(...theory)).toBeLessThan(0.15);
});
