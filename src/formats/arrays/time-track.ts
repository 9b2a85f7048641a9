// People save time as the first row or column of a matrix, as they do in a table.
import { InputError } from '../../core/errors.js';
import { give, type Report } from '../messages.js';
import type { Contents, RecordingOptions } from '../recording.js';
import { countsUp, risesEvenly } from '../text/ramps.js';
import type { Variable } from './variable.js';

/** A shorter ramp may as well be a signal. */
const LEAST_SAMPLES = 32;
const JUDGED_SAMPLES = 1000;

type Choice = Pick<RecordingOptions, 'track' | 'iq'>;

/** Empty unless its first numbers are real and finite. A fault in a track that is not wanted must not refuse the others. */
async function headOf({ read, length }: Contents): Promise<number[]> {
  try {
    const { real, imag } = await read(0, Math.min(length, JUDGED_SAMPLES));
    return imag?.some(Boolean) ? [] : [...real];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/**
 * Opens the chosen track, which by default is not one that rises as time does. The tracks keep their numbers.
 * `times` is that track, unless it only counts the samples.
 */
export async function openBesideTime(
  open: (choice: Choice) => Promise<Contents>,
  { track, iq }: Choice,
  report: Report,
): Promise<{ contents: Contents; times?: Variable }> {
  const first = await open({ track: 0 });
  const { tracks, length, format } = first;
  // Integers were scaled, and so are no longer times.
  const hasRoom = track !== 0 && tracks > (iq ? 2 : 1) && length >= LEAST_SAMPLES && /, [rc]f/.test(format);
  const head = hasRoom ? await headOf(first) : [];
  if (!risesEvenly(head)) return { contents: await open({ track, iq }) };

  const isCount = countsUp(head);
  if (track === undefined) {
    const problem = `track 0 ${isCount ? 'counts the samples' : 'rises as time does'}, so the signal is read from track 1`;
    report.warn(problem, give('track', `for another of its ${tracks}`));
  }
  const numbers = async (at: number, count: number) => Float64Array.from((await first.read(at, count)).real);
  const times = { name: 'track 0', shape: [length], complex: false, numbers, open };
  return { contents: await open({ track: track ?? 1, iq }), times: isCount ? undefined : times };
}
