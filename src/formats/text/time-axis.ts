// Settles a text recording's rate and start, from its heading and its times.

import { give } from '../messages.js';
import type { Contents, RecordingOptions } from '../recording.js';
import { roundestRate, type Spacing } from './spacing.js';
import { EARLIEST_EPOCH } from './stamps.js';
import { ratesDiffer, type StatedRate, statedRate } from './stated-rate.js';
import type { Table } from './table.js';

/** Instruments write seven figures, or keep the period in float32. */
const PERIOD_PRECISION = 5e-7;

export function rateOfPeriod(period: number): number | undefined {
  return roundestRate(period, (other) => Math.abs(other / period - 1) <= PERIOD_PRECISION);
}

/** In samples. It is whole unless the times show that it lies between two. */
function startOf(seconds: number, jitter: number, rate: number): number | undefined {
  const exact = seconds * rate;
  const slack = Math.max(jitter * rate, 1e-6, 1e-13 * Math.abs(exact));
  const start = Math.abs(exact - Math.round(exact)) <= slack ? Math.round(exact) : Number(exact.toPrecision(15));
  return Math.abs(seconds) < EARLIEST_EPOCH && Math.abs(start) <= Number.MAX_SAFE_INTEGER && start !== 0
    ? start
    : undefined;
}

/**
 * @param startTime Seconds, at the first sample.
 * @param heading What an instrument's heading says of the rate. Without it, any heading is searched.
 */
export function timeAxisOf(
  table: Table,
  spacing: Spacing,
  startTime: number,
  options: RecordingOptions,
  heading: StatedRate = statedRate(table),
): Pick<Contents, 'sampleRate' | 'start'> {
  const { report } = table;
  const { rate: stated, doubt } = heading;
  const timed = spacing.rate((options.sampleRate ?? stated) !== undefined, report);
  if (options.sampleRate === undefined) {
    if (stated && timed && ratesDiffer(timed, stated)) {
      const problem = `the heading gives ${stated} Hz, but the times give ${timed} Hz`;
      throw report.error(problem, 'sampleRate', give('sampleRate'));
    }
    if (doubt && !timed && !stated) throw report.error(doubt, 'sampleRate', give('sampleRate'));
    if (doubt && !timed) report.warn(doubt, give('sampleRate', 'if it is not'));
  }
  const sampleRate = stated ?? timed;
  return { sampleRate, start: startOf(startTime, spacing.jitter, options.sampleRate ?? sampleRate ?? 0) };
}
