// Several signals in one file, such as those of an array's antennas.
import type { FloatArray, Samples } from '../core/results.js';
import { sampleBytes } from './binary/sample-type.js';
import type { SignalJob } from './signal-job.js';

/** What an array may hold back while its first track is written. */
const MOST_HELD_BYTES = 2 ** 31;

const like = (plane: FloatArray, length: number): FloatArray =>
  new (plane.constructor as Float32ArrayConstructor)(length);

/** Frame by frame, with one sample of each track in a frame. */
export function interleaved(tracks: Samples[]): Samples {
  const join = (planes: FloatArray[]): FloatArray => {
    const frames = like(planes[0], planes.length * planes[0].length);
    for (const [track, plane] of planes.entries())
      for (let n = 0; n < plane.length; n++) frames[n * planes.length + track] = plane[n];
    return frames;
  };
  const imags = tracks.flatMap(({ imag }) => (imag ? [imag] : []));
  return { real: join(tracks.map(({ real }) => real)), imag: imags.length > 0 ? join(imags) : undefined };
}

function trackOf({ real, imag }: Samples, track: number, tracks: number): Samples {
  const pick = (frames: FloatArray): FloatArray => {
    const plane = like(frames, frames.length / tracks);
    for (let n = 0; n < plane.length; n++) plane[n] = frames[n * tracks + track];
    return plane;
  };
  return { real: pick(real), imag: imag && pick(imag) };
}

/** An array has one whole track after another, so the later ones of each realization wait in memory. */
export function trackByTrack({ parts, tracks = 1, length, type, report }: SignalJob): AsyncIterable<Samples> {
  if (tracks === 1) return parts;
  if ((tracks - 1) * length * sampleBytes(type) > MOST_HELD_BYTES)
    throw report.error(
      'an array would need over 2 GiB of these tracks in memory',
      'out',
      'write SigMF, WAV or raw samples',
    );
  return (async function* (): AsyncGenerator<Samples> {
    const held: Samples[][] = Array.from({ length: tracks - 1 }, () => []);
    let frames = 0;
    for await (const part of parts) {
      yield trackOf(part, 0, tracks);
      for (const [at, pieces] of held.entries()) pieces.push(trackOf(part, at + 1, tracks));
      frames += part.real.length / tracks;
      if (frames % length === 0) for (const pieces of held) yield* pieces.splice(0);
    }
  })();
}
