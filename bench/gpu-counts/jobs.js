// The jobs that are counted, as plain data: an engine's method and its arguments.

const RADIO = { carrierFrequency: 2e9, samplePeriod: 5e-4 };
const STEADY = { speed: 20, acceleration: 10 };
const PROFILE = { times: [0, 1, 2], speeds: [5, 20, 10] };
const BEAM = { kind: 'vonMises', meanAngle: 0.5, concentration: 4 };

export const NARROW_BAND = { band: [133, 134], maxLag: 4095 };
export const ISOTROPIC = { ...RADIO, motion: STEADY };
export const DIRECTIONAL = { ...ISOTROPIC, scattering: BEAM };

/** With `live` the method is a live grid's, of that limit. With `signal` the first argument is so many samples. */
export async function perform(engine, { method, args, live, signal, isReal }) {
  const real = new Float32Array(signal ?? 0).map((_, n) => Math.cos(n * n));
  const first = signal ? [{ sampleRate: 2000, real, imag: isReal ? undefined : real.toReversed() }] : [];
  const owner = live ? engine.live(live) : engine;
  await owner[method](...first, ...args);
  if (live) owner.dispose();
}

export const frame = (channel, grid, limit) => ({ method: 'spectrum', args: [channel, grid], live: limit });

const everyChannel = [STEADY, PROFILE].flatMap((motion) =>
  [undefined, BEAM].flatMap((scattering) =>
    [undefined, { kFactor: 2, angle: 1 }].map((lineOfSight) => ({ ...RADIO, motion, scattering, lineOfSight })),
  ),
);

export const ROUTE = { ...PROFILE, headings: [0, 1, 1] };
const RICIAN = { lineOfSight: { kFactor: 2, angle: 1 } };
const SATELLITE = { kind: 'satellite', altitude: 6e5 };
const everyGeometry = [
  { ...RADIO, motion: ROUTE },
  { ...ISOTROPIC, ...RICIAN, transmitter: { kind: 'fixed', position: [9, 9] } },
  { ...RADIO, ...RICIAN, motion: ROUTE, transmitter: SATELLITE },
  { ...RADIO, motion: ROUTE, scattering: BEAM },
  { ...ISOTROPIC, transmitter: { kind: 'mobile', motion: ROUTE } },
  { ...ISOTROPIC, multipath: { profile: 'CDL-A', delaySpread: 1e-7 }, antennas: { receive: { pattern: '38.901' } } },
];

/** Between them these make every pipeline. One takes all the sizes to 4,096 bins, and another all the longer ones. */
export function everyKindOfJob({ distributions }) {
  const sizes = [1024, 16_384];
  const ofChannel = (channel) => [
    ...[...sizes, 1000, 10_000].map((bins) => ({ method: 'spectrum', args: [channel, { rows: 1, bins }] })),
    { method: 'spectrum', args: [channel, { rows: 1, ...NARROW_BAND }] },
    { method: 'autocorrelation', args: [channel, { rows: 1 }] },
    ...[1024, 2048, 4096].map((bins) => frame(channel, { rows: 1, bins }, { columns: bins })),
  ];
  const ofDistribution = ({ kind, parameters }) => {
    const examples = Object.fromEntries(Object.entries(parameters).map(([name, { example }]) => [name, example]));
    return sizes.flatMap((bins) =>
      [{ hop: 1 }, { hop: 64, reduce: 'max' }].map((rows) => ({
        method: 'analyze',
        signal: 20_000,
        args: [{ kind, ...examples, ...rows, rows: 2, bins }],
      })),
    );
  };
  return [
    ...everyChannel.flatMap(ofChannel),
    // The rest of their pipelines are these parts joined to the other transforms.
    ...everyGeometry.map((channel) => ({ method: 'spectrum', args: [channel, { rows: 1, bins: 64 }] })),
    { method: 'simulate', args: [everyGeometry[2], { samples: 100 }] },
    { method: 'spectrum', args: [everyGeometry[2], { rows: 64, bins: 64 }] },
    ...[ISOTROPIC, everyGeometry[2]].map((channel) => ({
      method: 'simulate',
      args: [channel, { samples: 100, generator: 'gaussian' }],
    })),
    {
      method: 'spectrum',
      args: [{ ...ISOTROPIC, transmitter: { kind: 'mobile', motion: { speed: 9 } } }, { rows: 8 }],
    },
    { method: 'analyze', signal: 2000, args: [{ kind: 'choiWilliams', rows: 64, hop: 1, bins: 64, smoothing: 24 }] },
    ...distributions.flatMap(ofDistribution),
    { method: 'autocorrelation', args: [ISOTROPIC, { rows: 8 }], live: {} },
    ...[0, 500].map((smoothing) => ({ method: 'analyze', signal: 2000, args: [{ rows: 64, hop: 1, smoothing }] })),
    { method: 'analyze', signal: 2000, args: [{ rows: 1, hop: 1, bins: 16_384 }] },
    ...[{}, { smoothing: 2 }, { kind: 'spectrogram' }].flatMap((kind) =>
      [1000, 10_000].map((bins) => ({ method: 'analyze', signal: 2000, args: [{ ...kind, rows: 1, hop: 1, bins }] })),
    ),
    { method: 'analyze', signal: 2000, isReal: true, args: [{ rows: 8, reduce: 'max', bins: 64 }], live: {} },
    { method: 'analyze', signal: 2000, isReal: true, args: [{ kind: 'scalogram', rows: 2, bins: 16 }] },
    // Short and long FFTs of blocks, and none; then each with a long transform to the Dopplers.
    ...[
      [2000, { maxDelay: 9, maxDoppler: 10, bins: 16 }],
      [40_000, { maxDelay: 4000, maxDoppler: 0.05, bins: 4 }],
      [2000, { maxDelay: 1, maxDoppler: 1000, bins: 16 }],
      [9000, { maxDelay: 1, maxDoppler: 1000, bins: 8192 }],
      [30_000, { maxDelay: 1, maxDoppler: 80, bins: 2 ** 18 }],
    ].map(([signal, options]) => ({ method: 'ambiguity', signal, args: [options] })),
    { method: 'simulate', args: [ISOTROPIC, { samples: 100 }] },
    {
      method: 'frequencyResponse',
      args: [
        { ...ISOTROPIC, multipath: { profile: 'EPA' } },
        { rows: 2, subcarriers: 8 },
      ],
    },
    { method: 'transmit', signal: 100, args: [ISOTROPIC, { snrDb: 10 }] },
    { method: 'ensembleSpectrum', args: [ISOTROPIC, { rows: 2, bins: 64, realizations: 2 }] },
    { method: 'ensembleSpectrum', args: [ISOTROPIC, { rows: 1, ...NARROW_BAND, realizations: 2 }] },
  ];
}

/** Three full batches at each size of transform, and default frames. Only an oversampled recording reaches the last. */
export const SIZED_JOBS = [
  ...Array.from({ length: 15 }, (_, i) => 16 << i).flatMap((size) =>
    [ISOTROPIC, DIRECTIONAL].map((channel) => ({
      size,
      method: 'spectrum',
      args: [channel, { rows: Math.ceil(12_288 / size), bins: size }],
    })),
  ),
  ...[1024, 4096].flatMap((size) =>
    [ISOTROPIC, DIRECTIONAL].map((channel) => ({ size, ...frame(channel, { rows: 12, bins: size }, {}) })),
  ),
  { size: 524_288, method: 'analyze', signal: 1000, args: [{ rows: 1, hop: 1, bins: 262_144, oversample: true }] },
];

/** Live frames of 4,096 × 4,096 cells. The first is the default one. */
export const FRAME_CELLS = 4096 ** 2;
export const FRAME_JOBS = [
  [1024, 1024],
  [700, 900],
  [64, 64],
  [1024, 1],
  [1, 1024],
  [1, 1],
].map(([rows, columns]) => frame(ISOTROPIC, { rows: 4096, bins: 4096 }, { rows, columns }));

export const TARGETS = {
  /** 64 for every kernel that takes 1,024 bins. Those for wider frames never do. */
  vgprs: (kernel) => (/PEAKS (16|32)/.test(kernel) ? 128 : 64),
  bankCycles: (kernel) => (kernel.includes('EVEN') ? 1.9 : 1.2),
  sectorUse: 0.5,
  turns: 16_384,
  bytesPerCell: 1,
};
