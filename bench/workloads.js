// The inputs, which change with each repeat so that nothing can be remembered. scipy_peer.py has the same.
export const GRID = { rows: 2048, bins: 4096, hop: 4 };
export const FULL_DISTRIBUTION = { rows: 4096, bins: 4096, hop: 1, window: 'rectangular', oversample: false };

const SHARPER = { rows: 4096, bins: 1024, hop: 1 };

export const channelAt = (repeat, scattering) => ({
  carrierFrequency: 2e9,
  samplePeriod: 5e-4,
  motion: { speed: 20 + repeat / 10, acceleration: 10 },
  scattering,
});

export function chirpAt(repeat) {
  const phases = new Float64Array(4096).map((_, n) => ((1 + repeat / 100) * n * n) / 8192);
  return { sampleRate: 2000, real: Float32Array.from(phases, Math.cos), imag: Float32Array.from(phases, Math.sin) };
}

/** A chirp that crosses the band many times. torch_peer.py has the same. */
function longChirp(length) {
  const turns = new Float64Array(length).map((_, n) => ((n * n) % 1_000_003) / 1_000_003);
  const [real, imag] = [Math.cos, Math.sin].map((part) => Float32Array.from(turns, (turn) => part(2 * Math.PI * turn)));
  return { real, imag };
}
const records = new Map();
export function recordOf(length, sampleRate) {
  if (!records.has(length)) records.set(length, longChirp(length));
  return { ...records.get(length), sampleRate };
}

const scattered = (scattering, lineOfSight) => (repeat) => [
  'spectrum',
  { ...channelAt(repeat, scattering), lineOfSight },
  GRID,
];
const angles = Array.from({ length: 360 }, (_, degree) => (degree * Math.PI) / 180);
const seconds = Array.from({ length: 60 }, (_, i) => i / 10);

/** One slot of 5G: 14 symbols, at 30 kHz between subcarriers. */
const dataSet = (profile, realizations, antennas) => (seed) => [
  'frequencyResponse',
  { ...channelAt(0), samplePeriod: 1 / 28_000, multipath: { profile, delaySpread: 3e-7 }, antennas },
  { realizations, rows: 14, subcarriers: 256, spacing: 30e3, seed },
];

/** An engine's method and its arguments, for each repeat. */
export const WORKLOADS = {
  spectrum: scattered(undefined),
  'von Mises': scattered({ kind: 'vonMises', meanAngle: 1, concentration: 7 }),
  'table and line of sight': scattered(
    { kind: 'table', angles, powers: angles.map((angle) => 1.1 + Math.sin(5 * angle)) },
    { kFactor: 3, angle: 1 },
  ),
  'speed profile': (repeat) => [
    'spectrum',
    { ...channelAt(0), motion: { times: seconds, speeds: seconds.map((time) => 30 + 20 * Math.sin(time + repeat)) } },
    GRID,
  ],
  route: (repeat) => [
    'spectrum',
    {
      ...channelAt(0),
      motion: { times: [0, 0.8, 1.2, 2], speeds: [14, 9, 9 + repeat, 15], headings: [0, 0, 1.5, 1.6] },
    },
    GRID,
  ],
  mast: (repeat) => [
    'spectrum',
    { ...channelAt(repeat), lineOfSight: { kFactor: 3 }, transmitter: { kind: 'fixed', position: [25, 4, 6] } },
    GRID,
  ],
  fading: (repeat) => ['simulate', channelAt(repeat), { samples: 1e6, rays: 64, seed: repeat }],
  'Gaussian fading': (seed) => [
    'simulate',
    { ...channelAt(0), motion: { speed: 20 } },
    { samples: 1e6, generator: 'gaussian', seed },
  ],
  'multipath link': (seed) => [
    'transmit',
    recordOf(1e6, 30.72e6),
    { ...channelAt(0), samplePeriod: 1 / 30.72e6, motion: { speed: 10.49 }, multipath: { profile: 'EVA' } },
    { seed, rays: 32 },
  ],
  'two vehicles': (repeat) => [
    'spectrum',
    { ...channelAt(repeat), transmitter: { kind: 'mobile', motion: { speed: 10, acceleration: -2 } } },
    GRID,
  ],
  'CDL-C data set': dataSet('CDL-C', 100, { receive: 4, transmit: 8 }),
  'TDL-C data set': dataSet('TDL-C', 1000),
  spectrogram: () => [
    'analyze',
    recordOf(2 ** 22, 1),
    { kind: 'spectrogram', bins: 1024, start: 512, hop: 256, rows: 16_381, reduce: 'none' },
  ],
  scalogram: () => [
    'analyze',
    { ...recordOf(2 ** 17, 1), imag: undefined },
    { kind: 'scalogram', band: [0.004, 0.4], bins: 128, hop: 1, rows: 2 ** 17 },
  ],
  extract: () => [
    'extract',
    recordOf(2 ** 20, 1),
    { regions: [{ times: [0, 2 ** 20], low: 100.5 / 1024, high: 300.5 / 1024 }], maxLag: 511 },
  ],
  distribution: (repeat) => ['analyze', chirpAt(repeat), FULL_DISTRIBUTION],
  choiWilliams: (repeat) => [
    'analyze',
    chirpAt(repeat),
    { ...SHARPER, kind: 'choiWilliams', smoothing: 128, oversample: false },
  ],
  reassigned: (repeat) => ['analyze', chirpAt(repeat), { ...SHARPER, kind: 'reassigned' }],
  smoothed: (repeat) => ['analyze', chirpAt(repeat), { ...FULL_DISTRIBUTION, window: 'hann', smoothing: 8 }],
  'widely smoothed': (repeat) => [
    'analyze',
    chirpAt(repeat),
    { ...FULL_DISTRIBUTION, window: 'hann', smoothing: 2000 },
  ],
};

const sum = (values) => values.reduce((total, value) => total + value);
/** The share of the power that lands in other cells, by which a reassigned spectrogram is judged. */
export const movedShare = (values, expected) =>
  sum(values.map((value, at) => Math.abs(value - expected[at]))) / (2 * sum(expected));

/** The least milliseconds among the repeats, and the last result. `prepare` makes each repeat's job, off the clock. */
export async function best(repeats, prepare) {
  let ms = Infinity;
  let result = null;
  for (let repeat = 0; repeat < repeats; repeat++) {
    const job = prepare(repeat, result);
    const start = performance.now();
    result = await job();
    ms = Math.min(ms, performance.now() - start);
  }
  return { ms, result };
}

/** Times an engine, warm and with `reuse`, in shared memory where there is any. */
export function timeEngine(engine, workload, repeats, shared = true) {
  return best(repeats, (repeat, earlier) => {
    const [method, ...input] = WORKLOADS[workload](repeat);
    return () => engine[method](...input, { reuse: earlier ?? undefined, shared });
  });
}
