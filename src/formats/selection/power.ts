import type { Control } from '../../core/progress.js';
import type { Signal, SignalReader } from '../../core/results.js';
import type { Band } from '../../dsp/band.js';
import { FLAT_SHARE } from '../../dsp/filter-design.js';
import { partsOfBand, shapePart } from '../../dsp/octave-bands.js';
import { CHUNK, newPlanes, type Stream, slicePlanes } from '../../dsp/stream.js';
import { type Located, locate, type Selection, tuned } from './selection.js';

/** A band is given an axis a little wider than itself. Asking for this much less makes the axis the band. */
function narrowed([low, high]: Band): Band {
  const margin = ((1 - FLAT_SHARE) * (high - low)) / 2;
  return [low + margin, high - margin];
}

async function meanPower(stream: Stream, decimation: number, located: Located): Promise<number> {
  // Each sample stands for half a step on either side, and those at the ends lie only partly within the selection.
  const [from, to] = [located.from, located.to].map((sample) => (sample - 0.5) / decimation + 0.5);
  const buffer = newPlanes(Float32Array, CHUNK);
  let energy = 0;
  for (let first = Math.floor(from); first < to; first += CHUNK) {
    const [real, imag] = slicePlanes(buffer, 0, Math.ceil(to) - first);
    await stream.fill(first, [real, imag]);
    for (let n = 0; n < real.length; n++) {
      energy += (Math.min(to, first + n + 1) - Math.max(from, first + n)) * (real[n] ** 2 + imag[n] ** 2);
    }
  }
  return energy / (to - from);
}

/**
 * The mean of |x|² over a selection, filtered to its band. It reads every sample, and depends on no window. For a flat
 * spectrum it is right to within 0.1 dB. Tones in the outer 2% of the band count only partly. In a positive band of over
 * three octaves, those are the tones within 2% of an edge's own frequency.
 */
export async function readPower(
  signal: Signal | SignalReader,
  selection: Selection,
  control: Control = {},
): Promise<number> {
  const { octaves, ...located } = locate(signal, selection, control);
  if (!octaves) {
    const band = located.band && narrowed(located.band);
    const { stream, decimation } = tuned({ ...located, band }, Float32Array, control.onProgress);
    return meanPower(stream, decimation, located);
  }
  const parts = partsOfBand(octaves);
  let power = 0;
  for (const [done, part] of parts.entries()) {
    const onProgress = (share: number): void => control.onProgress?.((done + Math.max(0, share)) / parts.length);
    const baseband = tuned({ ...located, band: part.band }, Float32Array, onProgress);
    power += await meanPower(shapePart(baseband, part), baseband.decimation, located);
  }
  return power;
}
