import { elapsedSince } from '../../text/clock.js';
import { DAY } from '../../text/stamps.js';
import type { Log, Points } from '../log.js';

/** A receiver's clock slips for a few points. More than that is another journey, or a clock that was set. */
const LONGEST_SLIP = 5;
const WEEK_ROLLOVER = 1024 * 7 * DAY;

export function countFrom(origin: number, { times }: Log): void {
  for (let at = 0; at < times.length; at++) times[at] = elapsedSince(origin, times[at]);
}

const isFew = (count: number, log: Log): boolean => count <= LONGEST_SLIP && 4 * count < log.length;

/** GPS counts weeks in ten bits, so a receiver's date leaps by 1,024 weeks when they roll over, or when it learns which. */
function unwrapWeeks(log: Log): void {
  const { times } = log;
  const steps: number[] = [];
  for (let at = 1, shift = 0; at < log.length; at++) {
    const step = times[at] - shift - times[at - 1];
    const leap = Math.round(step / WEEK_ROLLOVER) * WEEK_ROLLOVER;
    if (leap !== 0 && Math.abs(step - leap) < DAY / 2) {
      steps.push(at);
      shift += leap;
    }
    times[at] -= shift;
  }
  if (steps.length > 0)
    log.report.warn(
      `passed over the rollover of GPS's week number in ${log.describe(steps, 'whose date leaps by 1,024 weeks')}`,
    );
}

/** Until it has a fix, a receiver may give the date of its last use, or of its making. */
function strayDates(log: Log): Points {
  const { times, length } = log;
  const leaps = log.where((at) => Math.abs(times[at] - times[at - 1]) > DAY);
  const first = leaps.findLast((at) => isFew(at, log)) ?? 0;
  const end = leaps.find((at) => isFew(length - at, log)) ?? length;
  return log.where((at) => at < first || at >= end);
}

/** Points that are earlier than the one before, or so late that the next ones would be. */
function slips(log: Log): number[] {
  const { times } = log;
  const found: number[] = [];
  let [latest, run] = [-Infinity, 0];
  for (let at = 0; at < log.length; at++) {
    const isAhead = times[at + 1] >= latest && times[at + 1] < times[at] && times[at + 2] < times[at];
    if (times[at] >= latest && !(isAhead && at > 0)) [latest, run] = [times[at], 0];
    else if (isFew(++run, log)) found.push(at);
    else return found.slice(0, found.length - run + 1);
  }
  return found;
}

/** Leaves time counted from the first point, and strictly rising. */
export function orderTimes(log: Log): void {
  if (log.isGps) {
    unwrapWeeks(log);
    log.leaveOut(strayDates(log), 'dated over a day from the rest');
    countFrom(log.times[0], log);
    log.leaveOut(slips(log), 'out of order in time');
  }
  const { times, speeds, report } = log;
  const repeats = log.where((at) => {
    const previous = at > 0 ? times[at - 1] : 0;
    if (!Number.isFinite(times[at])) throw report.error(`${log.placeOf(at)}: the time is too large`);
    if (times[at] < previous)
      throw report.error(
        `${log.placeOf(at)}: time runs backwards, from ${previous} s to ${times[at]} s after the start`,
      );
    if (at === 0 || times[at] > previous) return false;
    if (log.isGps || speeds[at] === speeds[at - 1]) return true;
    throw report.error(`${log.placeOf(at)}: the time is that of ${log.placeOf(at - 1)}, but the speed differs`);
  });
  log.leaveOut(repeats, 'with the time of the one before');
}
