import { refuse } from '../../core/schema.js';
import { checkBand } from '../../dsp/check-band.js';
import { type Recording, type Selection, selectSignal } from '../../formats/index.js';
import { formatQuantity } from '../../plot/axes.js';
import { warn } from '../output/complaints.js';

type Part = { start?: number; duration?: number; band?: [low: number, high: number] };

/** The box that `--start`, `--duration` and `--band` name. An axis that they leave whole is left out. */
export function selectionOf(recording: Recording, { start = 0, duration = Infinity, band }: Part): Selection {
  const { length, sampleRate } = recording;
  if (!(Number.isInteger(start) && start >= 0 && start < length)) {
    refuse('start', start, `one of the recording's samples, 0 to ${length - 1}`);
  }
  if (band && !(band[0] < band[1])) refuse('band', band, 'a low frequency and then a higher one');
  if (band) checkBand(band, recording, 'band');
  const first = ((recording.start ?? 0) + start) / sampleRate;
  const left = (length - start) / sampleRate;
  if (duration < Infinity && Math.round(duration * sampleRate) > length - start) {
    const [asked, taken] = [duration, left].map((seconds) => formatQuantity(seconds, 's', 9));
    warn([`--duration is ${asked}, but the recording ends after ${taken} of that.`]);
  }
  const last = first + Math.min(duration, left);
  return {
    ...((start > 0 || duration < Infinity) && { time: { first, last } }),
    ...(band && { across: { first: band[0], last: band[1] } }),
  };
}

/** That part of a recording. */
export async function selected(recording: Recording, flags: Part): Promise<Recording> {
  const selection = selectionOf(recording, flags);
  if (!selection.time && !selection.across) return recording;
  const part = await selectSignal(recording, selection);
  warn(part.warnings);
  return part;
}
