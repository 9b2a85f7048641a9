// The GPU measurements, which run inside Chromium or Deno.

import besselJ0 from '@stdlib/math-base-special-besselj0';
import { createEngine, largestError } from '../../dist/lib/index.js';
import { answer } from '../../test/support/hosts/guest.js';
import { timeGrids } from '../bin-counts.js';
import { timeFrames } from '../draft.js';
import { best, channelAt, GRID, movedShare, timeEngine, WORKLOADS } from '../workloads.js';

const REPEATS = 4;
const { rows, bins, hop } = GRID;

/** The windowed lags of every row, which jax-js is given for free. */
function lagRows({ motion, samplePeriod, carrierFrequency }) {
  const lags = new Float32Array(rows * bins);
  for (let row = 0; row < rows; row++) {
    const step =
      (4 *
        Math.PI *
        samplePeriod *
        (motion.speed + motion.acceleration * row * hop * samplePeriod) *
        carrierFrequency) /
      299_792_458;
    for (let k = 0; k < bins / 2; k++) {
      const value = samplePeriod * (1 + Math.cos((2 * Math.PI * k) / bins)) * besselJ0(k * step);
      lags[row * bins + k] = lags[row * bins + ((bins - k) % bins)] = value;
    }
  }
  return lags;
}

let engine;
let cpu;

globalThis.answer = answer;
globalThis.bench = {
  async ours(workload) {
    engine ??= await createEngine({ backend: 'webgpu' });
    cpu ??= await createEngine({ backend: 'cpu', workers: 0 });
    const { ms, result } = await timeEngine(engine, workload, REPEATS);
    const [method, ...input] = WORKLOADS[workload](REPEATS - 1);
    const expected = await cpu[method](...input);
    const gap =
      workload === 'reassigned' ? movedShare(result.values, expected.values) : largestError(result, expected, 'grid');
    return { ms, adapter: engine.description, gap };
  },

  async cpu(workload, repeats) {
    cpu ??= await createEngine({ backend: 'cpu', workers: 0 });
    return { ms: (await timeEngine(cpu, workload, repeats)).ms, description: cpu.description };
  },

  /** The library finds out by compiling a module of a few bytes. */
  hideRelaxedSimd() {
    const { compile } = WebAssembly;
    WebAssembly.compile = (bytes) => (bytes.length < 1000 ? Promise.reject(new Error('hidden')) : compile(bytes));
  },

  frames: async () => timeFrames(await createEngine({ backend: 'webgpu' }), REPEATS),
  async grids(...job) {
    engine ??= await createEngine({ backend: 'webgpu' });
    return timeGrids(engine, ...job);
  },

  /** rfft alone: its input is on the device before the clock starts, and its output stays there. */
  async jax() {
    const jax = await import('@jax-js/jax').catch(() => undefined);
    if (!jax) return undefined;
    await jax.init('webgpu');
    jax.defaultDevice('webgpu');
    const inputs = [0, 1, 2].map((repeat) => jax.numpy.array(lagRows(channelAt(repeat))).reshape([rows, bins]));
    await jax.blockUntilReady(inputs);
    const { ms, result } = await best(inputs.length, (repeat, earlier) => {
      for (const part of Object.values(earlier ?? {})) part.dispose();
      return () => jax.blockUntilReady(jax.numpy.fft.rfft(inputs[repeat]));
    });
    const half = await result.real.data();
    const ours = await engine.spectrum(channelAt(2), GRID);
    const values = ours.values.map(
      (_, i) => half[Math.floor(i / bins) * (bins / 2 + 1) + Math.abs((i % bins) - bins / 2)],
    );
    return { ms, gap: largestError({ ...ours, values }, ours, 'grid') };
  },
};
