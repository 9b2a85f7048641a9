// The scattered band about the dominant ray, in each of a few stretches of the record.
import { yieldToEventLoop } from '../core/event-loop.js';
import { slicePlanes } from '../dsp/stream.js';
import type { Ray } from './dominant-ray.js';
import { curveAt } from './follow-peak.js';
import { frameSize, framesOf, middleOf, type Segment, sizeOf } from './frames.js';
import { findScatteredBand, type ScatteredBand } from './scattered-band.js';
import { subsample } from './statistics.js';
import { withoutSweeps } from './sweeps.js';
import type { Zoomed } from './zoom.js';

export interface StretchBand extends ScatteredBand {
  time: number;
  /** How far the stretch extends to each side of `time`, less what the window hides. */
  reach: number;
  /** The stretch's samples, with the ray and without. */
  whole: Segment;
  rest: Segment;
}

export const BAND_BINS = 256; // Finer ones would only show the single rays.
const STRETCH = { samples: 512, most: 16 }; // In a longer stretch, a passing vehicle's sweep is far from straight.
const LOOKS = 0.7; // For each sample per bin. The window wastes the rest.

const SHORT = 1024; // Samples. A longer record shows Clarke's edges if it has them.

export const isShort = ({ length }: Zoomed): boolean => length <= SHORT;
export const halfWidthOf = ({ low, high }: StretchBand): number => (high - low) / 2;

function stretchesOf(segments: Segment[], shortest: number): Segment[] {
  const all = segments.flatMap(({ first, planes }) => {
    const count = Math.max(1, Math.round(planes[0].length / STRETCH.samples));
    const size = Math.floor(planes[0].length / count);
    return Array.from({ length: size < shortest ? 0 : count }, (_, at) => ({
      first: first + at * size,
      planes: slicePlanes(planes, at * size, size),
    }));
  });
  return subsample(all, STRETCH.most);
}

/** @param near Power that lies this near the ray is no evidence of motion. */
export async function measureBands(ray: Ray, near: number): Promise<StretchBand[]> {
  const size = frameSize(ray.rest, BAND_BINS, 1);
  const [wholes, alone, rests] = [ray.whole, ray.alone, ray.rest].map((segments) => stretchesOf(segments, size));
  const bands: StretchBand[] = [];
  for (const [index, rest] of rests.entries()) {
    await yieldToEventLoop();
    const [{ first }, time, samples] = [rest, middleOf(rest), sizeOf(rest)];
    // What is left of a ray that sweeps lies all along its way.
    const [early, late] = [first, first + samples].map((end) => curveAt(ray.frequency, end));
    const band = await findScatteredBand({
      ray: framesOf([alone[index]], size),
      rest: framesOf([{ first, planes: withoutSweeps(rest.planes) }], size),
      rayFrequency: curveAt(ray.frequency, time),
      near: near + Math.abs(late - early) / 2,
      looks: (LOOKS * samples) / size,
    });
    bands.push({ ...band, time, reach: samples / 2 - size / 4, whole: wholes[index], rest });
  }
  return bands;
}
