import { fileURLToPath } from 'node:url';
import { createEngine } from '../dist/lib/index.js';
import { evaluateIn, HOSTS } from '../test/support/hosts/launch.js';
import { agreement, heading, ms, peerHeading, peerRow, row, times, verdict } from './report.js';
import { timeEngine, WORKLOADS } from './workloads.js';

const GUEST = fileURLToPath(new URL('gpu-host', import.meta.url));
const TARGETS = { chromium: 10, deno: 4 };
/** Each of these should take at most three times as long as another. */
const BESIDE = {
  ...Object.fromEntries(['von Mises', 'table and line of sight', 'route', 'mast'].map((name) => [name, 'spectrum'])),
  choiWilliams: 'distribution',
};

async function measureHost(name) {
  let host = null;
  try {
    host = await HOSTS[name](GUEST);
  } catch (error) {
    row(`webgpu in ${name}`, 'missing', error.message, '', '', '', '');
    return [];
  }
  try {
    const results = {};
    for (const workload of Object.keys(WORKLOADS))
      results[workload] = await evaluateIn(host, (_, which) => bench.ours(which), workload);
    const { adapter, ms: ours } = results.spectrum;
    peerRow(
      `${adapter}, in ${name}`,
      ours,
      'jax-js rfft alone',
      await evaluateIn(host, () => bench.jax()),
      TARGETS[name],
      1e-3,
    );
    return [[`webgpu in ${name}`, results]];
  } finally {
    await host.close();
  }
}

export async function measureGpu() {
  peerHeading('webgpu: the whole 2,048 × 4,096 spectrum, with readback');
  const columns = [...(await measureHost('chromium')), ...(await measureHost('deno'))];

  const cpu = await createEngine({ backend: 'cpu' });
  const onCpu = {};
  // New workers run slowly at first, which would flatter every ratio to the first workload.
  await timeEngine(cpu, 'spectrum', 50);
  for (const workload of Object.keys(WORKLOADS)) onCpu[workload] = { ms: (await timeEngine(cpu, workload, 25)).ms };
  cpu.dispose();

  const all = [['cpu', onCpu], ...columns];
  heading('Every workload on each backend', 'Workload', ...all.map(([name]) => name), 'Results differ by');
  for (const workload of Object.keys(WORKLOADS)) {
    const cells = all.map(([, results]) => {
      const [took, other] = [results[workload].ms, BESIDE[workload]];
      const ratio = other && took / results[other].ms;
      return ms(took) + (other ? `, ${times(ratio)} the ${other} (${verdict(ratio <= 3, '3×')})` : '');
    });
    const gap = Math.max(0, ...columns.map(([, results]) => results[workload].gap));
    row(workload, ...cells, agreement(gap, workload === 'reassigned' ? 5e-3 : 1e-5));
  }
}
