import { createEngine, largestError } from '../dist/lib/index.js';
import { librarySpectrum } from './peers/libraries.js';
import { runItpp, runPython, runSciPy, runTorch } from './peers/programs.js';
import { peerHeading, peerRow } from './report.js';
import { best, channelAt, GRID, movedShare, timeEngine } from './workloads.js';

const [TURNS, REPEATS] = [3, 15];

const OF_PEAK = {
  rows: [0, 333, 1024, 2047],
  gapOf: (values, expected) => largestError({ values }, { values: expected }, 'grid'),
  allowed: 1e-5,
};
/** The peer's first and last rows hold what ours drop. */
const OF_POWER = {
  rows: [333, 1024, 2047, 3500],
  gapOf: movedShare,
  allowed: 5e-3,
};

const sciPy = (workload) => ({ name: 'SciPy', run: (repeats, rows) => runSciPy(workload, repeats, rows) });
const pyTorch = (script) => ({ name: 'PyTorch', run: (repeats, rows) => runTorch(script, repeats, rows) });

/** The two take turns, so that a change in the machine's speed meets both. */
async function against({ name, run }, engine, label, workload, target, { rows, gapOf, allowed } = OF_PEAK) {
  let [ours, peer] = [Infinity, undefined];
  for (let turn = 0; turn < TURNS; turn++) {
    const [{ ms, result }, theirs] = [await timeEngine(engine, workload, REPEATS), run(REPEATS, rows)];
    const bins = result.frequencies.length;
    const values = rows.flatMap((at) => [...result.values.subarray(at * bins, (at + 1) * bins)]);
    ours = Math.min(ours, ms);
    if (theirs && !(peer?.ms < theirs.ms)) peer = { ...theirs, gap: gapOf(values, theirs.values) };
  }
  peerRow(label, ours, `${name} ${peer?.version ?? ''} on every core`, peer, target, allowed);
  return ours;
}

/** The two draw different channels, so it is their statistics that must agree, at IT++'s constant speed. */
async function fadingGap(engine, peer) {
  const { real, imag } = await engine.simulate({ ...channelAt(0), motion: { speed: 20 } }, { samples: 1e6 });
  const at = (lag) =>
    real.subarray(lag).reduce((sum, value, n) => sum + value * real[n] + imag[n + lag] * imag[n], 0) / (1e6 - lag);
  return Math.max(Math.abs(at(0) - peer.lag0), Math.abs(at(3) - peer.lag3));
}

/** One repeat of SciPy's takes seconds. The two are compared in √A, at the same input. */
export async function measureAmbiguity(engine) {
  const options = { maxDelay: 255, bins: 256, maxDoppler: 128 };
  const recordAt = (repeat) => {
    const turns = new Float64Array(2 ** 20).map((_, n) => ((n * n * (1 + 2 * repeat)) % 1_000_003) / 1_000_003);
    const [real, imag] = [Math.cos, Math.sin].map((part) =>
      Float32Array.from(turns, (turn) => part(2 * Math.PI * turn)),
    );
    return { sampleRate: 2 ** 20, real, imag };
  };
  const records = [0, 1, 2].map(recordAt);
  // The last of each side's repeats has the last record.
  const run = (repeat, reuse) => () => engine.ambiguity(records[repeat % 3], options, { reuse: reuse ?? undefined });
  const { ms: ours, result } = await best(27, run);
  const peer = runSciPy(
    'ambiguity',
    3,
    Array.from({ length: 16 }, (_, at) => at),
  );
  const gap = peer?.values.reduce(
    (most, value, at) => Math.max(most, Math.abs(value ** 0.5 - result.values[at] ** 0.5)),
    0,
  );
  const label = 'Ambiguity, 2²⁰ samples, 256 × 256';
  peerRow(label, ours, `SciPy ${peer?.version ?? ''} on every core`, peer && { ...peer, gap }, 30, 1e-4);
}

export async function measureCpu(scratch) {
  const engine = await createEngine({ backend: 'cpu' });
  peerHeading(`cpu: ${engine.description}`);
  await against(pyTorch('torch_peer.py'), engine, 'Spectrogram, 2²² samples', 'spectrogram', 1.4);
  const ours = await against(sciPy('spectrum'), engine, 'Spectrum, 2,048 × 4,096', 'spectrum', 13);

  const values = new Float32Array(GRID.rows * GRID.bins);
  const libraries = await best(5, (repeat) => () => librarySpectrum(channelAt(repeat), GRID, values));
  const gap = largestError({ values }, await engine.spectrum(channelAt(4), GRID), 'grid');
  peerRow('The same', ours, '@stdlib J0 with fft.js', { ...libraries, gap }, 12, 1e-5);

  await against(sciPy('wigner'), engine, 'Distribution, 4,096 × 4,096', 'distribution', 2.5);
  await against(sciPy('choiWilliams'), engine, 'Choi-Williams, 4,096 × 1,024', 'choiWilliams', 4);
  await against(sciPy('reassigned'), engine, 'Reassigned, 4,096 × 1,024', 'reassigned', 3, OF_POWER);

  const fading = await timeEngine(engine, 'fading', REPEATS);
  const itpp = runItpp(scratch);
  peerRow(
    'Fading, 10⁶ samples of 64 rays',
    fading.ms,
    'IT++ at constant speed',
    itpp && { ...itpp, gap: await fadingGap(engine, itpp) },
    20,
    0.02,
  );
  await measureAmbiguity(engine);
  engine.dispose();
}

export async function measureScalogram() {
  const engine = await createEngine({ backend: 'cpu' });
  peerHeading(`The scalogram, on cpu: ${engine.description}`);
  // The peer's convolution is circular, so rows near the ends differ.
  const compared = { ...OF_PEAK, rows: [2500, 9001, 60_000, 128_000], allowed: 1e-4 };
  await against(pyTorch('torch_scalogram.py'), engine, '2¹⁷ samples × 128 frequencies', 'scalogram', 2, compared);
  engine.dispose();
}

/** The samples that are compared lie where the chirp enters the band. */
export async function measureExtraction() {
  const engine = await createEngine({ backend: 'cpu' });
  peerHeading(`Extracting, on cpu: ${engine.description}`);
  const [first, count] = [47_000, 4000];
  const { ms: ours, result } = await timeEngine(engine, 'extract', REPEATS);
  const peer = runPython('scipy_extract.py', 5, first, count);
  const gap = peer && Math.max(...peer.values.map((value, at) => Math.abs(value - result.real[first + at])));
  const name = `SciPy ${peer?.version ?? ''} on every core`;
  peerRow('A band of 2²⁰ complex samples, 1,024 bins', ours, name, peer && { ...peer, gap }, 1, 1e-4);
  engine.dispose();
}
