// The benchmark's jobs on webgpu beside cpu, and the spectrum beside CuPy. REPEATS=1 is enough to try it on a software adapter.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createEngine, largestError } from '../../dist/lib/index.js';
import { heading, inTurns, ms, peerHeading, peerRow, row, times, verdict } from '../report.js';
import { best, channelAt, timeEngine, WORKLOADS } from '../workloads.js';
import { timedDevice } from './timestamps.js';

const REPEATS = Number(process.env.REPEATS ?? 15);
const TURNS = Math.min(3, REPEATS);
const FRAME = { rows: 4096, bins: 4096, hop: 1 };

const [gpu, cpu] = [await createEngine({ backend: 'webgpu' }), await createEngine({ backend: 'cpu' })];
const { device, timeKernels } = await timedDevice();
const timed = await createEngine({ backend: 'webgpu', device });

/** The least time that the kernels of some work take between them. */
async function onDevice(repeats, work) {
  let least = Infinity;
  for (let repeat = 0; repeat < repeats; repeat++) {
    const each = Object.values(await timeKernels(() => work(repeat)));
    least = Math.min(
      least,
      each.reduce((sum, time) => sum + time),
    );
  }
  return least;
}

const columns = ['First call', 'Kernels', 'webgpu', 'cpu', 'cpu, shared memory', 'cpu over webgpu', 'Target'];
heading(`${gpu.description}, beside ${cpu.description}`, 'Workload', ...columns);
for (const workload of Object.keys(WORKLOADS)) {
  const took = async (engine, repeats, shared) => (await timeEngine(engine, workload, repeats, shared)).ms;
  const first = await took(gpu, 1, false);
  const [warm, plain, shared] = await inTurns(TURNS, [
    () => took(gpu, REPEATS, false),
    () => took(cpu, REPEATS, false),
    () => took(cpu, REPEATS, true),
  ]);
  const kernels = await onDevice(REPEATS, () => timeEngine(timed, workload, 1));
  row(
    workload,
    ...[first, kernels, warm, plain, shared].map(ms),
    times(plain / warm),
    verdict(warm <= plain, 'no slower'),
  );
}

function timeCuPy(repeats) {
  const script = fileURLToPath(new URL('cupy_peer.py', import.meta.url));
  const { status, stdout, stderr } = spawnSync(process.env.PYTHON ?? 'python3', [script, String(repeats)]);
  if (status === 0) return JSON.parse(stdout);
  const lines = String(stderr ?? 'there is no Python').trim();
  console.error(`CuPy did not run: ${lines.split('\n').at(-1)}`);
}

const [live, timedLive, frames] = [gpu.live(), timed.live(), REPEATS ** 2];
const timeFrames = async () => ({
  ms: (await best(frames, (repeat) => () => live.spectrum(channelAt(repeat % 100), FRAME))).ms,
  deviceMs: await onDevice(REPEATS, (repeat) => timedLive.spectrum(channelAt(repeat), FRAME)),
});
const idling = await timeFrames();
// CUDA raises a card's clock at once. Vulkan's driver does so only under a load, which single frames are too light to be.
if (REPEATS > 1)
  for (const end = performance.now() + 3000; performance.now() < end; )
    await live.spectrum(channelAt(0), { rows: 2 ** 16, bins: 2 ** 16, hop: 1 });
const busy = await timeFrames();
const peer = timeCuPy(frames);
const { values } = await gpu.spectrum(channelAt(0), { ...FRAME, rows: 1 });
const gap = peer && largestError({ values: peer.firstRow }, { values }, 'grid');
peerHeading('A frame of 4,096 × 4,096 that stays on the device');
// The peer's phases are float32.
// The peer's phases are float32.
for (const [state, ours] of Object.entries({ 'after heavy work': busy, 'on an idle card': idling }))
  for (const [clock, name] of Object.entries({ deviceMs: "By the GPU's clock", ms: 'From the call to its end' }))
    peerRow(`${name}, ${state}`, ours[clock], peer?.name ?? 'CuPy', peer && { ms: peer[clock], gap }, 3, 1e-3);
for (const engine of [gpu, cpu, timed]) engine.dispose();
device.destroy();
