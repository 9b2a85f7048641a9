// How far a job on cpu can scale, and what shared memory and fused multiply-add give.
import { fileURLToPath } from 'node:url';
import { createEngine } from '../dist/lib/index.js';
import { evaluateIn, HOSTS } from '../test/support/hosts/launch.js';
import { heading, inTurns, ms, row, times } from './report.js';
import { timeEngine } from './workloads.js';

const JOBS = ['spectrogram', 'spectrum', 'distribution', 'reassigned', 'fading', 'multipath link'];
const REPEATS = 10;

/** The time that the calling thread is busy while one worker does all the computing. No number of cores can shorten it. */
async function callersTime(engine, workload, shared) {
  const before = performance.eventLoopUtilization();
  await timeEngine(engine, workload, 4 * REPEATS, shared);
  return performance.eventLoopUtilization(before).active / (4 * REPEATS);
}

async function measureScaling() {
  const shares = ["Calling thread's share, plain", 'Shared'];
  heading('cpu: threads and memory', 'Workload', 'One thread', 'Two, plain memory', 'Two, shared', ...shares);
  const [alone, behind, both] = await Promise.all(
    [0, 1, 2].map((workers) => createEngine({ backend: 'cpu', workers })),
  );
  for (const workload of JOBS) {
    const timed = (engine, shared) => async () => (await timeEngine(engine, workload, REPEATS, shared)).ms;
    const [one, plain, shared, ...own] = await inTurns(3, [
      timed(alone, false),
      timed(both, false),
      timed(both, true),
      ...[false, true].map((shared) => () => callersTime(behind, workload, shared)),
    ]);
    const faster = [plain, shared].map((took) => `${ms(took)}, ${times(one / took)}`);
    row(workload, ms(one), ...faster, ...own.map((took) => `${Math.round((100 * took) / one)}%`));
  }
  for (const engine of [alone, behind, both]) engine.dispose();
}

async function measureFusing() {
  heading('cpu in Chromium, on one thread', 'Workload', 'SIMD', 'Relaxed SIMD', 'Ratio');
  const guest = fileURLToPath(new URL('gpu-host', import.meta.url));
  const hosts = [await HOSTS['chromium without WebGPU'](guest), await HOSTS['chromium without WebGPU'](guest)];
  try {
    await evaluateIn(hosts[0], () => bench.hideRelaxedSimd());
    for (const workload of JOBS) {
      const timed = (host, at) => async () => {
        const { ms, description } = await evaluateIn(host, (_, ...job) => bench.cpu(...job), workload, REPEATS);
        if (description.includes('relaxed') !== (at === 1)) throw new Error(`The wrong build ran: ${description}.`);
        return ms;
      };
      const [plain, fused] = await inTurns(3, hosts.map(timed));
      row(workload, ms(plain), ms(fused), times(plain / fused));
    }
  } finally {
    for (const host of hosts) await host.close();
  }
}

export async function measureThreads() {
  await measureScaling();
  await measureFusing();
}
