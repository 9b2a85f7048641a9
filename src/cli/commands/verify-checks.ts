import type { SimulateOptions } from '../../index.js';
import {
  type Ambiguity,
  type AnalyzeOptions,
  type Autocorrelation,
  type BackendName,
  type Channel,
  type Engine,
  errorBounds,
  type GeneratedSignal,
  type Grid,
  largestError,
  type Signal,
  type Spectrum,
} from '../../index.js';

type Result = Spectrum | Autocorrelation | Ambiguity | GeneratedSignal;

export interface Check {
  name: string;
  bound(backend: BackendName): number;
  compute(engine: Engine): Promise<Result>;
  errorOf(result: Result, expected: Result, reference: Engine): number | Promise<number>;
}

/** As docs/accuracy.md publishes them: of the grid's peak, of unit power, and of the root of an ambiguity. */
const DISTRIBUTION_BOUND = 1e-5;
const FADING_BOUND = 2e-5;
const AMBIGUITY_BOUND = 1e-4;
/** Of the grid's peak. */
const SCALOGRAM_BOUND = 1e-4;
/** Of all the power. */
const MOVED_BOUND = 5e-3;

export function modelChecks(name: string, channel: Channel, grid: Grid): Check[] {
  const wholeAxis = { ...grid, band: undefined, ...(grid.maxLag && { bins: 2 * grid.maxLag + 2 }) };
  return (['spectrum', 'autocorrelation'] as const).map((quantity) => ({
    name: `${quantity}, ${name}`,
    bound: (backend) => errorBounds[backend],
    compute: (engine) => engine[quantity](channel, grid),
    errorOf: async (result, expected, reference) =>
      largestError(
        result,
        expected,
        grid.band && quantity === 'spectrum' ? await reference.spectrum(channel, wholeAxis) : 'row',
      ),
  }));
}

function distributionCheck(name: string, compute: Check['compute']): Check {
  const errorOf: Check['errorOf'] = (result, expected) => largestError(result, expected, 'grid');
  return { name, bound: () => DISTRIBUTION_BOUND, compute, errorOf };
}

const scalogramCheck = (name: string, signal: Signal, rows: AnalyzeOptions): Check => ({
  ...distributionCheck(`scalogram, ${name}`, (engine) =>
    engine.analyze(signal, { kind: 'scalogram', bins: 30, ...rows }),
  ),
  bound: () => SCALOGRAM_BOUND,
});

function largestDistance({ real, imag }: GeneratedSignal, expected: GeneratedSignal): number {
  return Math.max(...real.map((value, n) => Math.hypot(value - expected.real[n], imag[n] - expected.imag[n])));
}

function ambiguityCheck(name: string, maxDoppler: number): Check {
  return {
    name,
    bound: () => AMBIGUITY_BOUND,
    compute: (engine) => engine.ambiguity(chirp(1000), { minDelay: -20, maxDelay: 20, maxDoppler, bins: 40 }),
    errorOf: ({ values }: Ambiguity, expected: Ambiguity) =>
      Math.max(...values.map((value, at) => Math.abs(Math.sqrt(value) - Math.sqrt(expected.values[at])))),
  };
}

/** Power that lands in another cell is missing from one and extra in the other. */
function movedShare({ values }: Spectrum, expected: Spectrum): number {
  let [gap, total] = [0, 0];
  for (const [cell, wanted] of expected.values.entries()) {
    gap += Math.abs(values[cell] - wanted);
    total += wanted;
  }
  return gap / (2 * total);
}

function chirp(length: number): Signal {
  const phases = Float32Array.from({ length }, (_, n) => Math.PI * n * (n / length - 0.82));
  return { sampleRate: 1000, real: phases.map(Math.cos), imag: phases.map(Math.sin) };
}

const accelerating: Channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 10 } };
const reversing: Channel = { ...accelerating, motion: { speed: 10, acceleration: -10 } };
const steady: Channel = { ...accelerating, motion: { speed: 30 } };
const directional: Channel = {
  ...accelerating,
  motion: { times: [0, 0.3, 0.5, 1], speeds: [0, 12, 12, 3], heading: 0.4 },
  scattering: { kind: 'vonMises', meanAngle: 1, concentration: 8 },
  lineOfSight: { kFactor: 0.5, angle: 2 },
};

const turning: Channel = {
  ...accelerating,
  motion: { times: [0, 0.3, 0.5, 1], speeds: [9, 12, 12, 3], headings: [0, 0, 1.5, 2] },
  lineOfSight: { kFactor: 1 },
  transmitter: { kind: 'fixed', position: [5, 2] },
};
const underSatellite: Channel = {
  ...turning,
  scattering: directional.scattering,
  transmitter: { kind: 'satellite', altitude: 6e5, closestAt: 0.4 },
};

const meeting: Channel = {
  ...turning,
  transmitter: { kind: 'mobile', position: [9, 2], motion: { speed: 8, acceleration: 3, heading: 3 } },
};
const clustered: Channel = {
  ...accelerating,
  multipath: { profile: 'CDL-D', delaySpread: 3e-7 },
  antennas: { receive: 2, transmit: { columns: 2, slants: [0.8, -0.8], pattern: '38.901' } },
};
const correlated: Channel = {
  ...directional,
  multipath: { profile: 'EPA' },
  antennas: { receive: 2, transmit: 2, correlation: 'medium' },
};

const dataSetCheck = (name: string, channel: Channel): Check => ({
  name: `data set, ${name}`,
  bound: () => FADING_BOUND,
  // Its values are compared as one run of gains.
  compute: async (engine) => ({
    ...(await engine.frequencyResponse(channel, { realizations: 3, rows: 5, hop: 200, subcarriers: 24 })),
    sampleRate: 1,
    start: 0,
  }),
  errorOf: largestDistance,
});

const simulationCheck = (name: string, channel: Channel, options: SimulateOptions): Check => ({
  name,
  bound: () => FADING_BOUND,
  compute: (engine) => engine.simulate(channel, { ...options, seed: 1 }),
  errorOf: largestDistance,
});

function multipathCheck(sampleRate: number): Check {
  const channel: Channel = { ...accelerating, samplePeriod: 1 / sampleRate, multipath: { profile: 'EPA' } };
  return {
    name: `multipath at ${sampleRate / 1e6} MS/s`,
    bound: () => FADING_BOUND,
    compute: (engine) => engine.transmit({ ...chirp(1000), sampleRate }, channel, { rays: 8 }),
    errorOf: largestDistance,
  };
}

/** Small jobs that between them reach every kernel. */
export function standardChecks(): Check[] {
  return [
    ...modelChecks('accelerating', accelerating, { rows: 32, hop: 250, bins: 1024 }),
    ...modelChecks('through a reversal', reversing, { rows: 9, hop: 500, bins: 256 }),
    ...modelChecks('3e9 samples in', steady, { rows: 4, start: 3e9, bins: 4096 }),
    ...modelChecks('profile, beam and line of sight', directional, { rows: 8, hop: 250, bins: 256 }),
    ...modelChecks('32,768 bins', accelerating, { rows: 2, hop: 4000, bins: 32_768 }),
    ...modelChecks('1,001 bins', directional, { rows: 8, hop: 250, bins: 1001 }),
    ...modelChecks('a band', steady, { rows: 2, band: [199, 201], bins: 700, maxLag: 8191 }),
    ...modelChecks('a route past a mast', turning, { rows: 4, hop: 400, bins: 256 }),
    ...modelChecks('a beam on a route, under a satellite', underSatellite, { rows: 2, hop: 900, bins: 64 }),
    ...modelChecks('two vehicles', meeting, { rows: 4, hop: 400, bins: 256 }),
    ...modelChecks('clusters between panels', clustered, { rows: 4, hop: 400, bins: 256 }),
    dataSetCheck('clusters between panels', clustered),
    dataSetCheck('correlated antennas', correlated),
    // Slow gains take an FFT on cpu, and faster ones a filter for each tap.
    ...[30e6, 1e6].map(multipathCheck),
    simulationCheck('simulation', directional, { samples: 4096 }),
    simulationCheck('Gaussian fading', directional, { samples: 1024, generator: 'gaussian' }),
    simulationCheck('Gaussian fading on a route', turning, { samples: 256, generator: 'gaussian' }),
    distributionCheck('ensemble', (engine) =>
      engine.ensembleSpectrum(accelerating, { rows: 4, hop: 500, bins: 128, realizations: 4, seed: 1 }),
    ),
    distributionCheck('analysis of a chirp', (engine) =>
      engine.analyze(chirp(1000), { rows: 16, hop: 60, bins: 256, smoothing: 4 }),
    ),
    // Close rows are convolved on cpu, and distant ones summed term by term.
    distributionCheck('analysis by Choi-Williams', (engine) =>
      engine.analyze(chirp(1000), { kind: 'choiWilliams', rows: 100, start: 400, bins: 64, smoothing: 24 }),
    ),
    distributionCheck('analysis by Born-Jordan', (engine) =>
      engine.analyze(chirp(1000), { kind: 'bornJordan', rows: 16, bins: 128 }),
    ),
    ...(['none', 'max'] as const).map((reduce) => ({
      name: `reassigned spectrogram, ${reduce === 'max' ? 'peak of each hop' : 'single instants'}`,
      bound: () => MOVED_BOUND,
      compute: (engine: Engine) => engine.analyze(chirp(600), { kind: 'reassigned', hop: 3, bins: 64, reduce }),
      errorOf: movedShare,
    })),
    // Every row, the mean of long hops, and the peaks of a real record.
    scalogramCheck('single instants', chirp(1000), { rows: 200, start: 400, hop: 1 }),
    scalogramCheck('mean of each hop', chirp(1000), { rows: 8, reduce: 'mean' }),
    scalogramCheck('peak of each hop', { ...chirp(1000), imag: undefined }, { rows: 40, reduce: 'max' }),
    ambiguityCheck('ambiguity, in blocks', 20),
    ambiguityCheck('ambiguity, over the whole axis', 500),
  ];
}
