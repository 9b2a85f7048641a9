// Polyphase resampling and fractional delay (Crochiere and Rabiner, Multirate Digital Signal Processing, 1983).
import { type FilterBank, lowPassBank } from './filter-design.js';
import { defineStream, loaderOf, type Stream } from './stream.js';

/** Sample n is the filtered source at origin + n·step. Both are rounded to the bank's delays. */
export function resample(source: Stream, bank: FilterBank, origin: number, step: number): Stream {
  const { taps, width, phaseBits } = bank;
  const phases = 2 ** phaseBits;
  const [originPhase, stepPhases] = [Math.round(origin * phases), Math.round(step * phases)];
  const load = loaderOf(source);
  const from = Math.floor((source.from - width / 2 - origin) / step);
  const to = Math.ceil((source.to + width / 2 - origin) / step);
  return defineStream({ ...source, from, to }, (first, planes) => {
    const count = planes[0].length;
    const position = originPhase + first * stepPhases;
    const sample = Math.floor(position / phases);
    const phase = position - sample * phases;
    const needed = Math.floor((phase + (count - 1) * stepPhases) / phases) + width;
    return load(sample - width / 2 + 1, needed, (space, inputs) => {
      const [table, out] = [space.put(taps), space.reserve(count)];
      for (const [part, plane] of planes.entries()) {
        space.kernels.polyphaseFilter(space.wide, out, count, inputs[part], table, width, phaseBits, phase, stepPhases);
        plane.set(space.view(out, count));
      }
    });
  });
}

let delayBank: FilterBank | undefined;

/** The source at origin + n·step, for any real origin. Its spectrum must fill no more than about half of its axis. */
export function delay(source: Stream, origin: number, step: number): Stream {
  delayBank ??= lowPassBank(0.5, 0.4, 8);
  return resample(source, delayBank, origin, step);
}
