// The scattered band about the dominant ray, in each of a few stretches of the record.
import { clamp } from '../core/math.js';
import type { Ray } from './dominant-ray.js';
import { curveAt } from './follow-peak.js';
import { frameSize, framesOf, middleOf } from './frames.js';
import { findScatteredBand, type ScatteredBand } from './scattered-band.js';
import { mean, subsample, sum } from './statistics.js';

/** `reach` is how far the stretch extends to each side of `time`, less what the window hides. */
export type StretchBand = ScatteredBand & { time: number; reach: number };

export const BAND_BINS = 256; // Finer ones would only show the single rays.
const STRETCH = { frames: 3, mostFrames: 8, most: 12 }; // The frames that make one spectrum, and how many spectra.
const LOOKS = 0.7; // For each sample per bin. The window wastes the rest.

export const halfWidthOf = ({ low, high }: StretchBand): number => (high - low) / 2;

/** @param near Power that lies this near the ray is no evidence of motion. */
export async function measureBands(ray: Ray, near: number): Promise<StretchBand[]> {
  const size = frameSize(ray.rest, BAND_BINS, 1);
  const [alone, rest] = [framesOf(ray.alone, size), framesOf(ray.rest, size)];
  const count = clamp(Math.floor(rest.length / STRETCH.frames), 1, STRETCH.most);
  const bands: StretchBand[] = [];
  for (let index = 0; index < count; index++) {
    const [from, to] = [index, index + 1].map((end) => Math.round((end * rest.length) / count));
    const picked = subsample([...rest.keys()].slice(from, to), STRETCH.mostFrames);
    const frames = picked.map((at) => rest[at]);
    const time = mean(frames.map(middleOf));
    const samples = sum(frames.map(({ first }, at) => Math.min(size, first - (frames[at - 1]?.first ?? -size))));
    // What is left of a ray that sweeps lies all along its way.
    const [early, late] = [frames[0].first, frames[frames.length - 1].first + size].map((end) =>
      curveAt(ray.frequency, end),
    );
    const band = await findScatteredBand({
      ray: picked.map((at) => alone[at]),
      rest: frames,
      rayFrequency: curveAt(ray.frequency, time),
      near: near + Math.abs(late - early) / 2,
      looks: (LOOKS * samples) / size,
    });
    bands.push({ ...band, time, reach: time - middleOf(frames[0]) + size / 4 });
  }
  return bands;
}
