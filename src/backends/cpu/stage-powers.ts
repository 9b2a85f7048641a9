// The two ways to a filter bank's powers: tap by tap at any points, and by FFT where many lie close together.
import { nextPowerOfTwo } from '../../core/math.js';
import { FILTER_GROUP, packFilters, reachOf, type StageLayout } from '../filter-bank.js';
import type { FilterStage } from '../jobs.js';
import { frameSteps, laneTwiddles, POINT_BYTES, reverseBits } from './fft-tables.js';
import { type Instance, type Planes, planesOf, shifted } from './instance.js';

/** A block is this many times a filter's reach, so that at most a quarter of it is overlap. */
const BLOCK_REACHES = 8;
/** A longer block leaves the cache, and its responses take much memory. */
export const LONGEST_BLOCK = 2048;
/** One sample of a block costs about as much as this many taps of a real record. */
const TAPS_PER_SAMPLE = 10;

/** Writes `count` points' powers at `out`, with `pitch` bytes from each four filters to the next. */
type Filtering = (samples: Planes, layout: StageLayout, hop: number, count: number, out: number, pitch: number) => void;

/** The byte offset of each point among the samples. */
function listPlaces(places: Uint32Array, count: number, layout: StageLayout, hop: number): void {
  const { offset, reach, step, phase, rowSamples, stage } = layout;
  const run = layout.ownPoints ? layout.rowPoints : count;
  for (let at = 0, row = 0; at < count; row++) {
    const first =
      offset + reach + (rowSamples ? row * rowSamples : Math.floor((phase + row * hop) / stage.stride) * step);
    for (let point = 0; point < run; point++) places[at++] = 4 * (first + point * step);
  }
  // The kernel takes whole fours, and reads them side by side if the last is three samples on from the first.
  places.fill(places[count - (count % 4)], count);
}

function directly({ kernels, heap }: Instance, stage: FilterStage, complex: boolean): Filtering {
  const list = packFilters(stage, FILTER_GROUP).flatMap((taps) => [
    taps.length / (2 * FILTER_GROUP),
    heap.putFloats(taps),
  ]);
  const [groups, longest] = [heap.putWords(Uint32Array.from(list)), reachOf(stage) + 1];
  const work = heap.reserve(64 * longest);
  return ({ real, imag }, layout, hop, count, out, pitch) => {
    const padded = 4 * Math.ceil(count / 4);
    const places = heap.reserve(4 * padded);
    listPlaces(heap.words(places, padded), count, layout, hop);
    kernels.filterPowers(real, complex ? imag : 0, places, count, groups, list.length / 2, longest, work, out, pitch);
  };
}

function byBlocks(instance: Instance, { filters }: FilterStage, size: number): Filtering {
  const { kernels, heap } = instance;
  const quads = Math.ceil(filters.length / 4);
  const [ones, steps] = [heap.putFloats(new Float32Array(size).fill(1)), heap.putWords(frameSteps(size))];
  const [forward, inverse] = [size / 4, size].map((points) => heap.putFloats(laneTwiddles(points)));
  const [work, responses] = [heap.reserve(size * POINT_BYTES), heap.zeros(16 * quads * size)];
  const [taps, spectrum] = [planesOf(instance, size), planesOf(instance, size)];
  const transform = ({ real, imag }: Planes): number =>
    kernels.frameSpectrum(real, imag, ones, size, steps, forward, work, spectrum.real, spectrum.imag);
  // A forward FFT of the bins in reverse is an inverse one.
  const bins = new Uint32Array(size).map((_, at) => (size - reverseBits(at, size)) % size);
  const order = heap.putWords(bins.map((bin) => 4 * bin));

  const [a, b, response] = [taps.real, taps.imag, spectrum.real].map((plane) => heap.floats(plane, size));
  const gains = heap.floats(responses, 4 * quads * size);
  for (const [index, { real, imag }] of filters.entries()) {
    // The response is twice the real part of that of one half, with the middle tap shared.
    a.fill(0).set(real);
    b.fill(0).set(imag);
    a[0] /= 2;
    transform(taps);
    const first = 4 * size * (index >> 2) + (index % 4);
    for (let at = 0; at < size; at++) gains[first + 4 * at] = (2 / size) * response[-bins[at] & (size - 1)];
  }

  return (samples, { offset, reach, step }, _, count, out, pitch) => {
    const each = Math.ceil((size - 2 * reach) / step);
    for (let done = 0; done < count; done += each) {
      transform(shifted(samples, offset + done * step));
      const kept = [reach, step, Math.min(each, count - done), out + 16 * done, pitch];
      kernels.blockPowers(spectrum.real, spectrum.imag, size, order, responses, quads, inverse, work, ...kept);
    }
  };
}

/** The samples must be followed by `LONGEST_BLOCK` zeros. */
export function stagePowers(instance: Instance, stage: FilterStage, complex: boolean): Filtering {
  const [reach, step] = [reachOf(stage), stage.stride / stage.decimation];
  const size = nextPowerOfTwo(BLOCK_REACHES * Math.max(16, reach));
  const taps =
    (stage.filters.reduce((sum, { real }) => sum + real.length, 0) / stage.filters.length) * (complex ? 2 : 1);
  const pays = (count: number): boolean =>
    TAPS_PER_SAMPLE * size * Math.ceil((count * step) / (size - 2 * reach)) < count * taps;
  const direct = directly(instance, stage, complex);
  const blocked = size <= LONGEST_BLOCK && pays(2 ** 20) ? byBlocks(instance, stage, size) : direct;
  return (samples, layout, hop, count, ...out) =>
    (!layout.ownPoints && pays(count) ? blocked : direct)(samples, layout, hop, count, ...out);
}
