// Our complex FFT beside PFFFT's WebAssembly SIMD build, on one thread and with the data in the cache.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import startPffft from '@echogarden/pffft-wasm/simd';
import { runnerImport } from 'vite';
import { inlinePlugins } from '../tools/inline-plugins.js';
import { agreement, heading, inTurns, row, timeOf, times } from './report.js';

const [COMPLEX, FORWARD] = [1, 0];
const KERNELS = fileURLToPath(new URL('../src/backends/cpu', import.meta.url));
const POINTS_PER_TURN = 2 ** 22;

/** The kernels are not public, so they come from the source. */
const sourceOf = async (path) => (await runnerImport(`${KERNELS}/${path}`, { plugins: inlinePlugins() })).module;

export async function measureFft() {
  heading('The complex FFT', 'Points', 'Ours, with a window', 'PFFFT, in order', 'Ratio', 'Results differ by');
  const [{ default: hex }, { startRunner }, { frameSteps, laneTwiddles }] = [
    await sourceOf('kernels/index.ts?wasm'),
    await sourceOf('programs.ts'),
    await sourceOf('fft-tables.ts'),
  ];
  const { kernels, heap } = await startRunner(await WebAssembly.compile(Buffer.from(hex, 'hex')));
  const wasm = new URL('pffft.wasm', import.meta.resolve('@echogarden/pffft-wasm/simd'));
  const pffft = await startPffft({ wasmBinary: readFileSync(wasm) });
  heap.top = kernels.heapBase();

  for (const size of [256, 512, 1024, 2048, 4096]) {
    const samples = new Float32Array(2 * size).map((_, n) => Math.cos(n * n));
    const [real, imag] = [0, 1].map((part) => heap.putFloats(samples.filter((_, at) => at % 2 === part)));
    const window = heap.putFloats(new Float32Array(size).fill(1));
    const [steps, twiddles] = [heap.putWords(frameSteps(size)), heap.putFloats(laneTwiddles(size / 4))];
    const [work, outReal, outImag] = [8, 4, 4].map((bytes) => heap.reserve(bytes * size));
    const setup = pffft._pffft_new_setup(size, COMPLEX);
    const [input, output, spare] = [0, 1, 2].map(() => pffft._pffft_aligned_malloc(8 * size));
    pffft.HEAPF32.set(samples, input / 4);

    const count = POINTS_PER_TURN / size;
    const repeated = (transform) => () =>
      timeOf(() => {
        for (let done = 0; done < count; done++) transform();
      });
    const took = await inTurns(9, [
      repeated(() => kernels.frameSpectrum(real, imag, window, size, steps, twiddles, work, outReal, outImag)),
      repeated(() => pffft._pffft_transform_ordered(setup, input, output, spare, FORWARD)),
    ]);
    const gaps = heap.floats(outReal, size).map((value, bin) => Math.abs(value - pffft.HEAPF32[output / 4 + 2 * bin]));
    const each = took.map((ms) => `${((1e3 * ms) / count).toPrecision(3)} µs`);
    row(size, ...each, times(took[1] / took[0]), agreement(Math.max(...gaps) / Math.sqrt(size), 1e-5));
  }
}
