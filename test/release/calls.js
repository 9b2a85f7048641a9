// The calls whose results are on record, as a user's program would make them. Add to them, and never change one.
const channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } };
const draft = { carrierFrequency: 2e9, motion: channel.motion };
const grid = { rows: 3, bins: 16, start: 40, hop: 900 };
const profile = { times: [0, 0.2, 0.5, 1.3], speeds: [3, 9, 9, -4], heading: 0.4 };

const WINDOWS = ['rectangular', 'bartlett', 'hann', 'hamming', 'blackmanHarris'];
const windows = {
  ...Object.fromEntries(WINDOWS.map((name) => [name, name])),
  kaiser: { kind: 'kaiser', beta: 7 },
  gaussian: { kind: 'gaussian', sigma: 0.4 },
};

const scatterings = {
  isotropic: {},
  vonMises: { meanAngle: 1.3, concentration: 7 },
  sector: { halfWidth: 0.5 },
  gaussian: { meanAngle: 0.9, spread: 0.3 },
  laplacian: { meanAngle: 2.5, spread: 0.4 },
  table: { angles: [-3, -1, 0.2, 2], powers: [0, 1, 4, 0.1] },
  mixture: {
    clusters: [
      { weight: 3, scattering: { kind: 'sector', meanAngle: 3, halfWidth: 0.25 } },
      { weight: 1, scattering: { kind: 'isotropic' } },
    ],
  },
};
const channels = {
  ...Object.fromEntries(
    Object.entries(scatterings).map(([kind, fields]) => [kind, { ...channel, scattering: { kind, ...fields } }]),
  ),
  'a profile': { ...channel, motion: profile, scattering: { kind: 'vonMises', concentration: 2 } },
  'a line of sight': { ...channel, motion: { speed: 9, heading: 1 }, lineOfSight: { kFactor: 3, angle: 0.3 } },
};

/** A chirp and a tone under a bell, far from 0 Hz and from half the rate. */
function pulse(length = 2048) {
  const part = (wave) =>
    Float64Array.from({ length }, (_, n) => {
      const bell = Math.exp(-((((n - length / 2) / length) * 7) ** 2));
      return bell * (wave(2 * Math.PI * n * (0.17 + (0.05 * n) / length)) + 0.5 * wave(2 * Math.PI * 0.31 * n));
    });
  return { sampleRate: 1000, start: 5, centerFrequency: 1e6, real: part(Math.cos), imag: part(Math.sin) };
}
const signals = { complex: pulse(), real: { sampleRate: 1000, real: pulse().real } };
const reader = {
  sampleRate: 1000,
  length: 2048,
  complex: true,
  read: async (offset, count) => ({
    real: signals.complex.real.slice(offset, offset + count),
    imag: signals.complex.imag.slice(offset, offset + count),
  }),
};
const rowsOfRecord = { rows: 3, bins: 16, start: 800, hop: 200 };
const analyses = {
  plain: rowsOfRecord,
  defaults: {},
  overview: { rows: 4, bins: 16 },
  duration: { rows: 3, bins: 32, start: 700, duration: 0.5, maxLag: 9, window: 'hamming' },
  band: { ...rowsOfRecord, band: [150, 260] },
  ...Object.fromEntries(['none', 'mean', 'max'].map((reduce) => [`reduce ${reduce}`, { ...rowsOfRecord, reduce }])),
};
const smoothed = {
  smoothing: { ...rowsOfRecord, smoothing: 6 },
  'smoothing window': { ...rowsOfRecord, smoothing: 6, smoothingWindow: windows.kaiser },
};

/** One call for each entry of `table`. */
const callsFor = (title, table, call) =>
  Object.fromEntries(Object.entries(table).map(([name, item]) => [`${title}, ${name}`, (on) => call(on, item)]));

async function firstOf(tiles) {
  for await (const tile of tiles) return tile;
}

const fewRays = { realizations: 3, rays: 8, seed: 5 };
const carried = { ...channel, samplePeriod: 1e-3 };

export const ENGINE_CALLS = {
  'spectrum, defaults': (engine) => engine.spectrum(channel),
  'spectrum, duration': (engine) => engine.spectrum(channel, { rows: 3, bins: 16, duration: 1.0003, maxLag: 5 }),
  ...callsFor('spectrum', channels, (engine, each) => engine.spectrum(each, grid)),
  ...callsFor('spectrum, window', windows, (engine, window) => engine.spectrum(channel, { ...grid, window })),
  'spectrum, tiles': (engine) => firstOf(engine.spectrumTiles(channel, { ...grid, rows: 1 })),
  'autocorrelation, defaults': (engine) => engine.autocorrelation(channel, { rows: 2 }),
  ...callsFor('autocorrelation', channels, (engine, each) => engine.autocorrelation(each, { ...grid, maxLag: 3 })),
  'autocorrelation, tiles': (engine) => firstOf(engine.autocorrelationTiles(channel, { ...grid, rows: 1 })),
  'simulate, defaults': (engine) => engine.simulate(channel, { samples: 3000 }),
  ...callsFor('simulate', channels, (engine, each) => engine.simulate(each, { samples: 12, start: 700, seed: 7 })),
  'simulate, noise': (engine) => engine.simulate(channel, { samples: 12, seed: 1, rays: 9, realization: 3, snrDb: 6 }),
  'simulate, far into a run': (engine) => engine.simulate(channels['a line of sight'], { samples: 12, start: 3e9 }),
  'simulate, tiles': (engine) => firstOf(engine.simulateTiles(channel, { samples: 1 })),
  'transmit, defaults': (engine) => engine.transmit(signals.complex, carried),
  'transmit, noise': (engine) => engine.transmit(reader, carried, { start: 9, seed: 2, rays: 5, snrDb: 12 }),
  'transmit, tiles': (engine) => firstOf(engine.transmitTiles({ sampleRate: 1000, real: Float32Array.of(2) }, carried)),
  'ensemble, defaults': (engine) => engine.ensembleSpectrum(channel, grid),
  'ensemble, a profile': (engine) => engine.ensembleSpectrum(channels['a profile'], { ...grid, ...fewRays }),
  'ensemble, a line of sight': (engine) =>
    engine.ensembleSpectrum(channels['a line of sight'], { ...grid, ...fewRays, window: 'bartlett' }),
  'ensemble, tiles': (engine) => firstOf(engine.ensembleSpectrumTiles(channel, { ...grid, ...fewRays, rows: 1 })),
  'analyze, a reader': (engine) => engine.analyze(reader, rowsOfRecord),
  'analyze, no oversampling': (engine) => engine.analyze(signals.complex, { ...rowsOfRecord, oversample: false }),
  'analyze, tiles': (engine) => firstOf(engine.analyzeTiles(signals.complex, { ...rowsOfRecord, rows: 1 })),
};
for (const [type, signal] of Object.entries(signals)) {
  Object.assign(
    ENGINE_CALLS,
    callsFor(`analyze, ${type} wigner`, { ...analyses, ...smoothed }, (engine, each) => engine.analyze(signal, each)),
    callsFor(`analyze, ${type} spectrogram`, analyses, (engine, each) =>
      engine.analyze(signal, { ...each, kind: 'spectrogram' }),
    ),
  );
}

const route = { times: [0, 0.3, 0.9], speeds: [9, 12, 6], headings: [0, 1, 2.5] };
const lineOfSight = { kFactor: 3, angle: 0.3 };
const taps = [
  { delay: 0, powerDb: 0 },
  { delay: 2.3e-3, powerDb: -4 },
];
const geometries = {
  'a route': { ...channel, motion: route, lineOfSight },
  'a route and a beam': { ...channel, motion: route, scattering: { kind: 'vonMises', concentration: 2 } },
  'a mast': { ...channel, lineOfSight, transmitter: { kind: 'fixed', position: [12, 3, 5] } },
  'a mast on a route': { ...channel, motion: route, lineOfSight, transmitter: { kind: 'fixed', position: [4, 3] } },
  'a bare mast': {
    ...channel,
    scattering: { kind: 'none' },
    lineOfSight,
    transmitter: { kind: 'fixed', position: [9, 3] },
  },
  trackside: { ...channel, lineOfSight, transmitter: { kind: 'trackside', spacing: 30, offset: 2 } },
  'a satellite': { ...channel, lineOfSight, transmitter: { kind: 'satellite', altitude: 6e5, closestAt: 0.4 } },
  'own taps': { ...channel, multipath: { taps } },
  EVA: { ...channel, multipath: { profile: 'EVA' } },
  'TDL-D': { ...channel, multipath: { profile: 'TDL-D', delaySpread: 3e-7 } },
};
const tapRows = { rows: 3, start: 40, hop: 900, seed: 7, realization: 2 };
const kinds = {
  choiWilliams: { kind: 'choiWilliams', smoothing: 6, selectivity: 2 },
  'choiWilliams by default': { kind: 'choiWilliams' },
  bornJordan: { kind: 'bornJordan', smoothing: 6, reduce: 'mean' },
  reassigned: { kind: 'reassigned' },
  'reassigned, max': { kind: 'reassigned', reduce: 'max' },
  'any bins': { bins: 21 },
};

Object.assign(ENGINE_CALLS, {
  'spectrum, any bins': (engine) => engine.spectrum(channel, { ...grid, bins: 21 }),
  'spectrum, a band': (engine) => engine.spectrum(channel, { ...grid, band: [100, 180], maxLag: 300 }),
  ...callsFor('spectrum', geometries, (engine, each) => engine.spectrum(each, grid)),
  ...callsFor('simulate', geometries, (engine, each) => engine.simulate(each, { samples: 12, start: 700, seed: 7 })),
  ...callsFor('tapGains', geometries, (engine, each) => engine.tapGains(each, tapRows)),
  'tapGains, defaults': (engine) => engine.tapGains(geometries.EVA),
  'tapGains, tiles': (engine) => firstOf(engine.tapGainsTiles(geometries.EVA, { rows: 1 })),
  'frequencyResponse, defaults': (engine) => engine.frequencyResponse(geometries.EVA),
  'frequencyResponse, TDL-D': (engine) =>
    engine.frequencyResponse(geometries['TDL-D'], { ...tapRows, rays: 9, subcarriers: 5, spacing: 1e6 }),
  'frequencyResponse, tiles': (engine) => firstOf(engine.frequencyResponseTiles(geometries.EVA, { rows: 1 })),
  'transmit, own taps': (engine) => engine.transmit(signals.complex, { ...carried, multipath: { taps } }, { seed: 2 }),
  'ensemble, a mast on a route': (engine) =>
    engine.ensembleSpectrum(geometries['a mast on a route'], { ...grid, ...fewRays }),
  'analyze, a stream': (engine) => firstOf(engine.analyzeStream([signals.complex], { ...rowsOfRecord, rows: 1 })),
  'ambiguity, defaults': (engine) => engine.ambiguity(pulse(40)),
  'ambiguity, a reference': (engine) =>
    engine.ambiguity(signals.complex, { reference: signals.real, minDelay: -2, maxDelay: 1, maxDoppler: 9, bins: 7 }),
  'ambiguity, tiles': (engine) => firstOf(engine.ambiguityTiles(signals.complex, { maxDelay: 0, bins: 8 })),
});
for (const [type, signal] of Object.entries(signals)) {
  Object.assign(
    ENGINE_CALLS,
    callsFor(`analyze, ${type}`, kinds, (engine, each) => engine.analyze(signal, { ...rowsOfRecord, ...each })),
  );
}

const bytesOf = (text) => new TextEncoder().encode(text);
const sourceOf = ({ blobSource }, name, text) => blobSource(new File([text], name));
const typesIn = (value) =>
  Object.fromEntries(Object.entries(value).map(([key, field]) => [key, field?.constructor.name]));
const SPEEDS = 'time (s),speed (km/h)\n0,0\n1,36\n3,18\n';
const scenario = {
  version: 1,
  channel: { ...channels.mixture, motion: profile, lineOfSight: { kFactor: 2 } },
  grid: { ...grid, maxLag: 5, window: windows.kaiser },
  simulation: { samples: 10, start: 1, snrDb: 3, realization: 2, ...fewRays },
  analysis: { ...smoothed['smoothing window'], kind: 'wigner', band: [-5, 5], oversample: true, reduce: 'max' },
  view: { scale: 'db', anything: [1, 'two'] },
};

export const FUNCTION_CALLS = {
  ...callsFor('closedFormSpectrum', channels, (library, each) => library.closedFormSpectrum(each, grid)),
  closedFormSpectrumTiles: (library) => firstOf(library.closedFormSpectrumTiles(channel, { ...grid, rows: 1 })),
  ...callsFor('dopplerMoments', channels, (library, each) => library.dopplerMoments(each, grid)),
  ...callsFor('angularDensity', channels, (library, each) =>
    library.angularDensity(each.scattering, [-2, 0.1, 1, 2.9]),
  ),
  angularCoefficients: (library) => library.angularCoefficients(channels.laplacian.scattering, 4),
  ...callsFor('planSampling', { channel, draft, profile: { ...draft, motion: profile } }, (library, each) =>
    library.planSampling(each, each.motion === profile ? {} : { duration: 7 }),
  ),
  chooseSamplePeriod: (library) => [{}, { duration: 4 }, grid].map((run) => library.chooseSamplePeriod(draft, run)),
  settleRun: (library) => [draft, channel, { ...draft, motion: profile }].map((each) => library.settleRun(each)),
  checkScenario: (library) => library.checkScenario(scenario),
  largestError: async ({ engine, largestError }) => {
    const [one, other] = await Promise.all([channel, channels.sector].map((each) => engine.spectrum(each, grid)));
    return [largestError(one, other), largestError(one, other, 'row'), largestError(one, other, 'grid')];
  },
  // A better estimator is no break, so only the answer's round figures and its shape are kept.
  estimateMotion: async ({ engine, estimateMotion }) => {
    const { speed, acceleration, warnings, ...rest } = await estimateMotion(
      await engine.simulate(channel, { samples: 8000 }),
    );
    const types = Object.entries(rest).map(([key, value]) => [key, value.constructor.name]);
    return {
      speed: 2 * Math.round(speed / 2),
      acceleration: Math.round(acceleration),
      warnings,
      ...Object.fromEntries(types),
    };
  },
  ...callsFor('live', { spectrum: 'spectrum', autocorrelation: 'autocorrelation' }, async ({ engine }, quantity) => {
    const live = engine.live({ rows: 2, columns: 4 });
    return { frame: await live[quantity](channel, grid), read: await live.read() };
  }),
  parseQuantity: ({ parseQuantity }) =>
    Object.entries({
      frequency: '2.4GHz',
      time: '0.5ms',
      speed: '72km/h',
      acceleration: '-2m/s2',
      angle: '30deg',
      decibels: '3dB',
      ratio: '6dB',
      number: '1e3',
    }).map(([dimension, text]) => parseQuantity(text, dimension)),
  readProfile: (library) => library.readProfile('drive.csv', bytesOf(SPEEDS)),
  readAngularTable: (library) =>
    library.readAngularTable('angles.csv', bytesOf('angle (deg),power (dB)\n-90,-3\n0,0\n90,-10\n')),
  readJson: (library) => library.readJson('scenario.json', bytesOf('{ "version": 1 }')),
  sniffFile: (library) => library.sniffFile(sourceOf(library, 'drive.csv', SPEEDS)),
  ...callsFor('closedFormSpectrum', geometries, (library, each) => library.closedFormSpectrum(each, grid)),
  ...callsFor('dopplerMoments', geometries, (library, each) => library.dopplerMoments(each, grid)),
  rowsToSpan: ({ rowsToSpan }) => rowsToSpan(4, 5e-4, 1024),
  resolutionOf: ({ resolutionOf }) =>
    [{}, { kind: 'spectrogram', maxLag: 40 }].map((each) => resolutionOf(reader, each)),
  // Better choices and better ridges are no break, so only their shapes are kept.
  chooseAnalysis: async ({ engine, chooseAnalysis }) => typesIn(await chooseAnalysis(engine, signals.complex)),
  traceRidges: async ({ engine, traceRidges }) =>
    traceRidges(await engine.analyze(signals.complex, { kind: 'spectrogram', bins: 64 }), { count: 2 }).map(typesIn),
  'live, a viewport': async ({ engine }) => {
    const live = engine.live({ rows: 2, columns: 4 });
    const viewport = { across: { first: 100, last: 400 } };
    return { frame: await live.analyze(signals.complex, rowsOfRecord, { viewport }), read: await live.read() };
  },
  readTaps: (library) => library.readTaps('taps.csv', bytesOf('delay (ns),power (dB)\n0,0\n300,-3\n')),
  readPower: ({ readPower }) => readPower(signals.complex, { time: { first: 0.8, last: 1.2 } }),
  readWaveform: ({ readWaveform }) => readWaveform(signals.real, { steps: 4 }),
};

export const BAD_CALLS = {
  rows: ({ engine }) => engine.spectrum(channel, { rows: 0 }),
  window: ({ engine }) => engine.spectrum(channel, { window: 'none' }),
  speed: ({ engine }) => engine.spectrum({ ...channel, motion: { speed: Number.NaN } }),
  concentration: ({ engine }) => engine.spectrum({ ...channel, scattering: { kind: 'vonMises', concentration: -1 } }),
  rays: ({ engine }) => engine.simulate(channel, { samples: 1, rays: 0 }),
  kind: ({ engine }) => engine.analyze(signals.real, { kind: 'none' }),
  band: ({ engine }) => engine.analyze(signals.real, { band: [100, 9000] }),
  version: ({ checkScenario }) => checkScenario({ ...scenario, version: 0 }),
  backend: ({ createEngine }) => createEngine({ backend: 'none' }),
  'webgl in Node': ({ createEngine }) => createEngine({ backend: 'webgl' }),
  datatype: (library) => library.openRecording(sourceOf(library, 'capture.bin', new Uint8Array(64)), { sampleRate: 1 }),
  speedUnit: (library) => library.readProfile('drive.csv', bytesOf('time (s),speed\n0,0\n1,36\n')),
  delaySpread: ({ engine }) => engine.tapGains({ ...channel, multipath: { profile: 'TDL-A' } }),
  delay: ({ engine }) => engine.transmit(reader, { ...carried, multipath: { taps: [{ delay: 70, powerDb: 0 }] } }),
  mast: ({ engine }) => engine.spectrum({ ...channel, transmitter: { kind: 'fixed', position: [1, 2] } }),
  selectivity: ({ engine }) => engine.analyze(signals.real, { selectivity: 2 }),
  maxDoppler: ({ engine }) => engine.ambiguity(signals.real, { maxDoppler: 9000 }),
};

/** What a program can act on, which the message is not. */
export async function failureOf(call, library) {
  try {
    await call(library);
  } catch (error) {
    const classes = ['InputError', 'ChoiceError', 'BackendError'].filter((name) => error instanceof library[name]);
    return { name: error.name, field: error.field, ...Object.fromEntries(classes.map((name) => [name, true])) };
  }
  throw new Error(`No error from ${call}`);
}
