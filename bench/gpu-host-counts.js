// What the host asks of a GPU, on a device that computes nothing. None of these is a time.
import { createEngine } from '../dist/lib/index.js';
import { countingDevice, drag } from '../test/support/counting-device.js';
import { heading, row, verdict } from './report.js';
import { channelAt, WORKLOADS } from './workloads.js';

const LARGE = { rows: 4096, bins: 4096 };
const SMOOTHED = { rows: 1024, bins: 4096, smoothing: 2000 };

const silence = (length) => ({ sampleRate: 1e6, real: new Float32Array(length), imag: new Float32Array(length) });
const sum = (values) => values.reduce((total, value) => total + value, 0);
const thinnest = ({ submissions }) => Math.min(...submissions.map(sum));

/** The second of two runs, so that setting up is left out. */
async function countsOf(work, timing) {
  const { device, count } = countingDevice(timing);
  const engine = await createEngine({ backend: 'webgpu', device });
  const live = engine.live();
  await work({ engine, live });
  const counts = await count(() => work({ engine, live }));
  engine.dispose();
  return counts;
}

export async function measureHost() {
  heading('What the host asks of the GPU', 'Job', 'Count', 'Target');
  const atMost = (job, count, most) => row(job, count, verdict(count <= most, `at most ${most}`));
  const atLeast = (job, count, least) => row(job, count, verdict(count >= least, `at least ${least}`));

  let lags = [];
  const dragging = async ({ live }) => {
    lags = await drag((event) => live.spectrum(channelAt(event), LARGE));
  };
  await countsOf(dragging, { waitMs: 100 });
  atLeast('Frames in a 2 s drag of 120 events at 4,096², each wait 100 ms', lags.length, 15);
  atMost(
    'Waits in series for that frame',
    (await countsOf(({ live }) => live.spectrum(channelAt(0), LARGE))).serialWaits,
    1,
  );

  const times = Array.from({ length: 8400 }, (_, second) => second);
  const driving = { ...channelAt(0), motion: { times, speeds: times.map((time) => 20 + 9 * Math.sin(time / 9)) } };
  const { uploadedBytes } = await countsOf(({ live }) => live.spectrum(driving, { ...LARGE, hop: 4096 }));
  atMost('Bytes uploaded for it with a profile of a point a second, hop 4,096', uploadedBytes, 1e6);

  for (const smoothingWindow of ['hann', 'bartlett']) {
    const { readbacks } = await countsOf(({ engine }) =>
      engine.analyze(silence(4e5), { ...SMOOTHED, smoothingWindow }),
    );
    atMost(
      `Readbacks for analyze of 400,000 samples, 1,024 × 4,096, smoothing 2,000 by ${smoothingWindow}`,
      readbacks,
      32,
    );
  }
  const analysis = await countsOf(({ engine }) => engine.analyze(silence(1e6)));
  atLeast('Fewest workgroups in a submission: default analyze of 10⁶ samples', thinnest(analysis), 128);
  const frame = await countsOf(({ live }) => live.analyze(silence(1e6)));
  atMost('Waits in series for a live frame of that analysis', frame.serialWaits, 1);
  const [method, ...input] = WORKLOADS.scalogram();
  const scalogram = await countsOf(({ engine }) => engine[method](...input));
  atMost('Readbacks for the scalogram of 2¹⁷ samples × 128 frequencies', scalogram.readbacks, 8);
  atMost('Dispatches for it', scalogram.submissions.flat().length, 16);
  atMost('Bytes uploaded for it', scalogram.uploadedBytes, 1.2e6);
  const overview = await countsOf(({ live }) => live.analyze(silence(1e6), { kind: 'scalogram' }));
  atMost('Waits in series for a frame of the default scalogram of 10⁶ samples', overview.serialWaits, 1);
  atLeast('Fewest workgroups in a submission of it', thinnest(overview), 128);
  const record = { sampleRate: 2 ** 20, real: new Float32Array(2 ** 20).fill(1) };
  const map = await countsOf(({ engine }) => engine.ambiguity(record, { maxDelay: 255, bins: 256, maxDoppler: 128 }));
  atMost('Readbacks for the ambiguity of 2²⁰ samples, 256 × 256', map.readbacks, 1);
  atLeast('Fewest workgroups in a submission of it', thinnest(map), 128);
  const fading = await countsOf(({ engine }) => engine.simulate(channelAt(0), { samples: 1e6, rays: 1000 }));
  atLeast('The same for 10⁶ samples of fading with 1,000 rays', thinnest(fading), 128);
}
