// Gaussian fading. Each tap keeps the windows that it was last in, since slow fading stays in them for task after task.
import type { Waves } from '../../channel/gaussian.js';
import { TAPS } from '../gridding.js';
import type { GaussianTaps } from '../jobs.js';
import { kernelPolynomials, tableTransform } from '../wave-table.js';
import { type Stretch, stretchesOf, windowKeys } from '../wave-windows.js';
import { frameSteps, laneTwiddles } from './fft-tables.js';
import { type Instance, type Planes, planesOf, shifted } from './instance.js';

/** Where a task's samples are: their travel along each axis, and the weights of wave-windows.ts, `gap` bytes apart. */
interface Places {
  place: GaussianTaps['place'];
  travel: number[];
  weights: number;
  gap: number;
}

/** One way to sum the waves. What it keeps of each window is a plane of real parts and one of imaginary, `gap` bytes apart. */
interface Sum {
  gap: number;
  /** @param draw Adds the window's amplitudes to the planes that it is given. */
  keep(draw: (amplitudes: Planes) => void, kept: Planes): void;
  add(places: Places, stretch: Stretch, kept: number, out: Planes): void;
}

const offsetOf = ({ window }: Waves, { whole, fraction }: Places['place'][number]): number =>
  (whole % window) + fraction;

function byFft(instance: Instance, waves: Waves): Sum {
  const { kernels, heap } = instance;
  const { window } = waves;
  const { size, weights } = tableTransform(window);
  const divisors = heap.zeros(4 * size);
  heap.floats(divisors, size).set(weights);
  heap.floats(divisors + 4 * (size - window), window).set(weights.slice(1).reverse());
  const [steps, twiddles] = [heap.putWords(frameSteps(size)), heap.putFloats(laneTwiddles(size / 4))];
  const [kernel, work] = [heap.putFloats(kernelPolynomials()), heap.reserve(8 * size)];
  const amplitudes = planesOf(instance, size + window + 1);
  // An odd number of cache lines, so that the four planes do not share their sets.
  const gap = 4 * size + 64;
  const before = TAPS / 2 - 1;
  return {
    gap,
    keep(draw, kept) {
      const parts = ['real', 'imag'] as const;
      for (const part of parts) heap.floats(amplitudes[part], size + window + 1).fill(0, size - window);
      // They run from k = −window to +window, and the upper half then moves to the start.
      draw(shifted(amplitudes, size - window));
      for (const part of parts) heap.floats(amplitudes[part], size + window + 1).copyWithin(0, size);
      const out = shifted(kept, before);
      kernels.frameSpectrum(
        amplitudes.real,
        amplitudes.imag,
        divisors,
        size,
        steps,
        twiddles,
        work,
        out.real,
        out.imag,
      );
      for (const part of parts)
        heap
          .floats(kept[part], size + TAPS)
          .copyWithin(0, size, size + before)
          .copyWithin(size + before, before, TAPS);
    },
    add(places, { from, to }, kept, out) {
      const { real, imag } = shifted(out, from);
      const [travel, offset] = [places.travel[0] + 8 * from, offsetOf(waves, places.place[0])];
      const weighted = [places.weights + 4 * from, places.gap];
      kernels.addTabulatedWaves(travel, offset, ...weighted, to - from, kept, gap, size, kernel, real, imag);
    },
  };
}

function oneByOne({ kernels, heap }: Instance, { sizes, directions = [] }: Waves): Sum {
  const count = sizes[0].length;
  const gap = 4 * count + 64;
  const factors = heap.reserve(4 * gap);
  for (const [axis, ofAxis] of directions.entries()) {
    const floats = heap.floats(factors + 2 * axis * gap, gap / 2);
    new Uint32Array(floats.buffer, floats.byteOffset).set(ofAxis.map((factor) => factor * 2 ** 32));
    floats.set(ofAxis, gap / 4);
  }
  return {
    gap,
    keep(draw, kept) {
      heap.floats(kept.real, gap / 2).fill(0);
      draw(kept);
    },
    add({ place, travel, weights, gap: weightGap }, { from, to }, kept, out) {
      const [alongs, acrosses] = travel.map((axis) => heap.doubles(axis, to));
      for (let at = from; at < to; at++) {
        const [x, y] = [place[0].fraction + alongs[at], place[1].fraction + acrosses[at]];
        const [wholeX, wholeY] = [Math.round(x), Math.round(y)];
        const here = [(place[0].whole | 0) + wholeX, x - wholeX, (place[1].whole | 0) + wholeY, y - wholeY];
        const { real, imag } = shifted(out, at);
        kernels.addWaves(...here, weights + 4 * at, weightGap, kept, factors, gap, count, real, imag);
      }
    },
  };
}

/** Takes a task's taps, and its terms as pieces and at their addresses. Gives what adds one realization's waves to its gains. */
type WaveSums = (
  gaussian: GaussianTaps,
  pieces: Float64Array[],
  terms: number[],
  length: number,
) => (realization: number, out: Planes) => void;

export function waveSums(instance: Instance, waves: Waves, tapCount: number): WaveSums {
  const { kernels, heap } = instance;
  const sum = (waves.directions ? oneByOne : byFft)(instance, waves);
  const [sizes, count] = [waves.sizes.map((ofTap) => heap.putFloats(ofTap)), waves.sizes[0].length];
  const bytesEach = (waves.directions ? 8 : 4) * sum.gap;
  const memory = heap.reserve(tapCount * bytesEach);
  /** Which window each pair of planes holds, and of which taps. */
  const held = new Map<number, string>();

  function keep(taps: GaussianTaps['realizations'][number], window: number[], real: number): void {
    const name = `${taps[0].keys} ${taps[0].gain} ${window}`;
    if (held.get(real) === name) return;
    held.set(real, name);
    const draw = (amplitudes: Planes): void => {
      for (const { keys, gain, spectrum } of taps)
        kernels.drawWaves(...windowKeys(keys, window), gain, sizes[spectrum], count, amplitudes.real, amplitudes.imag);
    };
    sum.keep(draw, { real, imag: real + sum.gap });
  }

  return (gaussian, pieces, terms, length) => {
    const { place, realizations } = gaussian;
    const [travel, gap] = [terms.slice(0, place.length), 4 * length + 16];
    const weights = heap.reserve(2 * place.length * gap);
    for (const [axis, along] of travel.entries()) {
      const even = weights + 2 * axis * gap;
      kernels.windowWeights(along, offsetOf(waves, place[axis]), waves.window, length, even, even + gap);
    }
    const stretches = stretchesOf(waves.window, gaussian, pieces);
    return (index, out) => {
      const [taps, kept] = [realizations[index], memory + (index % tapCount) * bytesEach];
      for (const stretch of stretches) {
        for (const [slot, window] of stretch.windows.entries()) keep(taps, window, kept + 2 * slot * sum.gap);
        sum.add({ place, travel, weights, gap }, stretch, kept, out);
      }
    };
  };
}
