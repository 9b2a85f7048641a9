import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { encodeGrid } from '../../src/formats/index.ts';
import { createEngine } from '../../src/index.ts';
import { ROOT, workspace } from '../support/command.js';
import { exec, PYTHON } from '../support/package.js';

const CHANNEL = '--carrier-frequency 2GHz --sample-period 0.5ms --speed 20 --acceleration 10';
const GRID = `${CHANNEL} --rows 5 --hop 1000 --bins 64`;

const PRELUDE = `
import json, numpy as np
from scipy.special import j0
t, k = 0.5 * np.arange(5), np.arange(32)
phi = j0(2 * np.pi * 2e9 / 299792458 * np.outer(20 + 10 * t, 2 * k * 5e-4))
f = (np.arange(64) - 32) / (2 * 64 * 5e-4)
weights = (0.5 + 0.5 * np.cos(np.pi * k / 32)) * np.where(k == 0, 1, 2)
w = 1e-3 * (phi * weights) @ np.cos(4 * np.pi * np.outer(k * 5e-4, f))
def error(a, b):
    assert a.shape == b.shape, (a.shape, b.shape)
    return float(np.abs(a - b).max() / np.abs(b).max())
`;

const python = (folder, script) => JSON.parse(exec(folder.cwd, PYTHON, '-c', `${PRELUDE}\n${script}`));

test.each([
  ['cpu', 'float32', 2e-6],
  ['reference', 'float64', 1e-9],
])("NumPy loads %s's spectrum from .npz, .npy and .csv, and it is SciPy's", (backend, type, bound) => {
  const folder = workspace();
  for (const name of ['w.npz', 'w.npy', 'w.csv']) folder.succeed(`spectrum ${GRID} --backend ${backend} --out ${name}`);
  const [dtype, ...errors] = python(
    folder,
    `z, csv = np.load('w.npz'), np.loadtxt('w.csv', delimiter=',').reshape(5, 64, 3)
print(json.dumps([str(z['values'].dtype), error(z['values'], w), error(z['times'], t), error(z['frequencies'], f),
  error(np.load('w.npy'), w), error(csv[:, :, 2], w), error(csv[:, 0, 0], t), error(csv[0, :, 1], f)]))`,
  );
  expect(dtype).toBe(type);
  expect(Math.max(...errors)).toBeLessThan(bound);
});

test('NumPy loads a complex autocorrelation, and the moments', () => {
  const folder = workspace();
  folder.succeed(`autocorrelation ${GRID} --out a.npz`);
  for (const name of ['m.npz', 'm.csv']) folder.succeed(`moments ${CHANNEL} --rows 5 --hop 1000 --out ${name}`);
  const [dtype, ...errors] = python(
    folder,
    `z, top = np.load('a.npz'), (20 + 10 * t) * 2e9 / 299792458
print(json.dumps([str(z['values'].dtype), error(z['values'], phi), error(z['lags'], k * 1e-3),
  error(np.load('m.npz')['maxDoppler'], top), error(np.genfromtxt('m.csv', delimiter=',', names=True)['max_doppler_hz'], top)]))`,
  );
  expect(dtype).toBe('complex64');
  expect(Math.max(...errors)).toBeLessThan(2e-6);
});

test('NumPy and SciPy read the names of the dimensions of a data set, each in the order of its own array', () => {
  const folder = workspace();
  for (const name of ['s.npz', 's.mat'])
    folder.succeed(`taps --multipath EPA --realizations 5 --receive 2 --transmit 3 --rows 4 --out ${name}`);
  const [npz, mat] = python(
    folder,
    `from scipy.io import loadmat
files = np.load('s.npz'), loadmat('s.mat')
print(json.dumps([{name.strip(): size for name, size in zip(z['dimensions'], z['values'].shape)} for z in files]))`,
  );
  expect(npz).toEqual({ realization: 5, receive: 2, transmit: 3, time: 4, tap: 7 });
  expect(mat).toEqual(npz);
});

test('NumPy reads one signal alike from .npy, .cf32, SigMF and .csv, and we read what it saves', () => {
  const folder = workspace();
  for (const name of ['h.npy', 'h.cf32', 'h.sigmf-meta', 'h.csv'])
    folder.succeed(`simulate --samples 999 --out ${name}`);
  const errors = python(
    folder,
    `h, csv = np.load('h.npy'), np.loadtxt('h.csv', delimiter=',')
np.save('saved.npy', h.astype('>c16'))
print(json.dumps([error(np.fromfile(name, np.complex64), h) for name in ['h.cf32', 'h.sigmf-data']]
  + [error((csv[:, -2] + 1j * csv[:, -1]).astype(np.complex64), h)]))`,
  );
  expect(errors).toEqual([0, 0, 0]);
  folder.succeed('convert saved.npy --sample-rate 1 --out back.npy');
  expect([...folder.npy('back.npy').data]).toEqual([...folder.npy('h.npy').data]);
});

test("SciPy's loadmat reads grids, signals and tables as NumPy reads them, and we read what savemat saves", () => {
  const folder = workspace();
  const commands = {
    w: `spectrum ${GRID}`,
    a: `autocorrelation ${GRID} --backend reference`,
    m: `moments ${CHANNEL} --rows 5 --hop 1000`,
    h: `simulate ${CHANNEL} --samples 999 --realizations 3`,
  };
  for (const [name, command] of Object.entries(commands)) {
    for (const extension of ['mat', name === 'h' ? 'npy' : 'npz'])
      folder.succeed(`${command} --out ${name}.${extension}`);
  }
  const [same, error, axes] = python(
    folder,
    `from scipy.io import loadmat, savemat
pairs = [(loadmat(n + '.mat', squeeze_me=True)[key].T, value) for n in 'wam' for key, value in np.load(n + '.npz').items()]
h = loadmat('h.mat')
pairs.append((h['x'].T, np.load('h.npy')))
savemat('saved.mat', {'rx': np.tile(h['x'][:, 1], 300), 'Fs': 2000}, do_compression=True)
print(json.dumps([[a.dtype == b.dtype and np.array_equal(a, b) for a, b in pairs], error(loadmat('w.mat')['values'].T, w),
  [h[key].item() for key in ['fs', 'centerFrequency', 'realizations']]]))`,
  );
  expect([same.length > 8, ...new Set(same)]).toEqual([true, true]);
  expect(error).toBeLessThan(2e-6);
  expect(axes).toEqual([2000, 2e9, 3]);
  folder.succeed('convert saved.mat --out back.npy');
  expect(python(folder, `print(error(np.load('back.npy'), np.tile(np.load('h.npy')[1], 300)))`)).toBe(0);
});

test("the ambiguity of a chirp's two echoes is the oracle's, from .npz and .mat", () => {
  const folder = workspace();
  python(
    folder,
    `n = np.arange(6000); r = np.exp(1j * n ** 2 / 4000); np.save('r.npy', r)
np.save('x.npy', np.r_[np.zeros(9), r] + np.r_[r * np.exp(0.03j * n), np.zeros(9)] / 2); print(0)`,
  );
  const line =
    'ambiguity x.npy --reference r.npy --sample-rate 1k --min-delay -20 --max-delay 20 --max-doppler 5 --bins 75';
  for (const name of ['a.npz', 'a.mat']) folder.succeed(`${line} --out ${name}`);
  const errors = python(
    folder,
    `import sys, scipy.io; sys.dont_write_bytecode = True; sys.path.append(${JSON.stringify(`${ROOT}test/oracle`)}); import oracle
z, m = np.load('a.npz'), scipy.io.loadmat('a.mat')
a = oracle.ambiguity(np.load('x.npy'), np.load('r.npy'), 1e-3, range(-20, 21), (np.arange(75) - 37) * 10 / 75)
print(json.dumps([error(z['values'] ** 0.5, a ** 0.5), error(m['values'].T, a), error(m['delays'][:, 0], np.arange(-20, 21) / 1e3)]))`,
  );
  expect(Math.max(...errors)).toBeLessThan(1e-4);
});

test('realizations that are stacked along a named dimension load with that shape', async () => {
  const engine = await createEngine({ backend: 'cpu' });
  const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20 }, multipath: { profile: 'EPA' } };
  const both = await Promise.all([0, 1].map((realization) => engine.tapGains(channel, { rows: 3, realization })));
  engine.dispose();
  expect(both[0]).toMatchObject({ dimensions: ['time', 'tap'], shape: [3, 7] });
  const [real, imag] = ['real', 'imag'].map((part) => Float32Array.from(both.flatMap((gains) => [...gains[part]])));
  const stacked = { ...both[0], real, imag, dimensions: ['realization', 'time', 'tap'], shape: [2, 3, 7] };
  const files = ['npz', 'npy', 'mat'].map(async (format) => [`g.${format}`, await buffer(encodeGrid(format, stacked))]);
  const loaded = python(
    workspace(Object.fromEntries(await Promise.all(files))),
    `from scipy.io import loadmat
arrays = np.load('g.npz')['values'], np.load('g.npy'), loadmat('g.mat')['values'].T
print(json.dumps([[*g.shape, float(g[1, 2, 4].imag)] for g in arrays]))`,
  );
  expect(loaded).toEqual(Array(3).fill([2, 3, 7, both[1].imag[2 * 7 + 4]]));
  for (const [wrong, message] of [
    [{ shape: [3, 7, 2] }, /shape.*put other dimensions first/],
    [{ shape: [5, 3, 7] }, /shape.*42 values/],
    [{ dimensions: ['time', 'tap'] }, /dimensions.*3 names/],
  ])
    await expect(buffer(encodeGrid('npz', { ...stacked, ...wrong }))).rejects.toThrow(message);
  expect(String(await buffer(encodeGrid('csv', stacked)))).toMatch(/^# realization,time_s,delay_s,/);
});

test("a band that is extracted is SciPy's masked STFT, away from the ends", () => {
  const folder = workspace();
  python(folder, "np.save('x.npy', np.random.default_rng(1).standard_normal(8000)); print(0)");
  folder.succeed('extract x.npy --sample-rate 512 --band 63.5,128.5 --max-lag 255 --backend reference --out y.npy');
  const error = python(
    folder,
    `from scipy.signal import stft, istft
z = stft(np.load('x.npy'), nperseg=512, noverlap=384)[2]
z[:64] = z[129:] = 0
print(error(np.load('y.npy')[512:7488], istft(z, nperseg=512, noverlap=384)[1][512:7488]))`,
  );
  expect(error).toBeLessThan(1e-12);
});

test("the PSD of a real and of a complex record is SciPy's welch", () => {
  const folder = workspace();
  const make = 'x = np.random.default_rng(1).standard_normal((2, 9001)) + 0.3\nz = x[0] + 1j * x[1]\n';
  python(folder, `${make}np.save('x.npy', x[0]); np.save('z.npy', z); print(0)`);
  for (const name of 'xz')
    folder.succeed(`psd ${name}.npy --sample-rate 100 --bins 256 --backend cpu --out ${name}.npz`);
  const errors = python(
    folder,
    `${make}from scipy.signal import welch
real = [each[:-1] for each in welch(x[0], 100, nperseg=512, detrend=False)]
both = np.fft.fftshift(welch(z, 100, nperseg=256, detrend=False, return_onesided=False), axes=1)
print(json.dumps([error(np.load(name)[key], wanted[at]) for name, wanted in [('x.npz', real), ('z.npz', both)]
  for at, key in enumerate(['frequencies', 'values'])]))`,
  );
  expect(Math.max(...errors)).toBeLessThan(1e-6);
});
