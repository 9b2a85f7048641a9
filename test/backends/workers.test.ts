import { execFileSync } from 'node:child_process';
import { afterEach, expect, test, vi } from 'vitest';
import { TaskRunner } from '../../src/backends/cpu/task-runner.ts';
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
afterEach(() => {
  process.removeAllListeners('worker');
  vi.restoreAllMocks();
});

/** Workers start in the background, so the call is repeated until `isDone`. Each result must be the one thread's. */
async function repeatUntil(engine, isDone) {
  const expected = (await alone.spectrum(channel, large)).values;
  const reuse = { values: new Float32Array(expected.length) };
  do {
    reuse.values.fill(Number.NaN);
    expect((await engine.spectrum(channel, large, { reuse })).values === reuse.values).toBe(true);
    expect(Buffer.from(reuse.values.buffer).equals(Buffer.from(expected.buffer))).toBe(true);
  } while (!isDone());
}

/** Counts the tasks that each worker has answered. */
function countAnswers(onAnswer = (_worker, _started) => {}) {
  const answers = [];
  const workers = watchWorkers((worker, started) => {
    answers.push(-1);
    worker.on('message', () => ++answers[started - 1] > 0 && onAnswer(worker, started));
  });
  return { workers, answers };
}

test('a small job starts no worker, and a large one is shared between the calling thread and the workers', async () => {
  const { workers, answers } = countAnswers();
  const engine = await createEngine({ backend: 'cpu', workers: 3 });
  await engine.spectrum(channel, { rows: 64 });
  expect(workers).toHaveLength(0);
  await repeatUntil(engine, () => answers.length > 1 && answers.every((count) => count > 0));
  expect(workers).toHaveLength(2);
  const exits = workers.map((worker) => new Promise((exited) => worker.once('exit', exited)));
  engine.dispose();
  await Promise.all(exits);
});

test.each([
  [
    'a task would hold up the page',
    2,
    { ...channel, scattering: { kind: 'vonMises', concentration: 2 } },
    { rows: 2, bins: 65_536 },
  ],
  ['a single worker is asked for', 1, channel, large],
])('the calling thread computes nothing when %s', async (_, workers, given, grid) => {
  const engine = await createEngine({ backend: 'cpu', workers });
  const own = vi.spyOn(TaskRunner.prototype, 'run');
  const { values } = await engine.spectrum(given, grid);
  engine.dispose();
  expect(own).not.toHaveBeenCalled();
  expect(largestGap(values, (await alone.spectrum(given, grid)).values)).toBe(0);
  expect(own).toHaveBeenCalled();
});

test('the result is whole when a worker dies with tasks in hand, and another takes its place', async () => {
  const { answers } = countAnswers((worker, started) => started === 1 && worker.terminate());
  const engine = await createEngine({ backend: 'cpu', workers: 2 });
  await repeatUntil(engine, () => answers[1] > 0);
  engine.dispose();
});

test.each([1, 2])('the calling thread takes over when no worker lives, of %i', async (workers) => {
  const started = watchWorkers((worker) => worker.terminate());
  const engine = await createEngine({ backend: 'cpu', workers });
  await repeatUntil(engine, () => started.length > 2 && engine.description.endsWith('one thread'));
  engine.dispose();
});

test.each([
  ['spectrum', [channel, large]],
  ['autocorrelation', [channel, { rows: 1500, maxLag: 2000 }]],
  [
    'analyze',
    [
      { sampleRate: 1, real: Float32Array.from({ length: 3e5 }, (_, n) => Math.sin(1e-5 * n * n)) },
      { rows: 900, kind: 'spectrogram' },
    ],
  ],
])(
  '%s is in plain memory unless shared is asked for, and then the workers write it themselves',
  async (method, input) => {
    const returned = [];
    watchWorkers((worker) => worker.on('message', ({ buffer }) => returned.push(buffer.byteLength)));
    const engine = await createEngine({ backend: 'cpu', workers: 1 });
    const shared = await engine[method](...input, { shared: true });
    const bytesBack = Math.max(...returned);
    const plain = await engine[method](...input);
    engine.dispose();
    const plane = 'values' in plain ? 'values' : 'imag';
    expect([plain, shared].map((result) => result[plane].buffer.constructor)).toEqual([ArrayBuffer, SharedArrayBuffer]);
    expect(largestGap(shared[plane], plain[plane])).toBe(0);
    // A record's samples still go to and fro.
    if (method !== 'analyze') expect([bytesBack, Math.max(...returned) > 0]).toEqual([0, true]);
  },
);

test("tiles with reuse share an engine's memory, but a tile that a call ends on stays as it is", async () => {
  const engine = await createEngine({ backend: 'cpu', workers: 2 });
  const grid = { ...large, rows: 3000 };
  const tilesAt = async (speed, most) => {
    const tiles = [];
    for await (const tile of engine.spectrumTiles({ ...channel, motion: { speed } }, grid, { reuse: true }))
      if (tiles.push(tile.values) === most) break;
    return tiles;
  };
  const [whole, cut] = [await tilesAt(3), await tilesAt(5, 1)];
  const kept = [whole[2], cut[0]].map((values) => [values, values.slice()]);
  await tilesAt(9);
  engine.dispose();
  expect(whole.map(({ buffer }) => buffer.constructor)).toEqual([SharedArrayBuffer, SharedArrayBuffer, ArrayBuffer]);
  expect([whole[0].buffer, whole[1].buffer].includes(cut[0].buffer)).toBe(true);
  for (const [values, copy] of kept) expect(largestGap(values, copy)).toBe(0);
});

test('after an abort no thread writes to the caller’s array', async () => {
  const { answers } = countAnswers();
  const engine = await createEngine({ backend: 'cpu', workers: 2 });
  await repeatUntil(engine, () => answers[0] > 0);
  const [stop, values] = [new AbortController(), new Float32Array(1500 * 4096)];
  const call = { reuse: { values }, signal: stop.signal, onProgress: () => stop.abort() };
  await expect(engine.spectrum(channel, large, call)).rejects.toThrow();
  values.fill(0);
  // A whole call later, whatever was left of the first has come back.
  await engine.spectrum(channel, large);
  engine.dispose();
  expect(values.some(Boolean)).toBe(false);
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
      const run = async (isDone = () => true) => {
        const engine = await createEngine({ backend: 'cpu' });
        let result = await engine.spectrum(channel, grid);
        while (!isDone()) result = await engine.spectrum(channel, grid);
        engine.dispose();
        return result;
      };
      const busy = new Set();
      const note = function (post, ...args) {
        if (args[0].task) this.addEventListener('message', () => busy.add(this));
        post(...args);
      };
      const shared = await patched(Worker.prototype, 'postMessage', note, () =>
        run(() => busy.size >= navigator.hardwareConcurrency - 1),
      );
      const alone = await patched(
        globalThis,
        'Worker',
        () => {
          throw new Error('forbidden');
        },
        run,
      );
      return {
        isRelaxed: (await createEngine({ backend: 'cpu' })).description.includes('relaxed SIMD'),
        isolated: crossOriginIsolated,
        shareOfCores:
          Math.max(1, busy.size + Number(navigator.hardwareConcurrency > 1)) / navigator.hardwareConcurrency,
        error: largestError(shared, alone),
      };
    },
    channel,
    large,
  );
  expect(outcome).toEqual({ isRelaxed: true, isolated: false, shareOfCores: 1, error: 0 });
});
