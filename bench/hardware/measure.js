// The benchmark's jobs on webgpu beside cpu, and the spectrum beside CuPy. REPEATS=1 is enough to try it on a software adapter.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createEngine, largestError } from '../../dist/lib/index.js';
import { heading, ms, peerHeading, peerRow, row, times, verdict } from '../report.js';
import { best, channelAt, timeEngine, WORKLOADS } from '../workloads.js';

const REPEATS = Number(process.env.REPEATS ?? 15);
const FRAME = { rows: 4096, bins: 4096, hop: 1 };

const [gpu, cpu] = [await createEngine({ backend: 'webgpu' }), await createEngine({ backend: 'cpu' })];

heading(`${gpu.description}, beside ${cpu.description}`, 'Workload', 'First call', 'webgpu', 'cpu', 'Ratio', 'Target');
for (const workload of Object.keys(WORKLOADS)) {
  const took = async (engine, repeats) => (await timeEngine(engine, workload, repeats)).ms;
  const [first, warm, other] = [await took(gpu, 1), await took(gpu, REPEATS), await took(cpu, REPEATS)];
  row(workload, ms(first), ms(warm), ms(other), times(other / warm), verdict(warm <= other, 'no slower'));
}

const live = gpu.live();
const frame = await best(REPEATS + 1, (repeat) => () => live.spectrum(channelAt(repeat), FRAME));
const script = fileURLToPath(new URL('cupy_peer.py', import.meta.url));
const { status, stdout, stderr } = spawnSync(process.env.PYTHON ?? 'python3', [script, String(REPEATS + 1)]);
if (status !== 0)
  console.error(
    `CuPy did not run: ${String(stderr ?? 'there is no Python')
      .trim()
      .split('\n')
      .at(-1)}`,
  );
const peer = status === 0 ? JSON.parse(stdout) : undefined;
const { values } = await gpu.spectrum(channelAt(REPEATS), { ...FRAME, rows: 1 });
const gap = peer && largestError({ values: peer.firstRow }, { values }, 'grid');
peerHeading('A frame that stays on the device');
// The peer's phases are float32.
peerRow('Spectrum, 4,096 × 4,096', frame.ms, peer?.name ?? 'CuPy', peer && { ms: peer.ms, gap }, 3, 1e-3);
for (const engine of [gpu, cpu]) engine.dispose();
