// The frequency of a record's strongest ray: Theil–Sen lines through the frames' peaks, as few as keep to them.
import { clamp, lastAtMost, nextPowerOfTwo } from '../core/math.js';
import { frameSize, framesOf, middleOf, periodograms, type Segment, sizeOf } from './frames.js';
import type { Point } from './robust-fit.js';
import { median, quantile, subsample } from './statistics.js';

/** Straight lines between two points or more. The first and last lines go on. */
export type Curve = { times: number[]; values: number[] };

const SIZE_FACTOR = 3.5; // Times √length: a ray that crosses the band moves a few bins in a frame.
const [MAX_SIZE, MAX_FRAMES] = [4096, 512]; // They bound the work.
const LINE_POINTS = { least: 6, most: 24 }; // Fewer would follow the scattered power, and more add nothing.
const CLOSE = { bins: 0.4, share: 0.8 }; // The curve is good enough when this share of the peaks lie so near it.

export function curveAt({ times, values }: Curve, time: number): number {
  const at = clamp(lastAtMost(times, time), 0, times.length - 2);
  return values[at] + ((time - times[at]) * (values[at + 1] - values[at])) / (times[at + 1] - times[at]);
}

/** By a parabola through the logarithms of the highest bin and its neighbours. */
function peakOf(powers: Float64Array): number {
  const size = powers.length;
  const top = powers.indexOf(Math.max(...powers));
  const [below, at, above] = [size - 1, 0, 1].map((step) => Math.log(powers[(top + step) % size]));
  return (top + ((above - below) / 2 / (2 * at - below - above) || 0)) / size - 0.5;
}

function lineAt(all: Point[], time: number): number {
  const points = subsample(all, LINE_POINTS.most);
  const slopes = points.flatMap((a, at) => points.slice(0, at).map((b) => (a.value - b.value) / (a.time - b.time)));
  const slope = median(slopes) || 0;
  return median(all.map((point) => point.value + slope * (time - point.time)));
}

/** Each of its corners lies on the line through the `span` nearest peaks. */
function curveThrough(peaks: Point[], span: number): Curve {
  const corners = subsample([...peaks.keys()], 1 + Math.ceil((2 * peaks.length) / span));
  const nearest = (at: number): Point[] => peaks.slice(clamp(at - (span >> 1), 0, peaks.length - span)).slice(0, span);
  return {
    times: corners.map((at) => peaks[at].time),
    values: corners.map((at) => lineAt(nearest(at), peaks[at].time)),
  };
}

/** `size` is that of the frames in which it was followed. */
export async function followPeak(segments: Segment[]): Promise<{ frequency: Curve; size: number }> {
  const last = segments[segments.length - 1];
  const ideal = nextPowerOfTwo(SIZE_FACTOR * Math.sqrt(last.first + sizeOf(last) - segments[0].first));
  const size = frameSize(segments, Math.min(ideal, MAX_SIZE), 3);
  const frames = subsample(framesOf(segments, size), MAX_FRAMES);
  const peaks = (await periodograms(frames)).map((powers, at) => ({
    time: middleOf(frames[at]),
    value: peakOf(powers),
  }));
  for (let span = peaks.length; ; span >>= 1) {
    const frequency = curveThrough(peaks, span);
    const misses = peaks.map(({ time, value }) => Math.abs(value - curveAt(frequency, time)));
    if (span < 2 * LINE_POINTS.least || quantile(misses, CLOSE.share) * size < CLOSE.bins) return { frequency, size };
  }
}
