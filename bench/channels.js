// Multipath against its peers, and what routes and transmitters cost beside straight motion.
import { createEngine } from '../dist/lib/index.js';
import { runItpp, runPython } from './peers/programs.js';
import { agreement, heading, inTurns, ms, row, times, verdict } from './report.js';
import { best, GRID, WORKLOADS } from './workloads.js';

const RATE = 30.72e6;
const CARRIER = { carrierFrequency: 2e9 };

async function measureMultipath(engine, scratch) {
  heading(
    'Multipath on cpu: 10⁶ samples at 30.72 MHz',
    'Channel',
    'Ours',
    'Peer',
    "Peer's time",
    'Ratio',
    'Target',
    "Peer's own error",
  );
  const [real, imag] = [Math.cos, Math.sin].map((part) => new Float32Array(1e6).map((_, n) => part(n * n)));
  const time = async (repeats, speed, multipath, rays) => {
    const channel = { ...CARRIER, samplePeriod: 1 / RATE, motion: { speed }, multipath };
    const run = (seed, reuse) => () =>
      engine.transmit(
        { sampleRate: RATE, real, imag },
        channel,
        { seed, rays },
        { reuse: reuse ?? undefined, shared: true },
      );
    return (await best(repeats, run)).ms;
  };
  // The two take turns, so that a change in the machine's speed meets both.
  let [ours, scipy] = [Infinity, undefined];
  for (let turn = 0; turn < 3; turn++) {
    ours = Math.min(ours, await time(25, 10.49, { profile: 'EVA' }, 32));
    const peer = runPython('scipy_multipath.py', 25);
    if (!(scipy?.ms < peer?.ms)) scipy = peer;
  }
  const against = (peer) => (peer ? [ms(peer.ms), times(peer.ms / ours)] : ['missing', '']);
  const judged = scipy ? [verdict(scipy.ms / ours >= 3, '3×'), agreement(scipy.gap, 1e-4)] : ['', ''];
  row('EVA, 70 Hz, 32 rays a tap', ms(ours), 'SciPy, by FFT', ...against(scipy), ...judged);
  row('The same', ms(ours), 'IT++, with whole delays', ...against(runItpp(scratch, 'itpp_multipath')), '', '');
  row('TDL-C of 300 ns, 500 Hz', ms(await time(9, 75, { profile: 'TDL-C', delaySpread: 3e-7 })), '', '', '', '', '');
}

const route = { times: [0, 0.8, 1.2, 2], speeds: [14, 9, 9, 15], headings: [0, 0, 1.5, 1.6] };
const rician = { lineOfSight: { kFactor: 3 } };
const GEOMETRIES = {
  Straight: {},
  Route: { motion: route },
  'Fixed mast': { ...rician, transmitter: { kind: 'fixed', position: [25, 4, 6] } },
  'Trackside masts': { ...rician, transmitter: { kind: 'trackside', spacing: 300, offset: 2 } },
  Satellite: { transmitter: { kind: 'satellite', altitude: 6e5 } },
  'Satellite and line of sight': { ...rician, transmitter: { kind: 'satellite', altitude: 6e5 } },
};

async function measureGeometry(engine) {
  heading(
    'Geometry on cpu: 2,048 × 4,096',
    'Channel',
    'Hop 4',
    'Over straight',
    'Target',
    'Rows that share no sample',
    'Over straight',
  );
  const channelOf = (rest, repeat) => ({
    ...CARRIER,
    samplePeriod: 5e-4,
    motion: { speed: 20 + repeat / 10 },
    ...rest,
  });
  const time = async (rest, grid, repeats) =>
    (
      await best(
        repeats,
        (repeat, reuse) => () => engine.spectrum(channelOf(rest, repeat), grid, { reuse: reuse ?? undefined }),
      )
    ).ms;
  const least = Object.keys(GEOMETRIES).map(() => [Infinity, Infinity]);
  for (let turn = 0; turn < 3; turn++) {
    for (const [at, rest] of Object.values(GEOMETRIES).entries()) {
      const now = [await time(rest, GRID, 10), await time(rest, { ...GRID, hop: 4096 }, 3)];
      least[at] = least[at].map((earlier, which) => Math.min(earlier, now[which]));
    }
  }
  for (const [at, name] of Object.keys(GEOMETRIES).entries()) {
    const [near, far] = least[at].map((took, which) => took / least[0][which]);
    row(name, ms(least[at][0]), times(near), verdict(near <= 3, 'at most 3×'), ms(least[at][1]), times(far));
  }
  const directed = { motion: route, scattering: { kind: 'vonMises', concentration: 7 } };
  row('Von Mises on that route, only 256 × 1,024 at hop 16', ms(await time(directed, { hop: 16 }, 5)), '', '', '', '');
}

async function measureGaussian(engine) {
  heading('Gaussian fading on cpu', 'Job', '64 rays', 'Gaussian', 'Ratio', 'Target');
  const at = (doppler, rest) => ({ ...CARRIER, samplePeriod: 5e-4, motion: { speed: 300 * doppler }, ...rest });
  const simulating = (channel, samples) => (draw, call) => engine.simulate(channel, { samples, ...draw }, call);
  const directed = {
    motion: { times: [0, 200, 500], speeds: [0, 60, -20] },
    scattering: { kind: 'vonMises', concentration: 7 },
  };
  const [, signal, eva] = WORKLOADS['multipath link'](0);
  const ensemble = { rows: 251, maxLag: 127, duration: 4 };
  const jobs = [
    ...[0.01, 0.1, 0.5].map((step) => [`10⁶ samples, ${step} wavelengths apart`, simulating(at(step), 1e6), 1]),
    ['The same on a speed profile, von Mises', simulating(at(0, directed), 1e6), 1],
    ['4,096 samples', simulating(at(0.1), 4096), 1],
    ['10⁶ samples through EVA', (draw, call) => engine.transmit(signal, eva, draw, call), 1],
    ['An ensemble of 100', (draw, call) => engine.ensembleSpectrum(at(0.1), { ...ensemble, ...draw }, call), 1],
    ['10⁶ samples, undersampled at 4 wavelengths', simulating(at(4), 1e6)],
    ['10⁵ samples on a route', simulating(at(0, { motion: route }), 1e5)],
  ];
  for (const [label, job, most] of jobs) {
    const timed = (generator) => async () =>
      (await best(5, (seed, reuse) => () => job({ generator, seed }, { reuse: reuse ?? undefined, shared: true }))).ms;
    const [rays, own] = await inTurns(3, ['rays', 'gaussian'].map(timed));
    row(label, ms(rays), ms(own), times(own / rays), most ? verdict(own <= rays, 'at most 1×') : '');
  }
}

export async function measureChannels(scratch) {
  const engine = await createEngine({ backend: 'cpu' });
  await measureMultipath(engine, scratch);
  await measureGaussian(engine);
  await measureGeometry(engine);
  engine.dispose();
}
