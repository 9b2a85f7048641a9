// What to read of a table of samples: as its instrument's heading says, or else as its columns suggest.
import { option, say } from '../../core/wording.js';
import type { Sheet } from '../instruments/instrument.js';
import { give, type Report } from '../messages.js';
import { chooseTracks, type RecordingOptions } from '../recording.js';
import { type Clock, clockOf, holdsStamps } from './clock.js';
import type { Form } from './layout.js';
import { findSignalColumns, type Track } from './signal-columns.js';
import type { StatedRate } from './stated-rate.js';
import type { Table } from './table.js';
import { rateOfPeriod } from './time-axis.js';

export interface SignalPlan {
  track: Track;
  tracks: number;
  /** The column that numbers the runs of a file that holds several. */
  realization?: number;
  clock?: Clock;
  heading?: StatedRate;
  /** Seconds at the first sample, from the clock's first reading, or from the empty rows before it where there is no clock. */
  startTime(firstReading: number, emptyRows: number): number;
}

function chooseTrack<Kind extends Track>(tracks: Kind[], options: RecordingOptions, report: Report): Kind {
  if (tracks.length === 0) throw report.error('there is a column of time, but none of samples');
  const { complex } = tracks[options.track ?? 0] ?? tracks[0];
  const [first, second] = chooseTracks(tracks.length, complex, options, report).map((index) => tracks[index]);
  return second ? { ...first, imagColumn: second.column, complex: true } : first;
}

/** The default track is not one that counts the rows, if there are others to read. */
function pastCounter(
  tracks: Track[],
  counter: number | undefined,
  options: RecordingOptions,
  report: Report,
): RecordingOptions {
  const hasOthers = tracks.length > (options.iq && !tracks[1]?.complex ? 2 : 1);
  if (options.track !== undefined || !hasOthers || tracks[0].column !== counter) return options;
  report.warn(
    'track 0 counts the rows, so the signal is read from track 1',
    give('track', `for another of its ${tracks.length}`),
  );
  return { ...options, track: 1 };
}

export function planFromColumns(table: Table, options: RecordingOptions): SignalPlan {
  const { time, realization, counter, tracks } = findSignalColumns(table, options);
  // Realizations count as the tracks, and how many there are is known only after the scan.
  const choice = realization === undefined ? pastCounter(tracks, counter, options, table.report) : { iq: options.iq };
  const track = chooseTrack(tracks, choice, table.report);
  const clock = time === undefined ? undefined : clockOf(table, time, options);
  const isElapsed = time !== undefined && !holdsStamps(table, time);
  return { track, tracks: tracks.length, realization, clock, startTime: (first) => (isElapsed ? first : 0) };
}

export function formOf(sheet: Sheet): Form {
  const columns = sheet.traces.flatMap(({ timeColumn, column, imagColumn }) => [
    timeColumn ?? column,
    column,
    imagColumn ?? column,
  ]);
  return { ...sheet, valueColumns: [...new Set(columns)] };
}

export function planFromSheet(table: Table, { traces, alternates }: Sheet, options: RecordingOptions): SignalPlan {
  for (const name of ['timeColumn', 'timeUnit'] as const)
    if (options[name] !== undefined)
      table.report.warn(say`${option(name)} was passed over, since the heading says how time is given`);
  const track = chooseTrack(traces, alternates ? { track: options.track } : options, table.report);
  const { timeColumn, countsSamples, period, startTime = 0, doubt } = track;
  const scale = (countsSamples && period) || 1;
  const clock: Clock | undefined =
    timeColumn === undefined ? undefined : (row) => scale * table.number(row, timeColumn);
  return {
    track,
    tracks: traces.length,
    clock,
    heading: { rate: period && rateOfPeriod(period), doubt },
    startTime: (first, emptyRows) =>
      clock ? first + (countsSamples ? startTime : 0) : startTime + emptyRows * (period ?? 0),
  };
}
