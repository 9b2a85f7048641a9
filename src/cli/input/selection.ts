import { refuse } from '../../core/schema.js';
import { checkBand } from '../../dsp/check-band.js';
import { type Recording, selectSignal } from '../../formats/index.js';

type Part = { start?: number; duration?: number; band?: [low: number, high: number] };

/** The part of a recording that `--start`, `--duration` and `--band` name. */
export async function selected(recording: Recording, flags: Part): Promise<Recording> {
  const { start = 0, duration = Infinity, band } = flags;
  if (start === 0 && duration === Infinity && !band) return recording;
  const { length, sampleRate } = recording;
  if (!(Number.isInteger(start) && start >= 0 && start < length)) {
    refuse('start', start, `one of the recording's samples, 0 to ${length - 1}`);
  }
  if (band && !(band[0] < band[1])) refuse('band', band, 'a low frequency and then a higher one');
  if (band) checkBand(band, recording, 'band');
  const first = ((recording.start ?? 0) + start) / sampleRate;
  const across = band && { first: band[0], last: band[1] };
  return selectSignal(recording, { time: { first, last: first + duration }, across });
}
