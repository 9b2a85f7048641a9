import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';

const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20 } };
const files = {
  'misspelt.json': { version: 1, channel: { ...channel, motion: { speed: 20, aceleration: 1 } } },
  'newer.json': { version: 2, channel },
  'broken.json': '{\n  "version": 1,\n  oops\n}',
  'backwards.csv': 'time_s,speed_mps\n0,1\n2,1\n1,1\n',
  'unitless.csv': 'time_s,speed\n0,1\n2,1\n',
  'raw.cf32': new Uint8Array(80),
};

test.each([
  ['spectrom', /unknown command 'spectrom'.*spectrum/],
  ['help spectrom', /unknown command 'spectrom'/],
  ['spectrum --sped 3', /unknown option '--sped'.*--speed/],
  ['spectrum --speed', /--speed.*missing/],
  ['spectrum --speed 120 km/h', /km\/h.*no space/],
  ['analyze a.wav b.wav', /"b.wav". It reads one recording at a time. Put it after --out to write to it\./],
  ['ambiguity a.wav b.wav', /"b.wav". .*after --reference to compare with it or --out/],
  ['simulate a.wav', /"a.wav". Put it after --input to send it through the channel/],
  ['taps --multipath NOPE --delay-spread 300ns', /--multipath is "NOPE".*TDL-A/],
  ['spectrum --speed NaN', /--speed.*NaN/],
  ['spectrum --speed 3GHz', /--speed.*GHz.*km\/h/],
  ['spectrum --carrier-frequency -2GHz', /--carrier-frequency is -2/],
  ['spectrum --bins 100.5 --out w.npy', /bins.*100.5.*whole number/],
  ['spectrum --band 2GHz,2.1GHz --out w.npy', /--band.*counted from the carrier/],
  ['spectrum --rows 1e11 --bins 65536 --speed 1 --hop 1 --backend cpu --out w.npy', /rows/],
  ['spectrum --rows 1e9 --bins 65536 --speed 1 --hop 1 --backend cpu --out w.npz', /rows is 1000000000.*262 TB.*free/],
  ['spectrum --sample-period 5ms --rows 1e11 --backend cpu --out w.csv', /rows is 100000000000/],
  ['--backend cpu spectrum', /command comes before/],
  ['spectrum --bins 64 --max-lag 40 --out w.npy', /--max-lag is 40, but it must be at most/],
  ['spectrum --hop 2 --duration 1', /--hop and --duration/],
  ['spectrum --backend cuda', /--backend.*cuda.*cpu/],
  ['spectrum --window kaiser', /--window.*beta/],
  ['spectrum --window hann --beta 3', /--beta.*hann/],
  ['spectrum --spread 10deg', /--spread.*--scattering/],
  ['spectrum --scattering sector', /--half-width/],
  ['spectrum --cluster 1,vonMises', /--cluster.*WEIGHT/],
  ['spectrum --los-angle 1', /--k-factor/],
  ['spectrum --out w.h5', /w\.h5.*npz/],
  ['spectrum --out missing/w.npy', /missing\/w\.npy: no such file/],
  ['spectrum --scale db --out w.npy', /--scale.*figure/],
  ['spectrum --width 10 --out w.png', /width is 10/],
  ['spectrum --scenario index.html#scenario=eJx', /not a link.*press Save/],
  ['spectrum --scenario absent.json', /absent\.json: no such file/],
  ['spectrum --scenario misspelt.json', /misspelt\.json.*aceleration.*acceleration/],
  ['spectrum --scenario newer.json', /newer\.json.*version/],
  ['spectrum --scenario broken.json', /broken\.json.*line 3/],
  ['plan --profile backwards.csv', /backwards\.csv.*line 4/],
  ['plan --profile unitless.csv', /--speed-unit/],
  ['plan --profile unitless.csv --speed 3', /--speed.*--profile/],
  ['simulate --samples 0.5 --backend cpu --out h.npy', /samples.*0\.5/],
  ['simulate --realizations 0', /--realizations/],
  ['simulate --speed 1 --samples 1e14 --backend cpu --out h.sigmf-meta', /samples/],
  [
    'simulate --input raw.cf32 --sample-rate 3kHz --sample-period 1ms --backend cpu --out h.npy',
    /3,?000.*1,?000|1,?000.*3,?000/,
  ],
  ['analyze', /missing required argument/],
  ['analyze raw.cf32', /--sample-rate/],
  ['analyze .', /folder/],
  ['estimate raw.cf32 --sample-rate 1k', /--carrier-frequency/],
  ['serve --port 70000', /--port.*65535/],
])('%s is refused in one line, with exit code 2', (line, message) => {
  workspace(files).refuse(line, message);
});

test('a line break in a file name does not break the one line', () => {
  workspace().refuse(['analyze', 'two\nlines.wav'], /two lines\.wav/);
});

test('a backend that cannot start is a failure, not bad input', () => {
  const folder = workspace();
  const { status, stderr } = folder.run('spectrum --backend webgl --out w.npy');
  expect(stderr).toMatch(/^error: .*WebGL.*\n$/i);
  expect([status, folder.list()]).toEqual([1, []]);
});

test('asking for help or the version is no error', () => {
  const folder = workspace();
  expect(folder.succeed('--help').stdout).toMatch(/spectrum[\s\S]*verify/);
  expect(folder.succeed('analyze --help').stdout).toMatch(/--no-oversample/);
  expect(folder.succeed('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});
