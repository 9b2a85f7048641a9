// Fits both edges with ever longer frames. Half their difference is the maximum Doppler, and their mean is whatever
// offset or drift the carrier has.
import { nextPowerOfTwo } from '../core/math.js';
import { slicePlanes } from '../dsp/stream.js';
import type { Detections } from './detect.js';
import { fitEdge } from './fit-edge.js';
import { type Chirp, chirpAt, frameSize, framesOf, middleOf, type Segment } from './frames.js';
import { subsample } from './statistics.js';
import type { Report, Zoomed } from './zoom.js';

export interface DopplerFit {
  /** Signed: it passes through zero at a standstill. */
  doppler: Chirp;
  offset: Chirp;
  /** Standard deviations. */
  valueError: number;
  slopeError: number;
}

const MAX_FRAMES = 192; // Bounds the work. Only short frames are so many, and they only guide the longer ones.
const MIN_FRAMES = 4; // Two fix a chirp, and two more test it.
const MIN_BINS = 2; // With fewer bins of Doppler, the two edges run into each other.
const MAX_MISFIT = 3; // Beyond this, the edge is not straight to within a bin.

/** The edges change sides at a standstill, so no frame may lie across one. */
function splitAtStandstill(segments: Segment[], doppler: Chirp): Segment[] {
  return segments.flatMap(({ first, planes }) => {
    const at = Math.round(-doppler.value / doppler.slope) - first;
    if (!(at > 0 && at < planes[0].length)) return { first, planes };
    const [before, after] = [slicePlanes(planes, 0, at), slicePlanes(planes, at, planes[0].length)];
    return [before, after].map((part, index) => ({ first: first + index * at, planes: part }));
  });
}

/** Gives nothing if not even the shortest frames keep to a chirp. */
export async function fitDoppler(
  { segments, length }: Zoomed,
  { size: shortest, noise }: Detections,
  initial: Pick<DopplerFit, 'doppler' | 'offset'>,
  report: Report,
): Promise<DopplerFit | undefined> {
  const longest = frameSize(segments, nextPowerOfTwo(length), MIN_FRAMES);
  let fit: DopplerFit | undefined;
  for (let size = shortest; size <= longest; size *= 2) {
    report(Math.log(size / shortest) / Math.log((2 * longest) / shortest));
    const guess = fit ?? initial;
    const resolved = (frame: Segment): boolean => Math.abs(chirpAt(guess.doppler, middleOf(frame))) * size >= MIN_BINS;
    const frames = subsample(framesOf(splitAtStandstill(segments, guess.doppler), size).filter(resolved), MAX_FRAMES);
    if (frames.length < MIN_FRAMES) continue;
    const [ahead, behind] = [await fitEdge(frames, guess, 1, noise), await fitEdge(frames, guess, -1, noise)];
    if (Math.max(ahead.misfit, behind.misfit) > MAX_MISFIT) {
      // The motion or the carrier wanders by about a bin of these frames, so the last fit is no surer than that.
      if (!fit) return undefined;
      const valueError = Math.hypot(fit.valueError, 1 / size);
      return { ...fit, valueError, slopeError: Math.hypot(fit.slopeError, 2 / size / length) };
    }
    const [a, b] = [ahead.edge, behind.edge];
    fit = {
      doppler: { value: (a.value - b.value) / 2, slope: (a.slope - b.slope) / 2 },
      offset: { value: (a.value + b.value) / 2, slope: (a.slope + b.slope) / 2 },
      valueError: Math.sqrt(ahead.valueVariance + behind.valueVariance) / 2,
      slopeError: Math.sqrt(ahead.slopeVariance + behind.slopeVariance) / 2,
    };
  }
  return fit;
}
