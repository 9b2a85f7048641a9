import type { Report } from '../messages.js';
import type { Contents, RecordingOptions } from '../recording.js';

/** Real samples that are I and Q by turns, as half as many complex ones. */
export function pairedRows(rows: Contents, options: RecordingOptions, report: Report): Contents {
  if (rows.length % 2 === 1) report.warn('the last row is an I with no Q, and was left out');
  const read: Contents['read'] = async (offset, count) => {
    const { real: both } = await rows.read(2 * offset, 2 * count);
    return { real: both.filter((_, n) => n % 2 === 0), imag: both.filter((_, n) => n % 2 === 1) };
  };
  const { length, sampleRate, start } = rows;
  return {
    ...rows,
    length: Math.floor(length / 2),
    complex: true,
    sampleRate: sampleRate && sampleRate / 2,
    // A rate that the user gives is that of the pairs, and the start was counted by it.
    start: start && (options.sampleRate === undefined ? start / 2 : start),
    read,
  };
}
