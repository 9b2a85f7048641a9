// Finds the part of the axis that the fading occupies and narrows to it, so that its Doppler spans many bins however
// fast the record was sampled. What comes out is held in memory: all of a short record, and segments of a long one.
import { type Band, type Baseband, selectBand } from '../dsp/band.js';
import { CHUNK, heldStream, newPlanes, type Stream, slicePlanes } from '../dsp/stream.js';
import { removeDcOffset } from './dc-offset.js';
import { cutOut, type Dropouts, unbrokenParts } from './dropouts.js';
import { frameSize, MIN_SAMPLES, MIN_SIZE, meanSpectrum, powerOf, type Segment, spectrogram } from './frames.js';
import { median, quantile, sum } from './statistics.js';

const HELD_SAMPLES = 2 ** 20; // 8 MB, and minutes of fading once it is narrowed.
const SEGMENTS = 32; // Enough to follow the motion, and each still long enough for fine frames.
const STEP = { input: 2 ** 22, minOutput: 64 }; // Samples between two reports, so that an abort is prompt.
const PROGRESS = { sampled: 0.05, narrowed: 0.85 }; // Of what is left. Only narrowing reads all of a long record.
const BINS = 1024; // One pass narrows the axis by up to a few hundred.
const NOISE_QUANTILE = 0.25; // This bin is noise unless the signal fills three quarters of the axis.
const CLEAR = { ripple: 1.5, deviations: 8 }; // What a receiver's passband and chance can raise a bin of noise by.
const TAIL = 0.005; // Of the power, on each side: the usual 99% occupied bandwidth.
const SCATTERED_TAIL = 2e-4; // Of the power: 2% of what is scattered when K is 20 dB.
const LINE_BINS = 3; // On each side. A median over so many leaves out a line.
const CARRIER_GAP = 1 / 8; // Of the highest frequency. Baseband fading has power nearer to 0 Hz than this.
const MAX_HALF_WIDTH = 1 / 6; // Narrowing by less than 3 is not worth another pass.

/** Hears the share of one piece of work that is done. It throws to abort. */
export type Report = (fraction: number) => void;

export interface Zoomed extends Omit<Baseband, 'stream'> {
  /** Free of dropouts. */
  segments: Segment[];
  hasDropouts: boolean;
  /** Whether it is a real record at baseband, whose spectrum mirrors itself. */
  symmetric: boolean;
  /** Of the whole record, in decimated samples. */
  length: number;
  /** The share of the axis that is occupied. */
  bandwidth: number;
  /** The power that was taken off at 0 Hz. */
  dcPower: number;
}

async function readSegments(stream: Stream, length: number, step: number, report: Report): Promise<Segment[]> {
  const count = length <= HELD_SAMPLES ? 1 : SEGMENTS;
  const size = Math.min(length, HELD_SAMPLES / count);
  const segments: Segment[] = [];
  for (let index = 0; index < count; index++) {
    const first = Math.round((index * (length - size)) / Math.max(1, count - 1));
    const planes = newPlanes(stream.floats, size);
    for (let at = 0; at < size; at += step) {
      report((index + at / size) / count);
      await stream.fill(first + at, slicePlanes(planes, at, step));
    }
    segments.push({ first, planes });
  }
  return segments;
}

/** The whole axis if there is no power. */
function occupiedBand(powers: Float64Array, tail = TAIL): Band {
  const all = sum(powers);
  if (all === 0) return [-0.5, 0.5];
  const binAt = (share: number): number => {
    let bin = 0;
    for (let below = powers[0]; below < share * all; below += powers[bin]) bin++;
    return bin;
  };
  return [(binAt(tail) - 1) / powers.length - 0.5, (binAt(1 - tail) + 1) / powers.length - 0.5];
}

/** The occupied band, widened to any scattered power that a strong ray outweighs. Weak spurs do not widen it. */
function fadingBand(powers: Float64Array): Band {
  const [low, high] = occupiedBand(powers);
  const spread = powers.map((_, bin) => median(powers.subarray(Math.max(0, bin - LINE_BINS), bin + LINE_BINS + 1)));
  const tail = (SCATTERED_TAIL * sum(powers)) / sum(spread);
  if (!(tail < 1 / 2)) return [low, high];
  const [from, to] = occupiedBand(spread, tail);
  return [Math.min(low, from), Math.max(high, to)];
}

/** The power in each bin that stands clear of the noise. */
async function clearPower(segments: Segment[]): Promise<Float64Array> {
  const { spectra } = await spectrogram(segments, BINS);
  const levels = meanSpectrum(spectra);
  const threshold = quantile(levels, NOISE_QUANTILE) * (CLEAR.ripple + CLEAR.deviations / Math.sqrt(spectra.length));
  return levels.map((power) => Math.max(0, power - threshold));
}

/** A real record holds either one part of the baseband, or the fading on a carrier together with its mirror image. */
function liesOnCarrier(powers: Float64Array): boolean {
  const [low, high] = occupiedBand(powers.slice().fill(0, 0, powers.length / 2));
  return low > CARRIER_GAP * high;
}

/** A band twice as wide as what is occupied, if that is much less than the axis. */
function narrowerBand([low, high]: Band, length: number): Band | undefined {
  const halfWidth = Math.max(high - low, MIN_SAMPLES / length);
  const middle = (low + high) / 2;
  return halfWidth < MAX_HALF_WIDTH ? [middle - halfWidth, middle + halfWidth] : undefined;
}

/**
 * Gives nothing if dropouts leave no room for frames.
 * @param recordLength In the record's own samples.
 */
export async function zoomToFading(
  start: Baseband,
  recordLength: number,
  dropouts: Dropouts,
  report: Report,
): Promise<Zoomed | undefined> {
  let { stream, decimation, centre } = start;
  let symmetric = !stream.complex;
  for (let done = 0, dcPower = 0; ; ) {
    const length = Math.ceil(recordLength / decimation);
    const step = Math.max(STEP.minOutput, Math.min(CHUNK, Math.round(STEP.input / decimation)));
    const [from, share] = [done, (1 - done) * (decimation === 1 ? PROGRESS.sampled : PROGRESS.narrowed)];
    done += share;
    const segments = await readSegments(stream, length, step, (fraction) => report(from + fraction * share));
    const runs = dropouts.runs(decimation);
    if (Math.abs(centre * decimation) < 0.5) {
      const cut = segments.map((segment) => cutOut(segment, runs));
      const before = powerOf(cut.flat());
      for (const parts of cut) await removeDcOffset(parts, -centre * decimation);
      dcPower += before - powerOf(cut.flat());
    }
    if (segments.length === 1) stream = { ...heldStream(segments[0].planes, 0), complex: stream.complex };

    const parts = unbrokenParts(segments, runs);
    const usable = runs.length === 0 || frameSize(parts, MIN_SIZE) === MIN_SIZE;
    // Narrowing shortens the gaps too, and may leave them too short to matter.
    const powers = await clearPower(usable ? parts : segments);
    const [low, high] = fadingBand(powers);
    const mirrored = !stream.complex && length >= 2 * MIN_SAMPLES && liesOnCarrier(powers);
    const band: Band | undefined = mirrored ? [0, 0.5] : narrowerBand([low, high], length);
    if (!band) {
      const [hasDropouts, bandwidth] = [parts.length > segments.length, high - low];
      return usable
        ? { segments: parts, hasDropouts, symmetric, length, decimation, centre, bandwidth, dcPower }
        : undefined;
    }
    const selected = selectBand({ ...stream, complex: !mirrored }, band);
    stream = selected.stream;
    symmetric &&= !mirrored;
    centre += selected.centre / decimation;
    decimation *= selected.decimation;
  }
}
