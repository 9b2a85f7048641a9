import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { afterEach, expect, test } from 'vitest';
import { createEngine } from '../../src/index.ts';
import { channel, largestGap } from '../support/channels.js';
import { inHost, localEngine } from '../support/engines.js';

const alone = localEngine({ backend: 'cpu', workers: 0 });
const large = { rows: 1500, bins: 4096, hop: 4 };

function watchWorkers(onWorker = () => {}) {
  const workers = [];
  process.on('worker', (worker) => onWorker(worker, workers.push(worker)));
  return workers;
}
afterEach(() => process.removeAllListeners('worker'));

test('a small job starts no worker, and a large one uses every core', async () => {
  const workers = watchWorkers();
  const engine = await createEngine({ backend: 'cpu' });
  await engine.spectrum(channel, { rows: 64 });
  expect(workers).toHaveLength(0);
  const { values } = await engine.spectrum(channel, large);
  expect(workers).toHaveLength(availableParallelism());
  expect(largestGap(values, (await alone.spectrum(channel, large)).values)).toBe(0);
  const exits = workers.map((worker) => new Promise((exited) => worker.once('exit', exited)));
  engine.dispose();
  await Promise.all(exits);
});

test.each([
  ['one worker dies', (started) => started === 1],
  ['every worker dies', () => true],
])('the result is whole when %s', async (_, doomed) => {
  const workers = watchWorkers((worker, started) => doomed(started) && worker.terminate());
  const engine = await createEngine({ backend: 'cpu', workers: 2 });
  const { values } = await engine.spectrum(channel, large);
  engine.dispose();
  expect(workers.length).toBeGreaterThan(2);
  expect(largestGap(values, (await alone.spectrum(channel, large)).values)).toBe(0);
});

test('a Node script exits by itself, without dispose', () => {
  const script = `import { createEngine } from './dist/lib/index.js';
    const { values } = await (await createEngine()).spectrum(${JSON.stringify(channel)}, ${JSON.stringify(large)});
    console.log(values.length);`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect(output.trim()).toBe(String(1500 * 4096));
});

test('a page with no cross-origin isolation uses every core, and goes on if workers are forbidden', async () => {
  const outcome = await inHost(
    'chromium without WebGPU',
    async ({ createEngine, patched, largestError }, channel, grid) => {
      const run = async () => {
        const engine = await createEngine({ backend: 'cpu' });
        const result = await engine.spectrum(channel, grid);
        engine.dispose();
        return result;
      };
      const busy = new Set();
      const note = function (post, ...args) {
        this.addEventListener('message', () => busy.add(this));
        post(...args);
      };
      const shared = await patched(Worker.prototype, 'postMessage', note, run);
      const alone = await patched(
        globalThis,
        'Worker',
        () => {
          throw new Error('forbidden');
        },
        run,
      );
      return {
        isolated: crossOriginIsolated,
        idle: navigator.hardwareConcurrency - busy.size,
        error: largestError(shared, alone),
      };
    },
    channel,
    large,
  );
  expect(outcome).toEqual({ isolated: false, idle: 0, error: 0 });
});
